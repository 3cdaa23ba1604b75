/* zf, mmse and sic (decode/linear.c), for one trial in each lane.
 *
 * With P = (AᵀA + αI)⁻¹ the estimate is u = P·Aᵀy, and its errors have a covariance in proportion
 * to P. Rounding acts as a small change δ in Aᵀy − AᵀA·u, which moves u by P·δ. So each coordinate
 * comes with a margin, and a trial is a close call if some decision lies within its margin. */
#ifndef STBCX_SIMULATE_LANES_LINEAR_H
#define STBCX_SIMULATE_LANES_LINEAR_H

#include "src/simulate/lanes_factor.h"
#include "src/simulate/lanes_round.h"

typedef struct {
    Floats u[MAX_REALS];
    Floats variances[MAX_REALS]; /* P's diagonal, given the symbols that are cancelled */
    Floats u_margin;             /* times √variance, for a coordinate of u */
    Floats variance_margin;      /* as a fraction of a variance */
    Words32 points[MAX_SYMBOLS]; /* the decision, in the order of the columns */
    Floats leeway;               /* the least by which a choice cleared its margin */

    /* For sic: P, and the columns of its pivoted Cholesky factor, each over its pivot's variance.
     */
    Floats covariance[MAX_REALS * MAX_REALS];
    Floats regressions[MAX_REALS * MAX_REALS];
    Floats pivots[MAX_REALS];
} LaneLinear;

static inline void lanes_estimate(const KernelPlan *plan, LaneFactor *factor, LaneLinear *linear)
{
    const int size = plan->scheme.reals;
    lanes_find_z(plan, factor);
    lanes_invert(plan, factor);
    Floats trace = {0};
    for (int row = 0; row < size; row++) {
        linear->u[row] = lanes_centre(plan, factor, row);
        linear->variances[row] = factor->variances[row];
        if (plan->moments.deviation[row % 2] > 0.0) {
            trace += factor->variances[row];
        }
    }
    /* A row of P is no longer than √(its variance · P's largest eigenvalue). */
    const Floats eigenvalue = floats_min(floats_of(1.0F / plan->noise_variance), trace);
    /* For an entry of AᵀA. The errors of many columns average out. */
    const float roundings = 8.0F + 96.0F / (float)size;
    const Floats entry_error =
        roundings * UNIT_ROUNDOFF * factor->largest_diagonal + factor->skipped / (float)size;
    Floats length = floats_sqrt(lanes_dot(linear->u, linear->u, size));
    if (plan->receiver == RECEIVER_SIC) {
        length += sqrtf((float)size); /* cancelling moves u to points, of unit variance */
    }
    length += floats_sqrt(factor->received_energy / factor->largest_diagonal);
    linear->u_margin = entry_error * floats_sqrt(eigenvalue) * length;
    linear->variance_margin = entry_error * eigenvalue;
    /* The margins are first-order, so they hold only while they are small. */
    linear->leeway =
        floats_if_less(linear->variance_margin, floats_of(0.1F), floats_of(INFINITY), (Floats){0});
}

/* Takes note of a choice that cleared its margin by so much. NaN counts as no leeway. */
ALWAYS_INLINE void lanes_note_leeway(LaneLinear *linear, Floats leeway)
{
    linear->leeway = floats_min(linear->leeway, floats_max(leeway, (Floats){0}));
}

/* Rounds a symbol, given the u and the variance of its two coordinates. */
static inline LaneRounding lanes_decide_symbol(const KernelPlan *plan, LaneLinear *linear,
                                               const Floats *u, const Floats *variances)
{
    Floats parts[2];
    Floats margin = {0};
    for (int part = 0; part < 2; part++) {
        const float deviation = (float)plan->moments.deviation[part];
        parts[part] = floats_of((float)plan->moments.mean[part]);
        if (deviation > 0.0F) {
            const Floats shrinkage = plan->noise_variance * variances[part];
            const Floats gain = deviation / (1.0F - shrinkage);
            const Floats share_margin = shrinkage * linear->variance_margin;
            parts[part] += gain * u[part];
            margin += gain * (linear->u_margin * floats_sqrt(variances[part]) +
                              floats_abs(u[part]) * share_margin / (1.0F - shrinkage));
            lanes_note_leeway(linear, 1.0F - shrinkage - 4.0F * share_margin);
        }
        margin += 8.0F * UNIT_ROUNDOFF * (floats_abs(parts[part]) + plan->peak_coordinate);
    }
    const LaneRounding rounding = lanes_round(plan, parts);
    lanes_note_leeway(linear, rounding.leeway - margin);
    return rounding;
}

/* zf or mmse. */
static inline void lanes_round_all(const KernelPlan *plan, LaneLinear *linear)
{
    for (int place = 0; place < plan->scheme.code.symbols; place++) {
        linear->points[place] =
            lanes_decide_symbol(plan, linear, &linear->u[2 * place], &linear->variances[2 * place])
                .point;
    }
}

#endif
