/* The state and the arithmetic of block_search.h: scoring all of a group's candidates in vectors.
 */
#ifndef STBCX_DECODE_BLOCK_SCORE_H
#define STBCX_DECODE_BLOCK_SCORE_H

#include <string.h>

#include "src/decode/blocks.h"
#include "src/decode/search.h"
#include "src/decode/vector.h"

/* A key is a candidate's cost with its number in the last bits. So keys are distinct, a minimum
 * names its candidate, and "the next cheapest" needs no sorting. */
#define KEY_NUMBER_BITS ((uint64_t)MAX_POINTS - 1)

/* The cost of padding: more than any radius, and still finite with a number in it. */
#define NO_CANDIDATE 1e300

/* The search at one group. */
typedef struct {
    double cheapest; /* the two least keys */
    double second;
    double key; /* of the candidate on the path */
    int rank;   /* of that candidate, and the depth of its event, for an observer */
    int depth;
    /* Targets for the blocks below. Each has the block's later groups at their cheapest. */
    PaddedColumn opening; /* in a block's first group: with the cheapest candidate here too */
    PaddedColumn changed; /* with the dearer candidate that is on the path */
} Level;

/* A path yet to be tried, which differs from one already taken in one group's candidate. */
typedef struct {
    const PaddedColumn *targets; /* of that path, which has this group at its cheapest */
    double bound;                /* of that path */
    double key;
    int group;
} Branch;

typedef struct {
    Level levels[2 * MAX_REALS];    /* twice the need, so that loops may overrun a block */
    Branch branches[MAX_REALS + 1]; /* a stack, with at most one for each group */
    _Alignas(64) double images[MAX_REALS * MAX_WIDTH * MAX_POINTS]; /* R·x in a group's own rows */
    _Alignas(64) double penalties[MAX_REALS * MAX_POINTS];
    _Alignas(64) double keys[MAX_REALS * MAX_POINTS];
} BlockScratch;

/* Passed by value, so that the compiler sees which fields are constants. */
typedef struct {
    const BlockLayout *blocks;
    BlockScratch *scratch;
    TreeSearch *search;
    Shape shape; /* that of the blocks */
    bool is_observed;
} BlockWalk;

ALWAYS_INLINE int key_candidate(double key)
{
    uint64_t bits = 0;
    memcpy(&bits, &key, sizeof bits);
    return (int)(bits & KEY_NUMBER_BITS);
}

ALWAYS_INLINE Vector keys_of(Vector costs, WordVector candidates)
{
    return (Vector)(((WordVector)costs & ~KEY_NUMBER_BITS) | candidates);
}

/* Works out what scoring a group needs from the system, and not from the path. */
ALWAYS_INLINE void walk_tabulate(BlockWalk walk, int index)
{
    const System *system = walk.search->system;
    const Group *group = &walk.blocks->groups[index];
    const double *values = &walk.blocks->values[shape_index(walk.shape, index, 0)];
    double *images = &walk.scratch->images[shape_index(walk.shape, index, 0)];
    const int slots = shape_slots(walk.shape);
    for (int slot = 0; slot < walk.shape.candidates; slot += VECTOR_LANES) {
        Vector penalty = {0};
        for (int place = 0; place < walk.shape.width; place++) {
            const int row = group->columns[place];
            Vector image = {0};
            for (int later = walk.shape.width - 1; later >= place; later--) {
                image += system->r[group->columns[later]].at[row] *
                         vector_load(&values[later * slots + slot]);
            }
            vector_store(&images[place * slots + slot], image);
            const Vector x = vector_load(&values[place * slots + slot]);
            penalty += system->constant[row] + (system->slope[row] - system->alpha * x) * x;
        }
        const Vector numbers = {slot, slot + 1};
        vector_store(&walk.scratch->penalties[index * slots + slot],
                     vector_if_less(numbers, vector_of(group->candidates), penalty,
                                    vector_of(NO_CANDIDATE)));
    }
}

/* Stores the keys of a group's candidates, and returns the least. */
ALWAYS_INLINE double walk_score_group(BlockWalk walk, int index, const PaddedColumn *targets)
{
    const int *columns = walk.blocks->groups[index].columns;
    const double *images = &walk.scratch->images[shape_index(walk.shape, index, 0)];
    const int slots = shape_slots(walk.shape);
    Vector least = vector_of(INFINITY);
    for (int slot = 0; slot < walk.shape.candidates; slot += VECTOR_LANES) {
        Vector costs = vector_load(&walk.scratch->penalties[index * slots + slot]);
        for (int place = 0; place < walk.shape.width; place++) {
            const Vector miss =
                targets->at[columns[place]] - vector_load(&images[place * slots + slot]);
            costs += miss * miss;
        }
        const Vector keys = keys_of(costs, (WordVector){0, 1} + (uint64_t)slot);
        vector_store(&walk.scratch->keys[index * slots + slot], keys);
        least = vector_min(least, keys);
    }
    return vector_least(least);
}

/* Scores the block that starts with group `first`, and returns its bound. */
ALWAYS_INLINE double walk_score_block(BlockWalk walk, int first, const PaddedColumn *targets,
                                      double distance)
{
    const Group *group = &walk.blocks->groups[first];
    for (int index = first; index < group->block_end; index++) {
        const double cheapest = walk_score_group(walk, index, targets);
        walk.scratch->levels[index].cheapest = cheapest;
        distance += cheapest;
    }
    walk.search->metrics += (uint64_t)group->block_candidates;
    walk.search->distances += (uint64_t)group->block_distances;
    return distance;
}

/* The least key of a group that is above this one. */
ALWAYS_INLINE double walk_next_key(BlockWalk walk, int index, double key)
{
    Vector least = vector_of(INFINITY);
    for (int slot = 0; slot < walk.shape.candidates; slot += VECTOR_LANES) {
        const Vector keys =
            vector_load(&walk.scratch->keys[index * shape_slots(walk.shape) + slot]);
        least = vector_min(least, vector_if_less(vector_of(key), keys, keys, vector_of(INFINITY)));
    }
    return vector_least(least);
}

/* A candidate's coordinate in one of its group's columns. */
ALWAYS_INLINE double walk_value(BlockWalk walk, int index, int place, double key)
{
    return walk.blocks->values[shape_index(walk.shape, index, place) + key_candidate(key)];
}

/* after = before − R·x, over a group's columns and the rows above the block that is searched first.
 */
ALWAYS_INLINE void walk_subtract(BlockWalk walk, int index, const double *x,
                                 const PaddedColumn *before, PaddedColumn *after)
{
    const int *columns = walk.blocks->groups[index].columns;
    const PaddedColumn *r = walk.search->system->r;
    for (int row = 0; row < walk.blocks->groups[0].block_start; row += VECTOR_LANES) {
        Vector rest = vector_load(&before->at[row]);
        for (int place = 0; place < walk.shape.width; place++) {
            rest -= x[place] * vector_load(&r[columns[place]].at[row]);
        }
        vector_store(&after->at[row], rest);
    }
}

/* Once for each system. */
ALWAYS_INLINE void walk_prepare(BlockWalk walk)
{
    for (int index = 0; index < walk.blocks->group_count; index++) {
        walk_tabulate(walk, index);
    }
}

#endif
