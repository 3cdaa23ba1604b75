#include "src/trace/replay.h"

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "src/base/parallel.h"

enum {
    SNAPSHOTS = REPLAY_RING / REPLAY_SNAPSHOT_INTERVAL + 1,
    PREFETCH_STEPS = 8,
    CACHE_LINE = 64,
};

typedef struct {
    TraceState snapshots[SNAPSHOTS];
    TraceStep steps[REPLAY_RING];
    double x[]; /* a row of `reals` for each step */
} Ring;

/* A step costs no lock: the decoder's thread fills its slot and then publishes `count`, and the
 * owner reads only slots that `limit` keeps from being filled again. */
struct Replay {
    Decoder *decoder;
    const Observation *observation;
    int reals;
    Ring *ring;       /* or NULL */
    TraceState state; /* the thread's own until it is over, as are the next three */
    Decision decision;
    Status status;
    Error error;

    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    _Atomic uint64_t count;
    _Atomic uint64_t metrics;
    _Atomic double fraction; /* as the decoder reports it */
    /* These change only under the lock. */
    _Atomic uint64_t limit;
    _Atomic uint64_t leaf_after; /* or REPLAY_ENDLESS, if no leaf is wanted */
    _Atomic uint64_t found_leaf;
    atomic_bool only_best;
    atomic_bool is_abandoned;
    atomic_bool is_over;
};

static void unlock_and_wake(Replay *replay)
{
    pthread_cond_broadcast(&replay->changed);
    pthread_mutex_unlock(&replay->lock);
}

/* Returns false if the step is never to be taken. */
static bool await_permission(Replay *replay, uint64_t number)
{
    pthread_mutex_lock(&replay->lock);
    pthread_cond_broadcast(&replay->changed);
    while (number > replay->limit && !replay->is_abandoned) {
        pthread_cond_wait(&replay->changed, &replay->lock);
    }
    pthread_mutex_unlock(&replay->lock);
    return !replay->is_abandoned;
}

/* The ring is larger than the near caches, so a slot is fetched a few steps before it is written.
 */
static void prefetch_slot(const void *slot, size_t bytes)
{
    __builtin_prefetch(slot, 1);
    __builtin_prefetch((const char *)slot + (bytes > CACHE_LINE ? CACHE_LINE : 0), 1);
}

static void keep_step(Replay *replay, const TraceStep *step)
{
    Ring *ring = replay->ring;
    const size_t slot = step->number % REPLAY_RING;
    double *x = &ring->x[slot * (size_t)replay->reals];
    const size_t ahead = (slot + PREFETCH_STEPS) % REPLAY_RING;
    prefetch_slot(&ring->steps[ahead], sizeof(TraceStep));
    prefetch_slot(&ring->x[ahead * (size_t)replay->reals], (size_t)replay->reals * sizeof *x);
    trace_copy_decided(&step->event, step->x, x);
    ring->steps[slot] = (TraceStep){step->event, step->number, x};
    if (step->number % REPLAY_SNAPSHOT_INTERVAL == 0) {
        ring->snapshots[step->number / REPLAY_SNAPSHOT_INTERVAL % SNAPSHOTS] = replay->state;
    }
}

static void stop_at_leaf(Replay *replay, uint64_t number)
{
    pthread_mutex_lock(&replay->lock);
    if (number > replay->leaf_after) {
        replay->found_leaf = number;
        replay->leaf_after = REPLAY_ENDLESS;
        replay->limit = number + 1;
    }
    pthread_mutex_unlock(&replay->lock);
}

static bool observe(void *context, const Event *event, const double *x)
{
    Replay *replay = context;
    const TraceStep step = {*event, replay->count + 1, x};
    if (step.number > replay->limit && !await_permission(replay, step.number)) {
        return false;
    }
    trace_state_advance(&replay->state, &step);
    if (replay->ring != NULL) {
        keep_step(replay, &step);
    }
    if (step.number > replay->leaf_after && event_is_leaf(event, replay->only_best)) {
        stop_at_leaf(replay, step.number);
    }
    atomic_store_explicit(&replay->metrics, event->metrics, memory_order_relaxed);
    atomic_store_explicit(&replay->count, step.number, memory_order_release);
    return true;
}

static bool note_progress(void *context, double fraction)
{
    Replay *replay = context;
    replay->fraction = fraction;
    return !replay->is_abandoned;
}

static void *run(void *context)
{
    Replay *replay = context;
    replay->status =
        decoder_run(replay->decoder, replay->observation, &(Observer){observe, replay},
                    &(Progress){note_progress, replay}, &replay->decision, &replay->error);
    pthread_mutex_lock(&replay->lock);
    replay->is_over = true;
    unlock_and_wake(replay);
    return NULL;
}

static void release(Replay *replay)
{
    pthread_cond_destroy(&replay->changed);
    pthread_mutex_destroy(&replay->lock);
    decoder_destroy(replay->decoder);
    free(replay->ring);
    free(replay);
}

Status replay_start(Replay **out, Decoder *decoder, const Observation *observation, int reals,
                    Error *error)
{
    Replay *replay = calloc(1, sizeof *replay);
    Ring *ring =
        reals > 0 ? malloc(sizeof *ring + sizeof(double[REPLAY_RING]) * (size_t)reals) : NULL;
    if (replay == NULL || (reals > 0 && ring == NULL)) {
        free(replay);
        free(ring);
        decoder_destroy(decoder);
        return OUT_OF_MEMORY(error);
    }
    replay->decoder = decoder;
    replay->observation = observation;
    replay->reals = reals;
    replay->ring = ring;
    replay->fraction = PROGRESS_UNKNOWN;
    replay->leaf_after = REPLAY_ENDLESS;
    replay->found_leaf = REPLAY_ENDLESS;
    trace_state_start(&replay->state);
    if (ring != NULL) {
        ring->snapshots[0] = replay->state;
    }
    pthread_mutex_init(&replay->lock, NULL);
    pthread_cond_init(&replay->changed, NULL);
    if (parallel_start_thread(&replay->thread, run, replay) != 0) {
        release(replay);
        return FAIL(error, STATUS_SYSTEM, "cannot start a thread for the trace");
    }
    *out = replay;
    return STATUS_OK;
}

void replay_destroy(Replay *replay)
{
    if (replay != NULL) {
        pthread_mutex_lock(&replay->lock);
        replay->is_abandoned = true;
        replay->limit = 0;
        replay->leaf_after = REPLAY_ENDLESS;
        unlock_and_wake(replay);
        pthread_join(replay->thread, NULL);
        release(replay);
    }
}

void replay_allow(Replay *replay, uint64_t steps)
{
    if (steps > replay->limit) {
        pthread_mutex_lock(&replay->lock);
        replay->limit = steps;
        unlock_and_wake(replay);
    }
}

void replay_allow_leaf(Replay *replay, uint64_t after, bool only_best)
{
    assert(replay_reach(replay) <= after);
    pthread_mutex_lock(&replay->lock);
    replay->only_best = only_best;
    replay->found_leaf = REPLAY_ENDLESS;
    replay->leaf_after = after;
    replay->limit = REPLAY_ENDLESS;
    unlock_and_wake(replay);
}

void replay_hold(Replay *replay)
{
    pthread_mutex_lock(&replay->lock);
    replay->leaf_after = REPLAY_ENDLESS;
    /* Once the limit is down, the thread can be at most two steps past the count that is seen. */
    replay->limit = 0;
    replay->limit = replay->count + 2;
    unlock_and_wake(replay);
}

/* Waits for one report interval at most. The thread signals only when it stops, so that steps stay
 * cheap; the rest is seen when the interval ends. */
static bool await_arrival(Replay *replay, uint64_t steps, uint64_t metrics)
{
    const struct timespec deadline = parallel_next_report();
    pthread_mutex_lock(&replay->lock);
    bool has_arrived = false;
    for (int waited = 0;;
         waited = pthread_cond_timedwait(&replay->changed, &replay->lock, &deadline)) {
        has_arrived = replay->is_over || replay->count >= steps || replay->count >= replay->limit ||
                      replay->metrics >= metrics;
        if (has_arrived || waited != 0) {
            break;
        }
    }
    pthread_mutex_unlock(&replay->lock);
    return has_arrived;
}

Status replay_wait(Replay *replay, uint64_t steps, uint64_t metrics, const Progress *progress,
                   Error *error)
{
    while (!await_arrival(replay, steps, metrics)) {
        const double fraction =
            steps < REPLAY_ENDLESS ? (double)replay->count / (double)steps : replay->fraction;
        if (!progress_continue(progress, fraction)) {
            return CANCELLED(error);
        }
    }
    if (replay->is_over && replay->status != STATUS_OK) {
        return FAIL(error, replay->status, "%s", replay->error.message);
    }
    return STATUS_OK;
}

uint64_t replay_count(const Replay *replay)
{
    return replay->count;
}

uint64_t replay_reach(const Replay *replay)
{
    return replay->is_over ? replay->count : replay->limit;
}

uint64_t replay_found_leaf(const Replay *replay)
{
    return replay->found_leaf;
}

uint64_t replay_oldest(const Replay *replay)
{
    const uint64_t reach = replay_reach(replay);
    const uint64_t overwritten = reach > REPLAY_RING ? reach - REPLAY_RING : 0;
    const uint64_t interval = REPLAY_SNAPSHOT_INTERVAL;
    return (overwritten + interval - 1) / interval * interval;
}

const TraceStep *replay_step(const Replay *replay, uint64_t number)
{
    const bool is_kept = number > replay_oldest(replay) && number <= replay->count;
    return is_kept ? &replay->ring->steps[number % REPLAY_RING] : NULL;
}

void replay_state_at(const Replay *replay, uint64_t position, TraceState *state)
{
    assert(position >= replay_oldest(replay) && position <= replay->count);
    const uint64_t snapshot = position / REPLAY_SNAPSHOT_INTERVAL;
    *state = replay->ring->snapshots[snapshot % SNAPSHOTS];
    for (uint64_t number = snapshot * REPLAY_SNAPSHOT_INTERVAL + 1; number <= position; number++) {
        trace_state_advance(state, &replay->ring->steps[number % REPLAY_RING]);
    }
}

const Decision *replay_decision(const Replay *replay)
{
    return replay->is_over && replay->status == STATUS_OK ? &replay->decision : NULL;
}

const TracePath *replay_best_path(const Replay *replay)
{
    return replay_decision(replay) != NULL ? &replay->state.best : NULL;
}
