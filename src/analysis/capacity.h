/* Ergodic capacity: the mean of the mutual information, with a code and without one. */
#ifndef STBCX_ANALYSIS_CAPACITY_H
#define STBCX_ANALYSIS_CAPACITY_H

#include "src/analysis/information.h"

/* In bit per channel use. */
typedef struct {
    uint64_t draws; /* fewer than were asked for, if the work was cancelled */
    double capacity;
    double capacity_stderr;
    double channel_capacity;
    double channel_stderr;
    bool lossless; /* the two were equal, to rounding, on every draw */
} CapacityPoint;

/* Fills one point for each SNR, the same at any number of threads. While it reports progress, and
 * when it returns STATUS_CANCELLED, the points hold the draws so far, which may be none. */
Status capacity_estimate(const CapacityRequest *request, const Progress *progress,
                         CapacityPoint *points, Error *error);

#endif
