#include "src/base/cmatrix.h"

#include <assert.h>

CMatrix cmatrix_zero(int rows, int cols)
{
    return (CMatrix){.rows = rows, .cols = cols};
}

CMatrix cmatrix_identity(int size)
{
    CMatrix identity = cmatrix_zero(size, size);
    for (int i = 0; i < size; i++) {
        identity.at[i][i] = 1.0;
    }
    return identity;
}

CMatrix cmatrix_scaled(const CMatrix *a, double complex factor)
{
    CMatrix scaled = cmatrix_zero(a->rows, a->cols);
    cmatrix_add_scaled(&scaled, a, factor);
    return scaled;
}

CMatrix cmatrix_product(const CMatrix *a, const CMatrix *b)
{
    CMatrix product = cmatrix_zero(a->rows, b->cols);
    for (int row = 0; row < a->rows; row++) {
        for (int k = 0; k < a->cols; k++) {
            /* Most entries of a weight are zero. */
            for (int col = 0; col < b->cols && a->at[row][k] != 0.0; col++) {
                product.at[row][col] += a->at[row][k] * b->at[k][col];
            }
        }
    }
    return product;
}

CMatrix cmatrix_kronecker(const CMatrix *a, const CMatrix *b)
{
    assert(a->rows * b->rows <= MAX_SIDE && a->cols * b->cols <= MAX_SIDE);
    CMatrix product = cmatrix_zero(a->rows * b->rows, a->cols * b->cols);
    for (int row = 0; row < product.rows; row++) {
        for (int col = 0; col < product.cols; col++) {
            /* Adding to 0 leaves no negative zeros. */
            product.at[row][col] +=
                a->at[row / b->rows][col / b->cols] * b->at[row % b->rows][col % b->cols];
        }
    }
    return product;
}

CMatrix cmatrix_adjoint(const CMatrix *a)
{
    CMatrix adjoint = {.rows = a->cols, .cols = a->rows};
    for (int row = 0; row < a->rows; row++) {
        for (int col = 0; col < a->cols; col++) {
            adjoint.at[col][row] = conj(a->at[row][col]);
        }
    }
    return adjoint;
}

void cmatrix_add_scaled(CMatrix *sum, const CMatrix *term, double complex factor)
{
    for (int row = 0; row < term->rows; row++) {
        for (int col = 0; col < term->cols; col++) {
            sum->at[row][col] += factor * term->at[row][col];
        }
    }
}

double cmatrix_inner(const CMatrix *a, const CMatrix *b)
{
    double sum = 0.0;
    for (int row = 0; row < a->rows; row++) {
        for (int col = 0; col < a->cols; col++) {
            sum += creal(a->at[row][col] * conj(b->at[row][col]));
        }
    }
    return sum;
}

double cmatrix_norm(const CMatrix *a)
{
    return sqrt(cmatrix_inner(a, a));
}

void cmatrix_flatten(const CMatrix *a, double complex *out)
{
    for (int row = 0; row < a->rows; row++) {
        for (int col = 0; col < a->cols; col++) {
            *out++ = a->at[row][col];
        }
    }
}

void cmatrix_vectorise(const CMatrix *a, double *out)
{
    for (int col = 0; col < a->cols; col++) {
        for (int row = 0; row < a->rows; row++) {
            *out++ = creal(a->at[row][col]);
            *out++ = cimag(a->at[row][col]);
        }
    }
}
