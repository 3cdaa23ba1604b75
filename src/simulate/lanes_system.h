/* The System of system.h, for one trial in each lane, by Cholesky's method. */
#ifndef STBCX_SIMULATE_LANES_SYSTEM_H
#define STBCX_SIMULATE_LANES_SYSTEM_H

#include "src/simulate/lanes_box.h"
#include "src/simulate/lanes_link.h"

/* Starts as zeros. It has no offset, which no decision depends on. */
typedef struct {
    Vector entries[NO_ENTRY + 1];
    Vector slope[NO_COLUMN + 1];
    Vector constant[NO_COLUMN + 1];
    Vector inverse[MAX_ENTRIES]; /* room for the tilt's R⁻¹ */
} LaneSystem;

/* Entry (i, k) of Hᴴ·B, for a B of `cols` columns. */
ALWAYS_INLINE void lanes_match(const KernelPlan *plan, const Vector *h, const Vector *b, int cols,
                               int i, int k, Vector *out)
{
    Vector real = {0};
    Vector imaginary = {0};
    for (int row = 0; row < plan->fading.nr; row++) {
        const Vector *left = &h[part_index(row, i, plan->scheme->code.nt)];
        const Vector *right = &b[part_index(row, k, cols)];
        real += left[0] * right[0] + left[1] * right[1];
        imaginary += left[0] * right[1] - left[1] * right[0];
    }
    out[part_index(i, k, cols)] = real;
    out[part_index(i, k, cols) + 1] = imaginary;
}

static inline void lanes_form_equations(const KernelPlan *plan, const LaneTrials *trials,
                                        Vector *entries)
{
    const Code *code = &plan->scheme->code;
    const Vector *h = trials->channel;
    Vector statistics[MAX_STATISTICS];
    for (int i = 0; i < code->nt; i++) {
        for (int k = i; k < code->nt; k++) {
            lanes_match(plan, h, h, code->nt, i, k, statistics);
        }
        for (int k = 0; k < code->slots; k++) {
            lanes_match(plan, h, trials->received, code->slots, i, k, statistics + MAX_PARTS);
        }
    }
    lanes_apply(&plan->normal, statistics, entries);
    for (int row = 0; row < plan->scheme->reals; row++) {
        entries[plan->row_starts[row]] += plan->alpha;
    }
}

static inline void lanes_factor(const KernelPlan *plan, Vector *entries)
{
    const Product *product = plan->products;
    for (int row = 0; row < plan->scheme->reals; row++) {
        Vector inverse = {0};
        for (int entry = plan->row_starts[row]; entry < plan->row_starts[row + 1]; entry++) {
            Vector rest = entries[entry];
            for (const Product *end = &plan->products[plan->product_starts[entry + 1]];
                 product < end; product++) {
                rest -= entries[product->left] * entries[product->right];
            }
            if (entry == plan->row_starts[row]) {
                inverse = 1.0 / vector_sqrt(rest);
            }
            entries[entry] = rest * inverse;
        }
    }
}

/* As system_level_penalties. */
static inline void lanes_level_penalties(const KernelPlan *plan, LaneSystem *system)
{
    for (int column = 0; column < plan->scheme->reals; column += 2) {
        Vector least_in_phase = vector_of(INFINITY);
        Vector least = vector_of(INFINITY);
        for (int k = 0; k < plan->corner_count; k++) {
            const double x = plan->coordinates[0][plan->corners[k]];
            const double y = plan->coordinates[1][plan->corners[k]];
            const Vector in_phase = (system->slope[column] - plan->alpha * x) * x;
            least_in_phase = vector_min(least_in_phase, in_phase);
            least = vector_min(least, in_phase + (system->slope[column + 1] - plan->alpha * y) * y);
        }
        system->constant[column] = -least_in_phase;
        system->constant[column + 1] = least_in_phase - least;
    }
}

static inline void lanes_build_system(const KernelPlan *plan, const LaneTrials *trials,
                                      LaneSystem *system)
{
    lanes_form_equations(plan, trials, system->entries);
    lanes_start_tilt(plan, system->entries, system->slope);
    lanes_factor(plan, system->entries);
    if (plan->sweeps > 0) {
        lanes_tilt(plan, system->entries, system->slope, system->inverse);
    }
    lanes_level_penalties(plan, system);
}

/* Copies one lane into a system whose structural zeros are already in place. */
static inline void lanes_extract_system(const KernelPlan *plan, const LaneSystem *lanes, int lane,
                                        System *system)
{
    system->size = plan->scheme->reals;
    system->alpha = plan->alpha;
    for (int row = 0; row < system->size; row++) {
        const int last = plan_z_entry(plan, row);
        for (int entry = plan->row_starts[row]; entry < last; entry++) {
            system->r[plan->column_of[entry]].at[row] = lanes->entries[entry][lane];
        }
        system->z.at[row] = lanes->entries[last][lane];
        system->slope[row] = lanes->slope[row][lane];
        system->constant[row] = lanes->constant[row][lane];
    }
}

#endif
