/* The arithmetic of frontier_search.h: a trial's tables, and what candidates and paths cost. */
#ifndef STBCX_SIMULATE_FRONTIER_SCORE_H
#define STBCX_SIMULATE_FRONTIER_SCORE_H

#include "src/simulate/frontier.h"
#include "src/simulate/simd_across.h"

/* The longest side of a grid that is scored as one: a group has at most MAX_POINTS candidates. */
enum { MAX_GRID_SIDE = 16 };

ALWAYS_INLINE int block_groups(SearchShape shape, const SearchBlock *block)
{
    return shape.side != 0 ? shape.padded.groups : block->groups;
}

ALWAYS_INLINE int block_positions(SearchShape shape, const SearchBlock *block)
{
    return shape.side != 0 ? search_positions(shape.padded.groups * shape.padded.width)
                           : block->positions;
}

ALWAYS_INLINE int route_candidate(SearchShape shape, uint32_t route, int group)
{
    return (int)(route >> (unsigned)(shape.bits * group) & ((1U << (unsigned)shape.bits) - 1));
}

/* The route of an open path, before any group. With 256 candidates only path 0 fits. */
ALWAYS_INLINE uint64_t route_from(SearchShape shape, int open_path)
{
    return (uint64_t)open_path << (unsigned)(shape.bits * MOST_BRANCHED_GROUPS);
}

ALWAYS_INLINE int route_origin(SearchShape shape, uint32_t route)
{
    return (int)((uint64_t)route >> (unsigned)(shape.bits * MOST_BRANCHED_GROUPS));
}

/* A column of R, for one of a group's places. */
ALWAYS_INLINE const float *frontier_column(const Frontier *frontier, int index, int place)
{
    return &frontier->r[frontier->plan->blocks.groups[index].columns[place] * frontier->positions];
}

/* The coordinates of a group's candidates in one of its places. */
ALWAYS_INLINE const float *frontier_values(const Frontier *frontier, SearchShape shape, int index,
                                           int place)
{
    return &frontier->plan->values[shape_index(shape.padded, index, place)];
}

/* Each candidate's ‖R·x‖² and penalty, in the rows of its group, which start at `position`. */
ALWAYS_INLINE void frontier_tabulate_costs(Frontier *frontier, SearchShape shape,
                                           const FrontierTask *task, int index, int position)
{
    const int *columns = frontier->plan->blocks.groups[index].columns;
    const int first = index * shape_slots(shape.padded);
    UNROLLED
    for (int slot = 0; slot < shape.padded.candidates; slot += LANES) {
        Floats cost = floats_load(&frontier->plan->penalties[first + slot]);
        UNROLLED
        for (int place = 0; place < shape.padded.width; place++) {
            const Floats own = floats_load(frontier_values(frontier, shape, index, place) + slot);
            Floats image = frontier_column(frontier, index, place)[position + place] * own;
            UNROLLED
            for (int later = place + 1; later < shape.padded.width; later++) {
                image += frontier_column(frontier, index, later)[position + place] *
                         floats_load(frontier_values(frontier, shape, index, later) + slot);
            }
            const int at = columns[place] * task->stride;
            cost += image * image + (task->constant[at] + task->slope[at] * own);
        }
        floats_store(&frontier->own_costs[first + slot], cost);
    }
}

/* R·x for one candidate of a group, at a vector of positions. */
ALWAYS_INLINE Floats frontier_image(const Frontier *frontier, SearchShape shape, int index,
                                    int candidate, int position)
{
    Floats image = frontier_values(frontier, shape, index, 0)[candidate] *
                   floats_load(frontier_column(frontier, index, 0) + position);
    UNROLLED
    for (int place = 1; place < shape.padded.width; place++) {
        image += frontier_values(frontier, shape, index, place)[candidate] *
                 floats_load(frontier_column(frontier, index, place) + position);
    }
    return image;
}

/* The two halves of a linear function Σ factors[place]·x[place] over a grid. Its value at candidate
 * side·k + j is across[j] + down[k]. */
ALWAYS_INLINE void frontier_split_grid(const Frontier *frontier, SearchShape shape, int index,
                                       const Floats *factors, Floats *across, Floats *down)
{
    const int half = shape.padded.width / 2;
    UNROLLED
    for (int k = 0; k < shape.side; k++) {
        across[k] = factors[0] * frontier_values(frontier, shape, index, 0)[k];
        down[k] = factors[half] * frontier_values(frontier, shape, index, half)[shape.side * k];
        UNROLLED
        for (int place = 1; place < half; place++) {
            across[k] += factors[place] * frontier_values(frontier, shape, index, place)[k];
            down[k] += factors[half + place] *
                       frontier_values(frontier, shape, index, half + place)[shape.side * k];
        }
    }
}

/* The images of all of a group's candidates at a vector of positions, `stride` apart. */
ALWAYS_INLINE void frontier_tabulate_images(const Frontier *frontier, SearchShape shape, int index,
                                            int position, float *out, int stride)
{
    if (shape.side == 0) {
        for (int candidate = 0; candidate < shape.padded.candidates; candidate++) {
            floats_store(&out[candidate * stride],
                         frontier_image(frontier, shape, index, candidate, position));
        }
        return;
    }
    Floats columns[MAX_WIDTH];
    Floats across[MAX_GRID_SIDE];
    Floats down[MAX_GRID_SIDE];
    UNROLLED
    for (int place = 0; place < shape.padded.width; place++) {
        columns[place] = floats_load(frontier_column(frontier, index, place) + position);
    }
    frontier_split_grid(frontier, shape, index, columns, across, down);
    UNROLLED
    for (int k = 0; k < shape.side; k++) {
        UNROLLED
        for (int j = 0; j < shape.side; j++) {
            floats_store(&out[(shape.side * k + j) * stride], across[j] + down[k]);
        }
    }
}

/* Copies a trial out of its lane, and works out all that does not depend on the path. */
ALWAYS_INLINE void frontier_load(Frontier *frontier, SearchShape shape, const FrontierTask *task)
{
    const int size = frontier->plan->scheme.reals;
    const int entries = frontier->plan->row_starts[size];
    UNROLLED
    for (int entry = 0; entry < entries; entry++) {
        frontier->r[frontier->destination_of[entry]] = task->entries[entry * task->stride];
    }
    for (int row = 0; row < size; row++) {
        frontier->blocks[0].targets[frontier->position_of[row]] = task->z[row * task->stride];
    }
    const SearchBlock *last = &frontier->blocks[frontier->block_count - 1];
    for (const SearchBlock *block = frontier->blocks; block <= last; block++) {
        for (int group = 0; group < block_groups(shape, block); group++) {
            const int index = block->first_group + group;
            frontier_tabulate_costs(frontier, shape, task, index,
                                    block->position + group * shape.padded.width);
            const int positions = block < last ? block_positions(shape, block + 1) : 0;
            for (int row = 0; row < positions; row += LANES) {
                frontier_tabulate_images(
                    frontier, shape, index, block[1].position + row,
                    &block->interference[group * shape_slots(shape.padded) * positions + row],
                    positions);
            }
        }
    }
}

/* The targets in a block's own rows, from `row` on, after this route through the block before. */
ALWAYS_INLINE Floats frontier_targets(const Frontier *frontier, SearchShape shape,
                                      const SearchBlock *block, uint32_t route, int row)
{
    const SearchBlock *before = block - 1;
    const int positions = block_positions(shape, block);
    Floats targets = floats_load(
        &before->targets[route_origin(shape, route) * frontier->positions + block->position + row]);
    UNROLLED
    for (int group = 0; group < block_groups(shape, before); group++) {
        const int slot = group * shape_slots(shape.padded) + route_candidate(shape, route, group);
        targets -= floats_load(&before->interference[slot * positions + row]);
    }
    return targets;
}

/* Writes −2·Rᵀt for the targets t of a group's rows, which start at `position`. Returns ‖t‖². */
ALWAYS_INLINE Floats frontier_correlate(const Frontier *frontier, SearchShape shape, int index,
                                        int position, const Floats *targets, Floats *pulls)
{
    Floats energy = {0};
    UNROLLED
    for (int place = 0; place < shape.padded.width; place++) {
        const float *column = frontier_column(frontier, index, place) + position;
        Floats sum = column[0] * targets[0];
        UNROLLED
        for (int row = 1; row <= place; row++) {
            sum += column[row] * targets[row];
        }
        pulls[place] = -2.0F * sum;
        energy += targets[place] * targets[place];
    }
    return energy;
}

/* Scores a block for one path, with a candidate in each lane. Writes each candidate's excess, and
 * returns the sum of the groups' minima. */
ALWAYS_INLINE float frontier_score_path(const Frontier *frontier, SearchShape shape,
                                        const SearchBlock *block, const float *targets,
                                        float *excess)
{
    const int slots = shape_slots(shape.padded);
    Floats sum = {0};
    for (int group = 0; group < block_groups(shape, block); group++) {
        const int index = block->first_group + group;
        const int position = block->position + group * shape.padded.width;
        Floats own[MAX_WIDTH] = {0};
        Floats pulls[MAX_WIDTH] = {0};
        UNROLLED
        for (int place = 0; place < shape.padded.width; place++) {
            own[place] = floats_of(targets[position + place]);
        }
        sum += frontier_correlate(frontier, shape, index, position, own, pulls);
        Floats least = floats_of(INFINITY);
        UNROLLED
        for (int slot = 0; slot < shape.padded.candidates; slot += LANES) {
            Floats cost = floats_load(&frontier->own_costs[index * slots + slot]);
            UNROLLED
            for (int place = 0; place < shape.padded.width; place++) {
                cost += pulls[place] *
                        floats_load(frontier_values(frontier, shape, index, place) + slot);
            }
            floats_store(&excess[group * slots + slot], cost);
            least = floats_min(least, cost);
        }
        least = floats_least(least);
        UNROLLED
        for (int slot = 0; slot < shape.padded.candidates; slot += LANES) {
            float *at = &excess[group * slots + slot];
            floats_store(at, floats_load(at) - least);
        }
        sum += least;
    }
    return sum[0];
}

/* The least of own_cost + Σ pulls·x over a group's candidates. */
ALWAYS_INLINE Floats frontier_cheapest(const Frontier *frontier, SearchShape shape, int index,
                                       const Floats *pulls)
{
    const float *own_costs = &frontier->own_costs[index * shape_slots(shape.padded)];
    Floats least = floats_of(INFINITY);
    if (shape.side == 0) {
        for (int candidate = 0; candidate < shape.padded.candidates; candidate++) {
            Floats cost = floats_of(own_costs[candidate]);
            UNROLLED
            for (int place = 0; place < shape.padded.width; place++) {
                cost += pulls[place] * frontier_values(frontier, shape, index, place)[candidate];
            }
            least = floats_min(least, cost);
        }
        return least;
    }
    Floats across[MAX_GRID_SIDE];
    Floats down[MAX_GRID_SIDE];
    frontier_split_grid(frontier, shape, index, pulls, across, down);
    UNROLLED
    for (int k = 0; k < shape.side; k++) {
        Floats in_row = across[0] + own_costs[shape.side * k];
        UNROLLED
        for (int j = 1; j < shape.side; j++) {
            in_row = floats_min(in_row, across[j] + own_costs[shape.side * k + j]);
        }
        least = floats_min(least, in_row + down[k]);
    }
    return least;
}

/* Scores a block with one of these routes in each lane. Returns the sums of the groups' minima. */
ALWAYS_INLINE Floats frontier_score_paths(const Frontier *frontier, SearchShape shape,
                                          const SearchBlock *block, const uint32_t *routes)
{
    Floats targets[MAX_WIDTH * MAX_REALS];
    UNROLLED
    for (int row = 0; row < block_groups(shape, block) * shape.padded.width; row += LANES) {
        Floats by_path[LANES];
#pragma GCC unroll 8
        for (int lane = 0; lane < LANES; lane++) {
            by_path[lane] = frontier_targets(frontier, shape, block, routes[lane], row);
        }
        floats_transpose(by_path, &targets[row]);
    }
    Floats sum = {0};
    for (int group = 0; group < block_groups(shape, block); group++) {
        const int index = block->first_group + group;
        const int row = group * shape.padded.width;
        Floats pulls[MAX_WIDTH] = {0};
        const Floats energy =
            frontier_correlate(frontier, shape, index, block->position + row, &targets[row], pulls);
        sum += energy + frontier_cheapest(frontier, shape, index, pulls);
    }
    return sum;
}

#endif
