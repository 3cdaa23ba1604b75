/* What a tree-search decoder reports while it works. A trace is the real decoder, observed. */
#ifndef STBCX_DECODE_EVENT_H
#define STBCX_DECODE_EVENT_H

#include "src/base/index_set.h"

/* Every event is one node of a tree. Its parent is the latest event of depth one less, so a first
 * child follows its parent at once, and the path to a node is all that has been decided. */
typedef enum {
    EVENT_DESCEND,   /* these values keep the distance inside the radius */
    EVENT_PRUNE,     /* they do not, and neither can any later sibling */
    EVENT_FIX,       /* they are assumed with no test, as every other value will be in its turn */
    EVENT_SOLVE,     /* these columns were decoded alone, and these are their best values */
    EVENT_SCORE,     /* a block's candidates were scored, and its bound is inside the radius */
    EVENT_SCORE_OUT, /* the same, but the bound is not, so nothing below it is tried */
} EventKind;

typedef enum {
    LEAF_NONE,  /* some column is still open */
    LEAF_BEST,  /* the path is a whole codeword, and the best so far */
    LEAF_WORSE, /* it is a whole codeword, and no better than the best */
} Leaf;

/* Distances are on the scale of the metric ‖Y − gain·H·S‖². With R and z from link_factor, a
 * partial distance is offset + Σ (z_i − gain·(R·x)_i)² over the rows i of the columns decided so
 * far, plus the decoder's regularisation where it reports one. At a leaf it is the metric.
 * Where the Decision is_tightened, a bound may lie on either side of the partial distance. */
typedef struct {
    EventKind kind;
    Leaf leaf;
    int depth;        /* from 0 */
    int rank;         /* among its siblings, from 0 */
    IndexSet columns; /* those that this node decides; for a score, the block's */
    double distance;  /* the partial distance with this node; a score leaves it as it was */
    double bound;     /* what was held against the radius: no leaf below can do better */
    double radius;    /* the best metric before this event, or INFINITY */
    uint64_t nodes;   /* the decoder's counts so far, with this event */
    uint64_t metrics;
} Event;

/* A score decides no column. */
static inline bool event_is_score(const Event *event)
{
    return event->kind == EVENT_SCORE || event->kind == EVENT_SCORE_OUT;
}

/* Whether it completes a codeword; or with `only_best`, one that beats all before it. */
static inline bool event_is_leaf(const Event *event, bool only_best)
{
    return only_best ? event->leaf == LEAF_BEST : event->leaf != LEAF_NONE;
}

/* x holds each column's unrotated coordinate. It is valid in the columns that the path to this
 * event decides; a score decides none. Returning false stops the search, as STATUS_CANCELLED. */
typedef struct {
    bool (*observe)(void *context, const Event *event, const double *x);
    void *context;
} Observer;

#endif
