#include <stdlib.h>

#include "src/simulate/batch_queue.h"
#include "tests/decode/cases.h"

static Simulation simulation_of(const Scheme *scheme, const char *decoder, int nr, double snr_db)
{
    return (Simulation){.scheme = scheme,
                        .decoder = decoder_type_named(decoder),
                        .fading = {.nr = nr},
                        .snr_db = snr_db,
                        .seed = 7,
                        .max_codewords = UINT64_MAX,
                        .threads = 2};
}

/* Counts as a user would, who replays one trial after another. */
static Tally replay(const Simulation *simulation, uint64_t codewords)
{
    const Scheme *scheme = simulation->scheme;
    const uint8_t *labels = scheme->constellation.labels;
    Decoder *decoder = case_decoder(simulation->decoder->name, scheme, simulation->fading.nr);
    Tally tally = {.codewords = codewords};
    for (uint64_t number = 1; number <= codewords; number++) {
        Trial trial;
        link_draw_trial(&trial, scheme, &simulation->fading, simulation->snr_db,
                        (DrawAddress){.seed = simulation->seed, .trial = number}, NULL);
        const Decision decision = case_run(decoder, &trial.observation);
        uint64_t wrong = 0;
        for (int k = 0; k < scheme->code.symbols; k++) {
            wrong += decision.points[k] != trial.sent[k];
            for (int bits = labels[decision.points[k]] ^ labels[trial.sent[k]]; bits > 0;
                 bits /= 2) {
                tally.bit_errors += (uint64_t)bits % 2;
            }
        }
        if (wrong > 0 && tally.codeword_errors < FAILED_TRIALS_KEPT) {
            tally.failed_trials[tally.codeword_errors] = number;
        }
        tally.codeword_errors += wrong > 0;
        tally.symbol_errors += wrong;
        tally.symbol_errors_squared += wrong * wrong;
        tally.nodes += decision.nodes;
        tally.distances += decision.distances;
    }
    decoder_destroy(decoder);
    return tally;
}

static void check_against_replay(const Simulation *simulation, const Tally *tally)
{
    Tally expected = replay(simulation, tally->codewords);
    if (simulation->decoder == decoder_type_named("fast")) {
        expected.nodes = tally->nodes; /* the tuned loop has bounds of its own */
        expected.distances = tally->distances;
    }
    ck_assert_mem_eq(tally, &expected, sizeof expected);
}

START_TEST(every_decoder_counts_the_trials_that_replay)
{
    Scheme *scheme = case_scheme("golden", 2, "8psk", 4);
    Simulation simulation =
        simulation_of(scheme, DECODER_TYPES[_i % DECODER_TYPE_COUNT].name, 2, 17.0);
    simulation.fading.rician = 0.5;
    simulation.fading.correlation = 0.4;
    simulation.fading.csi_error = _i < DECODER_TYPE_COUNT ? 0.0 : 0.02;
    simulation.max_errors = 37;
    const Tally tally = case_simulate(&simulation);
    ck_assert_uint_eq(tally.codeword_errors, 37);
    check_against_replay(&simulation, &tally);
    ck_assert_uint_eq(replay(&simulation, tally.codewords - 1).codeword_errors, 36);
    free(scheme);
}

START_TEST(a_fixed_channel_is_used_even_if_it_is_zero)
{
    Scheme *scheme = test_scheme("clifford", 4, "4qam");
    Simulation simulation = simulation_of(scheme, "fast", 4, 10.0);
    simulation.fading.is_fixed = true;
    simulation.fading.fixed = _i == 0 ? cmatrix_identity(4) : cmatrix_zero(4, 4);
    simulation.max_codewords = 50;
    const Tally tally = case_simulate(&simulation);
    ck_assert_uint_gt(tally.codeword_errors, 20);
    check_against_replay(&simulation, &tally);
    free(scheme);
}

/* With correlation 1 all antennas see one path, so many codewords have exactly the least metric. */
START_TEST(exact_ties_are_broken_as_a_replay_breaks_them)
{
    Scheme *scheme = test_scheme("vblast", 4, "4qam");
    Simulation simulation = simulation_of(scheme, DECODER_TYPES[_i].name, 4, 15.0);
    simulation.fading.correlation = 1.0;
    simulation.max_codewords = 300;
    const Tally tally = case_simulate(&simulation);
    check_against_replay(&simulation, &tally);
    free(scheme);
}

/* Two antennas whose paths differ by 1e-8, which at 180 dB is 20 dB above the noise. */
START_TEST(a_nearly_singular_channel_gives_the_counts_of_exhaustive_search)
{
    CMatrix weights[4];
    for (int k = 0; k < COUNT_OF(weights); k++) {
        weights[k] = cmatrix_zero(2, 1);
        weights[k].at[k / 2][0] = k % 2 == 0 ? 1.0 : J;
    }
    SchemeRecipe recipe = test_recipe("vblast", 2, "16qam");
    recipe.family =
        &(CodeFamily){.name = "two", .nt = 2, .slots = 1, .symbols = 2, .weights = weights};
    Scheme *scheme = test_scheme_from(&recipe);
    Simulation simulation = simulation_of(scheme, "exhaustive", 2, 170.0 + 7.0 * _i);
    CMatrix *channel = &simulation.fading.fixed;
    *channel = cmatrix_zero(2, 2);
    channel->at[0][0] = channel->at[0][1] = channel->at[1][0] = 1.0;
    channel->at[1][1] = 1.00000001;
    simulation.fading.is_fixed = true;
    simulation.max_codewords = 3000;
    const Tally exhaustive = case_simulate(&simulation);
    ck_assert_uint_gt(exhaustive.symbol_errors, 0);
    for (int k = 0; DECODER_TYPES[k].is_ml; k++) {
        simulation.decoder = &DECODER_TYPES[k];
        const Tally tally = case_simulate(&simulation);
        ck_assert_uint_eq(tally.bit_errors, exhaustive.bit_errors);
        ck_assert_mem_eq(tally.failed_trials, exhaustive.failed_trials, sizeof tally.failed_trials);
    }
    free(scheme);
}

static const struct {
    const char *decoder;
    int nr;
    uint64_t max_errors;
    uint64_t max_codewords;
} RULES[] = {
    {"fast", 2, 0, 100003}, {"fast", 2, 3001, UINT64_MAX}, {"fast", 2, 1, UINT64_MAX},
    {"fast", 2, 500, 1},    {"fast", 4, 101, UINT64_MAX},  {"sphere", 2, 50, UINT64_MAX},
};

START_TEST(counts_do_not_depend_on_the_threads)
{
    Scheme *scheme = test_scheme("clifford", RULES[_i].nr, "4qam");
    Simulation simulation = simulation_of(scheme, RULES[_i].decoder, RULES[_i].nr, 10.0);
    simulation.max_errors = RULES[_i].max_errors;
    simulation.max_codewords = RULES[_i].max_codewords;
    simulation.threads = 1;
    const Tally alone = case_simulate(&simulation);
    ck_assert(simulation.max_codewords == UINT64_MAX
                  ? alone.codeword_errors == simulation.max_errors
                  : alone.codewords == simulation.max_codewords);
    const int threads[] = {2, 3, 5};
    for (int k = 0; k < COUNT_OF(threads); k++) {
        simulation.threads = threads[k];
        const Tally shared = case_simulate(&simulation);
        ck_assert_mem_eq(&shared, &alone, sizeof alone);
    }
    free(scheme);
}

START_TEST(the_queue_counts_in_order_and_runs_only_so_far_ahead)
{
    const Simulation simulation = {.max_errors = 2, .max_codewords = UINT64_MAX};
    BatchQueue *queue = batch_queue_create(&simulation, 2);
    TrialBatch *oldest = batch_queue_claim(queue, false);
    for (TrialBatch *later; (later = batch_queue_claim(queue, false)) != NULL;) {
        later->outcomes[2] = (TrialOutcome){.symbol_errors = 3};
        batch_queue_post(queue, later);
    }
    Tally tally;
    Error error;
    ck_assert_ok(batch_queue_read(queue, &tally, &error), error);
    ck_assert_uint_eq(tally.codewords, 0);

    oldest->outcomes[0] = (TrialOutcome){.symbol_errors = 1};
    batch_queue_post(queue, oldest);
    ck_assert(batch_queue_is_closed(queue));
    batch_queue_fail(queue, CANCELLED(&error), &error);
    ck_assert_ok(batch_queue_read(queue, &tally, &error), error);
    ck_assert_uint_eq(tally.codewords, (uint64_t)oldest->count + 3);
    ck_assert_uint_eq(tally.symbol_errors_squared, 10);
    batch_queue_destroy(queue);
}

typedef struct {
    const Tally *tally;
    uint64_t codewords; /* to wait for */
} Patience;

static bool wait_for_codewords(void *context, double fraction)
{
    const Patience *patience = context;
    ck_assert(fraction >= 0.0 && fraction < 1.0);
    return patience->tally->codewords < patience->codewords;
}

static Tally cancel_after(const Simulation *simulation, uint64_t codewords)
{
    Tally tally;
    Patience patience = {.tally = &tally, .codewords = codewords};
    const Progress progress = {.report = wait_for_codewords, .context = &patience};
    Error error;
    ck_assert_int_eq(THREADED_SIMULATOR.run(NULL, simulation, &progress, &tally, &error),
                     STATUS_CANCELLED);
    return tally;
}

START_TEST(a_cancelled_run_keeps_the_trials_counted_so_far)
{
    Scheme *scheme = test_scheme("clifford", 2, "4qam");
    Simulation simulation = simulation_of(scheme, "fast", 2, 8.0);
    const Tally partial = cancel_after(&simulation, 5000);
    ck_assert_uint_ge(partial.codewords, 5000);
    simulation.max_codewords = partial.codewords;
    const Tally whole = case_simulate(&simulation);
    ck_assert_mem_eq(&partial, &whole, sizeof whole);
    free(scheme);
}

START_TEST(a_resumed_run_ends_with_the_counts_of_an_unbroken_one)
{
    Scheme *scheme = test_scheme("clifford", RULES[_i].nr, "4qam");
    Simulation simulation = simulation_of(scheme, RULES[_i].decoder, RULES[_i].nr, 10.0);
    simulation.max_errors = RULES[_i].max_errors;
    simulation.max_codewords = RULES[_i].max_codewords;
    const Tally unbroken = case_simulate(&simulation);
    const uint64_t breaks[] = {1, unbroken.codewords / 3 + 1, unbroken.codewords};
    for (int k = 0; k < COUNT_OF(breaks); k++) {
        Simulation part = simulation;
        part.max_codewords = breaks[k];
        part.threads = 1 + k;
        simulation.start = case_simulate(&part);
        ck_assert_uint_eq(simulation.start.codewords, breaks[k]);
    }
    const Tally resumed = case_simulate(&simulation);
    ck_assert_mem_eq(&resumed, &unbroken, sizeof unbroken);
    free(scheme);
}

START_TEST(a_run_goes_on_from_its_start_unless_that_is_past_a_limit)
{
    Scheme *scheme = test_scheme("golden", 2, "4qam");
    Simulation simulation = simulation_of(scheme, "fast", 2, 60.0);
    simulation.start = (Tally){.codewords = 1000, .codeword_errors = 9};
    simulation.max_codewords = 1100;
    ck_assert_uint_eq(case_simulate(&simulation).codeword_errors, 9);
    simulation.max_codewords = _i == 0 ? 999 : 1100;
    simulation.max_errors = _i == 0 ? 0 : 8;
    Tally tally;
    Error error;
    ck_assert_int_eq(THREADED_SIMULATOR.run(NULL, &simulation, NULL, &tally, &error),
                     STATUS_INVALID);
    ck_assert_contains(error.message, _i == 0 ? "1000 codewords" : "9 errors");
    free(scheme);
}

/* One of these trials would take years. */
START_TEST(cancelling_interrupts_a_decoding)
{
    Scheme *scheme = case_scheme("large", MAX_SIDE, "64qam", 0);
    const Simulation simulation =
        simulation_of(scheme, _i == 0 ? "fast" : "sphere", MAX_SIDE, 25.0);
    ck_assert_uint_eq(cancel_after(&simulation, 0).codewords, 0);
    free(scheme);
}

START_TEST(a_refusal_comes_back_with_its_message)
{
    Scheme *scheme = test_scheme("clifford", 4, "16qam");
    Tally tally;
    Error error;
    Simulation simulation = simulation_of(scheme, "exhaustive", 4, 10.0);
    ck_assert_int_eq(THREADED_SIMULATOR.run(NULL, &simulation, NULL, &tally, &error),
                     STATUS_TOO_LARGE);
    ck_assert_contains(error.message, "decoder fast");
    simulation = simulation_of(scheme, "fast", 4, 3000.0);
    ck_assert_int_eq(THREADED_SIMULATOR.run(NULL, &simulation, NULL, &tally, &error),
                     STATUS_INVALID);
    ck_assert_contains(error.message, "lower the SNR");
    free(scheme);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_decoder_counts_the_trials_that_replay, 0,
                        2 * DECODER_TYPE_COUNT);
    tcase_add_loop_test(tests, a_fixed_channel_is_used_even_if_it_is_zero, 0, 2);
    tcase_add_loop_test(tests, exact_ties_are_broken_as_a_replay_breaks_them, 0,
                        DECODER_TYPE_COUNT);
    tcase_add_loop_test(tests, a_nearly_singular_channel_gives_the_counts_of_exhaustive_search, 0,
                        2);
    tcase_add_loop_test(tests, counts_do_not_depend_on_the_threads, 0, COUNT_OF(RULES));
    tcase_add_test(tests, the_queue_counts_in_order_and_runs_only_so_far_ahead);
    tcase_add_test(tests, a_cancelled_run_keeps_the_trials_counted_so_far);
    tcase_add_loop_test(tests, a_resumed_run_ends_with_the_counts_of_an_unbroken_one, 0,
                        COUNT_OF(RULES));
    tcase_add_loop_test(tests, a_run_goes_on_from_its_start_unless_that_is_past_a_limit, 0, 2);
    tcase_add_loop_test(tests, cancelling_interrupts_a_decoding, 0, 2);
    tcase_add_test(tests, a_refusal_comes_back_with_its_message);
}
