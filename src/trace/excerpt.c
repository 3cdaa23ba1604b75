#include "src/trace/excerpt.h"

#include <assert.h>

typedef struct {
    Excerpt *excerpt;
    const TracePath *best;
    int best_added;              /* how many of the best path's nodes */
    int latest[TRACE_MAX_DEPTH]; /* the last node added at each depth */
} Merge;

/* In a depth-first order that has every ancestor, a parent is the latest node one level up. */
static void append(Merge *merge, TraceStep step, bool is_on_best_path)
{
    Excerpt *excerpt = merge->excerpt;
    const int depth = step.event.depth;
    excerpt->nodes[excerpt->count] =
        (ExcerptNode){step, depth > 0 ? merge->latest[depth - 1] : -1, is_on_best_path};
    merge->latest[depth] = excerpt->count++;
}

/* Adds the best path's nodes as far as step `number`, and tells whether that is one of them. */
static bool add_best_up_to(Merge *merge, uint64_t number)
{
    const TracePath *best = merge->best;
    while (merge->best_added < best->length && best->numbers[merge->best_added] <= number) {
        append(merge, trace_path_step(best, merge->best_added++), true);
    }
    return merge->best_added > 0 && best->numbers[merge->best_added - 1] == number;
}

static void add(Merge *merge, TraceStep step)
{
    if (!add_best_up_to(merge, step.number)) {
        append(merge, step, false);
    }
}

void trace_excerpt(Excerpt *out, const Trace *trace, uint64_t first, uint64_t last,
                   const TracePath *best)
{
    assert(first >= 1 && first <= last && last - first < TRACE_HISTORY);
    Merge merge = {.excerpt = out, .best = best};
    out->count = 0;
    trace_state_at(trace, first, &out->first);
    for (int depth = 0; depth < out->first.path.length; depth++) {
        add(&merge, trace_path_step(&out->first.path, depth));
    }
    for (uint64_t number = first + 1; number <= last; number++) {
        add(&merge, *trace_step(trace, number));
    }
    add_best_up_to(&merge, UINT64_MAX);
}
