/* The fast decoder's first path, for one trial in each lane: every group's cheapest candidate.
 *
 * Any other path leaves this one at some block, and costs at least that block's bound plus the gap
 * from some group's cheapest candidate to its second. Where all such rivals are farther than the
 * first path's leaf, it is the ML decision, and no search is needed. */
#ifndef STBCX_SIMULATE_LANES_GUESS_H
#define STBCX_SIMULATE_LANES_GUESS_H

#include "src/simulate/lanes_system.h"

typedef struct {
    Floats x[NO_COLUMN + 1];
    Floats distance;
    Floats last_gap; /* the least gap in the last block */
    Floats rival;    /* no other leaf is nearer than this */
} LaneGuess;

/* z less the share of the blocks that are decided, which start at column `decided`. */
ALWAYS_INLINE Floats lanes_target(const KernelPlan *plan, const LaneFactor *factor, const Floats *x,
                                  int row, int decided)
{
    Floats target = factor->z[row];
    if (row != NO_COLUMN) {
        for (int entry = plan->row_starts[row + 1] - 1; plan->column_of[entry] >= decided;
             entry--) {
            target -= factor->entries[entry] * x[plan->column_of[entry]];
        }
    }
    return target;
}

/* Decides one group, and returns the gap to its second candidate. */
ALWAYS_INLINE Floats lanes_guess_group(const KernelPlan *plan, Shape shape,
                                       const LaneFactor *factor, const LaneSystem *system,
                                       int index, int decided, LaneGuess *guess)
{
    const Group *group = &plan->blocks.groups[index];
    const float *values = &plan->values[shape_index(shape, index, 0)];
    const int slots = shape_slots(shape);
    Floats targets[MAX_WIDTH] = {0};
    Floats slopes[MAX_WIDTH] = {0};
    Floats r[MAX_WIDTH][MAX_WIDTH] = {0};
    Floats constant = {0};
    UNROLLED
    for (int place = 0; place < shape.width; place++) {
        const int row = group->columns[place];
        targets[place] = lanes_target(plan, factor, guess->x, row, decided);
        slopes[place] = system->slope[row];
        constant += system->constant[row];
        UNROLLED
        for (int later = place; later < shape.width; later++) {
            r[place][later] = factor->entries[plan->entry_at[row][group->columns[later]]];
        }
    }
    Floats chosen[MAX_WIDTH] = {0};
    Floats least = floats_of(INFINITY);
    Floats second = floats_of(INFINITY);
    for (int candidate = 0; candidate < group->candidates; candidate++) {
        const float *x = &values[candidate];
        Floats cost = floats_of(plan->penalties[index * slots + candidate]);
        UNROLLED
        for (int place = 0; place < shape.width; place++) {
            Floats miss = targets[place];
            UNROLLED
            for (int later = place; later < shape.width; later++) {
                miss -= r[place][later] * x[later * slots];
            }
            cost += miss * miss + slopes[place] * x[place * slots];
        }
        UNROLLED
        for (int place = 0; place < shape.width; place++) {
            chosen[place] = floats_if_less(cost, least, floats_of(x[place * slots]), chosen[place]);
        }
        second = floats_min(second, floats_max(least, cost));
        least = floats_min(least, cost);
    }
    UNROLLED
    for (int place = 0; place < shape.width; place++) {
        guess->x[group->columns[place]] = chosen[place];
    }
    guess->distance += least + constant;
    return second - least;
}

ALWAYS_INLINE void lanes_guess_shaped(const KernelPlan *plan, Shape shape, const LaneFactor *factor,
                                      const LaneSystem *system, LaneGuess *guess)
{
    guess->distance = (Floats){0};
    guess->rival = floats_of(INFINITY);
    int decided = plan->scheme.reals;
    for (int index = 0; index < plan->blocks.group_count;) {
        const Group *first = &plan->blocks.groups[index];
        Floats gap = floats_of(INFINITY);
        for (; index < first->block_end; index++) {
            gap = floats_min(gap,
                             lanes_guess_group(plan, shape, factor, system, index, decided, guess));
        }
        guess->rival = floats_min(guess->rival, guess->distance + gap);
        guess->last_gap = gap;
        decided = first->block_start;
    }
}

/* Each width gets a copy of its own, with the loops over a group's columns unrolled. */
static inline void lanes_guess(const KernelPlan *plan, const LaneFactor *factor,
                               const LaneSystem *system, LaneGuess *guess)
{
    Shape shape = plan->blocks.shape;
    if (shape.width == 2) {
        shape.width = 2;
        lanes_guess_shaped(plan, shape, factor, system, guess);
    } else {
        shape.width = MAX_WIDTH;
        lanes_guess_shaped(plan, shape, factor, system, guess);
    }
}

#endif
