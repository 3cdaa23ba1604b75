#include "src/trace/state.h"

#include <assert.h>
#include <math.h>
#include <string.h>

void trace_state_start(TraceState *state)
{
    memset(state, 0, sizeof *state);
    state->best_metric = INFINITY;
}

void trace_copy_decided(const Event *event, const double *from, double *to)
{
    for (IndexSet left = event->columns; !event_is_score(event) && !set_is_empty(left);) {
        const int column = set_first(left);
        to[column] = from[column];
        left = set_without(left, set_of(column));
    }
}

void trace_state_advance(TraceState *state, const TraceStep *step)
{
    const Event *event = &step->event;
    TracePath *path = &state->path;
    assert(event->depth <= path->length && event->depth < TRACE_MAX_DEPTH);
    path->events[event->depth] = *event;
    path->numbers[event->depth] = step->number;
    path->length = event->depth + 1;
    trace_copy_decided(event, step->x, path->x);
    if (event->leaf == LEAF_BEST) {
        state->best = *path;
        state->best_metric = event->distance;
    }
}

TraceStep trace_path_step(const TracePath *path, int depth)
{
    assert(depth >= 0 && depth < path->length);
    return (TraceStep){path->events[depth], path->numbers[depth], path->x};
}
