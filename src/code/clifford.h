/* Four anticommuting 4x4 matrices F1..F4, their products, and Srinath and Rajan's code. */
#ifndef STBCX_CODE_CLIFFORD_H
#define STBCX_CODE_CLIFFORD_H

#include "src/code/code.h"

enum {
    CLIFFORD_GENERATORS = 4,
    CLIFFORD_PAIRS = CLIFFORD_GENERATORS * (CLIFFORD_GENERATORS - 1) / 2,
    CLIFFORD_PRODUCTS = 1 << CLIFFORD_GENERATORS,
    CLIFFORD_BASIS = 2 * CLIFFORD_PRODUCTS,
};

/* 2a for nt = 2^a antennas, and 0 for any other number. */
int clifford_generator_count(int nt);

/* An nt x nt generator; F1 has index 0. They are unitary, anticommute, and square to −I. */
CMatrix clifford_generator(int nt, int index);

/* The products by their number of factors, I, F1, ..., F1F2F3F4, and then j times each. */
CMatrix clifford_basis_element(int index);
void clifford_basis_name(int index, char name[NAME_SIZE]);

/* The rank of the basis elements as real vectors. */
int clifford_basis_rank(void);

/* Fi·Fk + Fk·Fi */
CMatrix clifford_anticommutator(int i, int k);

/* How many of the pairs of different generators anticommute, and how many square to −I. */
int clifford_anticommuting_pairs(void);
int clifford_roots_of_minus_one(void);

/* A layer in terms of the first, C, such as e^{jφ}·C·F4. */
void clifford_layer_name(int layer, char name[NAME_SIZE]);

CMatrix clifford_codeword(const double complex *s, const CodeOptions *options);
void clifford_express(int weight, char expression[NAME_SIZE]);

/* The same code with the weight of s1Q as the paper prints it, which loses full diversity. */
CMatrix clifford_printed_codeword(const double complex *s, const CodeOptions *options);
void clifford_printed_express(int weight, char expression[NAME_SIZE]);

#endif
