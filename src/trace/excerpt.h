/* A part of a search tree that is a tree itself: a run of steps, the ancestors that join them to
 * the root, and the path to the best leaf. */
#ifndef STBCX_TRACE_EXCERPT_H
#define STBCX_TRACE_EXCERPT_H

#include "src/trace/trace.h"

typedef struct {
    TraceStep step;
    int parent; /* an earlier node, or −1 */
    bool is_on_best_path;
} ExcerptNode;

typedef struct {
    int count;
    ExcerptNode nodes[TRACE_HISTORY + 2 * TRACE_MAX_DEPTH]; /* in the order of the search */
    TraceState first; /* after the run's first step; nodes point into it */
} Excerpt;

/* The run is the steps from `first` to `last`: at least one, at most TRACE_HISTORY, and all at
 * hand. `best` may be empty. The nodes point into it and into the trace. */
void trace_excerpt(Excerpt *out, const Trace *trace, uint64_t first, uint64_t last,
                   const TracePath *best);

#endif
