/* Outage: the probability that the mutual information is below a rate, with a code and without one.
 * No outer code can make the error rate of a slowly fading link much lower. */
#ifndef STBCX_ANALYSIS_OUTAGE_H
#define STBCX_ANALYSIS_OUTAGE_H

#include "src/analysis/information.h"

/* A fixed channel is in outage or is not, and then has no standard error. */
typedef struct {
    double probability;
    double standard_error;
    double low; /* Wilson's 95% interval, which is not empty when no draw was in outage */
    double high;
} Outage;

typedef struct {
    uint64_t draws; /* fewer than were asked for, if the work was cancelled */
    Outage coded;
    Outage channel;
} OutagePoint;

/* As capacity_estimate, and on the same draws. `rate` is in bit per channel use. */
Status outage_estimate(const CapacityRequest *request, double rate, const Progress *progress,
                       OutagePoint *points, Error *error);

#endif
