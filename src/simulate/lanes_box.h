/* The tilt of tighten.c, for one trial in each lane.
 *
 * Adding R⁻ᵀ·s/2 to z and giving the columns the slopes s changes every distance alike, whatever s
 * is. The s that bounds best moves the centre R⁻¹·z onto the box that holds the constellation, and
 * is 0 in the columns that lie inside. Hildreth's method climbs towards it one column at a time.
 * Unlike a descent inside the box, it is of use after a sweep or two, even on a poor channel. */
#ifndef STBCX_SIMULATE_LANES_BOX_H
#define STBCX_SIMULATE_LANES_BOX_H

#include "src/decode/vector.h"
#include "src/simulate/plan.h"

/* Before the factoring: no slopes, or those that put the centre at 0. */
static inline void lanes_start_tilt(const KernelPlan *plan, Vector *entries, Vector *slope)
{
    for (int row = 0; plan->sweeps > 0 && row < plan->scheme->reals; row++) {
        Vector *right_side = &entries[plan_z_entry(plan, row)];
        slope[row] = plan->is_faint ? -2.0 * *right_side : (Vector){0};
        *right_side += slope[row] / 2.0;
    }
}

/* Row `first` of R⁻¹, from its diagonal. Returns its squared length. */
static inline Vector lanes_invert_row(const KernelPlan *plan, const Vector *entries,
                                      const Vector *reciprocals, int first, Vector *inverse)
{
    const int size = plan->scheme->reals;
    for (int column = first; column < size; column++) {
        inverse[column - first] = vector_of(column == first ? 1.0 : 0.0);
    }
    Vector length = {0};
    for (int row = first; row < size; row++) {
        const Vector solved = inverse[row - first] * reciprocals[row];
        inverse[row - first] = solved;
        length += solved * solved;
        for (int entry = plan->row_starts[row] + 1; entry < plan_z_entry(plan, row); entry++) {
            inverse[plan->column_of[entry] - first] -= solved * entries[entry];
        }
    }
    return length;
}

static inline void lanes_tilt(const KernelPlan *plan, Vector *entries, Vector *slope,
                              Vector *inverse)
{
    const int size = plan->scheme->reals;
    Vector z[MAX_REALS];
    Vector reciprocals[MAX_REALS];
    for (int row = 0; row < size; row++) {
        z[row] = entries[plan_z_entry(plan, row)];
        reciprocals[row] = 1.0 / entries[plan->row_starts[row]];
    }
    Vector stiffness[MAX_REALS]; /* the slope that moves a coordinate of the centre by 1 */
    Vector *inverse_row = inverse;
    for (int row = 0; row < size; row++) {
        stiffness[row] = 2.0 / lanes_invert_row(plan, entries, reciprocals, row, inverse_row);
        inverse_row += size - row;
    }

    for (int sweep = 0; sweep < plan->sweeps; sweep++) {
        inverse_row = inverse;
        for (int row = 0; row < size; row++) {
            Vector centre = {0};
            for (int k = row; k < size; k++) {
                centre += inverse_row[k - row] * z[k];
            }
            const Axis *axis = &plan->scheme->constellation.axes[row % 2];
            const Vector to_lowest = slope[row] + (axis->levels[0] - centre) * stiffness[row];
            const Vector to_highest =
                slope[row] + (axis->levels[axis->count - 1] - centre) * stiffness[row];
            const Vector needed = vector_max(to_lowest, vector_min((Vector){0}, to_highest));
            const Vector shift = (needed - slope[row]) / 2.0;
            for (int k = row; k < size; k++) {
                z[k] += inverse_row[k - row] * shift;
            }
            slope[row] = needed;
            inverse_row += size - row;
        }
    }
    for (int row = 0; row < size; row++) {
        entries[plan_z_entry(plan, row)] = z[row];
    }
}

#endif
