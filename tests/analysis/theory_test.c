#include <gsl/gsl_linalg.h>
#include <gsl/gsl_sf_gamma.h>
#include <stdlib.h>
#include <string.h>

#include "src/analysis/orthogonal.h"
#include "src/analysis/rates.h"
#include "src/analysis/spectrum.h"
#include "src/analysis/union_bound.h"
#include "src/code/catalogue.h"
#include "tests/support/suite.h"

static TheoryRequest request_for(const Scheme *scheme, int nr, const double *snr_db, int count)
{
    return (TheoryRequest){.scheme = scheme,
                           .fading = {.nr = nr},
                           .tolerance = 1e-9,
                           .seed = 1,
                           .snr_db = snr_db,
                           .snr_count = count};
}

static TheoryPoint theory_at(const Scheme *scheme, int nr, double snr_db)
{
    const TheoryRequest request = request_for(scheme, nr, &snr_db, 1);
    TheoryPoint point;
    Error error;
    ck_assert_ok(theory_compute(&request, NULL, &point, &error), error);
    ck_assert(point.is_done);
    return point;
}

static void check_ratio(double found, double wanted, double tolerance)
{
    ck_assert_msg(fabs(found / wanted - 1.0) < tolerance, "%.10g is not %.10g", found, wanted);
}

/* The textbook's sum for BPSK with maximum-ratio combining, at this mean SNR in each branch. */
static double combined_bpsk(int branches, double snr)
{
    const double mu = sqrt(snr / (1.0 + snr));
    const double p = 1.0 / (2.0 * (1.0 + snr) * (1.0 + mu));
    double sum = 0.0;
    for (int k = 0; k < branches; k++) {
        sum += gsl_sf_choose((unsigned)(branches - 1 + k), (unsigned)k) * pow(1.0 - p, k);
    }
    return pow(p, branches) * sum;
}

START_TEST(h4_has_its_known_rates)
{
    Scheme *scheme = test_scheme("h4", 1, "4qam");
    check_ratio(theory_at(scheme, 1, 10.0).ser, 6.3698e-3, 2e-5);
    check_ratio(theory_at(scheme, 1, 20.0).ser, 2.8488e-6, 2e-5);
    check_ratio(theory_at(scheme, 1, 40.0).ser, 3.5096e-14, 2e-5);
    free(scheme);
}

/* With Gray labels, the BER of 16-QAM is ¾·P(1) + ½·P(3) − ¼·P(5), where P(k) is the chance of
 * passing k half-spacings along an axis. */
START_TEST(alamouti_has_the_textbook_ber)
{
    static const double SNR_DB[] = {-50, -10, 10, 40, 120};
    const int nr = 1 << _i;
    Scheme *bpsk = test_scheme("alamouti", nr, "bpsk");
    Scheme *qam = test_scheme("alamouti", nr, "16qam");
    for (int i = 0; i < COUNT_OF(SNR_DB); i++) {
        const double snr = from_decibels(SNR_DB[i]) / 2.0;
        const TheoryPoint point = theory_at(bpsk, nr, SNR_DB[i]);
        check_ratio(point.ser, combined_bpsk(2 * nr, snr), 1e-8);
        check_ratio(point.ber, combined_bpsk(2 * nr, snr), 1e-8);
        check_ratio(theory_at(qam, nr, SNR_DB[i]).ber,
                    0.75 * combined_bpsk(2 * nr, 0.1 * snr) +
                        0.5 * combined_bpsk(2 * nr, 0.9 * snr) -
                        0.25 * combined_bpsk(2 * nr, 2.5 * snr),
                    1e-8);
    }
    free(bpsk);
    free(qam);
}

static void check_exact_by_counting(const Scheme *scheme, double snr_db)
{
    const Simulation simulation = {.scheme = scheme,
                                   .decoder = decoder_type_named("fast"),
                                   .fading = {.nr = 1},
                                   .snr_db = snr_db,
                                   .seed = 1,
                                   .max_errors = IS_SANITIZED ? 2000 : 20000,
                                   .max_codewords = UINT32_MAX,
                                   .threads = 1};
    Tally tally;
    Error error;
    ck_assert_ok(THREADED_SIMULATOR.run(NULL, &simulation, NULL, &tally, &error), error);
    const ErrorRates counted = rates_from_tally(&tally, scheme);
    const TheoryPoint point = theory_at(scheme, 1, snr_db);
    ck_assert(point.is_exact);
    check_ratio(point.ser, counted.ser, 4.0 * counted.ser_stderr / counted.ser);
    /* The wrong bits of a wrong symbol add a scatter of their own, of under half their mean. */
    const double bit_error = 0.5 / sqrt((double)tally.symbol_errors);
    check_ratio(point.ber, counted.ber, 4.0 * hypot(counted.ser_stderr / counted.ser, bit_error));
}

START_TEST(every_constellation_matches_counting)
{
    SchemeRecipe recipe = test_recipe("alamouti", 1, CONSTELLATION_TYPES[_i].name);
    recipe.theta = 0.3;
    Scheme *scheme = test_scheme_from(&recipe);
    check_exact_by_counting(scheme, 2.0 * scheme->constellation.bits);

    /* With no signal, every point is decided as often when it is wrong as when it is right. */
    const TheoryPoint deaf = theory_at(scheme, 1, -200.0);
    check_ratio(deaf.ser, 1.0 - 1.0 / scheme->constellation.size, 1e-7);
    check_ratio(deaf.ber, 0.5, 1e-7);
    free(scheme);
}

/* One antenna sends x1 and then 3·x2, from five points with no symmetry. */
START_TEST(unequal_symbols_and_custom_points_match_counting)
{
    CMatrix weights[4];
    for (int k = 0; k < 4; k++) {
        weights[k] = cmatrix_zero(1, 2);
        weights[k].at[0][k / 2] = (k < 2 ? 1.0 : 3.0) * (k % 2 == 0 ? 1.0 : J);
    }
    const CodeFamily family = {.name = "a", .nt = 1, .slots = 2, .symbols = 2, .weights = weights};
    const double complex points[] = {0.0, 1.0, 2.0, 0.3 + J, -1.0 - 2.0 * J};
    Constellation constellation;
    Error error;
    ck_assert_ok(constellation_from_points(&constellation, points, COUNT_OF(points), &error),
                 error);
    Scheme *scheme =
        test_scheme_from(&(SchemeRecipe){.family = &family, .constellation = &constellation});
    check_exact_by_counting(scheme, 10.0);
    free(scheme);
}

START_TEST(orthogonal_designs_are_recognised)
{
    const char *name = CODE_FAMILIES[_i].name;
    bool is_orthogonal = false;
    static const char *const ORTHOGONAL[] = {"alamouti", "g3", "g4", "h3", "h4"};
    for (int k = 0; k < COUNT_OF(ORTHOGONAL); k++) {
        is_orthogonal |= strcmp(name, ORTHOGONAL[k]) == 0;
    }
    Scheme *scheme = test_scheme(name, 1, "16qam");
    ck_assert_msg(is_orthogonal_design(scheme, 1e-9) == is_orthogonal, "%s", name);
    free(scheme);
}

/* det(I + x·D·Dᴴ), by GSL's LU decomposition. */
static double determinant_by_lu(const CMatrix *d, double x)
{
    const CMatrix adjoint = cmatrix_adjoint(d);
    const CMatrix gram = cmatrix_product(d, &adjoint);
    CMatrix sum = cmatrix_identity(d->rows);
    cmatrix_add_scaled(&sum, &gram, x);
    const size_t size = (size_t)d->rows;
    gsl_matrix_complex_view view =
        gsl_matrix_complex_view_array_with_tda((double *)sum.at, size, size, MAX_SIDE);
    size_t places[MAX_SIDE];
    gsl_permutation permutation = {.size = size, .data = places};
    int sign = 0;
    gsl_linalg_complex_LU_decomp(&view.matrix, &permutation, &sign);
    return GSL_REAL(gsl_linalg_complex_LU_det(&view.matrix, sign));
}

START_TEST(a_spectrum_gives_the_determinant_for_every_shape)
{
    CMatrix d = draw_gaussian((DrawAddress){1, 1}, STREAM_CHANNEL, 1 + _i / 8, 1 + _i % 8);
    d.at[0][0] = _i % 3 == 0 ? 0.0 : d.at[0][0];
    CMatrix copy = d;
    const Spectrum spectrum = spectrum_of(&copy);
    for (int k = -2; k <= 2; k++) {
        const double x = pow(10.0, k);
        check_ratio(spectrum_mgf(spectrum.coefficients, spectrum.degree, x, 2),
                    pow(determinant_by_lu(&d, x), -2.0), 1e-10);
    }
}

static void points_of_word(const Scheme *scheme, int word, uint8_t *points)
{
    for (int k = 0; k < scheme->code.symbols; k++) {
        points[k] = (uint8_t)(word % scheme->constellation.size);
        word /= scheme->constellation.size;
    }
}

/* Craig's integral by the midpoint rule, which is excellent for a smooth periodic function. */
static double pairwise_by_midpoints(const CMatrix *d, double x, int nr)
{
    enum { STEPS = 16 };
    double sum = 0.0;
    for (int k = 0; k < STEPS; k++) {
        sum += pow(determinant_by_lu(d, x / pow(sin(M_PI_2 * (k + 0.5) / STEPS), 2.0)), -nr);
    }
    return sum / (2.0 * STEPS);
}

static const char *const SMALL_CODES[][2] = {
    {"golden", "bpsk"}, {"qostbc", "bpsk"}, {"alamouti", "8psk"}, {"alamouti", "8qam"}};

START_TEST(the_union_bound_is_the_sum_over_all_pairs)
{
    const double snr_db = 15.0;
    Scheme *scheme = test_scheme(SMALL_CODES[_i][0], 2, SMALL_CODES[_i][1]);
    const Constellation *constellation = &scheme->constellation;
    const int symbols = scheme->code.symbols;
    const int words = (int)lround(pow(constellation->size, symbols));
    double ser = 0.0;
    double ber = 0.0;
    for (int pair = 0; pair < words * words; pair++) {
        uint8_t sent[MAX_SYMBOLS];
        uint8_t decided[MAX_SYMBOLS];
        points_of_word(scheme, pair / words, sent);
        points_of_word(scheme, pair % words, decided);
        CMatrix d = scheme_encode_points(scheme, decided);
        const CMatrix codeword = scheme_encode_points(scheme, sent);
        cmatrix_add_scaled(&d, &codeword, -1.0);
        const double part =
            pairwise_by_midpoints(&d, from_decibels(snr_db) / scheme->code.nt / 4.0, 2) /
            (words * symbols);
        for (int k = 0; k < symbols; k++) {
            const unsigned bits =
                constellation->labels[sent[k]] ^ constellation->labels[decided[k]];
            ser += part * (sent[k] != decided[k]);
            ber += part * __builtin_popcount(bits) / constellation->bits;
        }
    }
    const TheoryRequest request = request_for(scheme, 2, &snr_db, 1);
    TheoryPoint point;
    Error error;
    ck_assert_ok(union_bound_error_rates(&request, NULL, &point, &error), error);
    ck_assert(!point.is_exact && point.listed_share == 1.0 && point.ser_stderr == 0.0);
    check_ratio(point.ser, ser, 1e-6);
    check_ratio(point.ber, ber, 1e-6);
    free(scheme);
}

/* The SER is from rare.csv. A quarter of this bound is in strata that are too large to list. */
START_TEST(a_sampled_bound_is_tight_at_a_high_snr_and_cut_off_at_a_low_one)
{
    Scheme *scheme = test_scheme("clifford", 4, "4qam");
    const double snr_db[] = {0.0, 20.0};
    const TheoryRequest request = request_for(scheme, 4, snr_db, 2);
    TheoryPoint points[2];
    Error error;
    ck_assert_ok(theory_compute(&request, NULL, points, &error), error);
    ck_assert(points[0].ser == 1.0 && points[0].ber == 1.0 && !points[1].is_exact);
    ck_assert(points[1].listed_share < 0.8 && points[1].ser_stderr < 0.03 * points[1].ser);
    ck_assert_double_gt(points[1].ser, 2.227e-9);
    ck_assert_double_lt(points[1].ser, 1.2 * 2.227e-9);
    free(scheme);
}

static bool until_one_is_done(void *context, double fraction)
{
    (void)fraction;
    return !((const TheoryPoint *)context)->is_done;
}

START_TEST(cancelling_keeps_the_points_so_far)
{
    Scheme *scheme = test_scheme(_i == 0 ? "alamouti" : "golden", 2, "4qam");
    const double snr_db[] = {10.0, 20.0};
    TheoryRequest request = request_for(scheme, 2, snr_db, 2);
    TheoryPoint points[2];
    Error error;
    ck_assert_int_eq(
        theory_compute(&request, &(Progress){until_one_is_done, points}, points, &error),
        STATUS_CANCELLED);
    ck_assert(points[0].is_done && !points[1].is_done);
    ck_assert_double_eq(points[0].ser, theory_at(scheme, 2, 10.0).ser);
    free(scheme);
}

START_TEST(other_fading_is_refused)
{
    Scheme *scheme = test_scheme("alamouti", 1, "4qam");
    const double snr_db = 10.0;
    TheoryRequest request = request_for(scheme, 1, &snr_db, 1);
    request.fading.csi_error = 0.05;
    TheoryPoint point;
    Error error;
    ck_assert_int_eq(theory_compute(&request, NULL, &point, &error), STATUS_INVALID);
    ck_assert_contains(error.message, "csi_error is 0.05");
    free(scheme);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, h4_has_its_known_rates);
    tcase_add_loop_test(tests, alamouti_has_the_textbook_ber, 0, 4);
    tcase_add_loop_test(tests, every_constellation_matches_counting, 0, CONSTELLATION_TYPE_COUNT);
    tcase_add_test(tests, unequal_symbols_and_custom_points_match_counting);
    tcase_add_loop_test(tests, orthogonal_designs_are_recognised, 0, CODE_FAMILY_COUNT);
    tcase_add_loop_test(tests, a_spectrum_gives_the_determinant_for_every_shape, 0,
                        MAX_SIDE * MAX_SIDE);
    tcase_add_loop_test(tests, the_union_bound_is_the_sum_over_all_pairs, 0, COUNT_OF(SMALL_CODES));
    tcase_add_test(tests, a_sampled_bound_is_tight_at_a_high_snr_and_cut_off_at_a_low_one);
    tcase_add_loop_test(tests, cancelling_keeps_the_points_so_far, 0, 2);
    tcase_add_test(tests, other_fading_is_refused);
}
