/* A decoding that can be walked forwards and backwards, in memory that does not grow with it.
 *
 * The decoder is paused just ahead of the position, so a step forwards costs one step. Behind the
 * position some thousands of steps are kept. A decoder is deterministic, so earlier ones come from
 * running it again, and that run starts in the background long before they are needed. Nothing
 * waits for the end of the search unless it is asked to. */
#ifndef STBCX_TRACE_TRACE_H
#define STBCX_TRACE_TRACE_H

#include "src/decode/decoder.h"
#include "src/decode/problem.h"
#include "src/trace/state.h"

enum {
    TRACE_HISTORY = 1024, /* steps up to the position that are always at hand */
    TRACE_SHORT = 8192,   /* a trace of fewer steps, none of them costly, is counted at once */
};

/* The length of a trace whose end has not been seen. It is beyond every position. */
#define TRACE_UNCOUNTED UINT64_MAX

typedef struct Trace Trace;

/* Stands before the first step. The scheme must outlive it. */
Status trace_create(Trace **out, const DecoderType *type, const Scheme *scheme,
                    const Observation *observation, const Progress *progress, Error *error);
void trace_destroy(Trace *trace);

/* Waits for the end of the search. After a cancelled count, the next goes on from there. */
Status trace_count(Trace *trace, const Progress *progress, Error *error);

/* Takes in what has been counted, and lets the count go on in the background for about a second. So
 * it stops by itself once nobody asks. */
Status trace_count_on(Trace *trace, Error *error);

/* False once it is counted, and once a count has gone so far that it may never end. */
bool trace_is_worth_counting(const Trace *trace);

/* Until the trace is counted, these are TRACE_UNCOUNTED, NULL and NULL. */
uint64_t trace_length(const Trace *trace);
const Decision *trace_decision(const Trace *trace);
const TracePath *trace_decided_path(const Trace *trace);

/* The path to the first leaf. Every whole path has the same columns at each depth, so these are the
 * levels of the tree. */
const TracePath *trace_levels(const Trace *trace);

/* What the decoder's numbers come from; see working.h. */
const DecodingProblem *trace_problem(const Trace *trace);
const Scheme *trace_scheme(const Trace *trace);

/* How many steps have been taken. */
uint64_t trace_position(const Trace *trace);
const TraceState *trace_state(const Trace *trace);

/* These go no further than the end. A failure leaves the position as it was. */
Status trace_seek(Trace *trace, uint64_t position, const Progress *progress, Error *error);
Status trace_seek_leaf(Trace *trace, bool only_best, const Progress *progress, Error *error);

/* Steps are numbered from 1. NULL for one that is not at hand. It lasts until the next move. */
const TraceStep *trace_step(const Trace *trace, uint64_t number);

/* The state at another position, which is at hand or at most TRACE_HISTORY steps back. */
void trace_state_at(const Trace *trace, uint64_t position, TraceState *state);

#endif
