#include "src/simulate/batch_queue.h"

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

#include "src/decode/pages.h"
#include "src/simulate/kernel.h"

/* Room for the others to run on while one worker is held up by a hard trial. */
enum { SPARE_SLOTS = 64 };

typedef struct {
    TrialBatch batch;
    bool is_posted;
} Slot;

struct BatchQueue {
    const Simulation *simulation;
    uint64_t workers;
    atomic_bool is_closed;
    pthread_mutex_t lock; /* over all that follows */
    pthread_cond_t has_room;
    Status status;
    Error error;
    Tally tally;
    uint64_t trials_claimed;
    uint64_t batches_claimed;
    uint64_t batches_counted;
    uint64_t slot_count;
    Slot slots[]; /* a ring */
};

static bool meets_stopping_rule(const Tally *tally, const Simulation *simulation)
{
    return tally->codewords >= simulation->max_codewords ||
           (simulation->max_errors > 0 && tally->codeword_errors >= simulation->max_errors);
}

BatchQueue *batch_queue_create(const Simulation *simulation, int workers)
{
    const size_t slot_count = 2 * (size_t)workers + SPARE_SLOTS;
    BatchQueue *queue = pages_allocate(sizeof *queue + slot_count * sizeof(Slot));
    if (queue != NULL) {
        queue->simulation = simulation;
        queue->workers = (uint64_t)workers;
        queue->slot_count = slot_count;
        queue->tally = simulation->start;
        queue->trials_claimed = simulation->start.codewords;
        atomic_init(&queue->is_closed, meets_stopping_rule(&queue->tally, simulation));
        pthread_mutex_init(&queue->lock, NULL);
        pthread_cond_init(&queue->has_room, NULL);
    }
    return queue;
}

void batch_queue_destroy(BatchQueue *queue)
{
    pthread_cond_destroy(&queue->has_room);
    pthread_mutex_destroy(&queue->lock);
    pages_free(queue);
}

bool batch_queue_is_closed(const BatchQueue *queue)
{
    return atomic_load(&queue->is_closed);
}

/* Batches grow with the run, so that those under way when it stops are a small part of it. */
static int next_batch_size(const BatchQueue *queue)
{
    const uint64_t share =
        (queue->trials_claimed - queue->simulation->start.codewords) / (8 * queue->workers);
    const uint64_t size = share < MAX_BATCH ? (share / MAX_LANES + 1) * MAX_LANES : MAX_BATCH;
    const uint64_t left = queue->simulation->max_codewords - queue->trials_claimed;
    return (int)(size < left ? size : left);
}

static bool has_more(const BatchQueue *queue)
{
    return !batch_queue_is_closed(queue) &&
           queue->trials_claimed < queue->simulation->max_codewords;
}

static bool is_full(const BatchQueue *queue)
{
    return queue->batches_claimed - queue->batches_counted == queue->slot_count;
}

TrialBatch *batch_queue_claim(BatchQueue *queue, bool may_wait)
{
    pthread_mutex_lock(&queue->lock);
    while (may_wait && has_more(queue) && is_full(queue)) {
        pthread_cond_wait(&queue->has_room, &queue->lock);
    }
    TrialBatch *batch = NULL;
    if (has_more(queue) && !is_full(queue)) {
        batch = &queue->slots[queue->batches_claimed++ % queue->slot_count].batch;
        batch->first = queue->trials_claimed + 1;
        batch->count = next_batch_size(queue);
        queue->trials_claimed += (uint64_t)batch->count;
    }
    pthread_mutex_unlock(&queue->lock);
    return batch;
}

/* Returns true at the trial that meets a stopping rule. */
static bool count_batch(Tally *tally, const TrialBatch *batch, const Simulation *simulation)
{
    assert(batch->first == tally->codewords + 1);
    for (int k = 0; k < batch->count; k++) {
        const TrialOutcome *outcome = &batch->outcomes[k];
        tally->codewords++;
        tally->nodes += outcome->nodes;
        tally->distances += outcome->distances;
        if (outcome->symbol_errors == 0) {
            continue;
        }
        if (tally->codeword_errors < FAILED_TRIALS_KEPT) {
            tally->failed_trials[tally->codeword_errors] = tally->codewords;
        }
        tally->symbol_errors += outcome->symbol_errors;
        tally->symbol_errors_squared += (uint64_t)outcome->symbol_errors * outcome->symbol_errors;
        tally->bit_errors += outcome->bit_errors;
        if (++tally->codeword_errors == simulation->max_errors) {
            return true;
        }
    }
    return meets_stopping_rule(tally, simulation);
}

void batch_queue_post(BatchQueue *queue, const TrialBatch *batch)
{
    pthread_mutex_lock(&queue->lock);
    queue->slots[(const Slot *)batch - queue->slots].is_posted = true;
    while (!batch_queue_is_closed(queue)) {
        Slot *oldest = &queue->slots[queue->batches_counted % queue->slot_count];
        if (!oldest->is_posted) {
            break;
        }
        oldest->is_posted = false;
        queue->batches_counted++;
        if (count_batch(&queue->tally, &oldest->batch, queue->simulation)) {
            atomic_store(&queue->is_closed, true);
        }
    }
    pthread_cond_broadcast(&queue->has_room);
    pthread_mutex_unlock(&queue->lock);
}

void batch_queue_fail(BatchQueue *queue, Status status, const Error *error)
{
    pthread_mutex_lock(&queue->lock);
    if (!atomic_exchange(&queue->is_closed, true)) {
        queue->status = status;
        queue->error = *error;
    }
    pthread_cond_broadcast(&queue->has_room);
    pthread_mutex_unlock(&queue->lock);
}

Status batch_queue_read(BatchQueue *queue, Tally *tally, Error *error)
{
    pthread_mutex_lock(&queue->lock);
    *tally = queue->tally;
    const Status status = queue->status;
    if (status != STATUS_OK) {
        *error = queue->error;
    }
    pthread_mutex_unlock(&queue->lock);
    return status;
}
