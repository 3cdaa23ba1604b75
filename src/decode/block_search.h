/* The fast decoder's search.
 *
 * Given the blocks before it, every candidate of every group of a block is scored, in vectors. The
 * groups are independent, so the sum of their minima bounds the whole block, and most blocks are
 * dropped on that alone. Otherwise its combinations are walked, each group's cheapest first. In the
 * last block the minima are the answer.
 *
 * `ser` searches the same tree in another order: see simulate/frontier_search.h. */
#ifndef STBCX_DECODE_BLOCK_SEARCH_H
#define STBCX_DECODE_BLOCK_SEARCH_H

#include "src/decode/block_score.h"

ALWAYS_INLINE void walk_write_x(BlockWalk walk, int index, double key)
{
    for (int place = 0; place < walk.shape.width; place++) {
        walk.search->x[walk.blocks->groups[index].columns[place]] =
            walk_value(walk, index, place, key);
    }
}

ALWAYS_INLINE bool walk_show_score(BlockWalk walk, int first, double bound)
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

ALWAYS_INLINE bool walk_show_candidate(BlockWalk walk, EventKind kind, int index, double key,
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
ALWAYS_INLINE bool walk_accept(BlockWalk walk, int first, double distance)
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

/* Stacks a branch if `applies`, with no jump for the processor to mispredict. One that is outside
 * the radius is dropped here, unless an observer is to see it pruned, and counted, in its turn. */
ALWAYS_INLINE void walk_push(BlockWalk walk, Branch **top, Branch branch, bool applies)
{
    const double excess = branch.key - walk.scratch->levels[branch.group].cheapest;
    const int exists = (int)applies & (int)(branch.key < NO_CANDIDATE / 2);
    **top = branch;
    if (walk.is_observed) {
        *top += exists;
    } else {
        *top += exists & (int)(branch.bound + excess < walk.search->radius);
        walk.search->nodes += (uint64_t)exists;
    }
}

/* Takes the cheapest candidates from group `first` to before `end`, and stacks the second ones.
 * The loop always takes `most` turns, at least end − first, so that its exit is predictable. */
ALWAYS_INLINE bool walk_take_cheapest(BlockWalk walk, Branch **top, int first, int end, int most,
                                      const PaddedColumn *targets, double bound)
{
    for (int k = 0; k < most; k++) {
        const int index = first + k;
        Level *level = &walk.scratch->levels[index];
        level->key = level->cheapest;
        walk.search->nodes += index < end;
        if (walk.is_observed && index < end &&
            !walk_show_candidate(walk, EVENT_DESCEND, index, level->key, bound)) {
            return false;
        }
        walk_push(walk, top, (Branch){targets, bound, level->second, index}, index < end);
    }
    return true;
}

/* Follows the cheapest candidates from the block that starts with group `first`, until a block is
 * outside the radius or the path is whole. */
ALWAYS_INLINE bool walk_descend(BlockWalk walk, Branch **top, int first,
                                const PaddedColumn *targets, double bound)
{
    Level *levels = walk.scratch->levels;
    for (;;) {
        bound = walk_score_block(walk, first, targets, bound);
        if (walk.is_observed && !walk_show_score(walk, first, bound)) {
            return false;
        }
        if (bound >= walk.search->radius) {
            return true;
        }
        const int end = walk.blocks->groups[first].block_end;
        if (end == walk.blocks->group_count) {
            return walk_accept(walk, first, bound);
        }
        for (int index = first; index < end; index++) {
            levels[index].second = walk_next_key(walk, index, levels[index].cheapest);
            double x[MAX_WIDTH] = {0};
            for (int place = 0; place < walk.shape.width; place++) {
                x[place] = walk_value(walk, index, place, levels[index].cheapest);
            }
            walk_subtract(walk, index, x, targets, &levels[first].opening);
            targets = &levels[first].opening;
        }
        if (!walk_take_cheapest(walk, top, first, end, walk.shape.groups, targets, bound)) {
            return false;
        }
        first = end;
    }
}

/* Searches inside search->radius, after walk_prepare. Returns false if it was cancelled. */
ALWAYS_INLINE bool block_search(BlockWalk walk)
{
    Branch *top = walk.scratch->branches;
    if (!walk_descend(walk, &top, 0, &walk.search->system->z, 0.0)) {
        return false;
    }
    while (top > walk.scratch->branches) {
        Branch branch = *--top;
        const int index = branch.group;
        Level *level = &walk.scratch->levels[index];
        const double bound = branch.bound + (branch.key - level->cheapest);
        const bool inside = bound < walk.search->radius;
        walk.search->nodes += walk.is_observed;
        if (walk.is_observed && !walk_show_candidate(walk, inside ? EVENT_DESCEND : EVENT_PRUNE,
                                                     index, branch.key, bound)) {
            return false;
        }
        if (!inside) {
            continue;
        }
        level->key = branch.key;
        double change[MAX_WIDTH] = {0};
        for (int place = 0; place < walk.shape.width; place++) {
            change[place] = walk_value(walk, index, place, branch.key) -
                            walk_value(walk, index, place, level->cheapest);
        }
        walk_subtract(walk, index, change, branch.targets, &level->changed);
        branch.key = walk_next_key(walk, index, branch.key);
        walk_push(walk, &top, branch, true);
        const int end = walk.blocks->groups[index].block_end;
        if (!walk_take_cheapest(walk, &top, index + 1, end, walk.shape.groups - 1, &level->changed,
                                bound) ||
            !walk_descend(walk, &top, end, &level->changed, bound) ||
            !search_continues(walk.search)) {
            return false;
        }
    }
    return true;
}

#endif
