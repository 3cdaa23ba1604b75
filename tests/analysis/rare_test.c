#include <gsl/gsl_statistics_double.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/analysis/rare.h"
#include "src/analysis/rare/replicate.h"
#include "src/analysis/rare/sample.h"
#include "src/analysis/rates.h"
#include "src/analysis/theory.h"
#include "tests/support/suite.h"

typedef struct {
    const char *code;
    int nr;
    const char *constellation;
    double snr_db;
} RareCase;

static Simulation simulation_of(const Scheme *scheme, int nr)
{
    return (Simulation){.scheme = scheme,
                        .decoder = decoder_type_named("fast"),
                        .fading = {.nr = nr},
                        .seed = 1,
                        .threads = 2};
}

static RarePoint estimate_with(const Simulator *simulator, const Simulation *simulation,
                               double snr_db)
{
    RareEstimator *estimator = NULL;
    RarePoint point;
    Error error;
    ck_assert_ok(rare_create(&estimator, simulation, NULL, &error), error);
    ck_assert_ok(rare_estimate(estimator, snr_db, simulator, NULL, &point, &error), error);
    rare_destroy(estimator);
    return point;
}

static RarePoint estimate(const Simulation *simulation, double snr_db)
{
    return estimate_with(&THREADED_SIMULATOR, simulation, snr_db);
}

static TheoryPoint closed_form(const Scheme *scheme, int nr, double snr_db)
{
    const TheoryRequest request = {.scheme = scheme,
                                   .fading = {.nr = nr},
                                   .tolerance = 1e-9,
                                   .snr_db = &snr_db,
                                   .snr_count = 1};
    TheoryPoint point;
    Error error;
    ck_assert_ok(theory_compute(&request, NULL, &point, &error), error);
    ck_assert(point.is_exact);
    return point;
}

static void check_close(double found, double wanted, double relative_error)
{
    ck_assert_msg(fabs(found / wanted - 1.0) < 4.0 * relative_error,
                  "%g is not within 4 x %.2g%% of %g", found, 100.0 * relative_error, wanted);
}

static const RareCase ORTHOGONAL[] = {
    {"h4", 1, "4qam", 40},         {"h3", 2, "bpsk", 20},       {"alamouti", 1, "16qam", 60},
    {"alamouti", 2, "8psk", 35},   {"alamouti", 2, "8qam", 30}, {"alamouti", 3, "32qam", 35},
    {"alamouti", 2, "256qam", 50}, {"h4", 4, "4qam", 100},
};

START_TEST(orthogonal_designs_match_their_closed_forms)
{
    const RareCase which = ORTHOGONAL[_i];
    Scheme *scheme = test_scheme(which.code, which.nr, which.constellation);
    const Simulation simulation = simulation_of(scheme, which.nr);
    const RarePoint point = estimate(&simulation, which.snr_db);
    const TheoryPoint exact = closed_form(scheme, which.nr, which.snr_db);
    const double error = point.ser_stderr / point.ser;
    ck_assert(!point.was_counted && point.verdict == RARE_RELIABLE && error < 0.05);
    check_close(point.ser, exact.ser, error);
    check_close(point.ber, exact.ber, error);
    free(scheme);
}

/* The misses are binomial, with the mean 10 and the deviation 3. */
START_TEST(intervals_cover_the_closed_form_95_times_in_100)
{
    enum { SEEDS = IS_SANITIZED ? 20 : 200 };
    Scheme *scheme = test_scheme("alamouti", 2, "4qam");
    Simulation simulation = simulation_of(scheme, 2);
    const double exact = closed_form(scheme, 2, 30.0).ser;
    int misses = 0;
    for (simulation.seed = 1; simulation.seed <= SEEDS; simulation.seed++) {
        const RarePoint point = estimate(&simulation, 30.0);
        misses += exact < point.ser_low || exact > point.ser_high;
    }
    ck_assert_int_le(misses, IS_SANITIZED ? 4 : 18);
    ck_assert_int_ge(misses, IS_SANITIZED ? 0 : 3);
    free(scheme);
}

/* Rows of rare.csv, which is from an independent model. The last rests on sampled strata. */
static const RareCase REFERENCE[] = {
    {"clifford", 2, "4qam", 24}, {"perfect", 3, "4qam", 16}, {"clifford", 4, "4qam", 22}};

START_TEST(rates_match_the_reference)
{
    const RareCase which = REFERENCE[_i];
    char key[128];
    snprintf(key, sizeof key, "%s,%d,%s,%g,", which.code, which.nr, which.constellation,
             which.snr_db);
    FILE *file = fopen(test_source_path("tests/analysis/rare.csv").text, "r");
    ck_assert_ptr_nonnull(file);
    char line[256];
    do {
        ck_assert_ptr_nonnull(fgets(line, sizeof line, file));
    } while (strncmp(line, key, strlen(key)) != 0);
    fclose(file);
    char *rest = NULL;
    const double cer = strtod(line + strlen(key), &rest);
    const double ser = strtod(rest + 1, &rest);
    const double their_error = strtod(rest + 1, &rest);

    Scheme *scheme = test_scheme(which.code, which.nr, which.constellation);
    const Simulation simulation = simulation_of(scheme, which.nr);
    const RarePoint point = estimate(&simulation, which.snr_db);
    ck_assert(point.verdict == RARE_RELIABLE && point.ser_stderr < 0.05 * point.ser);
    ck_assert(point.listed_share > 0.5 && point.listed_share < 1.0);
    check_close(point.ser, ser, hypot(their_error, point.ser_stderr / point.ser));
    check_close(point.cer, cer, hypot(their_error, point.cer_stderr / point.cer));
    free(scheme);
}

static void check_against_counting(const Scheme *scheme, int nr, double snr_db)
{
    Simulation simulation = simulation_of(scheme, nr);
    const RarePoint point = estimate(&simulation, snr_db);
    ck_assert(!point.was_counted);
    simulation.snr_db = snr_db;
    simulation.max_errors = IS_SANITIZED ? 300 : 3000;
    simulation.max_codewords = UINT32_MAX;
    Tally tally;
    Error error;
    ck_assert_ok(THREADED_SIMULATOR.run(NULL, &simulation, NULL, &tally, &error), error);
    const ErrorRates counted = rates_from_tally(&tally, scheme);
    const double both = hypot(counted.ser_stderr / counted.ser, point.ser_stderr / point.ser);
    check_close(point.ser, counted.ser, both);
    check_close(point.ber, counted.ber, both);
    check_close(point.cer, counted.cer, both);
}

static const RareCase COUNTABLE[] = {
    {"golden", 2, "16qam", 25}, {"vblast", 4, "4qam", 13}, {"h3", 1, "16qam", 22},
    {"silver", 2, "8psk", 22},  {"qostbc", 1, "bpsk", 10},
};

START_TEST(rates_match_counting)
{
    const RareCase which = COUNTABLE[_i];
    SchemeRecipe recipe = test_recipe(which.code, which.nr, which.constellation);
    int order[MAX_SYMBOLS];
    draw_order(2, recipe.family->symbols, order);
    recipe.order = recipe.family->layered ? NULL : order;
    Scheme *scheme = test_scheme_from(&recipe);
    check_against_counting(scheme, which.nr, which.snr_db);
    free(scheme);
}

/* With BPSK, [x1 + x2] sends 0 for two of its four vectors, so one in four is decided wrongly. */
START_TEST(a_code_with_equal_codewords_has_its_error_floor)
{
    CMatrix weights[4];
    for (int k = 0; k < 4; k++) {
        weights[k] = (CMatrix){.rows = 1, .cols = 1, .at = {{k % 2 == 0 ? 1.0 : J}}};
    }
    const CodeFamily sum = {.name = "sum", .nt = 1, .slots = 1, .symbols = 2, .weights = weights};
    SchemeRecipe recipe = test_recipe("alamouti", 2, "bpsk");
    recipe.family = &sum;
    Scheme *scheme = test_scheme_from(&recipe);
    Simulation simulation = simulation_of(scheme, 2);
    simulation.snr_db = 60.0;
    DifferenceListing *listing = NULL;
    Error error;
    ck_assert_ok(listing_create(&listing, scheme, 100, NULL, &error), error);
    Replicate replicates[64];
    const ReplicateJob job = {&simulation, listing, 0, COUNT_OF(replicates)};
    ck_assert_ok(replicates_compute(&job, NULL, replicates, &error), error);
    double cer = 0.0;
    for (int k = 0; k < job.count; k++) {
        cer += replicates[k].cer / job.count;
    }
    check_close(cer, 0.25, 1.0 / sqrt(job.count * SAMPLE_DRAWS));
    listing_destroy(listing);
    free(scheme);
}

static const RareCase LISTABLE[] = {
    {"golden", 2, "4qam", 25},    {"qostbc", 1, "4qam", 30},    {"alamouti", 1, "64qam", 15},
    {"alamouti", 1, "32qam", 10}, {"alamouti", 2, "16psk", 10},
};

/* With one stratum listed, the samples must find what a complete listing sums: both the total
 * weight, and the weighted mean of a function of the draws. */
START_TEST(sampled_strata_are_unbiased)
{
    enum { SAMPLES = 60 };
    const RareCase which = LISTABLE[_i];
    Scheme *scheme = test_scheme(which.code, which.nr, which.constellation);
    DifferenceListing *whole = NULL;
    DifferenceListing *first = NULL;
    Error error;
    ck_assert_ok(listing_create(&whole, scheme, 100000, NULL, &error), error);
    ck_assert_ok(listing_create(&first, scheme, 1, NULL, &error), error);
    ck_assert(whole->is_complete && first->strata == 1);
    const double x = from_decibels(which.snr_db) / scheme->code.nt / 4.0;
    double weight = 0.0;
    double steps = 0.0;
    double pairs = 0.0;
    for (int k = 0; k < whole->count; k++) {
        const SymbolDifference delta = listing_difference(whole, k);
        const double own =
            whole->entries[k].share *
            spectrum_mgf(&whole->coefficients[k * whole->degree], whole->degree, x, which.nr);
        weight += own;
        steps += own * difference_stratum(&whole->space, &delta);
        pairs += whole->entries[k].share;
    }
    const double others = pow(scheme->constellation.size, scheme->code.symbols) - 1.0;
    ck_assert_double_eq_tol(pairs, others, 1e-9 * others);

    double found[2][SAMPLES] = {{0}};
    for (unsigned k = 0; k < SAMPLES; k++) {
        DifferenceSample sample;
        ck_assert_ok(
            sample_draw(&sample, first, which.snr_db, which.nr, (DrawAddress){1, k}, NULL, &error),
            error);
        found[0][k] = (sample.listed_weight + sample.sampled_weight) / weight;
        for (int draw = 0; draw < sample.count; draw++) {
            found[1][k] +=
                sample.weight_each * difference_stratum(&first->space, &sample.draws[draw]) / steps;
        }
    }
    for (int k = 0; k < 2; k++) {
        const double relative_error = gsl_stats_sd(found[k], 1, SAMPLES) / sqrt(SAMPLES);
        ck_assert_double_lt(relative_error, 0.03);
        check_close(gsl_stats_mean(found[k], 1, SAMPLES), 1.0, relative_error);
    }
    listing_destroy(whole);
    listing_destroy(first);
    free(scheme);
}

/* As a cluster might: one replicate at a time, and the last first. */
static Status run_backwards(void *context, const ReplicateJob *job, const Progress *progress,
                            Replicate *out, Error *error)
{
    for (int k = job->count - 1; k >= 0; k--) {
        const ReplicateJob one = {job->simulation, job->listing, job->first + k, 1};
        TRY(replicates_compute(&one, progress, &out[k], error));
        ++*(int *)context;
    }
    return STATUS_OK;
}

START_TEST(sharing_the_work_changes_no_bit)
{
    Scheme *scheme = test_scheme("golden", 2, "4qam");
    Simulation simulation = simulation_of(scheme, 2);
    simulation.threads = 1;
    const RarePoint alone = estimate(&simulation, 25.0);
    simulation.threads = 5;
    int replicates = 0;
    const ReplicateRunner backwards = {.run = run_backwards, .context = &replicates};
    const RarePoint shared[] = {
        estimate(&simulation, 25.0),
        estimate_with(&(Simulator){.replicate_runner = &backwards}, &simulation, 25.0)};
    ck_assert_uint_eq((uint64_t)replicates * SAMPLE_DRAWS, alone.trials);
    for (int k = 0; k < COUNT_OF(shared); k++) {
        ck_assert_double_eq(shared[k].ser, alone.ser);
        ck_assert_double_eq(shared[k].ber, alone.ber);
        ck_assert_double_eq(shared[k].ser_high, alone.ser_high);
    }
    free(scheme);
}

START_TEST(common_errors_are_counted)
{
    Scheme *scheme = test_scheme("alamouti", 1, "16qam");
    const Simulation simulation = simulation_of(scheme, 1);
    const RarePoint point = estimate(&simulation, 5.0);
    ck_assert(point.was_counted && point.verdict == RARE_RELIABLE);
    check_close(point.ser, closed_form(scheme, 1, 5.0).ser, point.ser_stderr / point.ser);
    free(scheme);
}

/* Returns what a sample that rests on the sampled strata, or a noisy one, would. */
static Status run_made_up(void *context, const ReplicateJob *job, const Progress *progress,
                          Replicate *out, Error *error)
{
    (void)progress;
    (void)error;
    for (int k = 0; k < job->count; k++) {
        out[k] = *(const Replicate *)context;
        out[k].ser = out[k].errors > 0 || job->first + k == 0 ? out[k].ser : 0.0;
    }
    return STATUS_OK;
}

START_TEST(points_that_cannot_be_trusted_are_marked)
{
    Scheme *scheme = test_scheme("h4", 8, "4qam");
    const Simulation simulation = simulation_of(scheme, 8);
    ck_assert_int_eq(estimate(&simulation, 100.0).verdict, RARE_UNDERFLOW);

    Replicate each = {.ser = 1e-9, .listed_weight = 1e-9, .sampled_weight = 9e-9, .errors = 1};
    const ReplicateRunner made_up = {.run = run_made_up, .context = &each};
    const Simulator simulator = {.replicate_runner = &made_up};
    RarePoint point = estimate_with(&simulator, &simulation, 10.0);
    ck_assert_double_eq_tol(point.listed_share, 0.1, 1e-12);
    ck_assert_int_eq(point.verdict, RARE_MOSTLY_SAMPLED);

    each = (Replicate){.ser = 1e-9, .listed_weight = 1e-8};
    ck_assert_int_eq(estimate_with(&simulator, &simulation, 10.0).verdict, RARE_TOO_NOISY);
    each.ser = 0.0;
    point = estimate_with(&simulator, &simulation, 10.0);
    ck_assert(point.verdict == RARE_TOO_NOISY && point.ser_low == 0.0);
    ck_assert_double_eq_tol(point.ser_high, 1e-8, 1e-20);
    free(scheme);
}

static void check_refused(const Simulation *simulation, const char *reason)
{
    RareEstimator *estimator = NULL;
    Error error;
    ck_assert_int_eq(rare_create(&estimator, simulation, NULL, &error), STATUS_INVALID);
    ck_assert_ptr_null(estimator);
    ck_assert_contains(error.message, reason);
}

START_TEST(other_links_are_refused_with_the_reason)
{
    Scheme *scheme = test_scheme("alamouti", 1, "4qam");
    Simulation simulation = simulation_of(scheme, 1);
    simulation.fading = (Fading){.nr = 1, .rician = 2.0};
    check_refused(&simulation, "rician is 2");
    simulation.fading = (Fading){.nr = 1, .correlation = -0.5};
    check_refused(&simulation, "correlation is -0.5");
    simulation.fading = (Fading){.nr = 1, .csi_error = 0.1};
    check_refused(&simulation, "csi_error is 0.1");
    simulation.fading = (Fading){.nr = 1, .is_fixed = true};
    check_refused(&simulation, "the channel is fixed");
    simulation = simulation_of(scheme, 1);
    simulation.decoder = decoder_type_named("mmse");
    check_refused(&simulation, "mmse is not ML");

    simulation = simulation_of(scheme, 1);
    RareEstimator *estimator = NULL;
    RarePoint point;
    Error error;
    ck_assert_ok(rare_create(&estimator, &simulation, NULL, &error), error);
    ck_assert_int_eq(rare_estimate(estimator, 101.0, &THREADED_SIMULATOR, NULL, &point, &error),
                     STATUS_INVALID);
    ck_assert_contains(error.message, "up to 100 dB");
    rare_destroy(estimator);

    const double complex points[] = {0.0, 1.0, J};
    ck_assert_ok(constellation_from_points(&scheme->constellation, points, 3, &error), error);
    check_refused(&simulation, "QAM or PSK");
    free(scheme);
}

static bool refuse_all(void *context, double fraction)
{
    (void)context;
    (void)fraction;
    return false;
}

/* The pilot sample's fraction is unknown, and the replicates' is not. */
static bool until_replicates_run(void *context, double fraction)
{
    (void)context;
    return fraction == PROGRESS_UNKNOWN;
}

START_TEST(every_stage_can_be_cancelled)
{
    Scheme *scheme = test_scheme("clifford", 3, "4qam");
    const Simulation simulation = simulation_of(scheme, 3);
    const Progress stages[] = {{.report = refuse_all}, {.report = until_replicates_run}};
    RareEstimator *estimator = NULL;
    Error error;
    ck_assert_int_eq(rare_create(&estimator, &simulation, &stages[0], &error), STATUS_CANCELLED);
    ck_assert_ok(rare_create(&estimator, &simulation, NULL, &error), error);
    for (int k = 0; k < COUNT_OF(stages); k++) {
        RarePoint point = {.ser = -1.0};
        ck_assert_int_eq(
            rare_estimate(estimator, 20.0, &THREADED_SIMULATOR, &stages[k], &point, &error),
            STATUS_CANCELLED);
        ck_assert_double_eq(point.ser, -1.0);
    }
    rare_destroy(estimator);
    free(scheme);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, orthogonal_designs_match_their_closed_forms, 0,
                        COUNT_OF(ORTHOGONAL));
    tcase_add_test(tests, intervals_cover_the_closed_form_95_times_in_100);
    tcase_add_loop_test(tests, rates_match_the_reference, 0,
                        IS_SANITIZED ? 1 : COUNT_OF(REFERENCE));
    tcase_add_loop_test(tests, rates_match_counting, 0, IS_SANITIZED ? 3 : COUNT_OF(COUNTABLE));
    tcase_add_test(tests, a_code_with_equal_codewords_has_its_error_floor);
    tcase_add_loop_test(tests, sampled_strata_are_unbiased, 0, COUNT_OF(LISTABLE));
    tcase_add_test(tests, sharing_the_work_changes_no_bit);
    tcase_add_test(tests, common_errors_are_counted);
    tcase_add_test(tests, points_that_cannot_be_trusted_are_marked);
    tcase_add_test(tests, other_links_are_refused_with_the_reason);
    tcase_add_test(tests, every_stage_can_be_cancelled);
}
