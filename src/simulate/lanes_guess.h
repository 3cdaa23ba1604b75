/* The fast decoder's first path, for one trial in each lane: every group's cheapest candidate.
 *
 * Any other path leaves this one at some block, and costs at least that block's bound plus the gap
 * from some group's cheapest candidate to its second. Where all such rivals are no nearer than the
 * first path's leaf, it is the ML decision, and no search is needed. */
#ifndef STBCX_SIMULATE_LANES_GUESS_H
#define STBCX_SIMULATE_LANES_GUESS_H

#include "src/simulate/lanes_system.h"

typedef struct {
    Vector x[NO_COLUMN + 1];
    Vector distance;
    Vector rival; /* no other leaf is nearer than both this and the distance */
} LaneGuess;

/* z less the share of the blocks that are decided, which start at column `decided`. */
ALWAYS_INLINE Vector lanes_target(const KernelPlan *plan, const LaneSystem *system, const Vector *x,
                                  int row, int decided)
{
    if (row == NO_COLUMN) {
        return (Vector){0};
    }
    int entry = plan_z_entry(plan, row);
    Vector target = system->entries[entry];
    for (entry--; plan->column_of[entry] >= decided; entry--) {
        target -= system->entries[entry] * x[plan->column_of[entry]];
    }
    return target;
}

/* Decides one group, and returns the gap to its second candidate. */
ALWAYS_INLINE Vector lanes_guess_group(const KernelPlan *plan, Shape shape,
                                       const LaneSystem *system, int index, int decided,
                                       LaneGuess *guess)
{
    const Group *group = &plan->blocks.groups[index];
    const double *values = &plan->blocks.values[shape_index(shape, index, 0)];
    const int slots = shape_slots(shape);
    Vector targets[MAX_WIDTH] = {0};
    Vector chosen[MAX_WIDTH] = {0};
    Vector constant = {0};
    UNROLLED
    for (int place = 0; place < shape.width; place++) {
        targets[place] = lanes_target(plan, system, guess->x, group->columns[place], decided);
        constant += system->constant[group->columns[place]];
    }
    Vector least = vector_of(INFINITY);
    Vector second = vector_of(INFINITY);
    for (int candidate = 0; candidate < group->candidates; candidate++) {
        const double *x = &values[candidate];
        Vector cost = constant;
        UNROLLED
        for (int place = 0; place < shape.width; place++) {
            const int row = group->columns[place];
            Vector miss = targets[place];
            UNROLLED
            for (int later = shape.width - 1; later >= place; later--) {
                miss -=
                    system->entries[plan->entry_at[row][group->columns[later]]] * x[later * slots];
            }
            const double own = x[place * slots];
            cost += miss * miss + (system->slope[row] - plan->alpha * own) * own;
        }
        UNROLLED
        for (int place = 0; place < shape.width; place++) {
            chosen[place] = vector_if_less(cost, least, vector_of(x[place * slots]), chosen[place]);
        }
        second = vector_min(second, vector_max(least, cost));
        least = vector_min(least, cost);
    }
    UNROLLED
    for (int place = 0; place < shape.width; place++) {
        guess->x[group->columns[place]] = chosen[place];
    }
    guess->distance += least;
    return second - least;
}

ALWAYS_INLINE void lanes_guess(const KernelPlan *plan, Shape shape, const LaneSystem *system,
                               LaneGuess *guess)
{
    guess->distance = (Vector){0};
    guess->rival = vector_of(INFINITY);
    int decided = plan->scheme->reals;
    for (int index = 0; index < plan->blocks.group_count;) {
        const Group *first = &plan->blocks.groups[index];
        Vector gap = vector_of(INFINITY);
        for (; index < first->block_end; index++) {
            gap = vector_min(gap, lanes_guess_group(plan, shape, system, index, decided, guess));
        }
        guess->rival = vector_min(guess->rival, guess->distance + gap);
        decided = first->block_start;
    }
}

#endif
