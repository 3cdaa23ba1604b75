/* Zero forcing and MMSE: a linear estimate of every symbol, and then the nearest point to each.
 *
 * Each coordinate is written as mean + deviation·u, so that u has mean 0 and variance 1 whatever
 * the constellation. Both estimates of u then minimise ‖z − R·u‖² + α·‖u‖². */
#include <float.h>
#include <gsl/gsl_statistics_double.h>

#include "src/decode/methods.h"

/* Of each real part of CN(0,1). */
#define NOISE_VARIANCE 0.5

/* As α tends to 0, the estimate tends to the pseudo-inverse's. */
#define VANISHING_SHARE 1e-14

/* A smaller share of a symbol in its own estimate is rounding error. */
#define LEAST_SHARE 1e-12

typedef struct {
    const Constellation *constellation;
    double mean[2]; /* of each axis */
    double deviation[2];
    System system; /* in u */
} Linear;

static double prepare(void *state, const Scheme *scheme, int nr)
{
    (void)nr;
    Linear *linear = state;
    const Constellation *constellation = &scheme->constellation;
    linear->constellation = constellation;
    for (int part = 0; part < 2; part++) {
        const Axis *axis = &constellation->axes[part];
        double values[MAX_POINTS];
        for (int k = 0; k < constellation->size; k++) {
            values[k] = axis->levels[axis->level_of[k]];
        }
        const size_t count = (size_t)constellation->size;
        linear->mean[part] = gsl_stats_mean(values, 1, count);
        linear->deviation[part] =
            gsl_stats_sd_with_fixed_mean(values, 1, count, linear->mean[part]);
    }
    return 0.0;
}

static void standardise(Linear *linear, const System *plain)
{
    System *system = &linear->system;
    system->size = plain->size;
    system->z = plain->z;
    for (int column = 0; column < plain->size; column++) {
        for (int row = 0; row <= column; row++) {
            const double entry = plain->r[column].at[row];
            system->z.at[row] -= entry * linear->mean[column % 2];
            system->r[column].at[row] = entry * linear->deviation[column % 2];
        }
    }
}

/* MMSE shrinks u[column] by 1 − α·(RᵀR)⁻¹[column][column], which would pull outer points in. */
static double own_share(const System *system, int column)
{
    double inverse_row[MAX_REALS];
    double sum = 0.0;
    for (int k = column; k < system->size; k++) {
        double rest = k == column ? 1.0 : 0.0;
        for (int row = column; row < k; row++) {
            rest -= inverse_row[row] * system->r[k].at[row];
        }
        inverse_row[k] = rest / system->r[k].at[k];
        sum += inverse_row[k] * inverse_row[k];
    }
    return fmax(1.0 - system->alpha * sum, LEAST_SHARE);
}

static void estimate(Linear *linear, Search *search, double noise_variance)
{
    System *system = &linear->system;
    standardise(linear, search->system);
    const double vanishing = fmax(VANISHING_SHARE * system_column_energy(system), DBL_MIN);
    system_regularise(system, fmax(noise_variance, vanishing));
    double *u = search->x;
    for (int column = system->size - 1; column >= 0; column--) {
        u[column] = system_target(system, column, u) / system->r[column].at[column];
        const double share = noise_variance > 0.0 ? own_share(system, column) : 1.0;
        search->best[column] =
            linear->mean[column % 2] + linear->deviation[column % 2] * u[column] / share;
    }
    search->nodes = (uint64_t)system->size / 2;
    search->metrics = search->nodes * (uint64_t)linear->constellation->size;
}

static bool run_zf(void *state, const Observation *observation, Search *search)
{
    (void)observation;
    estimate(state, search, 0.0);
    return true;
}

static bool run_mmse(void *state, const Observation *observation, Search *search)
{
    (void)observation;
    estimate(state, search, NOISE_VARIANCE);
    return true;
}

const DecoderMethods ZF_METHODS = {
    .needs = NEEDS_FACTOR, .state_size = sizeof(Linear), .prepare = prepare, .run = run_zf};

const DecoderMethods MMSE_METHODS = {
    .needs = NEEDS_FACTOR, .state_size = sizeof(Linear), .prepare = prepare, .run = run_mmse};
