/* ln det(I + ρ·AᵀA) at many ρ, from one reduction of A. The product AᵀA is never formed: its
 * rounding would pass for signal once ρ is large and A has lost rank. */
#ifndef STBCX_ANALYSIS_BIDIAGONAL_H
#define STBCX_ANALYSIS_BIDIAGONAL_H

#include "src/analysis/pair.h"
#include "src/base/bounds.h"

/* Two real matrices, one in each lane. Entry (r, c) is at[r·cols + c]. */
typedef struct {
    int rows;
    int cols;
    Pair at[MAX_REALS * MAX_REALS];
} MatrixPair;

/* The squared entries of a bidiagonal matrix, in the order (0,0), (0,1), (1,1), (1,2), ... */
typedef struct {
    int count;
    double squares[2 * MAX_REALS];
} Bidiagonal;

/* Gives each lane a bidiagonal matrix with the same singular values. Overwrites a. */
void bidiagonal_reduce(MatrixPair *a, Bidiagonal out[PAIR_LANES]);

double bidiagonal_log_det(const Bidiagonal *b, double rho);

#endif
