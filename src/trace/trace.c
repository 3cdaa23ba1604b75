#include "src/trace/trace.h"

#include "src/decode/methods.h"
#include "src/decode/pages.h"
#include "src/trace/replay.h"

enum {
    LOOKAHEAD = 512, /* steps that a replay runs past the position */
    NEAR = 2048,     /* steps that are searched for a leaf before the spare replay is sent */
    SAFE_ADVANCE = REPLAY_RING - REPLAY_SNAPSHOT_INTERVAL - TRACE_HISTORY - LOOKAHEAD - 1,
    /* With fewer steps than this behind the position, earlier ones are fetched. A key that repeats
     * 30 times a second takes five minutes to use them up. */
    RESERVE = 10240,
    OPENING_METRICS = 1 << 19, /* a few milliseconds' work */
    MOST_COUNTED_IDLY = 1 << 28,
    COUNTING_LEASE = 1 << 22, /* steps */
};

_Static_assert(NEAR < SAFE_ADVANCE && RESERVE < SAFE_ADVANCE, "the ring is too small");

struct Trace {
    const DecoderType *type;
    const Scheme *scheme;
    Observation observation;
    TracePath levels;
    DecodingProblem problem;

    Replay *present; /* holds the position */
    Replay *spare;   /* or NULL. It makes the long moves, so that a cancelled one loses nothing. */
    Replay *counter; /* or NULL */
    uint64_t position;
    TraceState state;

    uint64_t length;
    Decision decision;
    TracePath decided_path;
};

static Status create_decoder(const Trace *trace, Decoder **out, Error *error)
{
    return decoder_create(out, trace->type, NULL, trace->scheme, trace->observation.channel.rows,
                          error);
}

static Status restart(Trace *trace, Replay **replay, bool keeps_steps, Error *error)
{
    replay_destroy(*replay);
    *replay = NULL;
    Decoder *decoder = NULL;
    TRY(create_decoder(trace, &decoder, error));
    return replay_start(replay, decoder, &trace->observation,
                        keeps_steps ? trace->scheme->reals : 0, error);
}

/* Whichever replay first reaches the end has counted the trace. */
static void note_end(Trace *trace, const Replay *replay)
{
    if (trace->length == TRACE_UNCOUNTED && replay != NULL && replay_decision(replay) != NULL) {
        trace->length = replay_count(replay);
        trace->decision = *replay_decision(replay);
        trace->decided_path = *replay_best_path(replay);
        replay_destroy(trace->counter);
        trace->counter = NULL;
    }
}

static bool follow_to_first_leaf(void *context, const Event *event, const double *x)
{
    TraceState *state = context;
    trace_state_advance(state, &(TraceStep){*event, (uint64_t)state->path.length + 1, x});
    return event->leaf == LEAF_NONE;
}

/* The way to the first leaf gives the levels. */
static Status find_levels(Trace *trace, Decoder *decoder, const Progress *progress, Error *error)
{
    Decision unused;
    trace_state_start(&trace->state);
    const Status status =
        decoder_run(decoder, &trace->observation, &(Observer){follow_to_first_leaf, &trace->state},
                    progress, &unused, error);
    if (status != STATUS_OK && trace->state.best.length == 0) {
        return status;
    }
    trace->levels = trace->state.best;
    trace_state_start(&trace->state);
    return problem_pose(&trace->problem, trace->type->methods->needs, trace->scheme,
                        &trace->observation, error);
}

static Status open_trace(Trace *trace, const Progress *progress, Error *error)
{
    Decoder *decoder = NULL;
    TRY(create_decoder(trace, &decoder, error));
    const Status status = find_levels(trace, decoder, progress, error);
    if (status != STATUS_OK) {
        decoder_destroy(decoder);
        return status;
    }
    TRY(replay_start(&trace->present, decoder, &trace->observation, trace->scheme->reals, error));
    replay_allow(trace->present, TRACE_SHORT);
    TRY(replay_wait(trace->present, TRACE_SHORT, OPENING_METRICS, progress, error));
    note_end(trace, trace->present);
    return STATUS_OK;
}

Status trace_create(Trace **out, const DecoderType *type, const Scheme *scheme,
                    const Observation *observation, const Progress *progress, Error *error)
{
    if (!type->has_trace) {
        return INVALID(error,
                       "%s searches no tree, so it has no trace; set decoder to fast, conditional "
                       "or sphere",
                       type->name);
    }
    Trace *trace = pages_allocate(sizeof *trace);
    if (trace == NULL) {
        return OUT_OF_MEMORY(error);
    }
    trace->type = type;
    trace->scheme = scheme;
    trace->observation = *observation;
    trace->length = TRACE_UNCOUNTED;
    const Status status = open_trace(trace, progress, error);
    if (status != STATUS_OK) {
        trace_destroy(trace);
        return status;
    }
    *out = trace;
    return STATUS_OK;
}

void trace_destroy(Trace *trace)
{
    if (trace != NULL) {
        replay_destroy(trace->present);
        replay_destroy(trace->spare);
        replay_destroy(trace->counter);
        pages_free(trace);
    }
}

/* Waits for a replay that has been sent far, and stops it if the wait is cancelled. */
static Status await_far(Replay *replay, uint64_t steps, const Progress *progress, Error *error)
{
    const Status status = replay_wait(replay, steps, REPLAY_ENDLESS, progress, error);
    if (status != STATUS_OK) {
        replay_hold(replay);
    }
    return status;
}

bool trace_is_worth_counting(const Trace *trace)
{
    return trace->length == TRACE_UNCOUNTED &&
           (trace->counter == NULL || replay_count(trace->counter) < MOST_COUNTED_IDLY ||
            replay_decision(trace->counter) != NULL);
}

Status trace_count_on(Trace *trace, Error *error)
{
    note_end(trace, trace->present);
    note_end(trace, trace->counter);
    if (trace->length != TRACE_UNCOUNTED) {
        return STATUS_OK;
    }
    if (trace->counter == NULL) {
        TRY(restart(trace, &trace->counter, false, error));
    }
    replay_allow(trace->counter, replay_count(trace->counter) + COUNTING_LEASE);
    return STATUS_OK;
}

Status trace_count(Trace *trace, const Progress *progress, Error *error)
{
    TRY(trace_count_on(trace, error));
    if (trace->length == TRACE_UNCOUNTED) {
        replay_allow(trace->counter, REPLAY_ENDLESS);
        TRY(await_far(trace->counter, REPLAY_ENDLESS, progress, error));
        note_end(trace, trace->counter);
    }
    return STATUS_OK;
}

uint64_t trace_length(const Trace *trace)
{
    return trace->length;
}

const Decision *trace_decision(const Trace *trace)
{
    return trace->length != TRACE_UNCOUNTED ? &trace->decision : NULL;
}

const TracePath *trace_decided_path(const Trace *trace)
{
    return trace->length != TRACE_UNCOUNTED ? &trace->decided_path : NULL;
}

const TracePath *trace_levels(const Trace *trace)
{
    return &trace->levels;
}

const DecodingProblem *trace_problem(const Trace *trace)
{
    return &trace->problem;
}

const Scheme *trace_scheme(const Trace *trace)
{
    return trace->scheme;
}

uint64_t trace_position(const Trace *trace)
{
    return trace->position;
}

const TraceState *trace_state(const Trace *trace)
{
    return &trace->state;
}

const TraceStep *trace_step(const Trace *trace, uint64_t number)
{
    return replay_step(trace->present, number);
}

void trace_state_at(const Trace *trace, uint64_t position, TraceState *state)
{
    replay_state_at(trace->present, position, state);
}

static uint64_t smaller(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* Whether the replay has, or can come to have, so many steps behind a position. */
static bool keeps_behind(const Replay *replay, uint64_t position, uint64_t steps)
{
    if (replay == NULL) {
        return false;
    }
    const uint64_t oldest = replay_oldest(replay);
    return oldest == 0 || oldest + steps <= position;
}

static void swap_replays(Trace *trace)
{
    Replay *former = trace->present;
    trace->present = trace->spare;
    trace->spare = former;
}

/* One step more is taken, to learn whether the position is the end. */
static Status run_present_past(Trace *trace, uint64_t position, const Progress *progress,
                               Error *error)
{
    if (replay_reach(trace->present) <= position) {
        replay_allow(trace->present, position + LOOKAHEAD);
    }
    return replay_wait(trace->present, position + 1, REPLAY_ENDLESS, progress, error);
}

static Status run_spare_past(Trace *trace, uint64_t position, uint64_t behind,
                             const Progress *progress, Error *error)
{
    if (!keeps_behind(trace->spare, position, behind)) {
        TRY(restart(trace, &trace->spare, true, error));
    }
    replay_allow(trace->spare, position + 1);
    TRY(await_far(trace->spare, position + 1, progress, error));
    swap_replays(trace);
    return STATUS_OK;
}

/* Sends the spare replay for earlier steps when few are left, and changes over once it has them. A
 * failure here only makes a later move wait, or fail in its turn. */
static void refill_reserve(Trace *trace)
{
    const uint64_t position = trace->position;
    if (keeps_behind(trace->present, position, RESERVE)) {
        return;
    }
    const bool is_on_its_way = keeps_behind(trace->spare, position, TRACE_HISTORY) &&
                               replay_oldest(trace->spare) < replay_oldest(trace->present);
    if (is_on_its_way && replay_count(trace->spare) > position) {
        swap_replays(trace);
        refill_reserve(trace);
        return;
    }
    Error ignored;
    if (is_on_its_way || restart(trace, &trace->spare, true, &ignored) == STATUS_OK) {
        replay_allow(trace->spare, position + 1);
    }
}

/* The present replay must have passed the position, or ended before it. */
static void stand_at(Trace *trace, uint64_t position)
{
    note_end(trace, trace->present);
    trace->position = smaller(position, trace->length);
    replay_state_at(trace->present, trace->position, &trace->state);
    refill_reserve(trace);
}

Status trace_seek(Trace *trace, uint64_t position, const Progress *progress, Error *error)
{
    position = smaller(smaller(position, trace->length), REPLAY_ENDLESS);
    /* A long move back waits for a full reserve, so that the single steps after it need not. */
    const uint64_t behind = position + TRACE_HISTORY < trace->position ? RESERVE : TRACE_HISTORY;
    const bool is_near =
        position <= trace->position + SAFE_ADVANCE || replay_decision(trace->present) != NULL;
    if (is_near && keeps_behind(trace->present, position, behind)) {
        TRY(run_present_past(trace, position, progress, error));
    } else {
        TRY(run_spare_past(trace, position, behind, progress, error));
    }
    stand_at(trace, position);
    return STATUS_OK;
}

Status trace_seek_leaf(Trace *trace, bool only_best, const Progress *progress, Error *error)
{
    const uint64_t searched = trace->position + NEAR;
    for (uint64_t number = trace->position + 1; number <= searched; number++) {
        TRY(run_present_past(trace, number, progress, error));
        const TraceStep *step = trace_step(trace, number);
        if (step == NULL || event_is_leaf(&step->event, only_best)) {
            stand_at(trace, number);
            return STATUS_OK;
        }
    }
    if (trace->spare == NULL || replay_reach(trace->spare) > searched) {
        TRY(restart(trace, &trace->spare, true, error));
    }
    replay_allow_leaf(trace->spare, searched, only_best);
    TRY(await_far(trace->spare, REPLAY_ENDLESS, progress, error));
    swap_replays(trace);
    stand_at(trace, replay_found_leaf(trace->present));
    return STATUS_OK;
}
