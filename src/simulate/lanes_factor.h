/* The normal equations of plan.h and their Cholesky factor, for one trial in each lane. */
#ifndef STBCX_SIMULATE_LANES_FACTOR_H
#define STBCX_SIMULATE_LANES_FACTOR_H

#include <float.h>

#include "src/simulate/lanes_link.h"

/* The most that rounding one float changes it, as a fraction. */
#define UNIT_ROUNDOFF (FLT_EPSILON / 2)

/* R is inverted so many columns at a time, with their sums in registers. */
enum { INVERSE_TILE = 4 };

/* Starts as zeros. */
typedef struct {
    Floats grams[MAX_ENTRIES];
    Floats values[2 * MAX_ENTRIES];
    Floats step_reciprocals[MAX_ENTRIES]; /* of the pivots among them */
    Floats entries[NO_ENTRY + 1];         /* of R */
    Floats right_side[MAX_REALS];         /* Aᵀy */
    Floats z[NO_COLUMN + 1];
    Floats reciprocals[MAX_REALS];                          /* of R's diagonal */
    Floats inverse[MAX_REALS * (MAX_REALS + INVERSE_TILE)]; /* W = R⁻¹; see inverse_row_start */
    Floats variances[MAX_REALS]; /* the diagonal of W·Wᵀ = (AᵀA + αI)⁻¹ */

    /* The sizes that rounding errors are in proportion to. */
    Floats trace; /* of AᵀA + αI */
    Floats largest_diagonal;
    Floats received_energy; /* ‖Y‖² */
    Floats skipped;         /* Σ |RᵀR − AᵀA| over the entries where R was taken to be zero */
} LaneFactor;

/* Entry (i, k) of Hᴴ·B, for a B of `cols` columns. */
ALWAYS_INLINE void lanes_match(const KernelPlan *plan, const Floats *h, const Floats *b, int cols,
                               int i, int k, Floats *out)
{
    Floats real = {0};
    Floats imaginary = {0};
    for (int row = 0; row < plan->fading.nr; row++) {
        const Floats *left = &h[part_index(row, i, plan->scheme.code.nt)];
        const Floats *right = &b[part_index(row, k, cols)];
        real += left[0] * right[0] + left[1] * right[1];
        imaginary += left[0] * right[1] - left[1] * right[0];
    }
    out[part_index(i, k, cols)] = real;
    out[part_index(i, k, cols) + 1] = imaginary;
}

static inline Floats lanes_dot(const Floats *a, const Floats *b, int count)
{
    Floats sum = {0};
    for (int k = 0; k < count; k++) {
        sum += a[k] * b[k];
    }
    return sum;
}

/* The entry of AᵀA + αI that a step starts from. */
ALWAYS_INLINE Floats lanes_gram(const LaneFactor *factor, const FactorStep *step)
{
    return step->sign * factor->grams[step->gram] + step->loading;
}

/* HᴴH and the matched filter's HᴴY are sufficient statistics: the equations are linear in them. */
static inline void lanes_form_equations(const KernelPlan *plan, const LaneTrials *trials,
                                        LaneFactor *factor)
{
    const Code *code = &plan->scheme.code;
    const Floats *h = trials->channel;
    Floats statistics[MAX_STATISTICS];
    for (int i = 0; i < code->nt; i++) {
        for (int k = i; k < code->nt; k++) {
            lanes_match(plan, h, h, code->nt, i, k, statistics);
        }
        for (int k = 0; k < code->slots; k++) {
            lanes_match(plan, h, trials->received, code->slots, i, k, statistics + MAX_PARTS);
        }
    }
    lanes_apply(&plan->gram, statistics, factor->grams);
    lanes_apply(&plan->right_side, statistics, factor->right_side);
    Floats trace = {0};
    Floats largest = {0};
    for (int row = 0; row < plan->scheme.reals; row++) {
        const Floats diagonal =
            lanes_gram(factor, &plan->steps[plan->value_of[plan->row_starts[row]] / 2]);
        trace += diagonal;
        largest = floats_max(largest, diagonal);
    }
    factor->trace = trace;
    factor->largest_diagonal = largest;
    factor->received_energy =
        lanes_dot(trials->received, trials->received, 2 * plan->fading.nr * code->slots);
}

/* Cholesky's method. Where rounding makes a pivot negative, the lane fills with NaN. */
static inline void lanes_factor(const KernelPlan *plan, LaneFactor *factor)
{
    Floats *values = factor->values;
    Floats skipped = {0};
    for (int index = 0; index < plan->step_count; index++) {
        const FactorStep *step = &plan->steps[index];
        const FactorProduct *products = &plan->products[step->first_product];
        Floats rest = lanes_gram(factor, step);
        for (int k = 0; k < step->product_count; k++) {
            rest -= values[products[k].left] * values[products[k].right];
        }
        if (step->kind == STEP_ENTRY) {
            rest *= factor->step_reciprocals[step->pivot];
        } else if (step->kind == STEP_PIVOT) {
            rest = floats_sqrt(rest);
            factor->step_reciprocals[index] = 1.0F / rest;
        } else {
            skipped += floats_abs(rest); /* a poor channel can make it large */
        }
        values[2 * index] = rest;
        values[2 * index + 1] = -rest;
    }
    factor->skipped = skipped;
    const int size = plan->scheme.reals;
    const int entries = plan->row_starts[size];
    UNROLLED
    for (int entry = 0; entry < entries; entry++) {
        factor->entries[entry] = values[plan->value_of[entry]];
    }
    for (int row = 0; row < size; row++) {
        factor->reciprocals[row] =
            factor->step_reciprocals[plan->value_of[plan->row_starts[row]] / 2];
    }
}

/* Forward substitution: overwrites b with the solution v of Rᵀ·v = b. */
static inline void lanes_solve_transposed(const KernelPlan *plan, const LaneFactor *factor,
                                          Floats *b)
{
    for (int row = 0; row < plan->scheme.reals; row++) {
        const Floats solved = b[row] * factor->reciprocals[row];
        b[row] = solved;
        const int end = plan->row_starts[row + 1];
        for (int entry = plan->row_starts[row] + 1; entry < end; entry++) {
            b[plan->column_of[entry]] -= solved * factor->entries[entry];
        }
    }
}

/* z = R⁻ᵀ·Aᵀy, which is the Qᵀy of a QR decomposition. */
static inline void lanes_find_z(const KernelPlan *plan, LaneFactor *factor)
{
    memcpy(factor->z, factor->right_side, (size_t)plan->scheme.reals * sizeof(Floats));
    lanes_solve_transposed(plan, factor, factor->z);
}

/* W is held by rows, with room after each for a tile to overrun. */
ALWAYS_INLINE int inverse_row_start(int size, int row)
{
    return row * (size + INVERSE_TILE / 2);
}

/* Solves R·W = I by back substitution, for the tile of columns from `first`. */
ALWAYS_INLINE void lanes_invert_tile(const KernelPlan *plan, LaneFactor *factor, int first)
{
    const int size = plan->scheme.reals;
    const int end = min_int(first + INVERSE_TILE, size);
    Floats *tile = &factor->inverse[first];
    for (int row = end - 1; row >= 0; row--) {
        Floats sums[INVERSE_TILE];
        UNROLLED
        for (int k = 0; k < INVERSE_TILE; k++) {
            sums[k] = floats_of(first + k == row ? 1.0F : 0.0F);
        }
        const int last = plan->row_starts[row + 1];
        for (int entry = plan->row_starts[row] + 1; entry < last && plan->column_of[entry] < end;
             entry++) {
            const Floats *below = &tile[inverse_row_start(size, plan->column_of[entry])];
            UNROLLED
            for (int k = 0; k < INVERSE_TILE; k++) {
                sums[k] -= factor->entries[entry] * below[k];
            }
        }
        UNROLLED
        for (int k = 0; k < INVERSE_TILE; k++) {
            tile[inverse_row_start(size, row) + k] = sums[k] * factor->reciprocals[row];
        }
    }
}

/* Finds W and the variances. */
static inline void lanes_invert(const KernelPlan *plan, LaneFactor *factor)
{
    const int size = plan->scheme.reals;
    for (int first = 0; first < size; first += INVERSE_TILE) {
        lanes_invert_tile(plan, factor, first);
    }
    for (int row = 0; row < size; row++) {
        const Floats *w = &factor->inverse[inverse_row_start(size, row) + row];
        factor->variances[row] = lanes_dot(w, w, size - row);
    }
}

/* One coordinate of W·z, the point that minimises ‖z − R·x‖. */
ALWAYS_INLINE Floats lanes_centre(const KernelPlan *plan, const LaneFactor *factor, int row)
{
    const int size = plan->scheme.reals;
    return lanes_dot(&factor->inverse[inverse_row_start(size, row) + row], &factor->z[row],
                     size - row);
}

#endif
