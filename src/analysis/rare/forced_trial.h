/* One trial of importance sampling: the channel and the noise are drawn so that the codeword of
 * x + Δ is nearer than the one sent, and the real decoder says whether it is the nearest of all. */
#ifndef STBCX_ANALYSIS_RARE_FORCED_TRIAL_H
#define STBCX_ANALYSIS_RARE_FORCED_TRIAL_H

#include "src/analysis/rare/difference.h"
#include "src/link/link.h"

typedef struct {
    uint8_t sent[MAX_SYMBOLS];  /* x, uniform among the vectors that allow Δ */
    uint8_t rival[MAX_SYMBOLS]; /* x + Δ */
    Observation observation;
    /* How much likelier this channel and noise are on the real link, over Δ's weight
     * det(I + (ρ/4)·D·Dᴴ)^−nr. It is at most 1. */
    double likelihood_ratio;
} ForcedTrial;

/* Above this, rounding would spoil the forced channel's covariance. */
#define FORCED_TRIAL_HIGHEST_DB 100.0

/* Δ is `delta` or its negative, at random, since a sample holds only one of the two. */
void forced_trial_draw(ForcedTrial *trial, const DifferenceSpace *space,
                       const SymbolDifference *delta, double snr_db, int nr, DrawAddress address);

#endif
