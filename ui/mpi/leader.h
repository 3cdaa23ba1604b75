/* Rank 0's simulator, which shares batches between one thread of its own and the other ranks. */
#ifndef STBCX_MPI_LEADER_H
#define STBCX_MPI_LEADER_H

#include "src/simulate/simulation.h"

extern const Simulator CLUSTER_SIMULATOR;

/* Lets the other ranks end. */
void leader_dismiss(void);

#endif
