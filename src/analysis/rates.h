/* Error rates from counts, with an interval that allows for errors coming in bursts. */
#ifndef STBCX_ANALYSIS_RATES_H
#define STBCX_ANALYSIS_RATES_H

#include "src/simulate/simulation.h"

typedef struct {
    double ser;
    double ser_stderr;
    double ser_low; /* a 95% interval; with no errors, 0 and an upper bound */
    double ser_high;
    double ber;
    double cer;
    double mean_nodes;     /* for each codeword; a node's size depends on the code and decoder */
    double mean_distances; /* one-dimensional ones, for each codeword; these do compare */
} ErrorRates;

/* The tally must hold at least one codeword. */
ErrorRates rates_from_tally(const Tally *tally, const Scheme *scheme);

#endif
