#include <jansson.h>
#include <stdlib.h>

#include "src/code/catalogue.h"
#include "tests/decode/cases.h"

static const char *const SEARCHES[] = {"fast", "sphere", "conditional", "exhaustive"};

static double complex complex_from_json(const json_t *pair)
{
    return CMPLX(json_number_value(json_array_get(pair, 0)),
                 json_number_value(json_array_get(pair, 1)));
}

static CMatrix matrix_from_json(const json_t *rows)
{
    CMatrix matrix =
        cmatrix_zero((int)json_array_size(rows), (int)json_array_size(json_array_get(rows, 0)));
    for (int row = 0; row < matrix.rows; row++) {
        for (int col = 0; col < matrix.cols; col++) {
            matrix.at[row][col] =
                complex_from_json(json_array_get(json_array_get(rows, (size_t)row), (size_t)col));
        }
    }
    return matrix;
}

START_TEST(the_worked_example_decodes_to_its_symbols_and_metric)
{
    const TestPath path = test_source_path("tests/data/worked-example.json");
    json_t *example = json_load_file(path.text, 0, NULL);
    ck_assert_ptr_nonnull(example);
    Scheme *scheme = test_scheme("clifford", 2, "4qam");
    const Observation observation = {
        .channel = matrix_from_json(json_object_get(example, "channel")),
        .received = matrix_from_json(json_object_get(example, "received")),
        .gain = link_gain(10.0, 4)};
    const Decision decision = case_decode(SEARCHES[_i], scheme, &observation);
    ck_assert_double_eq_tol(decision.metric, json_number_value(json_object_get(example, "metric")),
                            1e-9);
    for (size_t k = 0; k < 8; k++) {
        const double complex symbol =
            complex_from_json(json_array_get(json_object_get(example, "symbols"), k));
        ck_assert_double_lt(cabs(scheme->constellation.points[decision.points[k]] - symbol), 1e-9);
    }
    ck_assert_double_eq(decision.regularisation, 0.0);
    json_decref(example);
    free(scheme);
}

static bool give_up(void *context, double fraction)
{
    *(double *)context = fraction;
    return false;
}

/* Runs a decoder, unless it is one that prunes nothing and its work would be long. */
static bool decode_if_quick(const char *name, const Scheme *scheme, const Observation *observation,
                            Decision *decision)
{
    Decoder *decoder = NULL;
    Error error;
    const int nr = observation->channel.rows;
    Status status = decoder_create(&decoder, decoder_type_named(name), NULL, scheme, nr, &error);
    const bool prunes = strcmp(name, "conditional") != 0 && strcmp(name, "exhaustive") != 0;
    if (status == STATUS_OK) {
        double fraction = 0.0;
        const Progress impatient = {.report = give_up, .context = &fraction};
        status =
            decoder_run(decoder, observation, NULL, prunes ? NULL : &impatient, decision, &error);
        if (status == STATUS_CANCELLED && fraction > 0.4) {
            status = decoder_run(decoder, observation, NULL, NULL, decision, &error);
        }
    }
    decoder_destroy(decoder);
    ck_assert_msg(status == STATUS_OK || !prunes, "%s", error.message);
    return status == STATUS_OK;
}

/* Returns the decision of the fast decoder. */
static Decision check_agreement(const Scheme *scheme, const Observation *observation)
{
    const Decision fast = case_decode("fast", scheme, observation);
    for (int k = 1; k < COUNT_OF(SEARCHES); k++) {
        Decision other;
        if (decode_if_quick(SEARCHES[k], scheme, observation, &other)) {
            ck_assert_msg(case_metrics_agree(fast.metric, other.metric, observation),
                          "%s, %s: fast has %.15g and %s %.15g", scheme->code.name,
                          scheme->constellation.name, fast.metric, SEARCHES[k], other.metric);
        }
    }
    return fast;
}

static void remove_noise(Trial *trial, const Scheme *scheme)
{
    Observation *seen = &trial->observation;
    const CMatrix codeword = scheme_encode_points(scheme, trial->sent);
    const CMatrix signal = cmatrix_product(&seen->channel, &codeword);
    seen->received = cmatrix_scaled(&signal, seen->gain);
}

static void check_round_trip(const Scheme *scheme, int nr, int number)
{
    Trial trial = case_trial(scheme, nr, 90.0, number);
    remove_noise(&trial, scheme);
    for (int k = 0; k < DECODER_TYPE_COUNT; k++) {
        Decision decision;
        if (decode_if_quick(DECODER_TYPES[k].name, scheme, &trial.observation, &decision)) {
            ck_assert_mem_eq(decision.points, trial.sent, (size_t)scheme->code.symbols);
            ck_assert_double_lt(decision.metric, 1e-12);
        }
    }
}

START_TEST(without_noise_every_decoder_returns_what_was_sent)
{
    const char *code = CODE_FAMILIES[_i].name;
    for (int k = 0; k < case_constellation_count(); k++) {
        const int nr = CODE_FAMILIES[_i].layered ? 1 + k % 4 : case_enough_antennas(code);
        Scheme *scheme = case_scheme(code, nr, case_constellation(k), (uint64_t)k % 2);
        check_round_trip(scheme, nr, k);
        free(scheme);
    }
}

START_TEST(the_largest_code_decodes)
{
    Scheme *scheme = case_scheme("large", MAX_SIDE, _i == 0 ? "4qam" : "8psk", 3);
    check_round_trip(scheme, MAX_SIDE, 1);
    free(scheme);
}

START_TEST(ml_decoders_agree_on_the_metric)
{
    const char *code = CODE_FAMILIES[_i].name;
    const int nr = CODE_FAMILIES[_i].layered ? 2 : case_enough_antennas(code);
    for (int k = 0; k < case_constellation_count(); k++) {
        for (int number = 0; number < 4; number++) {
            Scheme *scheme = case_scheme(code, nr, case_constellation(k), (uint64_t)number / 2);
            const double snr_db = 3.0 * scheme->constellation.bits + 4.0 * (number % 2);
            const Trial trial = case_trial(scheme, nr, snr_db, 4 * k + number);
            const Decision decision = check_agreement(scheme, &trial.observation);
            ck_assert_double_le(decision.metric,
                                link_metric(scheme, &trial.observation, trial.sent) + 1e-9);
            free(scheme);
        }
    }
}

typedef struct {
    const char *code;
    int layers;
    const char *constellation;
} Named;

/* The first few are small enough for the exhaustive decoder to judge. */
static const Named HARD_CASES[] = {
    {"clifford", 2, "4qam"},    {"perfect", 2, "4qam"},     {"golden", 2, "16qam"},
    {"silver", 2, "8psk"},      {"vblast", 4, "irregular"}, {"clifford", 4, "bpsk"},
    {"alamouti", 1, "128qam"},  {"clifford", 2, "8psk"},    {"clifford", 2, "8qam"},
    {"djabba", 2, "irregular"}, {"clifford", 3, "4qam"},
};

static Scheme *scheme_named(Named named)
{
    return case_scheme(named.code, named.layers, named.constellation, 0);
}

START_TEST(lost_rank_leaves_the_metric_right)
{
    Scheme *scheme = scheme_named(HARD_CASES[_i]);
    const int nr = HARD_CASES[_i].layers;
    const double nearness[] = {0.0, 1e-11, 1e-7, 1e-4};
    for (int k = 0; k < COUNT_OF(nearness); k++) {
        CMatrix channel = case_trial(scheme, nr, 0.0, k).observation.channel;
        for (int col = 0; col < channel.cols; col++) {
            double complex *last = &channel.at[nr - 1][col];
            *last = nearness[k] * *last + (nr > 1 ? 0.5 * J * channel.at[0][col] : 0.0);
        }
        const Trial trial = case_trial_over(scheme, &channel, k % 2 == 0 ? 12.0 : 60.0, k);
        const Decision decision = check_agreement(scheme, &trial.observation);
        ck_assert(k > 0 || nr == 1 || decision.regularisation > 0.0);
    }
    const Trial one_antenna = case_trial(scheme, 1, 15.0, 9);
    check_agreement(scheme, &one_antenna.observation);
    free(scheme);
}

START_TEST(extreme_scales_leave_the_metric_right)
{
    Scheme *scheme = scheme_named(HARD_CASES[_i]);
    const int nr = HARD_CASES[_i].layers;
    const double snr_db[] = {-50.0, -15.0, 200.0, 10.0, 10.0};
    const double scale[] = {1.0, 1.0, 1.0, 1e-6, 1e6};
    for (int k = 0; k < COUNT_OF(scale); k++) {
        const Trial drawn = case_trial(scheme, nr, 0.0, k);
        const CMatrix channel = cmatrix_scaled(&drawn.observation.channel, scale[k]);
        Trial trial = case_trial_over(scheme, &channel, snr_db[k], k);
        check_agreement(scheme, &trial.observation);
        trial.observation.received = cmatrix_zero(nr, scheme->code.slots);
        check_agreement(scheme, &trial.observation);
    }
    free(scheme);
}

/* The channel's weakest direction is about as strong as the noise, and its strongest up to 1e10
 * times that. A search that squares the channel, or skips the dust in R, gets these wrong. */
START_TEST(a_nearly_singular_channel_at_a_high_snr_is_decoded_exactly)
{
    static const Named CASES[] = {{"vblast", 4, "8qam"},
                                  {"vblast", 4, "8psk"},
                                  {"vblast", 4, "4qam"},
                                  {"golden", 2, "16qam"}};
    Scheme *scheme = scheme_named(CASES[_i]);
    const int nr = CASES[_i].layers;
    for (int number = 0; number < 60; number++) {
        const double snr_db = 60.0 + 10.0 * (number % 15);
        CMatrix channel = case_trial(scheme, nr, 0.0, number).observation.channel;
        for (int row = 0; row < nr; row++) {
            double complex *second = &channel.at[row][1];
            *second = channel.at[row][0] + *second * 5.0 / sqrt(from_decibels(snr_db));
        }
        const Trial trial = case_trial_over(scheme, &channel, snr_db, number);
        check_agreement(scheme, &trial.observation);
    }
    free(scheme);
}

START_TEST(a_singular_channel_whose_noise_is_lost_in_rounding_is_refused)
{
    Scheme *scheme = test_scheme("golden", 2, "4qam");
    CMatrix channel = cmatrix_zero(2, 2);
    channel.at[0][0] = channel.at[1][0] = channel.at[0][1] = channel.at[1][1] = 1e6;
    const Trial trial = case_trial_over(scheme, &channel, 200.0, 1);
    Decoder *decoder = case_decoder(SEARCHES[_i], scheme, 2);
    Decision decision;
    Error error;
    ck_assert_int_eq(decoder_run(decoder, &trial.observation, NULL, NULL, &decision, &error),
                     STATUS_INVALID);
    ck_assert_contains(error.message, "singular");
    decoder_destroy(decoder);
    free(scheme);
}

/* With correlation 1, many codewords tie. */
START_TEST(a_guess_saves_work_and_changes_no_decision)
{
    Scheme *scheme = test_scheme("vblast", 4, "16qam");
    Decoder *decoder = case_decoder(SEARCHES[_i], scheme, 4);
    uint64_t nodes[2] = {0, 0};
    for (int number = 0; number < 40; number++) {
        Trial trial;
        link_draw_trial(&trial, scheme,
                        &(Fading){.nr = 4, .correlation = number % 2 == 0 ? 0.8 : 1.0}, 25.0,
                        (DrawAddress){.trial = (uint64_t)number}, NULL);
        const Decision plain = case_run(decoder, &trial.observation);
        const uint8_t *guesses[] = {trial.sent, (const uint8_t[MAX_SYMBOLS]){0}, plain.points};
        Decision guided;
        for (int k = 0; k < COUNT_OF(guesses); k++) {
            Error error;
            ck_assert_ok(
                decoder_run_from(decoder, &trial.observation, guesses[k], NULL, &guided, &error),
                error);
            ck_assert_mem_eq(guided.points, plain.points, 4);
        }
        nodes[0] += plain.nodes;
        nodes[1] += guided.nodes;
    }
    ck_assert_uint_lt(nodes[1], nodes[0]);
    decoder_destroy(decoder);
    free(scheme);
}

static const Named HUGE_CASES[] = {{"clifford", 4, "4qam"},
                                   {"perfect", 4, "16qam"},
                                   {"clifford", 4, "64qam"},
                                   {"perfect", 4, "4qam"}};

/* Textbook bounds would visit most of the 4^16 codewords or more. */
START_TEST(ties_and_faint_signals_take_few_nodes)
{
    Scheme *scheme = scheme_named(HUGE_CASES[_i]);
    const CMatrix zero = cmatrix_zero(4, 4);
    const double inner =
        scheme->constellation.axes[0].levels[scheme->constellation.axes[0].count / 2];
    for (int k = 0; k < 2; k++) {
        const Observation no_channel = case_trial_over(scheme, &zero, 10.0, 1).observation;
        Decision decision = case_decode(SEARCHES[k], scheme, &no_channel);
        ck_assert_double_eq(decision.metric,
                            cmatrix_inner(&no_channel.received, &no_channel.received));
        ck_assert_uint_lt(decision.nodes, 100);

        /* These codes are unitary maps, so every codeword of inner points is equally near. */
        const Observation silence = {.channel = cmatrix_identity(4), .received = zero, .gain = 1.0};
        decision = case_decode(SEARCHES[k], scheme, &silence);
        ck_assert_double_eq_tol(decision.metric, 32.0 * inner * inner, 1e-9);
        ck_assert_uint_lt(decision.nodes, 100);

        const Observation faint = case_trial(scheme, 4, -50.0, 2).observation;
        decision = case_decode(SEARCHES[k], scheme, &faint);
        ck_assert(decision.is_tightened);
        ck_assert_uint_lt(decision.nodes, 10000);
    }
    free(scheme);
}

START_TEST(points_of_one_modulus_tie_in_few_nodes)
{
    Scheme *scheme = test_scheme("clifford", 4, "8psk");
    const Observation silence = {
        .channel = cmatrix_identity(4), .received = cmatrix_zero(4, 4), .gain = 1.0};
    const Decision decision = case_decode(SEARCHES[_i], scheme, &silence);
    ck_assert_double_eq_tol(decision.metric, 16.0, 1e-9);
    ck_assert_uint_lt(decision.nodes, 1000);
    free(scheme);
}

static const struct {
    const char *decoder;
    Named scheme;
    uint64_t metrics;
} WORK[] = {
    {"conditional", {"clifford", 1, "64qam"}, 4 * 8},
    {"conditional", {"clifford", 2, "4qam"}, 256 * 4 * 2},
    {"conditional", {"clifford", 2, "16qam"}, 65536 * 4 * 4},
    {"conditional", {"clifford", 3, "4qam"}, 65536 * 4 * 2},
    {"conditional", {"clifford", 1, "32qam"}, 4 * 32},
    {"conditional", {"clifford", 2, "8qam"}, 4096 * 4 * 8},
    {"conditional", {"clifford", 2, "8psk"}, 4096 * 4 * 8},
    {"conditional", {"alamouti", 1, "256qam"}, 4},
    {"conditional", {"perfect", 2, "4qam"}, 256 * 2 * 8},
    {"exhaustive", {"clifford", 2, "4qam"}, 65536},
    {"exhaustive", {"golden", 2, "irregular"}, 625},
};

START_TEST(work_grows_as_the_paper_says)
{
    Scheme *scheme = scheme_named(WORK[_i].scheme);
    const Trial trial = case_trial(scheme, WORK[_i].scheme.layers, 10.0, 1);
    const Decision decision = case_decode(WORK[_i].decoder, scheme, &trial.observation);
    ck_assert_uint_eq(decision.metrics, WORK[_i].metrics);
    ck_assert_uint_eq(decision.nodes, WORK[_i].metrics);
    free(scheme);
}

/* A metric of `clifford` spans two columns, and one of `perfect` four. With one layer there is no
 * search, so each decoder's distances can be counted by hand. */
START_TEST(distances_count_every_dimension_of_every_metric)
{
    static const struct {
        const char *decoder;
        const char *code;
        uint64_t distances;
    } CASES[] = {{"fast", "clifford", 4 * 4 * 2},
                 {"fast", "perfect", 2 * 16 * 4},
                 {"conditional", "clifford", 4 * 2 * 2},
                 {"exhaustive", "clifford", 256 * 8},
                 {"mmse", "clifford", 4 * 4 * 2}};
    for (int k = 0; k < COUNT_OF(CASES); k++) {
        Scheme *scheme = test_scheme(CASES[k].code, 1, "4qam");
        const Trial trial = case_trial(scheme, 1, 10.0, 1);
        ck_assert_uint_eq(case_decode(CASES[k].decoder, scheme, &trial.observation).distances,
                          CASES[k].distances);
        free(scheme);
    }
}

static void check_refusal(const char *name, int nr, const char *size, const char *advice)
{
    Scheme *scheme = test_scheme("clifford", 4, "16qam");
    Decoder *decoder = NULL;
    Error error;
    ck_assert_int_eq(decoder_create(&decoder, decoder_type_named(name), NULL, scheme, nr, &error),
                     STATUS_TOO_LARGE);
    ck_assert_contains(error.message, size);
    ck_assert_contains(error.message, advice);
    free(scheme);
}

START_TEST(hopeless_searches_are_refused)
{
    check_refusal("exhaustive", 4, "1.8e+19", "decoder fast");
    check_refusal("conditional", 4, "4.5e+15", "decoder fast");
    check_refusal("fast", 1, "2.8e+14", "decoder mmse");
}

START_TEST(a_signal_that_would_overflow_is_refused)
{
    Scheme *scheme = test_scheme("golden", 2, "4qam");
    Decoder *decoder = case_decoder("fast", scheme, 2);
    const Trial trial = case_trial(scheme, 2, 3000.0, 1);
    Decision decision;
    Error error;
    ck_assert_int_eq(decoder_run(decoder, &trial.observation, NULL, NULL, &decision, &error),
                     STATUS_INVALID);
    decoder_destroy(decoder);
    free(scheme);
}

START_TEST(progress_cancels_a_long_search)
{
    Scheme *scheme = test_scheme("clifford", 4, "4qam");
    Decoder *decoder = case_decoder(SEARCHES[_i], scheme, 1);
    const Trial trial = case_trial(scheme, 1, 30.0, 1);
    double fraction = 0.0;
    Decision decision;
    Error error;
    ck_assert_int_eq(decoder_run(decoder, &trial.observation, NULL,
                                 &(Progress){.report = give_up, .context = &fraction}, &decision,
                                 &error),
                     STATUS_CANCELLED);
    ck_assert_uint_lt(decision.metrics, 100000);
    ck_assert(_i < 2 ? fraction == PROGRESS_UNKNOWN : fraction > 0.0 && fraction < 0.01);
    decoder_destroy(decoder);
    free(scheme);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_worked_example_decodes_to_its_symbols_and_metric, 0,
                        COUNT_OF(SEARCHES));
    tcase_add_loop_test(tests, without_noise_every_decoder_returns_what_was_sent, 0,
                        CODE_FAMILY_COUNT);
    tcase_add_loop_test(tests, the_largest_code_decodes, 0, 2);
    tcase_add_loop_test(tests, ml_decoders_agree_on_the_metric, 0, CODE_FAMILY_COUNT);
    tcase_add_loop_test(tests, lost_rank_leaves_the_metric_right, 0, COUNT_OF(HARD_CASES));
    tcase_add_loop_test(tests, extreme_scales_leave_the_metric_right, 0, COUNT_OF(HARD_CASES));
    tcase_add_loop_test(tests, a_nearly_singular_channel_at_a_high_snr_is_decoded_exactly, 0, 4);
    tcase_add_loop_test(tests, a_singular_channel_whose_noise_is_lost_in_rounding_is_refused, 0,
                        COUNT_OF(SEARCHES));
    tcase_add_loop_test(tests, a_guess_saves_work_and_changes_no_decision, 0, 2);
    tcase_add_loop_test(tests, ties_and_faint_signals_take_few_nodes, 0, COUNT_OF(HUGE_CASES));
    tcase_add_loop_test(tests, points_of_one_modulus_tie_in_few_nodes, 0, 2);
    tcase_add_loop_test(tests, work_grows_as_the_paper_says, 0, COUNT_OF(WORK));
    tcase_add_test(tests, distances_count_every_dimension_of_every_metric);
    tcase_add_test(tests, hopeless_searches_are_refused);
    tcase_add_test(tests, a_signal_that_would_overflow_is_refused);
    tcase_add_loop_test(tests, progress_cancels_a_long_search, 0, COUNT_OF(SEARCHES));
}
