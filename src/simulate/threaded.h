/* Runs a simulation on this process's threads, with help from elsewhere if there is any. */
#ifndef STBCX_SIMULATE_THREADED_H
#define STBCX_SIMULATE_THREADED_H

#include "src/simulate/batch_queue.h"

/* One more thread, which has batches run by others: the ranks of a cluster. */
typedef struct {
    int workers; /* how many batches it holds at a time */
    /* Claims and posts batches for as long as `wanted` agrees. */
    void (*work)(void *context, BatchQueue *queue, const Progress *wanted);
    void *context;
} Agent;

/* As a Simulator's run. The agent may be NULL. */
Status threaded_run(const Simulation *simulation, const Agent *agent, const Progress *progress,
                    Tally *tally, Error *error);

#endif
