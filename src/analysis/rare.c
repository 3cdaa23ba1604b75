#include "src/analysis/rare.h"

#include <assert.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

#include "src/analysis/rare/forced_trial.h"
#include "src/analysis/rare/replicate.h"
#include "src/analysis/rare/sample.h"
#include "src/analysis/rates.h"
#include "src/analysis/rayleigh.h"

enum {
    FIRST_REPLICATES = 32,
    MOST_REPLICATES = 256,
    COUNTED_ERRORS = 2000,
    MOST_COUNTED_CODEWORDS = 2000000,
};

/* Standard errors, relative to the SER: what a further round aims at, what needs no further round,
 * and what is still called reliable. */
#define AIMED_ERROR 0.035
#define ACCEPTED_ERROR 0.04
#define TOLERATED_ERROR 0.1

#define LEAST_LISTED_SHARE 0.25

/* Above this total weight about one codeword in a hundred is wrong, and the simulator, whose trials
 * are far quicker than forced ones, gets there first. */
#define WEIGHT_FOR_COUNTING 0.1

/* Below this, terms that matter would underflow. */
#define LEAST_WEIGHT 1e-280

struct RareEstimator {
    Simulation simulation;
    DifferenceListing *listing;
};

static Status check_assumptions(const Simulation *simulation, Error *error)
{
    const Scheme *scheme = simulation->scheme;
    if (!simulation->decoder->is_ml) {
        return INVALID(error,
                       "the rare method needs ML decoding, and %s is not ML; set decoder fast, or "
                       "use method=count",
                       simulation->decoder->name);
    }
    if (constellation_type_named(scheme->constellation.name) == NULL) {
        return INVALID(error,
                       "the rare method needs QAM or PSK, and this constellation is a custom "
                       "one; use method=count");
    }
    TRY(rayleigh_require(&simulation->fading, "the rare method", error));
    Decoder *decoder = NULL;
    TRY(decoder_create(&decoder, simulation->decoder, &simulation->options, scheme,
                       simulation->fading.nr, error));
    decoder_destroy(decoder);
    return STATUS_OK;
}

static Status check_snr(double snr_db, Error *error)
{
    if (!(snr_db <= FORCED_TRIAL_HIGHEST_DB)) {
        return INVALID(error,
                       "the rare method works up to %g dB; at %g dB, rounding would spoil the "
                       "nearly singular channels that it draws",
                       FORCED_TRIAL_HIGHEST_DB, snr_db);
    }
    return STATUS_OK;
}

Status rare_check(const Simulation *simulation, Error *error)
{
    TRY(check_snr(simulation->snr_db, error));
    return check_assumptions(simulation, error);
}

Status rare_create(RareEstimator **out, const Simulation *simulation, const Progress *progress,
                   Error *error)
{
    *out = NULL;
    TRY(check_assumptions(simulation, error));
    DifferenceListing *listing = NULL;
    TRY(listing_create(&listing, simulation->scheme, listing_usual_limit(simulation->scheme),
                       progress, error));
    *out = malloc(sizeof **out);
    if (*out == NULL) {
        listing_destroy(listing);
        return OUT_OF_MEMORY(error);
    }
    **out = (RareEstimator){.simulation = *simulation, .listing = listing};
    return STATUS_OK;
}

void rare_destroy(RareEstimator *estimator)
{
    if (estimator != NULL) {
        listing_destroy(estimator->listing);
        free(estimator);
    }
}

static double relative_error(const RarePoint *point)
{
    return point->ser > 0.0 ? point->ser_stderr / point->ser : INFINITY;
}

/* The mean of the replicates, with Student's interval on its logarithm, since they lean to the
 * right. The variances are taken in units of the total weight, where they cannot underflow. */
static RarePoint summarise(const Replicate *replicates, int count)
{
    assert(count >= 2 && count <= MOST_REPLICATES);
    RarePoint point = {0};
    double weight = 0.0;
    for (int k = 0; k < count; k++) {
        weight += (replicates[k].listed_weight + replicates[k].sampled_weight) / count;
        point.ser += replicates[k].ser / count;
        point.ber += replicates[k].ber / count;
        point.cer += replicates[k].cer / count;
        point.trials += (uint64_t)replicates[k].trials;
        point.errors += (uint64_t)replicates[k].errors;
    }
    double sers[MOST_REPLICATES];
    double cers[MOST_REPLICATES];
    for (int k = 0; k < count; k++) {
        sers[k] = replicates[k].ser / weight;
        cers[k] = replicates[k].cer / weight;
    }
    point.ser_stderr = weight * gsl_stats_sd(sers, 1, (size_t)count) / sqrt(count);
    point.cer_stderr = weight * gsl_stats_sd(cers, 1, (size_t)count) / sqrt(count);
    point.listed_share = fmin(1.0, replicates[0].listed_weight / weight);
    const double spread = exp(gsl_cdf_tdist_Pinv(0.975, count - 1) * relative_error(&point));
    point.ser_low = point.ser / spread;
    /* If no trial scored, all that is known is the union of Chernoff's bounds. */
    point.ser_high = fmin(1.0, point.ser > 0.0 ? point.ser * spread : weight);
    return point;
}

/* A round of the work, which reports its own fraction as a part of the whole. */
typedef struct {
    const Progress *whole;
    const ReplicateJob *job;
} ReplicateRound;

static bool report_round(void *context, double fraction)
{
    const ReplicateRound *round = context;
    const double done = round->job->first + fmax(fraction, 0.0) * round->job->count;
    return progress_continue(round->whole, done / (round->job->first + round->job->count));
}

/* Works in rounds: the scatter of the replicates so far says how many more are needed. A round
 * at most doubles them, since one outlier can make the scatter look far worse than it is. */
static Status force_errors(const Simulation *simulation, const DifferenceListing *listing,
                           const ReplicateRunner *runner, const Progress *progress,
                           RarePoint *point, Error *error)
{
    Replicate replicates[MOST_REPLICATES];
    ReplicateJob job = {.simulation = simulation, .listing = listing, .count = FIRST_REPLICATES};
    ReplicateRound round = {.whole = progress, .job = &job};
    const Progress of_round = {.report = report_round, .context = &round};
    do {
        Replicate *out = &replicates[job.first];
        TRY(runner != NULL ? runner->run(runner->context, &job, &of_round, out, error)
                           : replicates_compute(&job, &of_round, out, error));
        job.first += job.count;
        *point = summarise(replicates, job.first);
        const double needed = job.first * pow(relative_error(point) / AIMED_ERROR, 2.0);
        job.count = (int)ceil(fmin(needed, min_int(2 * job.first, MOST_REPLICATES))) - job.first;
    } while (job.count > 0 && relative_error(point) > ACCEPTED_ERROR &&
             point->listed_share >= LEAST_LISTED_SHARE);
    return STATUS_OK;
}

static Status count_errors(Simulation *simulation, const Simulator *simulator,
                           const Progress *progress, RarePoint *point, Error *error)
{
    simulation->start = (Tally){0};
    simulation->max_errors = COUNTED_ERRORS;
    simulation->max_codewords = MOST_COUNTED_CODEWORDS;
    Tally tally;
    TRY(simulator->run(simulator->context, simulation, progress, &tally, error));
    const ErrorRates rates = rates_from_tally(&tally, simulation->scheme);
    *point = (RarePoint){
        .ser = rates.ser,
        .ser_stderr = rates.ser_stderr,
        .ser_low = rates.ser_low,
        .ser_high = rates.ser_high,
        .ber = rates.ber,
        .cer = rates.cer,
        .cer_stderr = sqrt(rates.cer * (1.0 - rates.cer) / (double)tally.codewords),
        .was_counted = true,
        .trials = tally.codewords,
        .errors = tally.codeword_errors,
    };
    return STATUS_OK;
}

static RareVerdict verdict_on(const RarePoint *point)
{
    if (!point->was_counted && point->listed_share < LEAST_LISTED_SHARE) {
        return RARE_MOSTLY_SAMPLED;
    }
    return relative_error(point) > TOLERATED_ERROR ? RARE_TOO_NOISY : RARE_RELIABLE;
}

Status rare_estimate(const RareEstimator *estimator, double snr_db, const Simulator *simulator,
                     const Progress *progress, RarePoint *point, Error *error)
{
    TRY(check_snr(snr_db, error));
    Simulation simulation = estimator->simulation;
    simulation.snr_db = snr_db;

    /* The method is chosen on a sample that no replicate uses, so the choice adds no bias. */
    DifferenceSample pilot;
    TRY(sample_draw(&pilot, estimator->listing, snr_db, simulation.fading.nr,
                    (DrawAddress){.seed = simulation.seed, .trial = 0}, progress, error));
    const double weight = pilot.listed_weight + pilot.sampled_weight;
    if (pilot.listed_weight < LEAST_WEIGHT) {
        *point = (RarePoint){.ser_high = fmax(weight, LEAST_WEIGHT), .verdict = RARE_UNDERFLOW};
        return STATUS_OK;
    }
    RarePoint found = {0};
    if (weight > WEIGHT_FOR_COUNTING) {
        TRY(count_errors(&simulation, simulator, progress, &found, error));
        found.listed_share = pilot.listed_weight / weight;
    } else {
        TRY(force_errors(&simulation, estimator->listing, simulator->replicate_runner, progress,
                         &found, error));
    }
    found.verdict = verdict_on(&found);
    *point = found;
    return STATUS_OK;
}

const char *rare_verdict_reason(RareVerdict verdict)
{
    static const char *const REASONS[] = {
        [RARE_RELIABLE] = NULL,
        [RARE_TOO_NOISY] = "its standard error is over a tenth of its value",
        [RARE_MOSTLY_SAMPLED] = "it rests mostly on sampled differences, and a sample can miss "
                                "the few that matter most",
        [RARE_UNDERFLOW] = "it is too small for double precision, and is shown as 0",
    };
    return REASONS[verdict];
}
