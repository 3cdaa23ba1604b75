#include "src/decode/tighten.h"

#include <string.h>

/* Any centre gives an exact system, so the descent need not converge. */
enum { DESCENT_SWEEPS = 24 };

/* The share of rounding's worst error that the offset must gain. */
#define WORTHWHILE_SHARE 0.25

static double lowest_level(const Axis *axis)
{
    return axis->levels[0];
}

static double highest_level(const Axis *axis)
{
    return axis->levels[axis->count - 1];
}

static double column_product(const System *system, int column, const double *vector)
{
    double sum = 0.0;
    for (int row = 0; row <= column; row++) {
        sum += system->r[column].at[row] * vector[row];
    }
    return sum;
}

/* z − R·c, where c minimises its length over the box that holds the constellation. By coordinate
 * descent. */
static void miss_of_box(const System *system, const Axis *axes, double *miss)
{
    double centre[MAX_REALS] = {0};
    memcpy(miss, system->z.at, (size_t)system->size * sizeof *miss);
    for (int sweep = 0; sweep < DESCENT_SWEEPS; sweep++) {
        for (int column = 0; column < system->size; column++) {
            const Axis *axis = &axes[column % 2];
            const double energy = column_product(system, column, system->r[column].at);
            const double step = energy > 0.0 ? column_product(system, column, miss) / energy : 0.0;
            const double moved =
                fmax(lowest_level(axis), fmin(centre[column] + step, highest_level(axis)));
            for (int row = 0; row <= column; row++) {
                miss[row] -= system->r[column].at[row] * (moved - centre[column]);
            }
            centre[column] = moved;
        }
    }
}

/* With z = z' + e, ‖z − R·x‖² = ‖z' − R·x‖² − 2·eᵀR·x + eᵀ(e + 2z'). The middle term is a slope for
 * each column, which pushes outwards wherever the box held the descent back. */
static void recentre(System *system, const Constellation *constellation)
{
    double miss[MAX_REALS];
    miss_of_box(system, constellation->axes, miss);
    for (int column = 0; column < system->size; column++) {
        system->z.at[column] -= miss[column];
        system->slope[column] -= 2.0 * column_product(system, column, miss);
        system->offset += miss[column] * (miss[column] + 2.0 * system->z.at[column]);
    }
    system_level_penalties(system, constellation);
}

/* The interval that holds a row's target, wherever in the box the later columns are. */
typedef struct {
    double middle;
    double reach;
} TargetRange;

static TargetRange target_interval(const System *system, const Axis *axes, int row)
{
    TargetRange target = {.middle = system->z.at[row]};
    for (int column = row + 1; column < system->size; column++) {
        const Axis *axis = &axes[column % 2];
        const double entry = system->r[column].at[row];
        target.middle -= entry * (highest_level(axis) + lowest_level(axis)) / 2.0;
        target.reach += fabs(entry) * (highest_level(axis) - lowest_level(axis)) / 2.0;
    }
    return target;
}

static double least_cost(TargetRange target, double image)
{
    const double miss = fmax(fabs(target.middle - image) - target.reach, 0.0);
    return miss * miss;
}

/* Moves the least that a symbol's two rows can cost to the offset. This settles the ties of Y = 0
 * over an orthogonal channel. */
static void lift_floor(System *system, const Constellation *constellation, int row)
{
    const TargetRange in_phase = target_interval(system, constellation->axes, row);
    const TargetRange quadrature = target_interval(system, constellation->axes, row + 1);
    double least_in_phase = INFINITY;
    double least = INFINITY;
    for (int k = 0; k < constellation->size; k++) {
        const double complex point = constellation->points[k];
        const double cost = least_cost(in_phase, system->r[row].at[row] * creal(point));
        least_in_phase = fmin(least_in_phase, cost);
        least = fmin(least,
                     cost + least_cost(quadrature, system->r[row + 1].at[row + 1] * cimag(point)));
    }
    system_lift(system, row, least_in_phase, least);
    system->floors += least;
}

/* The most that rounding column by column can cost, inside an evenly spaced grid. */
static double worst_rounding(const System *system, const Axis *axes)
{
    double sum = 0.0;
    for (int column = 0; column < system->size; column++) {
        const Axis *axis = &axes[column % 2];
        const double spacing =
            (highest_level(axis) - lowest_level(axis)) / max_int(axis->count - 1, 1);
        const double miss = system->r[column].at[column] * spacing / 2.0;
        sum += miss * miss;
    }
    return sum;
}

bool tighten_system(System *tight, const System *plain, const Constellation *constellation)
{
    *tight = *plain;
    recentre(tight, constellation);
    for (int row = 0; row < tight->size; row += 2) {
        lift_floor(tight, constellation, row);
    }
    return tight->offset - plain->offset >
           WORTHWHILE_SHARE * worst_rounding(plain, constellation->axes);
}
