/* The figures of the built-in codes, against those of an independent model, with 4-QAM. */
#include <stdlib.h>

#include "src/analysis/capacity.h"
#include "src/analysis/mindet.h"
#include "src/code/clifford_codes.h"
#include "src/code/power.h"
#include "tests/decode/cases.h"
#include "tests/support/suite.h"

static Mindet least_determinant(const SchemeRecipe *recipe, uint64_t budget)
{
    Scheme *scheme = test_scheme_from(recipe);
    const MindetRequest request = {scheme, budget, .tolerance = 1e-9, .threads = 1};
    Mindet found;
    Error error;
    ck_assert_ok(mindet_search(&request, NULL, &found, &error), error);
    free(scheme);
    return found;
}

static const struct {
    const char *code;
    double min_det;
    uint64_t multiplicity;
} ONE_LAYER[] = {
    {"mdc-qod", 163.84, 32},
    {"cuw-ssd", 163.84, 32},
    {"g3", 512, 16},
    {"g4", 4096, 16},
    {"h3", 151.7037, 12},
    {"h4", 809.0864, 12},
    {"clifford-8", 8171.1625, 256},
};

START_TEST(minimum_determinants_match_the_reference)
{
    const SchemeRecipe recipe = test_recipe(ONE_LAYER[_i].code, 1, "4qam");
    const Mindet found = least_determinant(&recipe, MINDET_DEFAULT_BUDGET);
    ck_assert(found.proven && found.multiplicity_known);
    ck_assert_double_eq_tol(found.min_det, ONE_LAYER[_i].min_det, 5e-5);
    ck_assert_uint_eq(found.multiplicity, ONE_LAYER[_i].multiplicity);
}

START_TEST(single_symbol_codes_need_their_rotation)
{
    SchemeRecipe recipe = test_recipe(_i == 0 ? "mdc-qod" : "cuw-ssd", 1, "4qam");
    ck_assert_double_eq_tol(to_degrees(recipe.theta), 13.2825, 5e-5);
    recipe.theta = 0.0;
    ck_assert_double_eq(least_determinant(&recipe, MINDET_DEFAULT_BUDGET).min_det, 0.0);
}

START_TEST(more_layers_for_eight_antennas_lower_the_determinant)
{
    enum { BUDGET = 1000000 };
    SchemeRecipe recipe = test_recipe("clifford-8", 2, "4qam");
    const Mindet two = least_determinant(&recipe, BUDGET);
    ck_assert(!two.proven);
    ck_assert_double_eq_tol(two.min_det, 31.9186, 5e-5);
    recipe.options.layers = 8;
    ck_assert_double_eq(least_determinant(&recipe, BUDGET).min_det, 0.0);
}

START_TEST(the_rotation_for_eight_antennas_is_orthogonal_with_full_diversity)
{
    static const double FIRST_ROW[] = {0.504959, -0.684560, -0.423082, -0.312082};
    const CMatrix u = clifford_8_rotation();
    const CMatrix transpose = cmatrix_adjoint(&u);
    const CMatrix product = cmatrix_product(&u, &transpose);
    for (int i = 0; i < 4; i++) {
        ck_assert_double_eq_tol(creal(u.at[0][i]), FIRST_ROW[i], 5e-7);
        const double complex distance = u.at[0][i] * u.at[1][i] * u.at[2][i] * u.at[3][i];
        ck_assert_double_eq_tol(cabs(distance), 1.0 / sqrt(725.0), 1e-12);
        for (int k = 0; k < 4; k++) {
            ck_assert_double_eq_tol(cabs(product.at[i][k]), i == k, 1e-12);
        }
    }
}

START_TEST(all_eight_layers_are_needed_to_lose_no_information)
{
    Scheme *scheme = test_scheme("clifford-8", _i, "4qam");
    ck_assert(code_has_orthogonal_weights(&scheme->code, 1e-12));
    const CapacityRequest request = {scheme,          {.nr = 8},      .draws = 3,
                                     &(double){10.0}, .snr_count = 1, .threads = 1};
    CapacityPoint point;
    Error error;
    ck_assert_ok(capacity_estimate(&request, NULL, &point, &error), error);
    ck_assert(point.lossless == (_i == 8));
    free(scheme);
}

static double peak_to_mean(const Scheme *scheme)
{
    double ratio = 0.0;
    Error error;
    ck_assert_ok(power_peak_to_mean(scheme, &ratio, &error), error);
    return ratio;
}

START_TEST(peak_powers_match_the_reference)
{
    static const char *const CODES[] = {"ciod", "cuw-ssd", "mdc-qod", "alamouti"};
    static const double DECIBELS[] = {5.79, 5.79, 1.61, 0.0};
    Scheme *scheme = test_scheme(CODES[_i], 1, "4qam");
    ck_assert_double_eq_tol(10.0 * log10(peak_to_mean(scheme)), DECIBELS[_i], 0.005);
    free(scheme);
}

static double peak_to_mean_by_listing(const Scheme *scheme)
{
    const int size = scheme->constellation.size;
    const int codewords = (int)lround(pow(size, scheme->code.symbols));
    const int slots = scheme->code.slots;
    double peaks[MAX_SIDE] = {0};
    double means[MAX_SIDE] = {0};
    for (int number = 0; number < codewords; number++) {
        uint8_t points[MAX_SYMBOLS];
        for (int k = 0, rest = number; k < scheme->code.symbols; k++, rest /= size) {
            points[k] = (uint8_t)(rest % size);
        }
        const CMatrix codeword = scheme_encode_points(scheme, points);
        for (int i = 0; i < scheme->code.nt * slots; i++) {
            const double power = squared_magnitude(codeword.at[i / slots][i % slots]);
            peaks[i / slots] = fmax(peaks[i / slots], power);
            means[i / slots] += power / codewords / slots;
        }
    }
    double worst = 0.0;
    for (int antenna = 0; antenna < scheme->code.nt; antenna++) {
        worst = fmax(worst, peaks[antenna] / means[antenna]);
    }
    return worst;
}

/* Random weights reflect some symbols, and the CIOD's flatten them onto a line. */
START_TEST(the_peak_power_is_that_of_listing_every_codeword)
{
    static const char *const CONSTELLATIONS[] = {"bpsk", "8qam", "8psk", "irregular"};
    static const char *const CODES[] = {"golden", "silver", "ciod", "h3", "vblast"};
    const char *code = CODES[_i / COUNT_OF(CONSTELLATIONS)];
    Scheme *scheme = case_scheme(code, 2, CONSTELLATIONS[_i % COUNT_OF(CONSTELLATIONS)], 0);
    ck_assert_double_eq_tol(peak_to_mean(scheme), peak_to_mean_by_listing(scheme), 1e-9);
    for (int k = 0; k < scheme->reals; k++) {
        scheme->rotated[k] = draw_gaussian((DrawAddress){(uint64_t)_i, (uint64_t)k}, STREAM_PROBE,
                                           scheme->code.nt, scheme->code.slots);
    }
    ck_assert_double_eq_tol(peak_to_mean(scheme), peak_to_mean_by_listing(scheme), 1e-9);
    free(scheme);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, minimum_determinants_match_the_reference, 0, COUNT_OF(ONE_LAYER));
    tcase_add_loop_test(tests, single_symbol_codes_need_their_rotation, 0, 2);
    tcase_add_test(tests, more_layers_for_eight_antennas_lower_the_determinant);
    tcase_add_test(tests, the_rotation_for_eight_antennas_is_orthogonal_with_full_diversity);
    tcase_add_loop_test(tests, all_eight_layers_are_needed_to_lose_no_information, 7, 9);
    tcase_add_loop_test(tests, peak_powers_match_the_reference, 0, 4);
    tcase_add_loop_test(tests, the_peak_power_is_that_of_listing_every_codeword, 0, 20);
}
