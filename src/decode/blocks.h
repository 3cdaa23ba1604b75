/* How the fast decoder cuts R: into blocks of neighbouring columns, from the last, such that each
 * block's rows fall into small groups that share no column of the block. */
#ifndef STBCX_DECODE_BLOCKS_H
#define STBCX_DECODE_BLOCKS_H

#include "src/base/index_set.h"
#include "src/decode/system.h"

enum {
    MAX_WIDTH = 4,     /* columns in a group */
    SLOT_MULTIPLE = 8, /* the widest vector */
};

typedef struct {
    IndexSet members;
    int columns[MAX_WIDTH]; /* increasing, then NO_COLUMN */
    int candidates;         /* the values that its columns can take together */
    int block_start;        /* the first column of its block */
    int block_end;          /* the group after its block's last */
    int block_candidates;   /* in all of its block's groups */
    int block_distances;    /* the same, each counted once for each of its columns */
} Group;

/* Every group is padded to one shape, so that loops over it can be unrolled. */
typedef struct {
    int groups; /* the most in any block */
    int width;  /* 2 or 4 */
    int candidates;
} Shape;

typedef struct {
    IndexSet rows[MAX_REALS]; /* the columns in which each row of R is not structurally zero */
    int group_count;
    Group groups[MAX_REALS]; /* in the order of the search */
    Shape shape;
    /* The candidates' coordinates, at shape_index(); 0 in the padding. */
    _Alignas(64) double values[MAX_REALS * MAX_WIDTH * MAX_POINTS];
} BlockLayout;

typedef struct {
    int most_groups;         /* in a block, but for the one that is searched last */
    bool pairs_lone_columns; /* two groups of one column and few levels become one */
} BlockRules;

/* The longest blocks and the smallest groups. */
#define PLAIN_BLOCKS ((BlockRules){.most_groups = MAX_REALS})

/* The blocks must start as zeros. They hold for every channel and every regularisation. */
void blocks_find(BlockLayout *blocks, const Scheme *scheme, int nr, BlockRules rules);

/* The same, but relying on no zero of R, so that each block is one group. */
void blocks_find_dense(BlockLayout *blocks, const Scheme *scheme);

/* The room for a group's candidates in a table: whole vectors of any width. */
static inline int shape_slots(Shape shape)
{
    return (shape.candidates + SLOT_MULTIPLE - 1) / SLOT_MULTIPLE * SLOT_MULTIPLE;
}

/* Where the slots of a group's column start, in a table with one entry for each. */
static inline int shape_index(Shape shape, int group, int place)
{
    return (group * shape.width + place) * shape_slots(shape);
}

#endif
