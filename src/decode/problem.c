#include "src/decode/problem.h"

#include "src/code/coupling.h"
#include "src/decode/tighten.h"

/* Pivots, as fractions of the root mean square length of R's columns. One of size δ leaves errors
 * of ε/δ where R should have its structural zeros, ε being the precision of a double. */
#define LOST_PIVOT 1e-5
#define WEAK_PIVOT 1e-3

/* Amplitudes, where the noise has 1. Skipping those errors moves a metric by about ε·amplitude²,
 * which is nothing beside the noise until the signal is strong. */
#define STRONG_AMPLITUDE 1e3
#define NOISELESS_AMPLITUDE 1e13 /* the rounding of Y itself is a thousandth of the noise */
#define LARGEST_AMPLITUDE 1e100  /* sums of squares stay finite */

/* A tree with no more leaves is searched in a moment, however weak the bounds. */
#define FEW_CODEWORDS 1e6

Status problem_check_amplitude(double amplitude, Error *error)
{
    if (amplitude < LARGEST_AMPLITUDE) {
        return STATUS_OK;
    }
    return INVALID(error, "the signal is too large to be decoded; scale the channel down, or "
                          "lower the SNR");
}

static double column_length(const System *system)
{
    return sqrt(system_column_energy(system));
}

static bool has_pivot_below(const System *system, double fraction)
{
    return system_least_pivot(system) <= fraction * column_length(system);
}

/* α at the noise's variance prunes best, as long as it does not swamp the channel. A larger α keeps
 * R's zeros clean, but the penalty that takes it back costs the metric about ε·α. */
static double regularisation_for(const DecodingProblem *problem)
{
    const double energy = system_column_energy(&problem->plain);
    return problem->is_ill_conditioned ? 1.0 : fmax(1e-4 * energy, fmin(1.0, 0.25 * energy));
}

Status problem_pose(DecodingProblem *problem, Needs needs, const Scheme *scheme,
                    const Observation *observation, Error *error)
{
    const double amplitude = observation->gain * cmatrix_norm(&observation->channel);
    TRY(problem_check_amplitude(amplitude + cmatrix_norm(&observation->received), error));
    System *plain = &problem->plain;
    problem->is_tightened = false;
    problem->is_ill_conditioned = false;
    if (needs == NEEDS_NOTHING && amplitude < NOISELESS_AMPLITUDE) {
        return STATUS_OK;
    }
    system_factor(plain, scheme, observation, EXACT_TOLERANCE);
    if (needs == NEEDS_FACTOR) {
        return STATUS_OK;
    }
    if (column_length(plain) > STRONG_AMPLITUDE && has_pivot_below(plain, WEAK_PIVOT)) {
        if (amplitude >= NOISELESS_AMPLITUDE && has_pivot_below(plain, EXACT_TOLERANCE)) {
            return INVALID(error, "the channel is singular and the signal is so strong that its "
                                  "rounding errors rival the noise, so codewords cannot be told "
                                  "apart; scale the channel down, or lower the SNR");
        }
        /* What is negligible beside so strong a signal may still be well above the noise. */
        problem->is_ill_conditioned = true;
        system_factor(plain, scheme, observation, 0.0);
    }
    const Constellation *constellation = &scheme->constellation;
    if (needs >= NEEDS_FULL_RANK && has_pivot_below(plain, LOST_PIVOT)) {
        system_regularise(plain, regularisation_for(problem));
        system_level_penalties(plain, constellation);
    }
    if (needs >= NEEDS_BOUNDS && pow(constellation->size, scheme->code.symbols) > FEW_CODEWORDS) {
        problem->is_tightened = tighten_system(&problem->tight, plain, constellation);
    }
    return STATUS_OK;
}
