/* The Clifford algebra of 2^a antennas: 2a anticommuting matrices F1, F2, …, whose products are a
 * basis of all matrices of that size. Everywhere here nt is 2, 4 or 8. */
#ifndef STBCX_CODE_CLIFFORD_H
#define STBCX_CODE_CLIFFORD_H

#include "src/base/cmatrix.h"

enum { MAX_CLIFFORD_PRODUCTS = MAX_SIDE * MAX_SIDE };

/* A product of generators in increasing order, as the set of its factors: bit 0 is F1. */
typedef unsigned CliffordProduct;

/* 2a for nt = 2^a antennas, and 0 for any other number. */
int clifford_generator_count(int nt);

/* An nt x nt generator; F1 has index 0. They are unitary, anticommute, and square to −I. */
CMatrix clifford_generator(int nt, int index);

/* Lists the nt² products by their number of factors: I, F1, F2, …, F1F2, F1F3, … */
void clifford_list_products(int nt, CliffordProduct products[MAX_CLIFFORD_PRODUCTS]);

CMatrix clifford_product(int nt, CliffordProduct product);

/* Such as I or F1F3. */
void clifford_product_name(CliffordProduct product, char name[NAME_SIZE]);

/* Writes a square matrix as Σ coefficients[p]·(product p). The products are orthogonal under the
 * trace, so each coefficient is a projection, tr(Pᴴ·A)/nt. */
void clifford_expand(const CMatrix *a, double complex coefficients[MAX_CLIFFORD_PRODUCTS]);

/* The 2·nt² elements of the basis over the reals: the products as listed, and then j times each. */
CMatrix clifford_basis_element(int nt, int index);
void clifford_basis_name(int nt, int index, char name[NAME_SIZE]);

/* The rank of those elements as real vectors. */
int clifford_basis_rank(int nt);

/* The defining relations, checked by multiplying the generators out. */
typedef struct {
    int generators;
    int roots_of_minus_one; /* generators whose square is −I */
    int pairs;              /* of different generators */
    int anticommuting_pairs;
} CliffordRelations;

CliffordRelations clifford_check_relations(int nt);

#endif
