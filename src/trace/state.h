/* Where a tree search stands, as its events tell it: the path that it is on, and the best so far.
 */
#ifndef STBCX_TRACE_STATE_H
#define STBCX_TRACE_STATE_H

#include "src/decode/event.h"

enum { TRACE_MAX_DEPTH = 2 * MAX_REALS }; /* each column may be scored, and then decided */

typedef struct {
    Event event;
    uint64_t number; /* from 1 */
    const double *x; /* by column; valid in those that the event decides */
} TraceStep;

/* The nodes from the root down to one of them. */
typedef struct {
    int length;
    Event events[TRACE_MAX_DEPTH];
    uint64_t numbers[TRACE_MAX_DEPTH]; /* of their steps */
    double x[MAX_REALS];               /* valid in the columns that they decide */
} TracePath;

typedef struct {
    TracePath path;     /* to the latest step */
    TracePath best;     /* to the best leaf so far; empty until there is one */
    double best_metric; /* INFINITY until then */
} TraceState;

/* The state before the first step. */
void trace_state_start(TraceState *state);

/* Steps must come in their order, with none left out. */
void trace_state_advance(TraceState *state, const TraceStep *step);

/* Its x points into the path. */
TraceStep trace_path_step(const TracePath *path, int depth);

/* Copies the coordinates that an event decides, which for a score are none. */
void trace_copy_decided(const Event *event, const double *from, double *to);

#endif
