/* The decoders that are not ML. */
#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <stdlib.h>

#include "src/decode/linear.h"
#include "tests/decode/cases.h"

static const char *const LINEAR[] = {"zf", "mmse", "sic"};

/* Its R is diagonal, so a linear estimate that is free of bias loses nothing. */
START_TEST(linear_decoders_are_ml_for_an_orthogonal_design)
{
    Scheme *scheme = case_scheme("alamouti", 1, case_constellation(_i), 0);
    for (int number = 0; number < 30; number++) {
        const Observation seen = case_trial(scheme, 1, number - 5.0, number).observation;
        const Decision ml = case_decode("exhaustive", scheme, &seen);
        for (int k = 0; k < COUNT_OF(LINEAR); k++) {
            ck_assert_mem_eq(case_decode(LINEAR[k], scheme, &seen).points, ml.points, 2);
        }
    }
    free(scheme);
}

static int wrong_symbols(const char *name, const Scheme *scheme)
{
    Decoder *decoder = case_decoder(name, scheme, 4);
    int wrong = 0;
    for (int number = 0; number < 1000; number++) {
        const Trial trial = case_trial(scheme, 4, 12.0, number);
        const Decision decision = case_run(decoder, &trial.observation);
        for (int k = 0; k < scheme->code.symbols; k++) {
            wrong += decision.points[k] != trial.sent[k];
        }
    }
    decoder_destroy(decoder);
    return wrong;
}

START_TEST(each_receiver_beats_the_simpler_one)
{
    Scheme *scheme = test_scheme("vblast", 4, "4qam");
    const int mmse = wrong_symbols("mmse", scheme);
    const int sic = wrong_symbols("sic", scheme);
    ck_assert_int_lt(wrong_symbols("fast", scheme), sic);
    ck_assert_int_lt(2 * sic, mmse);
    ck_assert_int_lt(3 * mmse, 2 * wrong_symbols("zf", scheme));
    free(scheme);
}

START_TEST(linear_decoders_find_the_symbols_that_a_singular_channel_passes)
{
    Scheme *scheme = test_scheme("vblast", 4, "16qam");
    CMatrix channel = cmatrix_zero(4, 4);
    for (int rank = 0; rank < 4; rank++) {
        const Trial trial = case_trial_over(scheme, &channel, 60.0, rank);
        const Decision decision = case_decode(LINEAR[_i], scheme, &trial.observation);
        ck_assert(isfinite(decision.metric));
        ck_assert_mem_eq(decision.points, trial.sent, (size_t)rank);
        channel.at[rank][rank] = 1.0;
    }
    free(scheme);
}

/* V-BLAST as the textbooks give it: a fresh MMSE filter for the symbols that are left, at every
 * stage. The constellation has mean 0 and the variance ½ on each axis, as the noise has. Returns
 * the place of the surest symbol, and its unbiased estimate. */
static int null_afresh(const RMatrix *a, const double *y, const bool *is_cancelled,
                       double complex *estimate)
{
    const size_t size = (size_t)a->cols;
    const gsl_matrix_const_view channel =
        gsl_matrix_const_view_array_with_tda(&a->at[0][0], (size_t)a->rows, size, MAX_REALS);
    gsl_matrix *inverse = gsl_matrix_alloc(size, size);
    gsl_matrix_set_identity(inverse);
    gsl_blas_dgemm(CblasTrans, CblasNoTrans, 1.0, &channel.matrix, &channel.matrix, 1.0, inverse);
    gsl_linalg_cholesky_decomp1(inverse);
    gsl_linalg_cholesky_invert(inverse);
    int surest = 0;
    double least = INFINITY;
    for (int place = a->cols / 2 - 1; place >= 0; place--) {
        const size_t k = 2 * (size_t)place;
        const double error = gsl_matrix_get(inverse, k, k) + gsl_matrix_get(inverse, k + 1, k + 1);
        if (!is_cancelled[place] && error <= least * (1.0 + EQUALLY_SURE)) {
            least = fmin(least, error);
            surest = place;
        }
    }
    double parts[2] = {0.0, 0.0};
    for (size_t part = 0; part < 2; part++) {
        const size_t own = 2 * (size_t)surest + part;
        for (size_t col = 0; col < size; col++) {
            for (int row = 0; row < a->rows; row++) {
                parts[part] += gsl_matrix_get(inverse, own, col) * a->at[row][col] * y[row];
            }
        }
        parts[part] /= 1.0 - gsl_matrix_get(inverse, own, own);
    }
    gsl_matrix_free(inverse);
    *estimate = CMPLX(parts[0], parts[1]);
    return surest;
}

static void cancel_by_the_book(const Scheme *scheme, const Observation *seen, uint8_t *points)
{
    static RMatrix a;
    const CMatrix channel = cmatrix_scaled(&seen->channel, seen->gain);
    rmatrix_from_columns(&a, &channel, scheme->rotated, scheme->reals);
    double y[MAX_REALS];
    cmatrix_vectorise(&seen->received, y);
    bool is_cancelled[MAX_SYMBOLS] = {false};
    for (int stage = 0; stage < scheme->code.symbols; stage++) {
        double complex estimate = 0.0;
        const int place = null_afresh(&a, y, is_cancelled, &estimate);
        const int point = constellation_nearest(&scheme->constellation, estimate);
        const double complex x = scheme->constellation.points[point];
        points[scheme->order[place]] = (uint8_t)point;
        is_cancelled[place] = true;
        for (int row = 0; row < a.rows; row++) {
            double *pair = &a.at[row][2 * place];
            y[row] -= pair[0] * creal(x) + pair[1] * cimag(x);
            pair[0] = pair[1] = 0.0;
        }
    }
}

static const struct {
    const char *code;
    const char *constellation;
    int nr;
    uint64_t shuffle;
} SMALL_CASES[] = {{"vblast", "4qam", 4, 0},
                   {"golden", "16qam", 2, 3},
                   {"silver", "8psk", 1, 0},
                   {"clifford", "4qam", 2, 0}};

START_TEST(sic_decides_as_the_textbook_does)
{
    const int nr = SMALL_CASES[_i].nr;
    Scheme *scheme = case_scheme(SMALL_CASES[_i].code, nr, SMALL_CASES[_i].constellation,
                                 SMALL_CASES[_i].shuffle);
    for (int number = 0; number < 100; number++) {
        const Observation seen = case_trial(scheme, nr, number % 20, number).observation;
        uint8_t expected[MAX_SYMBOLS] = {0};
        cancel_by_the_book(scheme, &seen, expected);
        ck_assert_mem_eq(case_decode("sic", scheme, &seen).points, expected,
                         (size_t)scheme->code.symbols);
    }
    free(scheme);
}

static Decision keep_best(int survivors, const Scheme *scheme, const Observation *seen)
{
    Decoder *decoder = NULL;
    Error error;
    ck_assert_ok(decoder_create(&decoder, decoder_type_named("kbest"),
                                &(DecoderOptions){.survivors = survivors}, scheme,
                                seen->channel.rows, &error),
                 error);
    const Decision decision = case_run(decoder, seen);
    decoder_destroy(decoder);
    return decision;
}

static bool stop_at_first_leaf(void *context, const Event *event, const double *x)
{
    (void)x;
    *(double *)context = event->distance;
    return event->leaf == LEAF_NONE;
}

START_TEST(kbest_runs_from_the_babai_point_to_ml)
{
    const int nr = SMALL_CASES[_i].nr;
    Scheme *scheme = case_scheme(SMALL_CASES[_i].code, nr, SMALL_CASES[_i].constellation,
                                 SMALL_CASES[_i].shuffle);
    Decoder *sphere = case_decoder("sphere", scheme, nr);
    int misses[2] = {0, 0};
    for (int number = 0; number < 40; number++) {
        const Observation seen = case_trial(scheme, nr, 6.0, number).observation;
        double babai = 0.0;
        Decision ignored;
        Error error;
        decoder_run(sphere, &seen, &(Observer){stop_at_first_leaf, &babai}, NULL, &ignored, &error);
        const double ml = case_run(sphere, &seen).metric;
        ck_assert_double_eq_tol(keep_best(1, scheme, &seen).metric, babai, 1e-9);
        ck_assert_double_eq_tol(keep_best(1000, scheme, &seen).metric, ml, 1e-9);
        misses[0] += babai > ml + 1e-9;
        misses[1] += keep_best(8, scheme, &seen).metric > ml + 1e-9;
    }
    ck_assert_int_lt(2 * misses[1], misses[0]);
    decoder_destroy(sphere);
    free(scheme);
}

/* Eight columns of four levels: 4, 16, and then K paths. */
START_TEST(kbest_does_the_same_work_in_every_trial)
{
    Scheme *scheme = test_scheme("golden", 2, "16qam");
    const Observation seen = case_trial(scheme, 2, 10.0 * _i, _i).observation;
    const Decision decision = keep_best(20, scheme, &seen);
    ck_assert_uint_eq(decision.nodes, 4 + 16 + 6 * 20);
    ck_assert_uint_eq(decision.metrics, 4 * (1 + 4 + 16 + 5 * 20));
    free(scheme);
}

START_TEST(survivors_out_of_range_are_refused)
{
    Scheme *scheme = test_scheme("golden", 2, "4qam");
    Decoder *decoder = NULL;
    Error error;
    const DecoderOptions options = {.survivors = _i == 0 ? -1 : MAX_SURVIVORS + 1};
    ck_assert_int_eq(
        decoder_create(&decoder, decoder_type_named("kbest"), &options, scheme, 2, &error),
        STATUS_INVALID);
    ck_assert_contains(error.message, "survivors");
    free(scheme);
}

/* Four real symbols over two antennas: a receiver that nulled complex symbols could not separate
 * them. */
START_TEST(the_receivers_said_to_gain_from_bpsk_do)
{
    Scheme *bpsk = test_scheme("vblast", 4, "bpsk");
    Scheme *qam = test_scheme("vblast", 4, "4qam");
    for (int k = 0; k < COUNT_OF(LINEAR); k++) {
        const DecoderType *type = decoder_type_named(LINEAR[k]);
        ck_assert(decoder_gains_from_real_symbols(type, &bpsk->constellation));
        ck_assert(!decoder_gains_from_real_symbols(type, &qam->constellation));
        for (int number = 0; number < 20; number++) {
            const Trial trial = case_trial(bpsk, 2, 80.0, number);
            ck_assert_mem_eq(case_decode(LINEAR[k], bpsk, &trial.observation).points, trial.sent,
                             4);
        }
    }
    ck_assert(!decoder_gains_from_real_symbols(decoder_type_named("fast"), &bpsk->constellation));
    ck_assert(!decoder_gains_from_real_symbols(decoder_type_named("kbest"), &bpsk->constellation));
    free(bpsk);
    free(qam);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, linear_decoders_are_ml_for_an_orthogonal_design, 0,
                        case_constellation_count());
    tcase_add_test(tests, each_receiver_beats_the_simpler_one);
    tcase_add_loop_test(tests, linear_decoders_find_the_symbols_that_a_singular_channel_passes, 0,
                        COUNT_OF(LINEAR));
    tcase_add_loop_test(tests, sic_decides_as_the_textbook_does, 0, COUNT_OF(SMALL_CASES));
    tcase_add_loop_test(tests, kbest_runs_from_the_babai_point_to_ml, 0, COUNT_OF(SMALL_CASES));
    tcase_add_loop_test(tests, kbest_does_the_same_work_in_every_trial, 0, 2);
    tcase_add_loop_test(tests, survivors_out_of_range_are_refused, 0, 2);
    tcase_add_test(tests, the_receivers_said_to_gain_from_bpsk_do);
}
