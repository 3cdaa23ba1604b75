/* The working of one step: the arithmetic that leads from R and z to the numbers in its event.
 *
 * A step concerns some columns of R, and the rows of the same numbers. In each of those rows the
 * symbols that the path has fixed are taken from z, which leaves a target. A candidate for the
 * columns then costs Σ (target − R·x)² over the rows. R has the gain in it throughout.
 *
 * It is all worked out afresh from the path, so the decoders report nothing for it. */
#ifndef STBCX_TRACE_WORKING_H
#define STBCX_TRACE_WORKING_H

#include "src/trace/trace.h"

/* Columns that are chosen together. A score has several groups, and any other step is one. */
typedef struct {
    int group_count;
    IndexSet groups[MAX_REALS];
    IndexSet fixed;            /* the columns that were decided before this step */
    double targets[MAX_REALS]; /* by row; valid in the step's */
    double distance_before;
    double bound_before;
    bool follows_score; /* so bound_before already counts this group's cheapest candidate */
    bool rounds;        /* the decoder finds the first column by rounding */
} Working;

/* The working of the step at the trace's position, which must not be 0. */
void working_of_step(Working *out, const Trace *trace);

typedef struct {
    double x[MAX_REALS]; /* in the group's columns and the fixed ones; 0 elsewhere */
    double cost;         /* Σ (target − R·x)² */
    double penalty;      /* what regularisation adds to that, in the distance */
    double score; /* what it adds to the bound: cost + penalty, unless the problem is_tightened */
} Candidate;

/* The candidate that the step takes. A score takes none. */
void working_taken(Candidate *out, const Trace *trace, const Working *working);

/* Whether it has the values of x throughout the group. */
bool candidate_is(const Candidate *candidate, IndexSet group, const double *x);

/* R·x over the group's columns, in one row. */
double working_image(const Trace *trace, IndexSet group, int row, const double *x);

typedef struct {
    int count;
    Candidate at[MAX_POINTS]; /* by increasing score */
    /* There are too many to list, so these are the step's own values and, for each symbol in the
     * group, the cheapest change of that symbol alone. */
    bool are_neighbours;
} Rivals;

/* Every candidate of one of the working's groups. Where the decoder rounds the first of several
 * columns, there is one for each value of the others. */
void working_rivals(Rivals *out, const Trace *trace, const Working *working, IndexSet group);

#endif
