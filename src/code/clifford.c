#include "src/code/clifford.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

#include "src/base/rmatrix.h"

int clifford_generator_count(int nt)
{
    int count = 0;
    for (int size = 2; size <= nt; size *= 2) {
        count += 2;
    }
    return nt == 1 << (count / 2) ? count : 0;
}

/* With Z = diag(1, −1), F1 is j·Z⊗…⊗Z. The others are I⊗…⊗I⊗P⊗Z⊗…⊗Z, with 0, 1, … factors Z and
 * each P in turn: the Jordan-Wigner construction. Any two anticommute in exactly one factor. */
CMatrix clifford_generator(int nt, int index)
{
    static const CMatrix Z = {2, 2, {{1, 0}, {0, -1}}};
    static const CMatrix P[2] = {{2, 2, {{0, 1}, {-1, 0}}}, {2, 2, {{0, I}, {I, 0}}}};
    assert(index >= 0 && index < clifford_generator_count(nt));

    CMatrix generator = {1, 1, {{I}}};
    if (index > 0) {
        const CMatrix identity = cmatrix_identity(nt >> ((index + 1) / 2));
        generator = cmatrix_kronecker(&identity, &P[(index - 1) % 2]);
    }
    while (generator.rows < nt) {
        generator = cmatrix_kronecker(&generator, &Z);
    }
    return generator;
}

/* Fewer factors come first; and among equally many, the order of a dictionary. */
static int by_degree(const void *a, const void *b)
{
    const CliffordProduct first = *(const CliffordProduct *)a;
    const CliffordProduct second = *(const CliffordProduct *)b;
    const int more_factors = __builtin_popcount(first) - __builtin_popcount(second);
    if (more_factors != 0 || first == second) {
        return more_factors;
    }
    return (first >> __builtin_ctz(first ^ second)) % 2 == 1 ? -1 : 1;
}

void clifford_list_products(int nt, CliffordProduct products[MAX_CLIFFORD_PRODUCTS])
{
    assert(clifford_generator_count(nt) > 0);
    for (int i = 0; i < nt * nt; i++) {
        products[i] = (CliffordProduct)i;
    }
    qsort(products, (size_t)nt * (size_t)nt, sizeof *products, by_degree);
}

CMatrix clifford_product(int nt, CliffordProduct product)
{
    CMatrix matrix = cmatrix_identity(nt);
    for (int index = 0; product != 0; index++, product /= 2) {
        if (product % 2 == 1) {
            const CMatrix generator = clifford_generator(nt, index);
            matrix = cmatrix_product(&matrix, &generator);
        }
    }
    return matrix;
}

void clifford_product_name(CliffordProduct product, char name[NAME_SIZE])
{
    assert(product < MAX_CLIFFORD_PRODUCTS);
    if (product == 0) {
        *name++ = 'I';
    }
    for (int index = 0; product != 0; index++, product /= 2) {
        if (product % 2 == 1) {
            *name++ = 'F';
            *name++ = (char)('1' + index);
        }
    }
    *name = '\0';
}

void clifford_expand(const CMatrix *a, double complex coefficients[MAX_CLIFFORD_PRODUCTS])
{
    const int nt = a->rows;
    assert(a->cols == nt && clifford_generator_count(nt) > 0);
    for (int p = 0; p < nt * nt; p++) {
        const CMatrix product = clifford_product(nt, (CliffordProduct)p);
        const CMatrix turned = cmatrix_scaled(&product, J);
        coefficients[p] = CMPLX(cmatrix_inner(a, &product), cmatrix_inner(a, &turned)) / nt;
    }
}

static CliffordProduct product_in_basis(int nt, int index)
{
    assert(index >= 0 && index < 2 * nt * nt);
    CliffordProduct products[MAX_CLIFFORD_PRODUCTS] = {0};
    clifford_list_products(nt, products);
    return products[index < nt * nt ? index : index - nt * nt];
}

CMatrix clifford_basis_element(int nt, int index)
{
    const CMatrix product = clifford_product(nt, product_in_basis(nt, index));
    return cmatrix_scaled(&product, index < nt * nt ? 1.0 : J);
}

void clifford_basis_name(int nt, int index, char name[NAME_SIZE])
{
    char product[NAME_SIZE];
    clifford_product_name(product_in_basis(nt, index), product);
    snprintf(name, NAME_SIZE, "%s%.*s", index < nt * nt ? "" : "j", NAME_SIZE - 2, product);
}

int clifford_basis_rank(int nt)
{
    CMatrix basis[2 * MAX_CLIFFORD_PRODUCTS];
    for (int i = 0; i < 2 * nt * nt; i++) {
        basis[i] = clifford_basis_element(nt, i);
    }
    RMatrix columns;
    Triangular factor;
    rmatrix_from_columns(&columns, NULL, basis, 2 * nt * nt);
    rmatrix_triangularise(&columns, NULL, 1e-12, &factor);
    return factor.rank;
}

CliffordRelations clifford_check_relations(int nt)
{
    CliffordRelations found = {.generators = clifford_generator_count(nt)};
    const CMatrix identity = cmatrix_identity(nt);
    for (int i = 0; i < found.generators; i++) {
        const CMatrix a = clifford_generator(nt, i);
        CMatrix sum = cmatrix_product(&a, &a);
        cmatrix_add_scaled(&sum, &identity, 1.0);
        found.roots_of_minus_one += cmatrix_norm(&sum) == 0.0;
        for (int k = 0; k < i; k++) {
            const CMatrix b = clifford_generator(nt, k);
            const CMatrix reversed = cmatrix_product(&b, &a);
            sum = cmatrix_product(&a, &b);
            cmatrix_add_scaled(&sum, &reversed, 1.0);
            found.pairs++;
            found.anticommuting_pairs += cmatrix_norm(&sum) == 0.0;
        }
    }
    return found;
}
