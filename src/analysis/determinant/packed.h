/* The kernels of a search: complex matrices with no gaps between rows, and their determinants. */
#ifndef STBCX_ANALYSIS_DETERMINANT_PACKED_H
#define STBCX_ANALYSIS_DETERMINANT_PACKED_H

#include "src/analysis/pair.h"
#include "src/base/cmatrix.h"

/* Entry (r, c) is at[r·cols + c], as (re, im). The caller knows the shape. */
typedef struct {
    Pair at[MAX_SIDE * MAX_SIDE];
} Packed;

static inline double packed_energy(Pair z)
{
    const Pair squares = z * z;
    return squares[0] + squares[1];
}

/* sum = base + Re x·weights[0] + Im x·weights[1]. The sum may be the base. */
static inline void packed_add_symbol(Packed *sum, const Packed *base, const Packed weights[2],
                                     double complex x, int entries)
{
    for (int i = 0; i < entries; i++) {
        sum->at[i] = base->at[i] + creal(x) * weights[0].at[i] + cimag(x) * weights[1].at[i];
    }
}

void packed_from(Packed *out, const CMatrix *a);

/* Overwrites a. */
Pair packed_determinant(Packed *a, int side);

/* Roughly the time to form a matrix and take its determinant, in steps of a full search. */
double packed_determinant_cost(int side);

/* Makes the rows orthogonal, longest first, and gives their lengths. These estimate the singular
 * values, and their product is √det(A·Aᴴ). Stops at the first row that is no longer than
 * `negligible`, and returns how many came before it: the rank. Overwrites a. */
int packed_orthogonalise(Packed *a, int rows, int cols, double negligible, double *lengths);

#endif
