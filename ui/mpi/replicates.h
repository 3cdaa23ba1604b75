/* Rank 0's runner for the rare-error estimator. Replicates take much the same time, so each rank
 * gets one run of consecutive numbers, and computes it on one thread. */
#ifndef STBCX_MPI_REPLICATES_H
#define STBCX_MPI_REPLICATES_H

#include "src/analysis/rare/replicate.h"

extern const ReplicateRunner CLUSTER_REPLICATE_RUNNER;

#endif
