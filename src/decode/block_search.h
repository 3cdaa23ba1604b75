/* The fast decoder's search.
 *
 * Given the blocks before it, every candidate of every group of a block is scored, in vectors. The
 * groups are independent, so the sum of their minima bounds the whole block, and most blocks are
 * dropped on that alone. Otherwise its combinations are walked, each group's cheapest first. In the
 * last block the minima are the answer.
 *
 * It is a header so that it can be compiled for each instruction set and each common shape, and so
 * that the tracing vanishes where nobody observes. */
#ifndef STBCX_DECODE_BLOCK_SEARCH_H
#define STBCX_DECODE_BLOCK_SEARCH_H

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
    double bound;    /* with the groups before this one decided, and its block's others at best */
    double cheapest; /* the least key */
    double key;      /* of the candidate in hand */
    int rank;        /* of that candidate, and the depth of its event, for an observer */
    int depth;
} Level;

typedef struct {
    Level levels[MAX_REALS];
    Column targets[MAX_REALS + 1]; /* at each group, z less the share of the groups before it */
    _Alignas(64) double images[MAX_REALS * MAX_WIDTH * MAX_POINTS]; /* R·x in a group's own rows */
    _Alignas(64) double penalties[MAX_REALS * MAX_POINTS];
    _Alignas(64) double keys[MAX_REALS * MAX_POINTS];
} BlockScratch;

/* Passed by value, so that the compiler sees which fields are constants. */
typedef struct {
    const Blocks *blocks;
    BlockScratch *scratch;
    Search *search;
    Shape shape; /* that of the blocks */
    bool is_observed;
} Walk;

ALWAYS_INLINE int key_candidate(double key)
{
    uint64_t bits = 0;
    memcpy(&bits, &key, sizeof bits);
    return (int)(bits & KEY_NUMBER_BITS);
}

ALWAYS_INLINE Vector keys_of(Vector costs, Words candidates)
{
    return (Vector)(((Words)costs & ~KEY_NUMBER_BITS) | candidates);
}

/* Works out what scoring a group needs from the system, and not from the path. */
ALWAYS_INLINE void walk_tabulate(Walk walk, int index)
{
    const System *system = walk.search->system;
    const Group *group = &walk.blocks->groups[index];
    const double *values = &walk.blocks->values[shape_index(walk.shape, index, 0)];
    double *images = &walk.scratch->images[shape_index(walk.shape, index, 0)];
    const int slots = walk.shape.slots;
    UNROLLED
    for (int slot = 0; slot < slots; slot += LANES) {
        Vector penalty = {0};
        UNROLLED
        for (int place = 0; place < walk.shape.width; place++) {
            const int row = group->columns[place];
            Vector image = {0};
            UNROLLED
            for (int later = walk.shape.width - 1; later >= place; later--) {
                image += system->r[group->columns[later]].at[row] *
                         vector_load(&values[later * slots + slot]);
            }
            vector_store(&images[place * slots + slot], image);
            const Vector x = vector_load(&values[place * slots + slot]);
            penalty += system->constant[row] + (system->slope[row] - system->alpha * x) * x;
        }
        const Words is_real =
            (Words)(words_counting() + (uint64_t)slot < (uint64_t)group->candidates);
        vector_store(
            &walk.scratch->penalties[index * slots + slot],
            (Vector)((is_real & (Words)penalty) | (~is_real & (Words)vector_of(NO_CANDIDATE))));
    }
}

/* Stores the keys of a group's candidates, and returns the least. */
ALWAYS_INLINE double walk_score_group(Walk walk, int index, const Column *targets)
{
    const int *columns = walk.blocks->groups[index].columns;
    const double *images = &walk.scratch->images[shape_index(walk.shape, index, 0)];
    const int slots = walk.shape.slots;
    Vector least = vector_of(INFINITY);
    UNROLLED
    for (int slot = 0; slot < slots; slot += LANES) {
        Vector costs = vector_load(&walk.scratch->penalties[index * slots + slot]);
        UNROLLED
        for (int place = 0; place < walk.shape.width; place++) {
            const Vector miss =
                targets->at[columns[place]] - vector_load(&images[place * slots + slot]);
            costs += miss * miss;
        }
        const Vector keys = keys_of(costs, words_counting() + (uint64_t)slot);
        vector_store(&walk.scratch->keys[index * slots + slot], keys);
        least = vector_min(least, keys);
    }
    return vector_least(least);
}

/* Scores the block that starts with group `first`, and returns its bound. */
ALWAYS_INLINE double walk_score_block(Walk walk, int first, double distance)
{
    const Group *group = &walk.blocks->groups[first];
    for (int index = first; index < group->block_end; index++) {
        const double cheapest = walk_score_group(walk, index, &walk.scratch->targets[first]);
        walk.scratch->levels[index].cheapest = cheapest;
        distance += cheapest;
    }
    walk.search->metrics += (uint64_t)group->block_candidates;
    return distance;
}

ALWAYS_INLINE double walk_next_key(Walk walk, int index, double key)
{
    Vector least = vector_of(INFINITY);
    UNROLLED
    for (int slot = 0; slot < walk.shape.slots; slot += LANES) {
        const Vector keys = vector_load(&walk.scratch->keys[index * walk.shape.slots + slot]);
        least = vector_if_less(vector_of(key), keys, vector_min(least, keys), least);
    }
    return vector_least(least);
}

ALWAYS_INLINE double walk_value(Walk walk, int index, int place, double key)
{
    return walk.blocks->values[shape_index(walk.shape, index, place) + key_candidate(key)];
}

ALWAYS_INLINE void walk_write_x(Walk walk, int index, double key)
{
    UNROLLED
    for (int place = 0; place < walk.shape.width; place++) {
        walk.search->x[walk.blocks->groups[index].columns[place]] =
            walk_value(walk, index, place, key);
    }
}

/* Takes a candidate's share out of the rows above its block. */
ALWAYS_INLINE void walk_subtract(Walk walk, int index, double key)
{
    const Group *group = &walk.blocks->groups[index];
    const Column *r = walk.search->system->r;
    Column *targets = &walk.scratch->targets[index];
    for (int row = 0; row < group->block_start; row += LANES) {
        Vector rest = vector_load(&targets[0].at[row]);
        UNROLLED
        for (int place = 0; place < walk.shape.width; place++) {
            rest -= walk_value(walk, index, place, key) *
                    vector_load(&r[group->columns[place]].at[row]);
        }
        vector_store(&targets[1].at[row], rest);
    }
}

ALWAYS_INLINE bool walk_show_score(Walk walk, int first, double bound)
{
    Level *levels = walk.scratch->levels;
    const int depth = first > 0 ? levels[first - 1].depth + 1 : 0;
    IndexSet columns = {0, 0};
    for (int index = first; index < walk.blocks->groups[first].block_end; index++) {
        columns = set_union(columns, walk.blocks->groups[index].members);
        levels[index].depth = depth + 1 + index - first;
    }
    const EventKind kind = bound < walk.search->radius ? EVENT_SCORE : EVENT_SCORE_OUT;
    return search_show(walk.search,
                       (Event){.kind = kind, .depth = depth, .columns = columns, .bound = bound});
}

ALWAYS_INLINE bool walk_show_candidate(Walk walk, EventKind kind, int index, double key,
                                       double bound)
{
    Level *level = &walk.scratch->levels[index];
    level->rank = key == level->cheapest ? 0 : level->rank + 1;
    walk_write_x(walk, index, key);
    return search_show(
        walk.search, (Event){.kind = kind,
                             .leaf = index + 1 == walk.blocks->group_count ? LEAF_BEST : LEAF_NONE,
                             .depth = level->depth,
                             .rank = level->rank,
                             .columns = walk.blocks->groups[index].members,
                             .bound = bound});
}

/* Completes the path with the cheapest candidates of the last block, which starts at `first`. */
ALWAYS_INLINE bool walk_accept(Walk walk, int first, double distance)
{
    const Level *levels = walk.scratch->levels;
    for (int index = 0; index < first; index++) {
        walk_write_x(walk, index, levels[index].key);
    }
    for (int index = first; index < walk.blocks->group_count; index++) {
        walk_write_x(walk, index, levels[index].cheapest);
        walk.search->nodes++;
        if (walk.is_observed &&
            !walk_show_candidate(walk, EVENT_SOLVE, index, levels[index].cheapest, distance)) {
            return false;
        }
    }
    search_accept(walk.search, distance);
    return true;
}

typedef enum { STEP_DOWN, STEP_BACK, STEP_CANCEL } Step;

/* Arrives at the block that starts with group `first`. */
ALWAYS_INLINE Step walk_enter(Walk walk, int first, double distance)
{
    const double bound = walk_score_block(walk, first, distance);
    if (!search_continues(walk.search) ||
        (walk.is_observed && !walk_show_score(walk, first, bound))) {
        return STEP_CANCEL;
    }
    if (bound >= walk.search->radius) {
        return STEP_BACK;
    }
    if (walk.blocks->groups[first].block_start == 0) {
        return walk_accept(walk, first, bound) ? STEP_BACK : STEP_CANCEL;
    }
    walk.scratch->levels[first].bound = bound;
    return STEP_DOWN;
}

/* Tries one candidate of a group. If it is inside the radius, so is the cheapest of the next. */
ALWAYS_INLINE Step walk_try(Walk walk, int index, double key)
{
    Level *level = &walk.scratch->levels[index];
    const double bound = level->bound + (key - level->cheapest);
    const bool exists = key < NO_CANDIDATE / 2;
    const bool inside = bound < walk.search->radius;
    walk.search->nodes += exists;
    if (walk.is_observed && exists &&
        !walk_show_candidate(walk, inside ? EVENT_DESCEND : EVENT_PRUNE, index, key, bound)) {
        return STEP_CANCEL;
    }
    if (!inside) {
        return STEP_BACK;
    }
    level->key = key;
    level[1].bound = bound;
    walk_subtract(walk, index, key);
    return STEP_DOWN;
}

/* Once for each system. */
ALWAYS_INLINE void block_search_prepare(Walk walk)
{
    for (int index = 0; index < walk.blocks->group_count; index++) {
        walk_tabulate(walk, index);
    }
    for (int row = 0; row < walk.search->system->size; row += LANES) {
        vector_store(&walk.scratch->targets[0].at[row],
                     vector_load(&walk.search->system->z.at[row]));
    }
}

/* Searches inside search->radius. Returns false if it was cancelled. */
ALWAYS_INLINE bool block_search(Walk walk)
{
    const Group *groups = walk.blocks->groups;
    Level *levels = walk.scratch->levels;
    int index = 0;
    Step step = walk_enter(walk, 0, 0.0);
    while (step == STEP_DOWN || (step == STEP_BACK && index > 0)) {
        index -= step == STEP_BACK;
        const double key = step == STEP_BACK ? walk_next_key(walk, index, levels[index].key)
                                             : levels[index].cheapest;
        step = walk_try(walk, index, key);
        if (step == STEP_DOWN) {
            index++;
            if (index == groups[index - 1].block_end) {
                step = walk_enter(walk, index, levels[index].bound);
            }
        }
    }
    return step != STEP_CANCEL;
}

#endif
