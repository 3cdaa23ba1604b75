/* A decoding that can be walked forwards and backwards, in memory that does not grow with it.
 *
 * Only a window of events is kept. A decoder is deterministic, so to move outside the window it is
 * simply run again. */
#ifndef STBCX_TRACE_TRACE_H
#define STBCX_TRACE_TRACE_H

#include "src/decode/decoder.h"

enum {
    TRACE_MAX_DEPTH = 2 * MAX_REALS, /* each column may be scored, and then decided */
    TRACE_HISTORY = 1024, /* steps on either side of the position that are always at hand */
};

typedef struct {
    Event event;
    uint64_t branch; /* counts root-to-tip paths; a first child stays on its parent's */
    const double *x; /* as the observer saw it */
} TraceStep;

/* Where the search stands after some number of steps. */
typedef struct {
    int path_length;
    Event path[TRACE_MAX_DEPTH]; /* from the root to the latest event */
    double x[MAX_REALS];         /* valid in the columns that the path decides */
    uint64_t branch;
    double best_metric; /* INFINITY until the first leaf */
    double best[MAX_REALS];
} TraceState;

typedef struct Trace Trace;

/* Runs the whole search once, and stands before its first step. The scheme must outlive it. */
Status trace_create(Trace **out, const DecoderType *type, const Scheme *scheme,
                    const Observation *observation, const Progress *progress, Error *error);
void trace_destroy(Trace *trace);

uint64_t trace_length(const Trace *trace);
const Decision *trace_decision(const Trace *trace);

/* The levels of the tree, each shown by the first event at that depth. */
int trace_level_count(const Trace *trace);
const Event *trace_level(const Trace *trace, int depth);

/* How many steps have been taken. */
uint64_t trace_position(const Trace *trace);
const TraceState *trace_state(const Trace *trace);

/* Goes no further than the end. A failure leaves the position as it was. */
Status trace_seek(Trace *trace, uint64_t position, const Progress *progress, Error *error);

/* Steps are numbered from 1. NULL for one that is not at hand. */
const TraceStep *trace_step(const Trace *trace, uint64_t number);

/* The position of the next leaf, or of the next that is a new best; or else the end. */
uint64_t trace_next_leaf(const Trace *trace, bool only_best);

#endif
