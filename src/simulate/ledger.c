#include "src/simulate/ledger.h"

#include <pthread.h>
#include <stdatomic.h>

#include "src/decode/pages.h"
#include "src/simulate/kernel.h"

/* Room for the others to run on while one worker is held up by a hard trial. */
enum { SPARE_SLOTS = 64 };

typedef struct {
    Batch batch;
    bool is_posted;
} Slot;

struct Ledger {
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

Ledger *ledger_create(const Simulation *simulation, int workers)
{
    const size_t slot_count = 2 * (size_t)workers + SPARE_SLOTS;
    Ledger *ledger = pages_allocate(sizeof *ledger + slot_count * sizeof(Slot));
    if (ledger != NULL) {
        ledger->simulation = simulation;
        ledger->workers = (uint64_t)workers;
        ledger->slot_count = slot_count;
        atomic_init(&ledger->is_closed, simulation->max_codewords == 0);
        pthread_mutex_init(&ledger->lock, NULL);
        pthread_cond_init(&ledger->has_room, NULL);
    }
    return ledger;
}

void ledger_destroy(Ledger *ledger)
{
    pthread_cond_destroy(&ledger->has_room);
    pthread_mutex_destroy(&ledger->lock);
    pages_free(ledger);
}

bool ledger_is_closed(const Ledger *ledger)
{
    return atomic_load(&ledger->is_closed);
}

/* Batches grow with the run, so that those under way when it stops are a small part of it. */
static int next_batch_size(const Ledger *ledger)
{
    const uint64_t share = ledger->trials_claimed / (8 * ledger->workers);
    const uint64_t size = share < MAX_BATCH ? (share / MAX_LANES + 1) * MAX_LANES : MAX_BATCH;
    const uint64_t left = ledger->simulation->max_codewords - ledger->trials_claimed;
    return (int)(size < left ? size : left);
}

static bool has_more(const Ledger *ledger)
{
    return !ledger_is_closed(ledger) && ledger->trials_claimed < ledger->simulation->max_codewords;
}

static bool is_full(const Ledger *ledger)
{
    return ledger->batches_claimed - ledger->batches_counted == ledger->slot_count;
}

Batch *ledger_claim(Ledger *ledger, bool may_wait)
{
    pthread_mutex_lock(&ledger->lock);
    while (may_wait && has_more(ledger) && is_full(ledger)) {
        pthread_cond_wait(&ledger->has_room, &ledger->lock);
    }
    Batch *batch = NULL;
    if (has_more(ledger) && !is_full(ledger)) {
        batch = &ledger->slots[ledger->batches_claimed++ % ledger->slot_count].batch;
        batch->first = ledger->trials_claimed + 1;
        batch->count = next_batch_size(ledger);
        ledger->trials_claimed += (uint64_t)batch->count;
    }
    pthread_mutex_unlock(&ledger->lock);
    return batch;
}

/* Returns true at the trial that meets a stopping rule. */
static bool count_batch(Tally *tally, const Batch *batch, const Simulation *simulation)
{
    for (int k = 0; k < batch->count; k++) {
        const TrialOutcome *outcome = &batch->outcomes[k];
        tally->codewords++;
        tally->nodes += outcome->nodes;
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
    return tally->codewords == simulation->max_codewords;
}

void ledger_post(Ledger *ledger, const Batch *batch)
{
    pthread_mutex_lock(&ledger->lock);
    ledger->slots[(const Slot *)batch - ledger->slots].is_posted = true;
    while (!ledger_is_closed(ledger)) {
        Slot *oldest = &ledger->slots[ledger->batches_counted % ledger->slot_count];
        if (!oldest->is_posted) {
            break;
        }
        oldest->is_posted = false;
        ledger->batches_counted++;
        if (count_batch(&ledger->tally, &oldest->batch, ledger->simulation)) {
            atomic_store(&ledger->is_closed, true);
        }
    }
    pthread_cond_broadcast(&ledger->has_room);
    pthread_mutex_unlock(&ledger->lock);
}

void ledger_fail(Ledger *ledger, Status status, const Error *error)
{
    pthread_mutex_lock(&ledger->lock);
    if (!atomic_exchange(&ledger->is_closed, true)) {
        ledger->status = status;
        ledger->error = *error;
    }
    pthread_cond_broadcast(&ledger->has_room);
    pthread_mutex_unlock(&ledger->lock);
}

Status ledger_read(Ledger *ledger, Tally *tally, Error *error)
{
    pthread_mutex_lock(&ledger->lock);
    *tally = ledger->tally;
    const Status status = ledger->status;
    if (status != STATUS_OK) {
        *error = ledger->error;
    }
    pthread_mutex_unlock(&ledger->lock);
    return status;
}
