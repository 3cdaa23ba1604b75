/* The nearest point of the constellation, for one symbol in each lane. */
#ifndef STBCX_SIMULATE_LANES_ROUND_H
#define STBCX_SIMULATE_LANES_ROUND_H

#include "src/simulate/plan.h"
#include "src/simulate/simd.h"

typedef struct {
    Floats parts[2]; /* the point's coordinates */
    Words32 point;
    Floats leeway; /* any value within this distance of the given one rounds to the same point */
} LaneRounding;

/* A rectangular constellation is sliced one axis at a time, at the midpoints of its levels. */
ALWAYS_INLINE LaneRounding lanes_slice(const KernelPlan *plan, const Floats *parts)
{
    LaneRounding rounding = {.leeway = floats_of(INFINITY)};
    Words32 cell = {0};
    UNROLLED
    for (int part = 0; part < 2; part++) {
        const float *levels = plan->levels[part];
        const int count = plan->scheme.constellation.axes[part].count;
        Floats nearest = floats_of(levels[0]);
        cell *= (uint32_t)count;
        for (int level = 1; level < count; level++) {
            const Floats midpoint = floats_of(0.5F * (levels[level - 1] + levels[level]));
            nearest = floats_if_less(midpoint, parts[part], floats_of(levels[level]), nearest);
            cell -= (Words32)(midpoint < parts[part]); /* true is −1 */
            rounding.leeway = floats_min(rounding.leeway, floats_abs(parts[part] - midpoint));
        }
        rounding.parts[part] = nearest;
    }
    rounding.point = words_from_floats(floats_gather(plan->point_in_cell, cell));
    return rounding;
}

/* Any other is searched point by point. */
ALWAYS_INLINE LaneRounding lanes_find_nearest(const KernelPlan *plan, const Floats *parts)
{
    Floats least = floats_of(INFINITY);
    Floats second = floats_of(INFINITY);
    Floats nearest = {0};
    for (int point = 0; point < plan->scheme.constellation.size; point++) {
        const Floats across = parts[0] - plan->coordinates[0][point];
        const Floats up = parts[1] - plan->coordinates[1][point];
        const Floats distance = across * across + up * up;
        nearest = floats_if_less(distance, least, floats_of((float)point), nearest);
        second = floats_min(second, floats_max(least, distance));
        least = floats_min(least, distance);
    }
    const Words32 point = words_from_floats(nearest);
    return (LaneRounding){.parts = {floats_gather(plan->coordinates[0], point),
                                    floats_gather(plan->coordinates[1], point)},
                          .point = point,
                          .leeway = 0.5F * (floats_sqrt(second) - floats_sqrt(least))};
}

ALWAYS_INLINE LaneRounding lanes_round(const KernelPlan *plan, const Floats *parts)
{
    return plan->scheme.constellation.separable ? lanes_slice(plan, parts)
                                                : lanes_find_nearest(plan, parts);
}

#endif
