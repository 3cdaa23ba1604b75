/* The state of a kernel's tree search, which frontier_search.h runs.
 *
 * The search keeps each block's rows of R together, in the order in which the blocks are searched,
 * and pads them to whole vectors. A row's place in that order is its `position`. */
#ifndef STBCX_SIMULATE_FRONTIER_H
#define STBCX_SIMULATE_FRONTIER_H

#include "src/simulate/plan.h"

enum {
    SEARCH_WIDTH = SLOT_MULTIPLE, /* the widest vector that the search uses */
    /* A stage stops once it has this many paths, so the lists stay in the nearest cache. Its last
     * step may add a whole group's candidates, and a vector of padding follows. */
    LIST_ENOUGH = 128,
    LIST_ROOM = LIST_ENOUGH + MAX_POINTS + 2 * SEARCH_WIDTH,
    OPEN_PATHS = 16, /* for each block at a time */
};

/* The room for so many rows. */
static inline int search_positions(int rows)
{
    return (rows + SEARCH_WIDTH - 1) / SEARCH_WIDTH * SEARCH_WIDTH;
}

/* One trial, in arrays whose elements are `stride` apart. */
typedef struct {
    int stride;
    const float *entries; /* of R, as the plan lists them */
    const float *z;
    const float *slope;
    const float *constant;
    float *x;        /* a guess, which the decision replaces */
    float guess;     /* its distance */
    float guess_gap; /* to the nearest codeword that differs from it in the last block alone */
    float margin;    /* distances that differ by less cannot be told apart */
} FrontierTask;

typedef enum { SEARCH_DECIDED, SEARCH_CLOSE_CALL, SEARCH_CANCELLED } SearchEnd;

/* Paths through the tree. Each goes through one of a block's open paths, and then through some or
 * all of that block's groups. Its route has a field of bits for each group's candidate, from the
 * lowest, and above those the number of the open path. */
typedef struct {
    _Alignas(32) float bound[LIST_ROOM]; /* no leaf below it is nearer */
    _Alignas(32) uint32_t route[LIST_ROOM];
} PathList;

typedef enum { STAGE_OPEN, STAGE_BRANCH, STAGE_SCREEN, STAGE_FINISH } StageKind;

typedef struct SearchBlock SearchBlock;

/* One step of the pipeline. It reads its own list, and writes the next stage's. */
typedef struct {
    StageKind kind;
    SearchBlock *block;
    int group; /* the first that it branches on, counted within the block */
    int next;  /* the first path of the list that it has not read */
    int count;
    PathList paths;
} SearchStage;

struct SearchBlock {
    int first_group;
    int groups;
    int position;
    int positions;
    int distances; /* that scoring it takes */
    float share;   /* of a pruned pass's radius, which a path may have used by the block's end */
    float limit;   /* that part of the radius */

    /* For each of its groups and candidates, R·x in the next block's rows. */
    float *interference;

    /* The open paths: those that have reached this block and are being branched. */
    uint32_t routes[OPEN_PATHS]; /* through the block before */
    float *targets;              /* for each, z − R·x at every position from the block's on */
    float *excess; /* for each, what every candidate costs beyond its group's cheapest */
};

/* What the search can take as constant. */
typedef struct {
    Shape padded; /* the blocks' */
    int bits;     /* in a route's field for one group */
    /* Every block has padded.groups groups, and every group is a square grid: its candidates pair
     * each of `side` values of the first half of its columns with each of the second half's.
     * Otherwise 0. */
    int side;
} SearchShape;

/* Groups so small that a stage branches on two at once. */
static inline bool search_pairs_groups(SearchShape shape)
{
    return shape.side == 2 && shape.padded.groups == MOST_BRANCHED_GROUPS;
}

typedef struct {
    const KernelPlan *plan;
    int block_count;
    int positions;
    SearchShape shape;
    SearchBlock blocks[MAX_REALS];
    SearchStage *stages;
    int position_of[MAX_REALS];
    int destination_of[MAX_ENTRIES]; /* in r, for each of the plan's entries */
    /* For each mask of lanes, the numbers of those that are set. */
    uint8_t packing[1U << SEARCH_WIDTH][SEARCH_WIDTH];

    /* The trial. In its own rows, a candidate x costs ‖t‖² − 2·(Rᵀt)·x + own_cost, for targets t.
     */
    float *r; /* by columns, each of all positions */
    float *own_costs;

    float radius; /* no farther leaf is of interest */
    float best;
    float second;
    int ties; /* the times that those two were within the margin */
    uint64_t nodes;
    uint64_t distances;
} Frontier;

/* The plan must outlive it. Returns NULL if memory runs out. */
Frontier *frontier_create(const KernelPlan *plan);
void frontier_destroy(Frontier *frontier);

#endif
