#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "src/analysis/determinant/problem.h"
#include "src/link/draw.h"
#include "tests/analysis/oracle.h"
#include "tests/support/suite.h"

/* From an independent model, with 4-QAM. */
static const struct {
    const char *code;
    int nr;
    double min_det;
    uint64_t multiplicity;
} SEARCHED[] = {
    {"alamouti", 1, 16, 8},
    {"golden", 2, 3.2, 672},
    {"silver", 2, 16.0 / 7.0, 432},
    {"qostbc", 1, 0, 160},
    {"ciod", 1, 163.84, 32},
    {"clifford", 2, 10.24, 81472},
    {"clifford-printed", 2, 0, 62208},
    {"bhv", 2, 0, 160},
    {"perfect", 2, 3.640889, 208},
    {"srinath-rajan", 2, 10.24, 81472},
    {"east", 2, 10.24, 81472},
    {"djabba", 2, 0.830404, 768},
};

/* The rows that are also searched with rounded weights. */
enum { ROUNDED_ROWS = 9 };

static Mindet search_recipe(const SchemeRecipe *recipe)
{
    Scheme *scheme = test_scheme_from(recipe);
    const MindetRequest request = oracle_request(scheme);
    const Mindet found = oracle_checked_search(&request);
    free(scheme);
    return found;
}

static Mindet search_code(const char *code, int nr, const char *constellation)
{
    const SchemeRecipe recipe = test_recipe(code, nr, constellation);
    return search_recipe(&recipe);
}

START_TEST(full_searches_match_the_reference)
{
    const Mindet found = search_code(SEARCHED[_i].code, SEARCHED[_i].nr, "4qam");
    ck_assert_int_eq(found.method, MINDET_FULL_SEARCH);
    ck_assert(found.proven && found.rank_proven && found.multiplicity_known);
    ck_assert_double_eq_tol(found.min_det, SEARCHED[_i].min_det, 5e-7);
    ck_assert_uint_eq(found.multiplicity, SEARCHED[_i].multiplicity);
    ck_assert_double_eq(found.searched, found.differences);
}

static double to_five_digits(double x)
{
    char text[32];
    snprintf(text, sizeof text, "%.4e", x);
    return strtod(text, NULL);
}

START_TEST(weights_rounded_to_five_digits_keep_zeros_and_multiplicities)
{
    Scheme *exact = test_scheme(SEARCHED[_i].code, SEARCHED[_i].nr, "4qam");
    const Code *code = &exact->code;
    for (int k = 0; k < exact->reals; k++) {
        for (int place = 0; place < code->nt * code->slots; place++) {
            double complex *z = &exact->rotated[k].at[place / code->slots][place % code->slots];
            *z = CMPLX(to_five_digits(0.73 * creal(*z)), to_five_digits(0.73 * cimag(*z)));
        }
    }
    Scheme *rounded =
        oracle_scheme(code->nt, code->slots, code->symbols, exact->rotated, &exact->constellation);
    MindetRequest request = oracle_request(rounded);
    request.tolerance = 1e-4;
    const Mindet found = oracle_checked_search(&request);
    ck_assert_double_le(fabs(found.min_det - SEARCHED[_i].min_det), 0.01 * SEARCHED[_i].min_det);
    ck_assert_uint_eq(found.multiplicity, SEARCHED[_i].multiplicity);
    free(rounded);
    free(exact);
}

START_TEST(the_perfect_code_meets_its_bound_but_is_not_proven)
{
    const Mindet found = search_code("perfect", _i, "4qam");
    ck_assert_int_eq(found.method, MINDET_LOW_WEIGHT);
    ck_assert_double_eq_tol(found.min_det, _i == 3 ? 0.719188 : 0.227556, 5e-7);
    ck_assert(!found.proven && !found.rank_proven && !found.multiplicity_known);
    ck_assert_int_ge(found.complete_weight, 5);
}

START_TEST(three_and_four_layers_are_proven_singular_at_once)
{
    static const char *const NAMES[] = {"4qam", "16qam", "128qam", "8psk"};
    const Mindet found = search_code("clifford", 3 + _i % 2, NAMES[_i / 2]);
    ck_assert_double_eq(found.min_det, 0.0);
    ck_assert(found.proven && !found.rank_proven && !found.multiplicity_known);
    ck_assert_double_lt(found.searched, 1e6);
}

START_TEST(the_known_singular_differences_are_singular)
{
    static const struct {
        const char *code;
        int nr;
        double complex x[MAX_SYMBOLS];
        bool singular;
    } CASES[] = {
        {"clifford", 3, {[3] = 2 * I, [4] = -2, [5] = -2, [11] = 2 * I}, true},
        {"clifford-printed", 2, {0, 0, 2 * I, -2 * I, -2 - 2 * I, -2 - 2 * I}, true},
        {"clifford", 2, {2}, false},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        Scheme *scheme = test_scheme(CASES[i].code, CASES[i].nr, "4qam");
        Problem *problem = malloc(sizeof *problem);
        Error error;
        ck_assert_ok(problem_build(problem, scheme, 1e-9, &error), error);
        Difference difference;
        for (int k = 0; k < MAX_SYMBOLS; k++) {
            difference.letters[k] = (uint16_t)alphabet_find(&problem->alphabet, CASES[i].x[k]);
        }
        const CMatrix matrix = scheme_encode(scheme, CASES[i].x);
        const Measure measure = problem_measure(problem, &difference);
        ck_assert_int_eq(measure.volume == 0.0, CASES[i].singular);
        ck_assert_int_eq(measure.rank, oracle_judge(&matrix, 1e-12).rank);
        free(problem);
        free(scheme);
    }
}

START_TEST(the_ciod_depends_on_its_angle)
{
    static const struct {
        double degrees;
        double min_det;
        double error;
    } ANGLES[] = {{0, 0, 0}, {15, 16, 1e-9}, {30, 144, 1e-9}, {40, 3.724, 5e-4}, {45, 0, 0}};
    SchemeRecipe recipe = test_recipe("ciod", 1, "4qam");
    for (int i = 0; i < COUNT_OF(ANGLES); i++) {
        recipe.theta = to_radians(ANGLES[i].degrees);
        ck_assert_double_le(fabs(search_recipe(&recipe).min_det - ANGLES[i].min_det),
                            ANGLES[i].error);
    }
}

/* Near θ = 0 the minimum is (4·sin 2θ)⁴, from a step in one coordinate. */
START_TEST(a_tiny_determinant_is_not_zero)
{
    SchemeRecipe recipe = test_recipe("ciod", 1, "4qam");
    recipe.theta = to_radians(pow(0.01, _i));
    const double expected = pow(4.0 * sin(2.0 * recipe.theta), 4);
    const Mindet found = search_recipe(&recipe);
    ck_assert_double_eq_tol(found.min_det, expected, 1e-6 * expected);
    ck_assert_int_eq(found.min_rank, 4);
}

START_TEST(the_rate_two_code_needs_both_its_angles)
{
    static const double THETA_AND_PHI[][2] = {
        {0, M_PI_4}, {M_PI / 6, M_PI_4}, {OPTIMAL_ROTATION, 0}};
    SchemeRecipe recipe = test_recipe("clifford", 2, "4qam");
    recipe.theta = THETA_AND_PHI[_i][0];
    recipe.options.phi = THETA_AND_PHI[_i][1];
    const Mindet found = search_recipe(&recipe);
    ck_assert_double_eq(found.min_det, 0.0);
    ck_assert(found.proven);
}

START_TEST(more_antennas_than_slots_make_every_difference_singular)
{
    const Mindet small = search_code("vblast", 4, "4qam");
    const Mindet large = search_code("vblast", 4, "256qam");
    ck_assert(small.proven && small.rank_proven && large.proven && large.rank_proven);
    ck_assert_int_eq(large.min_rank, 1);
    ck_assert_uint_eq(small.multiplicity, 9 * 9 * 9 * 9 - 1);
    ck_assert_uint_eq(large.multiplicity, UINT64_C(961) * 961 * 961 * 961 - 1);
}

START_TEST(the_witness_is_simple_and_ignores_the_order)
{
    SchemeRecipe recipe = test_recipe("silver", 2, "16qam");
    const Mindet natural = search_recipe(&recipe);
    recipe.order = (const int[]){2, 0, 3, 1};
    const Mindet shuffled = search_recipe(&recipe);
    const double complex expected[] = {2, 0, 2, 0};
    for (int k = 0; k < COUNT_OF(expected); k++) {
        ck_assert(natural.witness[k] == expected[k] && shuffled.witness[k] == expected[k]);
    }
    ck_assert_uint_eq(natural.multiplicity, shuffled.multiplicity);
}

/* One case for each method. */
static const struct {
    const char *code;
    const char *constellation;
    uint64_t budget;
    MindetMethod method;
} METHODS[] = {
    {"golden", "16qam", 49 * 49 * 49 * 49 - 1, MINDET_FULL_SEARCH},
    {"golden", "16qam", 49 * 49 * 49 * 49 - 2, MINDET_LOW_WEIGHT},
    {"clifford", "8qam", MINDET_DEFAULT_BUDGET, MINDET_BLOCK_PRODUCTS},
};

START_TEST(threads_change_nothing)
{
    Scheme *scheme = test_scheme(METHODS[_i].code, 2, METHODS[_i].constellation);
    MindetRequest request = oracle_request(scheme);
    request.budget = METHODS[_i].budget;
    request.threads = 1;
    const Mindet alone = oracle_checked_search(&request);
    request.threads = 7;
    const Mindet shared = oracle_checked_search(&request);
    ck_assert_int_eq(alone.method, METHODS[_i].method);
    ck_assert_double_eq(alone.min_det, shared.min_det);
    ck_assert_double_eq(alone.searched, shared.searched);
    ck_assert_uint_eq(alone.multiplicity, shared.multiplicity);
    for (int k = 0; k < scheme->code.symbols; k++) {
        ck_assert(alone.witness[k] == shared.witness[k]);
    }
    free(scheme);
}

static bool allow_some_reports(void *context, double fraction)
{
    int *left = context;
    ck_assert(fraction >= 0.0 && fraction <= 1.0);
    ck_assert_int_gt(*left, 0);
    return --*left > 0;
}

/* None of these could finish, or finish within so few reports. */
START_TEST(every_method_can_be_cancelled)
{
    static const struct {
        const char *code;
        int nr;
        uint64_t budget;
    } CASES[] = {
        {"perfect", 2, UINT64_MAX}, {"perfect", 4, UINT64_MAX}, {"clifford", 2, 1U << 30U}};
    Scheme *scheme = test_scheme(CASES[_i].code, CASES[_i].nr, "16qam");
    MindetRequest request = oracle_request(scheme);
    request.budget = CASES[_i].budget;
    for (int reports = 1; reports <= 25; reports *= 5) {
        int left = reports;
        const Progress progress = {allow_some_reports, &left};
        Mindet found;
        Error error;
        ck_assert_int_eq(mindet_search(&request, &progress, &found, &error), STATUS_CANCELLED);
    }
    free(scheme);
}

START_TEST(the_largest_code_gets_a_bound_from_any_budget)
{
    const Constellation constellation = oracle_constellation("256qam");
    Scheme *scheme = oracle_scheme(MAX_SIDE, MAX_SIDE, MAX_SYMBOLS, NULL, &constellation);
    MindetRequest request = oracle_request(scheme);
    request.budget = 0;
    const Mindet least = oracle_checked_search(&request);
    request.budget = 5000000;
    const Mindet more = oracle_checked_search(&request);
    ck_assert(!least.proven && !more.proven);
    ck_assert_int_eq(least.complete_weight, 0);
    ck_assert_int_eq(more.complete_weight, 1);
    ck_assert_double_lt(more.min_det, least.min_det);
    free(scheme);
}

/* Sending one symbol as it is, the determinant is the least squared distance. */
START_TEST(the_largest_alphabet_is_searched)
{
    double complex points[MAX_POINTS];
    for (unsigned k = 0; k < MAX_POINTS; k++) {
        points[k] = draw_gaussian((DrawAddress){1, k}, STREAM_PROBE, 1, 1).at[0][0];
    }
    Constellation constellation;
    Error error;
    ck_assert_ok(constellation_from_points(&constellation, points, MAX_POINTS, &error), error);
    double least = INFINITY;
    for (int k = 1; k < MAX_POINTS; k++) {
        for (int other = 0; other < k; other++) {
            least = fmin(least,
                         squared_magnitude(constellation.points[k] - constellation.points[other]));
        }
    }
    const CMatrix weights[] = {{1, 1, {{1}}}, {1, 1, {{I}}}};
    Scheme *scheme = oracle_scheme(1, 1, 1, weights, &constellation);
    const MindetRequest request = oracle_request(scheme);
    const Mindet found = oracle_checked_search(&request);
    ck_assert_double_eq(found.differences, MAX_POINTS * (MAX_POINTS - 1));
    ck_assert_double_eq_tol(found.min_det_unit, least, 1e-8 * least);
    ck_assert_uint_eq(found.multiplicity, 2);
    free(scheme);
}

START_TEST(a_full_search_that_memory_could_not_hold_is_refused)
{
    const Constellation constellation = oracle_constellation("4qam");
    Scheme *scheme = oracle_scheme(MAX_SIDE, MAX_SIDE, 20, NULL, &constellation);
    MindetRequest request = oracle_request(scheme);
    request.budget = UINT64_MAX;
    Mindet found;
    Error error;
    ck_assert_int_eq(mindet_search(&request, NULL, &found, &error), STATUS_TOO_LARGE);
    ck_assert_contains(error.message, "lower the budget");
    free(scheme);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, full_searches_match_the_reference, 0, COUNT_OF(SEARCHED));
    tcase_add_loop_test(tests, weights_rounded_to_five_digits_keep_zeros_and_multiplicities, 0,
                        ROUNDED_ROWS);
    tcase_add_loop_test(tests, the_perfect_code_meets_its_bound_but_is_not_proven, 3, 5);
    tcase_add_loop_test(tests, three_and_four_layers_are_proven_singular_at_once, 0, 8);
    tcase_add_test(tests, the_known_singular_differences_are_singular);
    tcase_add_test(tests, the_ciod_depends_on_its_angle);
    tcase_add_loop_test(tests, a_tiny_determinant_is_not_zero, 1, 4);
    tcase_add_loop_test(tests, the_rate_two_code_needs_both_its_angles, 0, 3);
    tcase_add_test(tests, more_antennas_than_slots_make_every_difference_singular);
    tcase_add_test(tests, the_witness_is_simple_and_ignores_the_order);
    tcase_add_loop_test(tests, threads_change_nothing, 0, COUNT_OF(METHODS));
    tcase_add_loop_test(tests, every_method_can_be_cancelled, 0, 3);
    tcase_add_test(tests, the_largest_code_gets_a_bound_from_any_budget);
    tcase_add_test(tests, the_largest_alphabet_is_searched);
    tcase_add_test(tests, a_full_search_that_memory_could_not_hold_is_refused);
}
