/* The exact error rates of an orthogonal design over i.i.d. Rayleigh fading.
 *
 * Its symbols do not interfere, so each is decided alone, as after maximum-ratio combining: the
 * receiver sees the point plus circular noise. Along any direction, that noise passes the distance
 * r with the probability det(I + ρ·r²·A·Aᴴ)^−nr, where A is the symbol's weight and ρ is SNR/nt. So
 * each edge of the decision regions adds one integral over an angle, which is Craig's form. */
#ifndef STBCX_ANALYSIS_ORTHOGONAL_H
#define STBCX_ANALYSIS_ORTHOGONAL_H

#include "src/analysis/theory.h"

/* Whether A·Bᴴ + B·Aᴴ = 0 for any two weights, and A·Aᴴ is the same for the two of a symbol, to
 * within this share of their size. A weight that the constellation never varies, as BPSK does not
 * its quadrature ones, is left out. */
bool is_orthogonal_design(const Scheme *scheme, double tolerance);

/* As theory_compute, for such a design. */
Status orthogonal_error_rates(const TheoryRequest *request, const Progress *progress,
                              TheoryPoint *points, Error *error);

#endif
