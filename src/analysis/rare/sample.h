/* Draws differences in proportion to their weight w = share·det(I + (ρ/4)·D·Dᴴ)^−nr, which is
 * Chernoff's bound on the chance that an error has this difference. ρ is SNR/nt.
 *
 * The listed strata are drawn from directly. The later ones are far too large to list, and a few
 * nearly singular differences may carry most of their weight, which a uniform sample would miss.
 * But those lie one step from other heavy differences, so the strata are explored by sequential
 * Monte Carlo: draw some parents from a stratum, favouring the heavy ones; weigh all of their
 * children, which lie in the next; and repeat. */
#ifndef STBCX_ANALYSIS_RARE_SAMPLE_H
#define STBCX_ANALYSIS_RARE_SAMPLE_H

#include "src/analysis/rare/listing.h"
#include "src/link/draw.h"

enum { SAMPLE_DRAWS = 64 };

/* For any f with f(−Δ) = f(Δ), weight_each·Σ f(Δ) over the draws is an unbiased estimate of
 * Σ w(Δ)·f(Δ) over all differences. */
typedef struct {
    double listed_weight;  /* Σ w over the listed strata */
    double sampled_weight; /* an unbiased estimate of Σ w over the others */
    double weight_each;
    int count; /* SAMPLE_DRAWS, but for rounding; 0 if every weight underflows */
    SymbolDifference draws[SAMPLE_DRAWS];
} DifferenceSample;

/* Samples with different addresses are independent. */
Status sample_draw(DifferenceSample *sample, const DifferenceListing *listing, double snr_db,
                   int nr, DrawAddress address, const Progress *progress, Error *error);

#endif
