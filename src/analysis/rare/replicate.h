/* A replicate is one whole, small estimate of the error rates: a fresh sample of differences, and
 * a forced trial for each. Replicates are independent, so their scatter holds the error of both.
 * Each is a fixed function of the seed and its number, whichever thread or process computes it. */
#ifndef STBCX_ANALYSIS_RARE_REPLICATE_H
#define STBCX_ANALYSIS_RARE_REPLICATE_H

#include "src/analysis/rare/listing.h"
#include "src/simulate/simulation.h"

typedef struct {
    double cer;
    double ser;
    double ber;
    double listed_weight; /* as in DifferenceSample */
    double sampled_weight;
    int trials;
    int errors; /* the trials in which the decoder chose the rival */
} Replicate;

typedef struct {
    const Simulation *simulation;     /* its limits on errors and codewords are not used */
    const DifferenceListing *listing; /* of the simulation's scheme, at listing_usual_limit */
    int first;                        /* replicates are numbered from 0 */
    int count;
} ReplicateJob;

/* Computes the job's replicates into out[0..count − 1], on the simulation's threads. */
Status replicates_compute(const ReplicateJob *job, const Progress *progress, Replicate *out,
                          Error *error);

/* Whatever does the same with help from elsewhere: the ranks of a cluster. */
typedef struct ReplicateRunner {
    Status (*run)(void *context, const ReplicateJob *job, const Progress *progress, Replicate *out,
                  Error *error);
    void *context;
} ReplicateRunner;

#endif
