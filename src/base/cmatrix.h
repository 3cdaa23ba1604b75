/* Small complex matrices, passed by value like the numbers in a formula: weights, codewords and
 * channels. Decompositions are left to GSL. */
#ifndef STBCX_BASE_CMATRIX_H
#define STBCX_BASE_CMATRIX_H

#include "src/base/bounds.h"
#include "src/base/scalar.h"

typedef struct {
    int rows;
    int cols;
    double complex at[MAX_SIDE][MAX_SIDE];
} CMatrix;

CMatrix cmatrix_zero(int rows, int cols);
CMatrix cmatrix_identity(int size);
CMatrix cmatrix_scaled(const CMatrix *a, double complex factor);
CMatrix cmatrix_product(const CMatrix *a, const CMatrix *b);

/* A ⊗ B, which must fit in MAX_SIDE rows and columns. */
CMatrix cmatrix_kronecker(const CMatrix *a, const CMatrix *b);

/* The conjugate transpose. */
CMatrix cmatrix_adjoint(const CMatrix *a);

/* sum += factor·term */
void cmatrix_add_scaled(CMatrix *sum, const CMatrix *term, double complex factor);

/* Re tr(A·Bᴴ): the inner product of the two as real vectors. */
double cmatrix_inner(const CMatrix *a, const CMatrix *b);

/* The Frobenius norm. */
double cmatrix_norm(const CMatrix *a);

/* Copies the entries out, row by row. */
void cmatrix_flatten(const CMatrix *a, double complex *out);

/* Stacks the columns into 2·rows·cols reals, each entry as (re, im). */
void cmatrix_vectorise(const CMatrix *a, double *out);

#endif
