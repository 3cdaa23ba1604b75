/* The best difference so far, and how many tie with it, whatever order they come in.
 *
 * A volume is known only to within its uncertainty. The ceiling is the least of the upper ends, and
 * a difference is at the minimum when its lower end is not above the ceiling. */
#ifndef STBCX_ANALYSIS_DETERMINANT_RECORD_H
#define STBCX_ANALYSIS_DETERMINANT_RECORD_H

#include "src/analysis/determinant/problem.h"

typedef struct {
    uint64_t count;
    double lowest; /* of their lower ends */
    double highest;
} Ties;

typedef struct {
    Difference witness; /* of least rank, then least volume, and then the simplest */
    Measure best;
    double ceiling;
    Ties ties;
    uint64_t searched; /* kept by the searches that do not cover everything */
} MinimumRecord;

MinimumRecord record_empty(void);

/* The same witness and ceiling, with nothing counted. */
MinimumRecord record_uncounted(const MinimumRecord *record);

/* A difference of greater volume cannot change the record. */
double record_limit(const MinimumRecord *record, const Problem *problem);

/* Measures a difference that stands for `copies` of equal volume, itself among them. */
void record_offer(MinimumRecord *record, const Problem *problem, const Difference *difference,
                  uint64_t copies);

void record_merge(MinimumRecord *record, const Problem *problem, const MinimumRecord *other);

/* False if the ceiling fell in among ties that had been counted; they must then be recounted. */
bool record_count_is_exact(const MinimumRecord *record);

#endif
