/* The differences Δ between two vectors of symbols, and how each grows out of a shorter one.
 *
 * A coordinate is what can be chosen on its own: one axis of a symbol if the constellation is a
 * rectangle, and otherwise the whole symbol. An offset is a difference between two of its values.
 * A coordinate's offsets form a tree with 0 at the root, in which a parent is the nearest shorter
 * offset: 0, 2, 4, 6 is one branch for 16-QAM. A step is a move from a parent to a child, and the
 * stratum of Δ is its number of steps from 0. With 4-QAM that is its non-zero coordinates. */
#ifndef STBCX_ANALYSIS_RARE_DIFFERENCE_H
#define STBCX_ANALYSIS_RARE_DIFFERENCE_H

#include "src/analysis/spectrum.h"
#include "src/code/scheme.h"

enum { MAX_OFFSETS = 1025 };

/* Two values of a coordinate: levels of its axis, or else points. */
typedef struct {
    uint8_t sent;
    uint8_t decided;
} Transition;

/* Offset 0 is the root, so as a link it means "none". Offset 2k is the negative of 2k − 1. */
typedef struct {
    double complex value;
    double share; /* of the coordinate's values, those that this offset takes to another */
    int depth;
    int parent;
    int first_child;
    int next_sibling;
    int first_transition;
    int transitions;
} Offset;

typedef struct {
    int count;
    int most_children;
    Offset offsets[MAX_OFFSETS];
    Transition transitions[MAX_POINTS * MAX_POINTS]; /* grouped by offset */
} OffsetTree;

typedef struct {
    const Scheme *scheme;
    int per_symbol; /* coordinates: 1 or 2 */
    int coordinates;
    OffsetTree trees[2];
    uint8_t point_at[MAX_POINTS]; /* of a rectangle, row by row */
} DifferenceSpace;

/* For each coordinate, in the order of the scheme's columns, an index into its tree. */
typedef struct {
    uint16_t offsets[MAX_REALS];
} SymbolDifference;

/* The scheme must outlive the space. Refuses a constellation with too many offsets. */
Status difference_space_build(DifferenceSpace *space, const Scheme *scheme, Error *error);

static inline const OffsetTree *difference_tree(const DifferenceSpace *space, int coordinate)
{
    return &space->trees[coordinate % space->per_symbol];
}

/* out = from + the codeword that has `change` in this coordinate and 0 elsewhere. */
void difference_step(const DifferenceSpace *space, const CMatrix *from, int coordinate,
                     double complex change, CMatrix *out);

void difference_negate(const DifferenceSpace *space, SymbolDifference *delta);

/* D, the difference of the two codewords. */
CMatrix difference_codeword(const DifferenceSpace *space, const SymbolDifference *delta);

/* The share of the vectors x for which x + Δ is a vector of symbols too. */
double difference_share(const DifferenceSpace *space, const SymbolDifference *delta);

/* The number of steps from 0 to Δ. */
int difference_stratum(const DifferenceSpace *space, const SymbolDifference *delta);

/* The number of pairs of points that differ by Δ's symbol at this place in the scheme's order. */
int difference_pair_count(const DifferenceSpace *space, const SymbolDifference *delta, int place);

/* One of those pairs. */
Transition difference_pair(const DifferenceSpace *space, const SymbolDifference *delta, int place,
                           int index);

#endif
