/* Error rates far below what counting can reach, by importance sampling.
 *
 * The error rate of ML decoding is a sum over the differences Δ between the sent symbols and the
 * decided ones. The estimator draws a Δ in proportion to a bound on its term, forces the channel
 * and the noise towards that error, and runs the real decoder. It is unbiased, and needs some
 * thousands of decodings at any SNR. docs/analyses.md has the method and its limits. */
#ifndef STBCX_ANALYSIS_RARE_H
#define STBCX_ANALYSIS_RARE_H

#include "src/simulate/simulation.h"

typedef enum {
    RARE_RELIABLE,
    RARE_TOO_NOISY,      /* the standard error is over a tenth of the SER */
    RARE_MOSTLY_SAMPLED, /* listed_share is under a quarter */
    RARE_UNDERFLOW,      /* the rates are too small for a double, and are given as 0 */
} RareVerdict;

typedef struct {
    double ser;
    double ser_stderr;
    double ser_low; /* a 95% interval, for the error of both the differences and the trials */
    double ser_high;
    double ber;
    double cer;
    double cer_stderr;
    double listed_share; /* of the differences' total weight, the part that was listed in full */
    RareVerdict verdict;
    bool was_counted; /* errors were common here, so plain trials were counted instead */
    uint64_t trials;  /* decodings */
    uint64_t errors;  /* those that scored */
} RarePoint;

typedef struct RareEstimator RareEstimator;

/* The refusals of rare_create, and of rare_estimate at the simulation's SNR, with no work done. */
Status rare_check(const Simulation *simulation, Error *error);

/* Prepares for one curve, in about a tenth of a second. It takes the simulation's scheme, decoder,
 * fading, seed and threads, and ignores its SNR and limits. The scheme must outlive the estimator.
 * Refuses, with the reason, all but ML decoding of QAM or PSK over i.i.d. Rayleigh fading. */
Status rare_create(RareEstimator **out, const Simulation *simulation, const Progress *progress,
                   Error *error);
void rare_destroy(RareEstimator *estimator);

/* One point, which depends neither on the other points nor on how many threads or ranks the
 * simulator has. *point is written only on success. */
Status rare_estimate(const RareEstimator *estimator, double snr_db, const Simulator *simulator,
                     const Progress *progress, RarePoint *point, Error *error);

/* Why a point cannot be trusted, as a clause to show to the user. NULL for RARE_RELIABLE. */
const char *rare_verdict_reason(RareVerdict verdict);

#endif
