/* The System of system.h, for one trial in each lane, and how far its rounding can be trusted. */
#ifndef STBCX_SIMULATE_LANES_SYSTEM_H
#define STBCX_SIMULATE_LANES_SYSTEM_H

#include "src/simulate/lanes_factor.h"

/* Starts as zeros. R and z are the factor's. It has no offset, which no decision depends on. */
typedef struct {
    Floats slope[NO_COLUMN + 1];
    Floats constant[NO_COLUMN + 1];
    /* Of two codewords whose distances differ by more, the nearer has the lesser metric. It is NaN
     * if the factoring failed. */
    Floats margin;
} LaneSystem;

/* z for the present slopes. Adding R⁻ᵀ·s/2 to z and giving the columns the slopes s changes every
 * codeword's distance alike, whatever s is. */
static inline void lanes_find_sloped_z(const KernelPlan *plan, LaneFactor *factor,
                                       const Floats *slope)
{
    for (int row = 0; row < plan->scheme.reals; row++) {
        factor->z[row] = factor->right_side[row] + 0.5F * slope[row];
    }
    lanes_solve_transposed(plan, factor, factor->z);
}

/* The slopes that bound best are the Lagrange multipliers of the box that holds the constellation:
 * they move the centre R⁻¹·z onto the box, and are 0 in the columns that lie inside. Hildreth's
 * method (coordinate ascent on the dual) climbs towards them. Unlike the descent inside the box of
 * tighten.c, it is of use after a sweep or two, even on a poor channel. */
static inline void lanes_find_slopes(const KernelPlan *plan, LaneFactor *factor, Floats *slope)
{
    const int size = plan->scheme.reals;
    for (int row = 0; row < size; row++) {
        slope[row] = plan->tuning.is_faint ? -2.0F * factor->right_side[row] : (Floats){0};
    }
    lanes_find_sloped_z(plan, factor, slope);
    lanes_invert(plan, factor);
    for (int sweep = 0; sweep < plan->tuning.sweeps; sweep++) {
        for (int row = 0; row < size; row++) {
            const Axis *axis = &plan->scheme.constellation.axes[row % 2];
            const Floats centre = lanes_centre(plan, factor, row);
            const Floats stiffness = 2.0F / factor->variances[row]; /* moves the centre by 1 */
            const Floats to_lowest = slope[row] + ((float)axis->levels[0] - centre) * stiffness;
            const Floats to_highest =
                slope[row] + ((float)axis->levels[axis->count - 1] - centre) * stiffness;
            const Floats needed = floats_max(to_lowest, floats_min((Floats){0}, to_highest));
            const Floats shift = 0.5F * (needed - slope[row]);
            for (int k = row; k < size; k++) {
                factor->z[k] += factor->inverse[inverse_row_start(size, row) + k] * shift;
            }
            slope[row] = needed;
        }
    }
}

/* As system_level_penalties. */
static inline void lanes_level_penalties(const KernelPlan *plan, LaneSystem *system)
{
    const float alpha = plan->tuning.alpha;
    for (int column = 0; column < plan->scheme.reals; column += 2) {
        Floats least_in_phase = floats_of(INFINITY);
        Floats least = floats_of(INFINITY);
        for (int k = 0; k < plan->corner_count; k++) {
            const float x = plan->coordinates[0][plan->corners[k]];
            const float y = plan->coordinates[1][plan->corners[k]];
            const Floats in_phase = (system->slope[column] - alpha * x) * x;
            least_in_phase = floats_min(least_in_phase, in_phase);
            least = floats_min(least, in_phase + (system->slope[column + 1] - alpha * y) * y);
        }
        system->constant[column] = -least_in_phase;
        system->constant[column + 1] = least_in_phase - least;
    }
}

/* The draws, Cholesky's method and the substitution are backward stable: the system is exactly that
 * of a trial whose data differ by a few roundings, however poor the channel is. So a distance errs
 * by a few roundings of its largest terms, and by what the skipped entries of R leave out. */
static inline Floats lanes_margin(const KernelPlan *plan, const LaneFactor *factor,
                                  const Floats *slope)
{
    const int size = plan->scheme.reals;
    const float peak = plan->peak_coordinate;
    const Floats signal = floats_sqrt(factor->trace) * peak;
    Floats terms = signal * (signal + floats_sqrt(factor->received_energy)) +
                   lanes_dot(factor->z, factor->z, size);
    for (int column = 0; column < size; column++) {
        terms += floats_abs(slope[column]) * peak;
    }
    /* The errors of many columns average out. This is ten times the worst that tests have seen. */
    const float roundings = 48.0F + 512.0F / (float)size;
    /* The decoders of decode/ take metrics that agree to 12 digits as ties. */
    const Floats ties = 1e-10F * factor->received_energy;
    return roundings * UNIT_ROUNDOFF * terms + 4.0F * peak * peak * factor->skipped + ties;
}

static inline void lanes_build_system(const KernelPlan *plan, LaneFactor *factor,
                                      LaneSystem *system)
{
    if (plan->tuning.sweeps > 0) {
        lanes_find_slopes(plan, factor, system->slope);
    }
    /* Afresh, since the ascent's running z has the errors of R⁻¹. */
    lanes_find_sloped_z(plan, factor, system->slope);
    lanes_level_penalties(plan, system);
    system->margin = lanes_margin(plan, factor, system->slope);
}

#endif
