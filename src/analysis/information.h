/* The mutual information of each draw of the channel, in bit per channel use: with a code,
 * (1/2T)·log2 det(I + (SNR/nt)·Heq·Heqᵀ), and without one. Capacity is its mean, and outage its
 * lower tail. The inputs are Gaussian with the power nt·T, so the constellation plays no part. */
#ifndef STBCX_ANALYSIS_INFORMATION_H
#define STBCX_ANALYSIS_INFORMATION_H

#include "src/base/progress.h"
#include "src/link/link.h"

typedef struct {
    const Scheme *scheme;
    Fading fading;
    uint64_t seed;
    uint64_t draws; /* the channels of trials 1..draws, the same ones at every SNR */
    const double *snr_db;
    int snr_count;
    int threads;
} CapacityRequest;

typedef struct {
    double count;
    double mean;
    double scatter; /* Σ (x − mean)² */
} Moments;

/* Of the mean; 0 for fewer than two values. */
double moments_standard_error(Moments moments);

/* What some draws showed at one SNR. */
typedef struct {
    Moments coded;
    Moments uncoded;
    uint64_t coded_outages; /* draws whose information was below the rate */
    uint64_t uncoded_outages;
    bool differed; /* the code lost more than rounding on some draw */
} InformationSummary;

/* Turns the summary at request->snr_db[index] into the caller's points[index]. */
typedef struct {
    void (*take)(void *points, const CapacityRequest *request, int index,
                 const InformationSummary *summary);
    void *points;
} InformationSink;

/* Gives the sink the draws so far at every SNR, on the calling thread, before each report of
 * progress and at the end. `rate` is in bit per channel use. */
Status information_summarise(const CapacityRequest *request, double rate,
                             const InformationSink *sink, const Progress *progress, Error *error);

#endif
