#include <gsl/gsl_linalg.h>
#include <gsl/gsl_sf_expint.h>
#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

#include "src/analysis/capacity.h"
#include "src/code/catalogue.h"
#include "tests/support/suite.h"

enum { SNRS = 4 };

static const double USUAL_DB[SNRS] = {0, 10, 20, 30};
static const double EXTREME_DB[SNRS] = {-50, 10, 120, 200};

/* From an independent model, whose standard error is at most this. */
#define REFERENCE_STDERR 0.012

static const double CHANNEL_REFERENCE[][SNRS] = {
    [1] = {0.956, 3.306, 6.469, 9.774},
    [2] = {1.827, 6.264, 12.479, 19.072},
    [3] = {2.624, 8.819, 17.827, 27.654},
    [4] = {3.356, 10.942, 22.138, 34.896},
};

static const struct {
    const char *code;
    int nr;
    double capacity[SNRS];
} REFERENCE[] = {
    {"clifford", 1, {0.919, 3.161, 6.275, 9.571}},
    {"perfect", 1, {0.858, 2.901, 5.877, 9.137}},
    {"clifford", 2, {1.738, 5.819, 11.807, 18.357}},
    {"east", 2, {1.738, 5.819, 11.808, 18.358}},
    {"djabba", 2, {1.738, 5.819, 11.808, 18.358}},
    {"perfect", 2, {1.681, 5.541, 11.280, 17.731}},
    {"clifford", 3, {2.535, 8.342, 16.986, 26.712}},
    {"perfect", 3, {2.515, 8.226, 16.692, 26.305}},
    {"clifford", 4, {3.356, 10.942, 22.138, 34.896}},
    {"perfect", 4, {3.356, 10.942, 22.138, 34.896}},
};

static CapacityRequest request_for(const Scheme *scheme, int nr, uint64_t draws, const double *db)
{
    return (CapacityRequest){.scheme = scheme,
                             .fading = {.nr = nr},
                             .seed = 1,
                             .draws = draws,
                             .snr_db = db,
                             .snr_count = SNRS,
                             .threads = 2};
}

static void estimate(const CapacityRequest *request, CapacityPoint *points)
{
    Error error;
    ck_assert_ok(capacity_estimate(request, NULL, points, &error), error);
}

static void check_identical(const CapacityPoint *a, const CapacityPoint *b)
{
    for (int i = 0; i < SNRS; i++) {
        ck_assert_uint_eq(a[i].draws, b[i].draws);
        ck_assert_double_eq(a[i].capacity, b[i].capacity);
        ck_assert_double_eq(a[i].capacity_stderr, b[i].capacity_stderr);
        ck_assert_double_eq(a[i].channel_capacity, b[i].channel_capacity);
        ck_assert_double_eq(a[i].channel_stderr, b[i].channel_stderr);
    }
}

START_TEST(capacities_match_the_reference)
{
    const int nr = REFERENCE[_i].nr;
    Scheme *scheme = test_scheme(REFERENCE[_i].code, nr, "4qam");
    const CapacityRequest request = request_for(scheme, nr, 10000, USUAL_DB);
    CapacityPoint points[SNRS];
    estimate(&request, points);
    for (int i = 0; i < SNRS; i++) {
        ck_assert_uint_eq(points[i].draws, request.draws);
        ck_assert_double_eq_tol(points[i].capacity, REFERENCE[_i].capacity[i],
                                4.0 * hypot(points[i].capacity_stderr, REFERENCE_STDERR));
        ck_assert_double_eq_tol(points[i].channel_capacity, CHANNEL_REFERENCE[nr][i],
                                4.0 * hypot(points[i].channel_stderr, REFERENCE_STDERR));
    }
    free(scheme);
}

/* For two paths, E ln(1 + ρ·‖h‖²) = 1 + (1 − 1/ρ)·e^{1/ρ}·E1(1/ρ). */
START_TEST(alamouti_matches_its_closed_form)
{
    Scheme *scheme = test_scheme("alamouti", 1, "4qam");
    const CapacityRequest request = request_for(scheme, 1, 50000, USUAL_DB);
    CapacityPoint points[SNRS];
    estimate(&request, points);
    for (int i = 0; i < SNRS; i++) {
        const double inverse = 2.0 / from_decibels(USUAL_DB[i]);
        const double nats = 1.0 + (1.0 - inverse) * gsl_sf_expint_E1_scaled(inverse);
        ck_assert_double_eq_tol(points[i].capacity, nats / M_LN2, 4.0 * points[i].capacity_stderr);
    }
    free(scheme);
}

/* The definition, from GSL's singular values. */
static double capacity_by_svd(const Scheme *scheme, const CMatrix *channel, double snr_db)
{
    static RMatrix heq;
    link_equivalent_channel(&heq, scheme, channel);
    const size_t cols = (size_t)heq.cols;
    gsl_matrix *padded = gsl_matrix_calloc((size_t)max_int(heq.rows, heq.cols), cols);
    gsl_matrix *v = gsl_matrix_alloc(cols, cols);
    gsl_vector *sigma = gsl_vector_alloc(cols);
    for (size_t row = 0; row < (size_t)heq.rows; row++) {
        for (size_t col = 0; col < cols; col++) {
            gsl_matrix_set(padded, row, col, heq.at[row][col]);
        }
    }
    double space[MAX_REALS];
    gsl_vector_view work = gsl_vector_view_array(space, cols);
    ck_assert_int_eq(gsl_linalg_SV_decomp(padded, v, sigma, &work.vector), GSL_SUCCESS);
    double nats = 0.0;
    for (size_t k = 0; k < cols; k++) {
        nats += log1p(from_decibels(snr_db) / scheme->code.nt * pow(gsl_vector_get(sigma, k), 2));
    }
    gsl_vector_free(sigma);
    gsl_matrix_free(v);
    gsl_matrix_free(padded);
    return nats / (2.0 * scheme->code.slots * M_LN2);
}

START_TEST(each_draw_agrees_with_gsl)
{
    enum { DRAWS = 3 };
    Scheme *scheme = test_scheme(CODE_FAMILIES[_i].name, 3, "16qam");
    for (int nr = 1; nr <= MAX_SIDE; nr *= 2) {
        CapacityRequest request = request_for(scheme, nr, DRAWS, EXTREME_DB);
        request.fading.rician = 2.0;
        request.fading.correlation = 0.7;
        CapacityPoint points[SNRS];
        estimate(&request, points);
        for (int i = 0; i < SNRS; i++) {
            double values[DRAWS];
            for (unsigned k = 0; k < DRAWS; k++) {
                const DrawAddress address = {request.seed, k + 1};
                const CMatrix h = link_draw_channel(&request.fading, scheme->code.nt, address);
                values[k] = capacity_by_svd(scheme, &h, EXTREME_DB[i]);
            }
            const double mean = gsl_stats_mean(values, 1, DRAWS);
            ck_assert_double_eq_tol(points[i].capacity, mean, 1e-9 * mean);
            ck_assert_double_eq_tol(points[i].capacity_stderr,
                                    gsl_stats_sd(values, 1, DRAWS) / sqrt(DRAWS), 1e-9 * mean);
        }
    }
    free(scheme);
}

/* H = u·vᵀ has the one singular value ‖H‖, and the full-rate code loses nothing. */
START_TEST(a_fixed_channel_of_rank_one_is_exact_at_any_snr)
{
    Scheme *scheme = test_scheme("perfect", 4, "4qam");
    const CMatrix u = draw_gaussian((DrawAddress){1, 1}, STREAM_CHANNEL, 4, 1);
    const CMatrix v = draw_gaussian((DrawAddress){1, 2}, STREAM_CHANNEL, 1, 4);
    CapacityRequest request = request_for(scheme, 4, 1000, EXTREME_DB);
    request.fading.is_fixed = true;
    request.fading.fixed = cmatrix_product(&u, &v);
    const double energy = cmatrix_inner(&request.fading.fixed, &request.fading.fixed);
    CapacityPoint points[SNRS];
    estimate(&request, points);
    for (int i = 0; i < SNRS; i++) {
        const double exact = log1p(from_decibels(EXTREME_DB[i]) / 4.0 * energy) / M_LN2;
        ck_assert_uint_eq(points[i].draws, 1);
        ck_assert_double_eq_tol(points[i].capacity, exact, 1e-9 * exact);
        ck_assert_double_eq_tol(points[i].channel_capacity, exact, 1e-9 * exact);
        ck_assert_double_eq(points[i].capacity_stderr, 0.0);
        ck_assert(points[i].lossless);
    }

    request.fading.fixed = cmatrix_zero(4, 4);
    estimate(&request, points);
    ck_assert_double_eq(points[SNRS - 1].capacity, 0.0);

    Error error;
    request.fading.fixed.at[0][0] = 1e200;
    ck_assert_int_eq(capacity_estimate(&request, NULL, points, &error), STATUS_INVALID);
    free(scheme);
}

static const struct {
    const char *code;
    int nr;
    bool lossless;
} LOSSES[] = {
    {"alamouti", 1, true},  {"alamouti", 2, false}, {"golden", 2, true},   {"clifford", 1, false},
    {"clifford", 3, false}, {"clifford", 4, true},  {"clifford", 8, true}, {"perfect", 3, false},
    {"perfect", 4, true},   {"perfect", 5, true},   {"vblast", 1, true},   {"vblast", 6, true},
};

START_TEST(lossless_codes_are_recognised)
{
    Scheme *scheme = test_scheme(LOSSES[_i].code, LOSSES[_i].nr, "4qam");
    const CapacityRequest request = request_for(scheme, LOSSES[_i].nr, 200, EXTREME_DB);
    CapacityPoint points[SNRS];
    estimate(&request, points);
    for (int i = 0; i < SNRS; i++) {
        ck_assert_int_eq(points[i].lossless, LOSSES[_i].lossless);
    }
    free(scheme);
}

START_TEST(threads_change_no_bit)
{
    Scheme *scheme = test_scheme("clifford", 2, "4qam");
    CapacityRequest request = request_for(scheme, 2, 3001, USUAL_DB);
    CapacityPoint alone[SNRS];
    CapacityPoint shared[SNRS];
    request.threads = 1;
    estimate(&request, alone);
    request.threads = 5;
    estimate(&request, shared);
    check_identical(alone, shared);
    free(scheme);
}

static bool until_there_are_draws(void *context, double fraction)
{
    const CapacityPoint *points = context;
    ck_assert(fraction >= 0.0 && fraction < 1.0);
    return points[0].draws == 0;
}

START_TEST(cancelling_keeps_the_draws_so_far)
{
    Scheme *scheme = test_scheme("clifford", 2, "4qam");
    CapacityRequest request = request_for(scheme, 2, UINT64_MAX, USUAL_DB);
    CapacityPoint partial[SNRS];
    const Progress progress = {until_there_are_draws, partial};
    Error error;
    ck_assert_int_eq(capacity_estimate(&request, &progress, partial, &error), STATUS_CANCELLED);
    CapacityPoint whole[SNRS];
    request.draws = partial[0].draws;
    estimate(&request, whole);
    check_identical(partial, whole);
    free(scheme);
}

/* A code of this shape whose weights are random, and of very different sizes. */
static CodeFamily random_code(CMatrix *weights, uint64_t seed, int nt, int slots, int symbols)
{
    for (int k = 0; k < 2 * symbols; k++) {
        const CMatrix weight =
            draw_gaussian((DrawAddress){seed, (uint64_t)k}, STREAM_CHANNEL, nt, slots);
        weights[k] = cmatrix_scaled(&weight, k % 2 == 1 ? 10.0 : 1.0 + k);
    }
    return (CodeFamily){
        .name = "random", .nt = nt, .slots = slots, .symbols = symbols, .weights = weights};
}

enum { ODD_CONSTELLATIONS = 4 };

/* 4-QAM; one axis alone; a mean that is not 0; and correlated axes as well. */
static Constellation odd_constellation(int which)
{
    const double complex points[ODD_CONSTELLATIONS][4] = {
        {1.0 + J, 1.0 - J, -1.0 + J, -1.0 - J},
        {-3.0, -1.0, 1.0, 3.0},
        {0.0, 1.0, J, 1.0 + J},
        {1.0 + J, 2.0 + 2.5 * J, -1.0 - 0.5 * J, 3.0 + 3.0 * J},
    };
    Constellation constellation;
    Error error;
    ck_assert_ok(constellation_from_points(&constellation, points[which], 4, &error), error);
    return constellation;
}

static Scheme *odd_scheme(const CodeFamily *family, int which)
{
    const Constellation constellation = odd_constellation(which);
    return test_scheme_from(
        &(SchemeRecipe){.family = family, .constellation = &constellation, .theta = 0.2 * which});
}

/* With one antenna, equal power in every real dimension is best, draw by draw. */
START_TEST(the_constellation_cannot_matter_and_no_code_beats_one_antenna)
{
    CMatrix weights[MAX_REALS];
    const CodeFamily family = random_code(weights, (uint64_t)_i, 1, 1 + _i % 3, 1 + _i / 3);
    CapacityPoint points[ODD_CONSTELLATIONS][SNRS];
    for (int which = 0; which < ODD_CONSTELLATIONS; which++) {
        Scheme *scheme = odd_scheme(&family, which);
        const CapacityRequest request = request_for(scheme, 1 + _i % 2, 50, USUAL_DB);
        estimate(&request, points[which]);
        for (int i = 0; i < SNRS; i++) {
            ck_assert_double_le(points[which][i].capacity, points[which][i].channel_capacity);
            ck_assert_double_eq_tol(points[which][i].capacity, points[0][i].capacity, 1e-12);
        }
        free(scheme);
    }
}

/* [xI + 10j·xQ] gives its two real dimensions 1/101 and 100/101 of the power. */
START_TEST(gaussian_inputs_have_the_stated_power)
{
    const CMatrix weights[] = {{1, 1, {{1.0}}}, {1, 1, {{10.0 * J}}}};
    const CodeFamily family = {.name = "a", .nt = 1, .slots = 1, .symbols = 1, .weights = weights};
    SchemeRecipe recipe = test_recipe("alamouti", 1, "bpsk");
    recipe.family = &family;
    Scheme *scheme = test_scheme_from(&recipe);
    CapacityRequest request = request_for(scheme, 1, 1, USUAL_DB);
    request.fading = (Fading){.nr = 1, .is_fixed = true, .fixed = cmatrix_identity(1)};
    CapacityPoint points[SNRS];
    estimate(&request, points);
    for (int i = 0; i < SNRS; i++) {
        const double snr = from_decibels(USUAL_DB[i]);
        const double exact =
            (log2(1.0 + snr * 2.0 / 101.0) + log2(1.0 + snr * 200.0 / 101.0)) / 2.0;
        ck_assert_double_eq_tol(points[i].capacity, exact, 1e-12);
    }
    free(scheme);
}

START_TEST(every_code_sends_the_power_of_its_antennas_with_any_constellation)
{
    enum { SYMBOLS = 3, WORDS = 4 * 4 * 4 };
    CMatrix weights[MAX_REALS];
    const CodeFamily family = random_code(weights, (uint64_t)_i, 1 + _i % 3, 1 + _i / 3, SYMBOLS);
    for (int which = 0; which < ODD_CONSTELLATIONS; which++) {
        Scheme *scheme = odd_scheme(&family, which);
        double energy = 0.0;
        for (int word = 0; word < WORDS; word++) {
            const uint8_t points[SYMBOLS] = {(uint8_t)(word % 4), (uint8_t)(word / 4 % 4),
                                             (uint8_t)(word / 16)};
            const CMatrix codeword = scheme_encode_points(scheme, points);
            energy += cmatrix_inner(&codeword, &codeword) / WORDS;
        }
        ck_assert_double_eq_tol(energy, family.nt * family.slots, 1e-12);
        free(scheme);
    }
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, capacities_match_the_reference, 0, COUNT_OF(REFERENCE));
    tcase_add_test(tests, alamouti_matches_its_closed_form);
    tcase_add_loop_test(tests, each_draw_agrees_with_gsl, 0, CODE_FAMILY_COUNT);
    tcase_add_test(tests, a_fixed_channel_of_rank_one_is_exact_at_any_snr);
    tcase_add_loop_test(tests, lossless_codes_are_recognised, 0, COUNT_OF(LOSSES));
    tcase_add_loop_test(tests, the_constellation_cannot_matter_and_no_code_beats_one_antenna, 0,
                        12);
    tcase_add_test(tests, gaussian_inputs_have_the_stated_power);
    tcase_add_loop_test(tests, every_code_sends_the_power_of_its_antennas_with_any_constellation, 0,
                        9);
    tcase_add_test(tests, threads_change_no_bit);
    tcase_add_test(tests, cancelling_keeps_the_draws_so_far);
}
