/* The union bound on the error rates of ML decoding over i.i.d. Rayleigh fading: the sum, over all
 * differences Δ, of the exact probability that x + Δ is nearer than the x that was sent, times the
 * share of the symbols or bits that would then be wrong. */
#ifndef STBCX_ANALYSIS_UNION_BOUND_H
#define STBCX_ANALYSIS_UNION_BOUND_H

#include "src/analysis/theory.h"

/* As theory_compute, for any code. */
Status union_bound_error_rates(const TheoryRequest *request, const Progress *progress,
                               TheoryPoint *points, Error *error);

#endif
