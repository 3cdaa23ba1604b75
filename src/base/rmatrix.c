#include "src/base/rmatrix.h"

#include <assert.h>
#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <stdbool.h>
#include <string.h>

void rmatrix_from_columns(RMatrix *out, const CMatrix *left, const CMatrix *matrices, int count)
{
    out->cols = count;
    for (int col = 0; col < count; col++) {
        const CMatrix matrix = left != NULL ? cmatrix_product(left, &matrices[col]) : matrices[col];
        double column[MAX_REALS] = {0};
        cmatrix_vectorise(&matrix, column);
        out->rows = 2 * matrix.rows * matrix.cols;
        for (int row = 0; row < out->rows; row++) {
            out->at[row][col] = column[row];
        }
    }
}

double rmatrix_column_norm(const RMatrix *a, int col)
{
    const gsl_vector_const_view column =
        gsl_vector_const_view_array_with_stride(&a->at[0][col], MAX_REALS, (size_t)a->rows);
    return gsl_blas_dnrm2(&column.vector);
}

double rmatrix_column_inner(const RMatrix *a, int first, int second)
{
    double sum = 0.0;
    for (int row = 0; row < a->rows; row++) {
        sum += a->at[row][first] * a->at[row][second];
    }
    return sum;
}

/* Reflects rows `pivot` and below of the work matrix and of y, so that column `col` ends at the
 * pivot. Does nothing, and returns false, when what is left of that column is negligible. */
static bool eliminate(RMatrix *work, double *y, int pivot, int col, double negligible)
{
    const size_t height = (size_t)(work->rows - pivot);
    gsl_vector_view column =
        gsl_vector_view_array_with_stride(&work->at[pivot][col], MAX_REALS, height);
    if (gsl_blas_dnrm2(&column.vector) <= negligible) {
        return false;
    }
    const double tau = gsl_linalg_householder_transform(&column.vector);
    if (col + 1 < work->cols) {
        gsl_matrix_view rest = gsl_matrix_view_array_with_tda(
            &work->at[pivot][col + 1], height, (size_t)(work->cols - col - 1), MAX_REALS);
        gsl_linalg_householder_hm(tau, &column.vector, &rest.matrix);
    }
    gsl_vector_view tail = gsl_vector_view_array(y + pivot, height);
    gsl_linalg_householder_hv(tau, &column.vector, &tail.vector);
    return true;
}

void rmatrix_triangularise(const RMatrix *a, const double *y, double tolerance, Triangular *out)
{
    RMatrix work;
    work.rows = a->rows;
    work.cols = a->cols;
    double rotated[MAX_REALS] = {0};
    for (int row = 0; row < a->rows; row++) {
        memcpy(work.at[row], a->at[row], (size_t)a->cols * sizeof(double));
        rotated[row] = y != NULL ? y[row] : 0.0;
    }

    out->r.rows = out->r.cols = a->cols;
    int pivot = 0;
    for (int col = 0; col < a->cols; col++) {
        memset(out->r.at[col], 0, (size_t)a->cols * sizeof(double));
        out->z[col] = 0.0;
        const double negligible = tolerance * rmatrix_column_norm(a, col);
        if (pivot == a->rows || !eliminate(&work, rotated, pivot, col, negligible)) {
            continue;
        }
        const double sign = copysign(1.0, work.at[pivot][col]);
        for (int k = col; k < a->cols; k++) {
            out->r.at[col][k] = sign * work.at[pivot][k];
        }
        out->z[col] = sign * rotated[pivot];
        pivot++;
    }

    out->rank = pivot;
    out->offset = 0.0;
    for (int row = pivot; row < a->rows; row++) {
        out->offset += rotated[row] * rotated[row];
    }
}

static double unless_below(double value, double negligible)
{
    return fabs(value) > negligible ? value : 0.0;
}

GramSchmidtStep gram_schmidt_step(const RMatrix *a, const RMatrix *r, int row, int col)
{
    assert(row >= 0 && row <= col && col < a->cols);
    const double inner = rmatrix_column_inner(a, row, col);
    double overlap = 0.0;
    for (int above = 0; above < row; above++) {
        overlap += r->at[above][row] * r->at[above][col];
    }
    const double dust = 1e-12 * rmatrix_column_norm(a, row) * rmatrix_column_norm(a, col);
    const double left = unless_below(inner - overlap, dust);
    GramSchmidtStep step = {unless_below(inner, dust), unless_below(overlap, dust), r->at[row][row],
                            0.0};
    if (step.pivot > 0.0) {
        step.entry = row == col ? sqrt(fmax(0.0, left)) : left / step.pivot;
    }
    return step;
}
