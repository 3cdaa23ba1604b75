/* Ordered nulling and cancelling, for one trial in each lane.
 *
 * Cancelling a coordinate conditions the others' estimates on it, which is one step of Cholesky's
 * method on P, with that coordinate as the pivot. Each lane has its own order of pivots. So nothing
 * is swapped, and only the pivot's own column of P is brought up to date (the left-looking form).
 */
#ifndef STBCX_SIMULATE_LANES_SIC_H
#define STBCX_SIMULATE_LANES_SIC_H

#include "src/simulate/lanes_linear.h"

/* In each lane, the element of the array that this lane's index names. */
ALWAYS_INLINE Floats lanes_pick(const Floats *array, Words32 indices)
{
    return floats_gather((const float *)array, indices * LANES + lane_numbers());
}

/* P = W·Wᵀ, in tiles of two rows by two. */
static inline void lanes_find_covariance(const LaneFactor *factor, int size, Floats *covariance)
{
    for (int row = 0; row < size; row += 2) {
        for (int col = row; col < size; col += 2) {
            Floats sums[4] = {0};
            for (int inner = col; inner < size; inner++) {
                const Floats *w = &factor->inverse[inner];
                UNROLLED
                for (int k = 0; k < 4; k++) {
                    sums[k] += w[inverse_row_start(size, row + k / 2)] *
                               w[inverse_row_start(size, col + k % 2)];
                }
            }
            UNROLLED
            for (int k = 0; k < 4; k++) {
                covariance[(row + k / 2) * size + col + k % 2] = sums[k];
                covariance[(col + k % 2) * size + row + k / 2] = sums[k];
            }
        }
    }
}

/* The place of the symbol to decide next. `closed` is infinite for those that are decided, and 0
 * for the others. */
static inline Words32 lanes_surest_symbol(const KernelPlan *plan, LaneLinear *linear,
                                          Floats *closed)
{
    const int symbols = plan->scheme.code.symbols;
    const double *deviation = plan->moments.deviation;
    const float weights[2] = {(float)(deviation[0] * deviation[0]),
                              (float)(deviation[1] * deviation[1])};
    Floats errors[MAX_SYMBOLS];
    Floats least = floats_of(INFINITY);
    for (int place = 0; place < symbols; place++) {
        const Floats *variances = &linear->variances[2 * place];
        errors[place] = weights[0] * variances[0] + weights[1] * variances[1] + closed[place];
        least = floats_min(least, errors[place]);
    }
    const Floats threshold = least * (float)(1.0 + EQUALLY_SURE);
    Floats surest = {0};
    Floats clearance = floats_of(INFINITY);
    for (int place = symbols - 1; place >= 0; place--) {
        /* Once one is inside the threshold, those after it do not matter. */
        const Floats gap = floats_abs(errors[place] - threshold);
        clearance = floats_if_less(errors[place], threshold, gap, floats_min(clearance, gap));
        surest = floats_if_less(errors[place], threshold, floats_of((float)place), surest);
    }
    lanes_note_leeway(linear, clearance / least - linear->variance_margin);
    const Words32 places = words_from_floats(surest);
    for (int place = 0; place < symbols; place++) {
        closed[place] = (Floats)((Words32)closed[place] | ((Words32)(places == (uint32_t)place) &
                                                           (Words32)floats_of(INFINITY)));
    }
    return places;
}

/* Columns 2·place and the next of P, given the `done` coordinates that are cancelled. */
static inline void lanes_update_columns(const LaneLinear *linear, int size, int done,
                                        Words32 places, Floats columns[2][MAX_REALS])
{
    Floats weights[MAX_REALS][2];
    for (int k = 0; k < done; k++) {
        UNROLLED
        for (int part = 0; part < 2; part++) {
            const Words32 rows = 2 * places + (uint32_t)part;
            weights[k][part] = lanes_pick(&linear->regressions[k * size], rows) * linear->pivots[k];
        }
    }
    /* Two rows at a time make four chains of additions, which the processor overlaps. */
    for (int row = 0; row < size; row += 2) {
        Floats sums[2][2];
        UNROLLED
        for (int k = 0; k < 4; k++) {
            sums[k / 2][k % 2] =
                lanes_pick(&linear->covariance[(row + k / 2) * size + k % 2], 2 * places);
        }
        for (int earlier = 0; earlier < done; earlier++) {
            UNROLLED
            for (int k = 0; k < 4; k++) {
                sums[k / 2][k % 2] -=
                    linear->regressions[earlier * size + row + k / 2] * weights[earlier][k % 2];
            }
        }
        UNROLLED
        for (int k = 0; k < 4; k++) {
            columns[k % 2][row + k / 2] = sums[k / 2][k % 2];
        }
    }
}

/* Conditions on one coordinate, whose column of P is given, as pivot number `done`. */
static inline void lanes_cancel(LaneLinear *linear, int size, int done, Words32 pivot,
                                const Floats *column, Floats known)
{
    linear->pivots[done] = lanes_pick(column, pivot);
    const Floats reciprocal = 1.0F / linear->pivots[done];
    const Floats surprise = known - lanes_pick(linear->u, pivot);
    for (int row = 0; row < size; row++) {
        const Floats regression = column[row] * reciprocal;
        linear->regressions[done * size + row] = regression;
        linear->u[row] += regression * surprise;
        linear->variances[row] -= regression * column[row];
    }
}

static inline void lanes_cancel_in_order(const KernelPlan *plan, const LaneFactor *factor,
                                         LaneLinear *linear)
{
    const int size = plan->scheme.reals;
    lanes_find_covariance(factor, size, linear->covariance);
    /* A lane full of NaN never comes to some of its symbols. */
    memset(linear->points, 0, (size_t)plan->scheme.code.symbols * sizeof *linear->points);
    Floats closed[MAX_SYMBOLS];
    memset(closed, 0, (size_t)plan->scheme.code.symbols * sizeof *closed);
    for (int done = 0; done < size; done += 2) {
        const Words32 places = lanes_surest_symbol(plan, linear, closed);
        const Words32 first = 2 * places;
        const Floats u[2] = {lanes_pick(linear->u, first), lanes_pick(linear->u, first + 1)};
        const Floats variances[2] = {lanes_pick(linear->variances, first),
                                     lanes_pick(linear->variances, first + 1)};
        const LaneRounding rounding = lanes_decide_symbol(plan, linear, u, variances);
        for (int lane = 0; lane < LANES; lane++) {
            linear->points[places[lane]][lane] = rounding.point[lane];
        }
        if (done + 2 == size) {
            break;
        }
        Floats known[2];
        for (int part = 0; part < 2; part++) {
            const double deviation = plan->moments.deviation[part];
            known[part] = (rounding.parts[part] - (float)plan->moments.mean[part]) *
                          (deviation > 0.0 ? (float)(1.0 / deviation) : 0.0F);
        }
        Floats columns[2][MAX_REALS];
        lanes_update_columns(linear, size, done, places, columns);
        lanes_cancel(linear, size, done, first, columns[0], known[0]);
        const Floats shared = lanes_pick(columns[0], first + 1);
        for (int row = 0; row < size; row++) {
            columns[1][row] -= linear->regressions[done * size + row] * shared;
        }
        lanes_cancel(linear, size, done + 1, first + 1, columns[1], known[1]);
    }
}

#endif
