/* Which symbols interfere, and what that makes ML decoding cost. All from the weights alone. */
#ifndef STBCX_CODE_COUPLING_H
#define STBCX_CODE_COUPLING_H

#include "src/base/index_set.h"
#include "src/code/scheme.h"

/* What is zero to rounding error. Decoders rely on no other zeros, so that they stay exact. */
#define EXACT_TOLERANCE 1e-12

/* A graph whose nodes are a scheme's columns, or its pairs of columns. */
typedef struct {
    int size;
    IndexSet neighbours[MAX_REALS];
} Coupling;

/* A·Bᴴ + B·Aᴴ */
CMatrix coupling_matrix(const CMatrix *a, const CMatrix *b);

/* ‖A·Bᴴ + B·Aᴴ‖/(‖A‖·‖B‖). Where it is 0, H·A and H·B are orthogonal for every H. */
double coupling_strength(const CMatrix *a, const CMatrix *b);

/* Joins the columns whose rotated weights have a strength above the tolerance. */
void coupling_of_columns(Coupling *out, const Scheme *scheme, double tolerance);

/* The same graph over complex symbols: node p stands for columns 2p and 2p + 1. */
void coupling_of_symbols(Coupling *out, const Coupling *columns);

/* The nodes that can be reached from `start` without leaving `within`. */
IndexSet coupling_component(const Coupling *graph, IndexSet within, int start);

/* How many nodes must be searched jointly. A set's depth is the largest of its components', and a
 * component's is 1 plus the depth of what is left without its last node. */
int coupling_depth(const Coupling *graph, IndexSet nodes);

/* The first level of that search: with the `fixed` nodes known, each group decodes alone. */
typedef struct {
    IndexSet fixed;
    int group_count;
    IndexSet groups[MAX_REALS];
} Grouping;

void coupling_groups(const Coupling *graph, Grouping *out);

/* Worst-case ML decoding takes on the order of M^square or M^general metrics. */
typedef struct {
    double square;    /* for square QAM, whose last real symbol is found by rounding */
    int general;      /* for any constellation */
    Grouping reals;   /* over columns; explains `square` */
    Grouping symbols; /* over pairs of columns; explains `general` */
} Complexity;

void coupling_complexity(const Coupling *columns, Complexity *out);

#endif
