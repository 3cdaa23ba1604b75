/* Hands out a simulation's batches, and counts their trials in order, whatever order they come back
 * in. Any thread may call any function between create and destroy. */
#ifndef STBCX_SIMULATE_BATCH_QUEUE_H
#define STBCX_SIMULATE_BATCH_QUEUE_H

#include "src/simulate/batch.h"

typedef struct BatchQueue BatchQueue;

/* `workers` is how many batches may be run at a time. Returns NULL if memory runs out. */
BatchQueue *batch_queue_create(const Simulation *simulation, int workers);
void batch_queue_destroy(BatchQueue *queue);

/* The next batch, which is the caller's until it is posted, or NULL when there are no more. Only so
 * many may be ahead of the count; beyond that, this waits or else returns NULL. */
TrialBatch *batch_queue_claim(BatchQueue *queue, bool may_wait);
void batch_queue_post(BatchQueue *queue, const TrialBatch *batch);

/* Closes the queue with a failure, unless it is closed already. */
void batch_queue_fail(BatchQueue *queue, Status status, const Error *error);

/* Once a stopping rule is met or a worker has failed, batches still under way are of no use. */
bool batch_queue_is_closed(const BatchQueue *queue);

/* The trials counted so far, and the failure if there was one. */
Status batch_queue_read(BatchQueue *queue, Tally *tally, Error *error);

#endif
