/* Real matrices as large as a whole system: G, Heq and R. */
#ifndef STBCX_BASE_RMATRIX_H
#define STBCX_BASE_RMATRIX_H

#include "src/base/bounds.h"
#include "src/base/cmatrix.h"

typedef struct {
    int rows;
    int cols;
    double at[MAX_REALS][MAX_REALS];
} RMatrix;

/* A = Q·R and z = Qᵀy, so that ‖y − A·x‖² = ‖z − R·x‖² + offset for every x. */
typedef struct {
    RMatrix r; /* square, upper triangular, with a non-negative diagonal */
    double z[MAX_REALS];
    double offset;
    int rank;
} Triangular;

/* Column k of out is left·matrices[k], vectorised. left may be NULL. */
void rmatrix_from_columns(RMatrix *out, const CMatrix *left, const CMatrix *matrices, int count);

double rmatrix_column_norm(const RMatrix *a, int col);

/* The inner product of two columns. */
double rmatrix_column_inner(const RMatrix *a, int first, int second);

/* Householder QR for any shape and rank. A column that lies in the span of those before it, to
 * within `tolerance` of its own length, gets a zero row in R. So R is square, and the same matrix
 * whichever method computes it. y may be NULL. */
void rmatrix_triangularise(const RMatrix *a, const double *y, double tolerance, Triangular *out);

/* One entry of R as Gram-Schmidt finds it, from the columns a of A and the rows of R above. */
typedef struct {
    double inner;   /* a_row·a_col */
    double overlap; /* Σ R[l][row]·R[l][col] over l < row: the part of that along earlier columns */
    double pivot;   /* R[row][row] */
    double entry;   /* (inner − overlap)/pivot; or on the diagonal, √(inner − overlap) */
} GramSchmidtStep;

/* `r` is A's triangular factor, and row ≤ col. What is zero to rounding error is given as 0. */
GramSchmidtStep gram_schmidt_step(const RMatrix *a, const RMatrix *r, int row, int col);

#endif
