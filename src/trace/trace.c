#include "src/trace/trace.h"

#include <stdlib.h>
#include <string.h>

enum {
    WINDOW = 16384,
    MAX_BEST_LEAVES = 4096, /* improvements are records, so they grow as the log of the leaves */
};

/* Steps start + 1 to start + count. */
typedef struct {
    uint64_t start;
    int count;
    TraceState before;
    TraceStep steps[WINDOW];
    double x[]; /* one row of `reals` for each step */
} Window;

struct Trace {
    Decoder *decoder;
    Observation observation;
    int reals;
    Decision decision;
    uint64_t length;
    int level_count;
    Event levels[TRACE_MAX_DEPTH];
    int best_leaf_count;
    uint64_t best_leaves[MAX_BEST_LEAVES];
    Window *window;
    uint64_t position;
    TraceState state;
};

static void advance(TraceState *state, const Event *event, const double *x, int reals)
{
    state->branch += event->depth < state->path_length;
    state->path[event->depth] = *event;
    state->path_length = event->depth + 1;
    const bool decides = !event_is_score(event);
    for (IndexSet left = event->columns; decides && !set_is_empty(left);) {
        const int column = set_first(left);
        state->x[column] = x[column];
        left = set_without(left, set_of(column));
    }
    if (event->leaf == LEAF_BEST) {
        state->best_metric = event->distance;
        memcpy(state->best, state->x, (size_t)reals * sizeof *x);
    }
}

typedef struct {
    Trace *trace;
    Window *window;
    bool is_survey; /* the first run, which goes on to the end */
    uint64_t seen;
    TraceState state;
} Run;

static void survey(Trace *trace, const Event *event, uint64_t number)
{
    trace->length = number;
    if (event->depth == trace->level_count) {
        trace->levels[trace->level_count++] = *event;
    }
    if (event->leaf == LEAF_BEST && trace->best_leaf_count < MAX_BEST_LEAVES) {
        trace->best_leaves[trace->best_leaf_count++] = number;
    }
}

static bool observe(void *context, const Event *event, const double *x)
{
    Run *run = context;
    Window *window = run->window;
    const int reals = run->trace->reals;
    if (run->seen == window->start) {
        window->before = run->state;
    }
    run->seen++;
    if (run->is_survey) {
        survey(run->trace, event, run->seen);
    }
    if (window->count == WINDOW) {
        return run->is_survey;
    }
    advance(&run->state, event, x, reals);
    if (run->seen > window->start) {
        double *kept = &window->x[window->count * reals];
        memcpy(kept, run->state.x, (size_t)reals * sizeof *kept);
        window->steps[window->count++] = (TraceStep){*event, run->state.branch, kept};
    }
    return true;
}

/* Runs the decoder to fill a window that begins after `start` steps, and stands at its beginning.
 */
static Status load_window(Trace *trace, uint64_t start, const Progress *progress, Error *error)
{
    Window *window =
        malloc(sizeof *window + (size_t)WINDOW * (size_t)trace->reals * sizeof(double));
    if (window == NULL) {
        return OUT_OF_MEMORY(error);
    }
    Run run = {.trace = trace,
               .window = window,
               .is_survey = trace->window == NULL,
               .state = {.best_metric = INFINITY}};
    window->start = start;
    window->count = 0;
    window->before = run.state;

    Decision decision;
    const Status status = decoder_run(trace->decoder, &trace->observation,
                                      &(Observer){observe, &run}, progress, &decision, error);
    const bool stopped_when_full = !run.is_survey && window->count == WINDOW;
    if (status != STATUS_OK && !stopped_when_full) {
        free(window);
        return status;
    }
    if (run.is_survey) {
        trace->decision = decision;
    }
    free(trace->window);
    trace->window = window;
    trace->position = start;
    trace->state = window->before;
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
    Trace *trace = calloc(1, sizeof *trace);
    if (trace == NULL) {
        return OUT_OF_MEMORY(error);
    }
    trace->observation = *observation;
    trace->reals = scheme->reals;
    Status status =
        decoder_create(&trace->decoder, type, NULL, scheme, observation->channel.rows, error);
    if (status == STATUS_OK) {
        status = load_window(trace, 0, progress, error);
    }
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
        decoder_destroy(trace->decoder);
        free(trace->window);
        free(trace);
    }
}

uint64_t trace_length(const Trace *trace)
{
    return trace->length;
}

const Decision *trace_decision(const Trace *trace)
{
    return &trace->decision;
}

int trace_level_count(const Trace *trace)
{
    return trace->level_count;
}

const Event *trace_level(const Trace *trace, int depth)
{
    return &trace->levels[depth];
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
    const Window *window = trace->window;
    const bool is_at_hand =
        number > window->start && number - window->start <= (uint64_t)window->count;
    return is_at_hand ? &window->steps[number - window->start - 1] : NULL;
}

Status trace_seek(Trace *trace, uint64_t position, const Progress *progress, Error *error)
{
    position = position < trace->length ? position : trace->length;
    const uint64_t start = trace->window->start;
    const uint64_t end = start + (uint64_t)trace->window->count;
    const bool has_past = start == 0 || position >= start + TRACE_HISTORY;
    const bool has_future = end == trace->length || position + TRACE_HISTORY <= end;
    if (!has_past || !has_future) {
        TRY(load_window(trace, position > WINDOW / 2 ? position - WINDOW / 2 : 0, progress, error));
    }
    const Window *window = trace->window;
    if (position < trace->position) {
        trace->position = window->start;
        trace->state = window->before;
    }
    while (trace->position < position) {
        const TraceStep *step = &window->steps[trace->position++ - window->start];
        advance(&trace->state, &step->event, step->x, trace->reals);
    }
    return STATUS_OK;
}

uint64_t trace_next_leaf(const Trace *trace, bool only_best)
{
    /* A search that reaches worse leaves does so every few steps, so the next one is at hand. */
    for (uint64_t number = trace->position + 1; !only_best; number++) {
        const TraceStep *step = trace_step(trace, number);
        if (step == NULL) {
            break;
        }
        if (step->event.leaf != LEAF_NONE) {
            return number;
        }
    }
    for (int i = 0; i < trace->best_leaf_count; i++) {
        if (trace->best_leaves[i] > trace->position) {
            return trace->best_leaves[i];
        }
    }
    return trace->length;
}
