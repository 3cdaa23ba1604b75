/* The error rates of ML decoding over i.i.d. Rayleigh fading, without decoding anything: exact for
 * an orthogonal design, which is recognised from its weights, and otherwise the union bound. */
#ifndef STBCX_ANALYSIS_THEORY_H
#define STBCX_ANALYSIS_THEORY_H

#include "src/base/progress.h"
#include "src/link/link.h"

typedef struct {
    const Scheme *scheme;
    Fading fading;
    double tolerance; /* the relative size below which the weights count as orthogonal */
    uint64_t seed;    /* for a bound with too many terms to list */
    const double *snr_db;
    int snr_count;
} TheoryRequest;

typedef struct {
    bool is_done;
    bool is_exact; /* otherwise ser and ber are upper bounds, cut off at 1 */
    double ser;
    double ber;
    double listed_share; /* of a bound on the SER, the part that was summed term by term */
    double ser_stderr;   /* of the rest, which was sampled */
} TheoryPoint;

/* Fills one point for each SNR, in order. While it reports progress, and when it returns
 * STATUS_CANCELLED, those that are ready have is_done. Refuses other fading, with the reason. */
Status theory_compute(const TheoryRequest *request, const Progress *progress, TheoryPoint *points,
                      Error *error);

#endif
