/* The fast decoder's tree, searched many paths at a time.
 *
 * The search of decode/block_search.h follows one path, and the processor mispredicts most of its
 * turns. This one has the same blocks and bounds, but is a pipeline of stages. Each takes a list of
 * paths and writes those that stay inside the radius to the next list, in vectors and without a
 * jump for any one path. Lists are short, and the deepest is always served first, so the search is
 * breadth first in the small and depth first in the large.
 *
 * Breadth needs a good radius from the start. So a quick pruned pass comes first, which allows each
 * block only its share of the radius, and whose best leaf gives the radius of the exact pass. */
#ifndef STBCX_SIMULATE_FRONTIER_SEARCH_H
#define STBCX_SIMULATE_FRONTIER_SEARCH_H

#include <float.h>

#include "src/simulate/frontier_score.h"

enum { STEPS_BETWEEN_REPORTS = 256, MOST_TIES = 4 };

ALWAYS_INLINE float frontier_limit(const Frontier *frontier, const SearchBlock *block)
{
    return block->limit < frontier->radius ? block->limit : frontier->radius;
}

/* Appends the paths whose bounds are inside the limit, and returns the list's new length. It may
 * write a whole vector. */
ALWAYS_INLINE int paths_keep(const Frontier *frontier, PathList *paths, int count, Floats bounds,
                             Words32 routes, Floats limit)
{
#if LANES == 4
    /* With no instruction to permute by a table, lane by lane is quicker. */
    (void)frontier;
    const Integers is_inside = bounds < limit; /* true is −1 */
    UNROLLED
    for (int lane = 0; lane < LANES; lane++) {
        paths->bound[count] = bounds[lane];
        paths->route[count] = routes[lane];
        count -= is_inside[lane];
    }
    return count;
#else
    const unsigned inside = floats_less_mask(bounds, limit);
    const uint8_t *order = frontier->packing[inside];
    *(UnalignedFloats *)&paths->bound[count] = (Floats)words_permute((Words32)bounds, order);
    *(UnalignedWords *)&paths->route[count] = words_permute(routes, order);
    return count + __builtin_popcount(inside);
#endif
}

/* Extends paths by every candidate of one group, or of a pair. Each stage returns how many paths it
 * wrote. */
ALWAYS_INLINE int frontier_branch(Frontier *frontier, SearchShape shape, SearchStage *stage)
{
    const Floats limit = floats_of(frontier_limit(frontier, stage->block));
    const int slots = shape_slots(shape.padded);
    const float *excess = &stage->block->excess[stage->group * slots];
    const int stride = block_groups(shape, stage->block) * slots;
    const int branches = search_pairs_groups(shape) ? 2 * slots : shape.padded.candidates;
    const unsigned shift = (unsigned)(shape.bits * stage->group);
    const int end = stage->count;
    int count = 0;
    int next = stage->next;
    for (; next < end && count < LIST_ENOUGH; next++) {
        const float bound = stage->paths.bound[next];
        const uint32_t route = stage->paths.route[next];
        const float *own = &excess[route_origin(shape, route) * stride];
        UNROLLED
        for (int slot = 0; slot < branches; slot += LANES) {
            count = paths_keep(frontier, &stage[1].paths, count, bound + floats_load(&own[slot]),
                               route | (lane_numbers() + (uint32_t)slot) << shift, limit);
        }
    }
    stage->next = next;
    frontier->nodes += (uint64_t)count;
    return count;
}

/* Adds the least that the next block can cost to each path's bound, which drops most of them. */
ALWAYS_INLINE int frontier_screen(Frontier *frontier, SearchShape shape, SearchStage *stage)
{
    PathList *paths = &stage->paths;
    const Floats limit = floats_of(frontier_limit(frontier, stage->block));
    const int end = stage->count;
    /* The last vector is filled with paths that lead nowhere. */
    *(UnalignedFloats *)&paths->bound[end] = floats_of(INFINITY);
    *(UnalignedWords *)&paths->route[end] = (Words32){0};
    int count = 0;
    for (int first = 0; first < end; first += LANES) {
        const Floats costs =
            frontier_score_paths(frontier, shape, stage->block, &paths->route[first]);
        count =
            paths_keep(frontier, &stage[1].paths, count, costs + floats_load(&paths->bound[first]),
                       *(const Words32 *)&paths->route[first], limit);
    }
    stage->next = end;
    frontier->distances += (uint64_t)end * (uint64_t)stage->block->distances;
    return count;
}

/* Replaces the excesses of each two groups of four candidates with those of their 16 pairs. */
ALWAYS_INLINE void frontier_pair_groups(float *excess)
{
    static const uint8_t FIRST[] = {0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3};
    static const uint8_t SECOND[] = {0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};
    _Static_assert(COUNT_OF(FIRST) == 2 * SLOT_MULTIPLE,
                   "the pairs take the room of the two groups");
    UNROLLED
    for (int group = 0; group < MOST_BRANCHED_GROUPS; group += 2) {
        float *pairs = &excess[group * SLOT_MULTIPLE];
        const Words32 first = (Words32)floats_load(pairs);
        const Words32 second = (Words32)floats_load(&pairs[SLOT_MULTIPLE]);
        UNROLLED
        for (int slot = 0; slot < COUNT_OF(FIRST); slot += LANES) {
            floats_store(&pairs[slot], (Floats)words_permute(first, &FIRST[slot]) +
                                           (Floats)words_permute(second, &SECOND[slot]));
        }
    }
}

/* Scores an open path whose targets are in place. Returns the sum of its groups' minima. */
ALWAYS_INLINE float frontier_score_open(Frontier *frontier, SearchShape shape, SearchBlock *block,
                                        int path)
{
    float *excess = &block->excess[path * block_groups(shape, block) * shape_slots(shape.padded)];
    const float least = frontier_score_path(frontier, shape, block,
                                            &block->targets[path * frontier->positions], excess);
    if (search_pairs_groups(shape) && block < &frontier->blocks[frontier->block_count - 1]) {
        frontier_pair_groups(excess);
    }
    frontier->distances += (uint64_t)block->distances;
    return least;
}

/* Makes a route through the block before into one of this block's open paths. */
ALWAYS_INLINE void frontier_open_path(Frontier *frontier, SearchShape shape, SearchBlock *block,
                                      uint32_t route, int path)
{
    const SearchBlock *before = block - 1;
    block->routes[path] = route;
    float *targets = &block->targets[path * frontier->positions];
    const int positions = block_positions(shape, block);
    for (int row = 0; row < positions; row += LANES) {
        floats_store(&targets[block->position + row],
                     frontier_targets(frontier, shape, block, route, row));
    }
    for (int at = block->position + positions; at < frontier->positions; at += LANES) {
        Floats rest =
            floats_load(&before->targets[route_origin(shape, route) * frontier->positions + at]);
        UNROLLED
        for (int group = 0; group < block_groups(shape, before); group++) {
            rest -= frontier_image(frontier, shape, before->first_group + group,
                                   route_candidate(shape, route, group), at);
        }
        floats_store(&targets[at], rest);
    }
    frontier_score_open(frontier, shape, block, path);
}

/* Opens as many paths as there is room for, of those that are still inside the limit. */
ALWAYS_INLINE int frontier_open(Frontier *frontier, SearchShape shape, SearchStage *stage)
{
    PathList *out = &stage[1].paths;
    const float limit = frontier_limit(frontier, stage->block);
    const int room = route_from(shape, OPEN_PATHS - 1) <= UINT32_MAX ? OPEN_PATHS : 1;
    int count = 0;
    for (; stage->next < stage->count && count < room; stage->next++) {
        if (stage->paths.bound[stage->next] < limit) {
            frontier_open_path(frontier, shape, stage->block, stage->paths.route[stage->next],
                               count);
            out->bound[count] = stage->paths.bound[stage->next];
            out->route[count] = (uint32_t)route_from(shape, count);
            count++;
        }
    }
    return count;
}

ALWAYS_INLINE void frontier_write_group(const Frontier *frontier, SearchShape shape,
                                        const FrontierTask *task, int index, int candidate)
{
    const KernelPlan *plan = frontier->plan;
    UNROLLED
    for (int place = 0; place < shape.padded.width; place++) {
        task->x[plan->blocks.groups[index].columns[place] * task->stride] =
            plan->values[shape_index(shape.padded, index, place) + candidate];
    }
}

/* Writes the best codeword through the last block's first open path. Returns how much farther the
 * second best through it is. */
ALWAYS_INLINE float frontier_write_leaf(const Frontier *frontier, SearchShape shape,
                                        const FrontierTask *task, const SearchBlock *last)
{
    Floats gap = floats_of(INFINITY);
    for (int group = 0; group < block_groups(shape, last); group++) {
        const float *excess = &last->excess[group * shape_slots(shape.padded)];
        int zeros = 0;
        int cheapest = 0;
        for (int slot = 0; slot < shape.padded.candidates; slot += LANES) {
            const Floats costs = floats_load(&excess[slot]);
            const unsigned is_zero = floats_less_mask(costs, floats_of(FLT_MIN));
            zeros += __builtin_popcount(is_zero);
            cheapest = is_zero != 0 ? slot + frontier->packing[is_zero][0] : cheapest;
            gap = floats_min(gap, floats_if_less(costs, floats_of(FLT_MIN), gap, costs));
        }
        gap = zeros == 1 ? gap : (Floats){0};
        frontier_write_group(frontier, shape, task, last->first_group + group, cheapest);
    }
    int path = 0;
    for (const SearchBlock *block = last; block > frontier->blocks; block--) {
        for (int group = 0; group < block_groups(shape, block - 1); group++) {
            frontier_write_group(frontier, shape, task, block[-1].first_group + group,
                                 route_candidate(shape, block->routes[path], group));
        }
        path = route_origin(shape, block->routes[path]);
    }
    return floats_least(gap)[0];
}

/* Past the last block's screen, a path's bound is the distance of its best leaf. */
ALWAYS_INLINE void frontier_finish(Frontier *frontier, SearchShape shape, const FrontierTask *task,
                                   SearchStage *stage)
{
    int nearest = -1;
    float best = frontier->best;
    float second = frontier->second;
    for (int k = 0; k < stage->count; k++) {
        const float distance = stage->paths.bound[k];
        const float farther = distance < best ? best : distance;
        second = farther < second ? farther : second;
        nearest = distance < best ? k : nearest;
        best = distance < best ? distance : best;
    }
    if (nearest >= 0) {
        /* A leaf this near the guess's distance is the guess, or else will tie with it. */
        float sibling = best + task->guess_gap;
        if (best < task->guess - task->margin / 2) {
            frontier_open_path(frontier, shape, stage->block, stage->paths.route[nearest], 0);
            sibling = best + frontier_write_leaf(frontier, shape, task, stage->block);
        }
        second = sibling < second ? sibling : second;
        frontier->radius = best + task->margin;
    }
    frontier->best = best;
    frontier->second = second;
    stage->next = stage->count;
}

/* Visits every path that stays inside the limits. A singular channel can make billions of leaves
 * tie, so the search gives up after a few ties, without waiting to see if a better leaf comes. */
ALWAYS_INLINE SearchEnd frontier_pass(Frontier *frontier, SearchShape shape,
                                      const FrontierTask *task, float root_bound,
                                      const Progress *progress)
{
    frontier->best = frontier->second = INFINITY;
    SearchStage *stage = frontier->stages;
    stage->paths.bound[0] = root_bound;
    stage->next = 0;
    stage->count = 1;
    for (unsigned step = 1;; step++) {
        int count = 0;
        if (stage->kind == STAGE_BRANCH) {
            count = frontier_branch(frontier, shape, stage);
        } else if (stage->kind == STAGE_SCREEN) {
            count = frontier_screen(frontier, shape, stage);
        } else if (stage->kind == STAGE_OPEN) {
            count = frontier_open(frontier, shape, stage);
        } else {
            frontier_finish(frontier, shape, task, stage);
            if (frontier->second < frontier->radius && ++frontier->ties > MOST_TIES) {
                return SEARCH_CLOSE_CALL;
            }
        }
        if (task->margin > frontier->plan->tuning.widest_margin &&
            frontier->distances > LONG_SEARCH_DISTANCES) {
            return SEARCH_CLOSE_CALL;
        }
        if (count > 0) {
            stage++;
            stage->next = 0;
            stage->count = count;
        }
        while (stage->next == stage->count) {
            if (stage == frontier->stages) {
                return SEARCH_DECIDED;
            }
            stage--;
        }
        if (step % STEPS_BETWEEN_REPORTS == 0 && !progress_continue(progress, PROGRESS_UNKNOWN)) {
            return SEARCH_CANCELLED;
        }
    }
}

ALWAYS_INLINE SearchEnd frontier_search_shaped(Frontier *frontier, SearchShape shape,
                                               const FrontierTask *task, const Progress *progress)
{
    SearchBlock *root = frontier->blocks;
    frontier_load(frontier, shape, task);
    frontier->nodes = frontier->distances = 0;
    frontier->ties = 0;
    const float root_bound = frontier_score_open(frontier, shape, root, 0);
    /* The guess's distance was rounded in another way, so it gets a margin of its own. */
    frontier->radius = task->guess + 2.0F * task->margin;
    frontier->best = INFINITY;
    float reach = frontier->plan->tuning.first_radius;
    for (;;) {
        const bool is_exact = frontier->best < INFINITY || frontier->radius <= reach;
        for (int index = 0; index < frontier->block_count; index++) {
            root[index].limit = is_exact ? INFINITY : root_bound + reach * root[index].share;
        }
        const SearchEnd end = frontier_pass(frontier, shape, task, root_bound, progress);
        if (end != SEARCH_DECIDED) {
            return end;
        }
        /* The first block has the least limit. If even that never pruned, the pass was exact. */
        if (frontier->radius <= root->limit) {
            const bool is_clear = frontier->best < INFINITY && frontier->second >= frontier->radius;
            return is_clear ? SEARCH_DECIDED : SEARCH_CLOSE_CALL;
        }
        reach *= RADIUS_GROWTH;
    }
}

ALWAYS_INLINE bool search_shapes_match(SearchShape a, SearchShape b)
{
    return a.padded.groups == b.padded.groups && a.padded.width == b.padded.width &&
           a.padded.candidates == b.padded.candidates && a.bits == b.bits && a.side == b.side;
}

/* The shapes that most codes have with 4-QAM and 16-QAM get copies of their own, fully unrolled.
 * For the rest, only the width is a constant. */
static inline SearchEnd frontier_search(Frontier *frontier, const FrontierTask *task,
                                        const Progress *progress)
{
    SearchShape shape = frontier->shape;
#define SEARCH_IF_GRID(GROUPS, WIDTH, SIDE)                                                        \
    do {                                                                                           \
        const SearchShape grid = {                                                                 \
            .padded = {GROUPS, WIDTH, (SIDE) * (SIDE)}, .bits = (SIDE), .side = (SIDE)};           \
        if (search_shapes_match(shape, grid)) {                                                    \
            return frontier_search_shaped(frontier, grid, task, progress);                         \
        }                                                                                          \
    } while (0)
    SEARCH_IF_GRID(4, 2, 2);
    SEARCH_IF_GRID(4, 2, 4);
    SEARCH_IF_GRID(2, 2, 2);
    SEARCH_IF_GRID(2, 2, 4);
    SEARCH_IF_GRID(2, 4, 4);
#undef SEARCH_IF_GRID
    /* Assigning the width that it has tells the compiler so. */
    if (shape.padded.width == 2) {
        shape.padded.width = 2;
        return frontier_search_shaped(frontier, shape, task, progress);
    }
    shape.padded.width = MAX_WIDTH;
    return frontier_search_shaped(frontier, shape, task, progress);
}

#endif
