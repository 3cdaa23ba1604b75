/* The receivers that estimate linearly and then round: zero forcing, MMSE, and MMSE with ordered
 * successive interference cancellation (V-BLAST). All work on the standardised u of linear.h, and
 * start from the u that minimises ‖z − R·u‖² + α·‖u‖². */
#include "src/decode/linear.h"

#include <float.h>
#include <gsl/gsl_cblas.h>
#include <gsl/gsl_statistics_double.h>

#include "src/base/index_set.h"
#include "src/decode/methods.h"

/* As α tends to 0, the estimate tends to the pseudo-inverse's. */
#define VANISHING_SHARE 1e-14

/* An α this small beside every squared pivot changes nothing, and is not worth its time. */
#define NEGLIGIBLE_SHARE 1e-10

/* A smaller share of a symbol in its own estimate is rounding error. */
#define LEAST_SHARE 1e-12

typedef struct {
    const Constellation *constellation;
    AxisMoments moments;
    System system; /* in u, and regularised */
    double u[MAX_REALS];
    /* W = R⁻¹, by rows. The errors of u have the covariance NOISE_VARIANCE·W·Wᵀ. */
    double w[MAX_REALS][MAX_REALS];
} Linear;

AxisMoments linear_moments(const Constellation *constellation)
{
    AxisMoments moments;
    for (int part = 0; part < 2; part++) {
        const Axis *axis = &constellation->axes[part];
        double values[MAX_POINTS];
        for (int k = 0; k < constellation->size; k++) {
            values[k] = axis->levels[axis->level_of[k]];
        }
        const size_t count = (size_t)constellation->size;
        moments.mean[part] = gsl_stats_mean(values, 1, count);
        moments.deviation[part] =
            gsl_stats_sd_with_fixed_mean(values, 1, count, moments.mean[part]);
    }
    return moments;
}

static double prepare(void *state, const DecoderSetup *setup)
{
    Linear *linear = state;
    linear->constellation = &setup->scheme->constellation;
    linear->moments = linear_moments(linear->constellation);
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
            system->z.at[row] -= entry * linear->moments.mean[column % 2];
            system->r[column].at[row] = entry * linear->moments.deviation[column % 2];
        }
    }
}

/* Finds u by back substitution, with α = noise_variance. */
static void estimate(Linear *linear, TreeSearch *search, double noise_variance)
{
    System *system = &linear->system;
    standardise(linear, search->system);
    const double vanishing = fmax(VANISHING_SHARE * system_column_energy(system), DBL_MIN);
    const double pivot = system_least_pivot(system);
    if (noise_variance > 0.0 || NEGLIGIBLE_SHARE * pivot * pivot <= vanishing) {
        system_regularise(system, fmax(noise_variance, vanishing));
    }
    for (int column = system->size - 1; column >= 0; column--) {
        linear->u[column] = system_target(system, column, linear->u) / system->r[column].at[column];
    }
    /* Rounding holds each symbol's estimate against every point. */
    search->nodes = (uint64_t)system->size / 2;
    search->metrics = search->nodes * (uint64_t)linear->constellation->size;
    search->distances = 2 * search->metrics;
}

/* Solves W·R = I, row by row. */
static void invert(Linear *linear)
{
    const System *system = &linear->system;
    for (int row = 0; row < system->size; row++) {
        double *w = linear->w[row];
        for (int k = 0; k < system->size; k++) {
            double rest = k == row ? 1.0 : 0.0;
            for (int earlier = row; earlier < k; earlier++) {
                rest -= w[earlier] * system->r[k].at[earlier];
            }
            w[k] = rest / system->r[k].at[k];
        }
    }
}

/* An entry of W·Wᵀ. */
static double covariance(const Linear *linear, int a, int b)
{
    return cblas_ddot(linear->system.size, linear->w[a], 1, linear->w[b], 1);
}

static double coordinate_of(const Linear *linear, int column, double u)
{
    return linear->moments.mean[column % 2] + linear->moments.deviation[column % 2] * u;
}

/* MMSE shrinks a coordinate to the share 1 − α·(W·Wᵀ)[column][column] of what was sent. Left in,
 * that bias would pull the outer points of QAM inwards. */
static double unbiased_coordinate(const Linear *linear, int column)
{
    const double share = 1.0 - linear->system.alpha * covariance(linear, column, column);
    return coordinate_of(linear, column, linear->u[column] / fmax(share, LEAST_SHARE));
}

static bool run_zf(void *state, const Observation *observation, TreeSearch *search)
{
    (void)observation;
    Linear *linear = state;
    estimate(linear, search, 0.0);
    for (int column = 0; column < linear->system.size; column++) {
        search->best[column] = coordinate_of(linear, column, linear->u[column]);
    }
    return true;
}

static bool run_mmse(void *state, const Observation *observation, TreeSearch *search)
{
    (void)observation;
    Linear *linear = state;
    estimate(linear, search, NOISE_VARIANCE);
    invert(linear);
    for (int column = 0; column < linear->system.size; column++) {
        search->best[column] = unbiased_coordinate(linear, column);
    }
    return true;
}

/* The first column of the open symbol whose estimate has the least mean squared error. */
static int surest_symbol(const Linear *linear, IndexSet open)
{
    double errors[MAX_SYMBOLS] = {0};
    double least = INFINITY;
    for (int column = 0; column < linear->system.size; column += 2) {
        if (set_has(open, column)) {
            for (int part = 0; part < 2; part++) {
                const double deviation = linear->moments.deviation[part];
                errors[column / 2] +=
                    deviation * deviation * covariance(linear, column + part, column + part);
            }
            least = fmin(least, errors[column / 2]);
        }
    }
    int column = set_first(open);
    while (!set_has(open, column) || errors[column / 2] > least * (1.0 + EQUALLY_SURE)) {
        column += 2;
    }
    return column;
}

/* Takes a column's coordinate as known. Cancelling it from Y and nulling the others afresh is the
 * same as conditioning their estimates on it, which is one step of Gram-Schmidt on the rows of W.
 * Working on W and not on W·Wᵀ (the square-root form) keeps twice the digits. */
static void cancel(Linear *linear, int column, double coordinate, IndexSet open)
{
    const double deviation = linear->moments.deviation[column % 2];
    const double variance = covariance(linear, column, column);
    if (deviation == 0.0 || variance == 0.0) {
        return;
    }
    const double known = (coordinate - linear->moments.mean[column % 2]) / deviation;
    for (int other = 0; other < linear->system.size; other++) {
        if (set_has(open, other)) {
            const double regression = covariance(linear, other, column) / variance;
            linear->u[other] += regression * (known - linear->u[column]);
            cblas_daxpy(linear->system.size, -regression, linear->w[column], 1, linear->w[other],
                        1);
        }
    }
}

static bool run_sic(void *state, const Observation *observation, TreeSearch *search)
{
    (void)observation;
    Linear *linear = state;
    estimate(linear, search, NOISE_VARIANCE);
    invert(linear);
    for (IndexSet open = set_range(0, linear->system.size); !set_is_empty(open);) {
        const int first = surest_symbol(linear, open);
        const int point = constellation_nearest(
            linear->constellation,
            CMPLX(unbiased_coordinate(linear, first), unbiased_coordinate(linear, first + 1)));
        for (int part = 0; part < 2; part++) {
            const Axis *axis = &linear->constellation->axes[part];
            search->best[first + part] = axis->levels[axis->level_of[point]];
            open = set_without(open, set_of(first + part));
            cancel(linear, first + part, search->best[first + part], open);
        }
    }
    return true;
}

const DecoderMethods ZF_METHODS = {
    .needs = NEEDS_FACTOR, .state_size = sizeof(Linear), .prepare = prepare, .run = run_zf};

const DecoderMethods MMSE_METHODS = {
    .needs = NEEDS_FACTOR, .state_size = sizeof(Linear), .prepare = prepare, .run = run_mmse};

const DecoderMethods SIC_METHODS = {
    .needs = NEEDS_FACTOR, .state_size = sizeof(Linear), .prepare = prepare, .run = run_sic};
