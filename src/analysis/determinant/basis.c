#include "src/analysis/determinant/basis.h"

#include <gsl/gsl_pow_int.h>
#include <stdlib.h>

/* A monomial that is this near to the span of the earlier ones, at every letter, lies in it. */
#define IN_THE_SPAN 1e-13

/* One step of Gaussian elimination on the monomials, with the best letter as its pivot. */
static Status add_monomial(Basis *basis, const Alphabet *alphabet, int real_power,
                           int imaginary_power, Error *error)
{
    double *values = calloc((size_t)alphabet->size, sizeof *values);
    if (values == NULL) {
        return OUT_OF_MEMORY(error);
    }
    for (int letter = 0; letter < alphabet->size; letter++) {
        const double complex x = alphabet->values[letter] / alphabet->longest;
        values[letter] = gsl_pow_int(creal(x), real_power) * gsl_pow_int(cimag(x), imaginary_power);
    }
    for (int i = 0; i < basis->size; i++) {
        const double share = values[basis->nodes[i]];
        for (int letter = 0; letter < alphabet->size; letter++) {
            values[letter] -= share * basis->values[i][letter];
        }
    }

    int node = alphabet->zero; /* so that the constant has its node there, and the rest vanish */
    for (int letter = 0; letter < alphabet->size; letter++) {
        node = fabs(values[letter]) > fabs(values[node]) ? letter : node;
    }
    const double pivot = values[node];
    if (fabs(pivot) <= IN_THE_SPAN) {
        free(values);
        return STATUS_OK;
    }
    for (int letter = 0; letter < alphabet->size; letter++) {
        values[letter] /= pivot;
    }
    basis->degrees[basis->size] = real_power + imaginary_power;
    basis->nodes[basis->size] = (uint16_t)node;
    basis->values[basis->size++] = values;
    return STATUS_OK;
}

Status basis_build(Basis *basis, const Alphabet *alphabet, int degree, Error *error)
{
    basis->size = 0;
    for (int total = 0; total <= degree; total++) {
        for (int power = 0; power <= total; power++) {
            TRY(add_monomial(basis, alphabet, total - power, power, error));
        }
        basis->size_to_degree[total] = basis->size;
    }
    return STATUS_OK;
}

void basis_release(Basis *basis)
{
    for (int i = 0; i < basis->size; i++) {
        free(basis->values[i]);
    }
}

/* The sums of magnitudes along the rows of the inverse of the values at the nodes. */
void basis_error_growth(const Basis *basis, double growth[MAX_BASIS])
{
    double inverse[MAX_BASIS][MAX_BASIS] = {{0}};
    for (int i = 0; i < basis->size; i++) {
        inverse[i][i] = 1.0;
        growth[i] = 1.0;
        for (int col = 0; col < i; col++) {
            for (int k = col; k < i; k++) {
                inverse[i][col] -= basis->values[k][basis->nodes[i]] * inverse[k][col];
            }
            growth[i] += fabs(inverse[i][col]);
        }
    }
}
