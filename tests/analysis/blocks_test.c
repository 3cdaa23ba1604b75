#include <stdlib.h>

#include "src/analysis/determinant/block_search.h"
#include "tests/analysis/oracle.h"
#include "tests/support/suite.h"

#define BEST_DEGREES (OPTIMAL_ROTATION * 180.0 / M_PI)

static Scheme *scheme_at(const char *code, const char *constellation, double theta, double phi)
{
    const Constellation points = oracle_constellation(constellation);
    SchemeRecipe recipe = test_recipe(code, 2, "4qam");
    recipe.constellation = &points;
    recipe.theta = to_radians(theta);
    recipe.options.phi = to_radians(phi);
    recipe.order = (const int[]){5, 0, 7, 2, 1, 6, 4, 3};
    return test_scheme_from(&recipe);
}

static const struct {
    const char *code;
    const char *constellation;
    double theta;
    double phi;
} CASES[] = {
    {"clifford", "4qam", BEST_DEGREES, 45},
    {"clifford", "4qam", 13, 45},
    {"clifford", "4qam", 30, 45},
    {"clifford", "4qam", 40, 70},
    {"clifford", "4qam", BEST_DEGREES, 20},
    {"clifford", "4qam", BEST_DEGREES, 0},
    {"clifford", "bpsk", 20, 45},
    {"clifford-printed", "4qam", BEST_DEGREES, 45},
    {"srinath-rajan", "4qam", 25, 33},
    {"east", "4qam", 10, 0},
    {"djabba", "4qam", 0, 0},
};

/* It starts here with no ceiling, and so must also find singular differences by itself. */
START_TEST(blocks_agree_with_the_full_search)
{
    Scheme *scheme =
        scheme_at(CASES[_i].code, CASES[_i].constellation, CASES[_i].theta, CASES[_i].phi);
    const MindetRequest request = oracle_request(scheme);
    const Mindet expected = oracle_checked_search(&request);
    ck_assert_int_eq(expected.method, MINDET_FULL_SEARCH);

    Problem *problem = malloc(sizeof *problem);
    Error error;
    ck_assert_ok(problem_build(problem, scheme, request.tolerance, &error), error);
    BlockForm form;
    ck_assert(blocks_detect(&form, problem));
    Search search = {.problem = problem, .threads = 2, .record = record_empty()};
    ck_assert_ok(block_search(&search, &form, INFINITY, &error), error);
    const Measure best = search.record.best;
    ck_assert_double_le(fabs(best.volume * best.volume - expected.min_det),
                        1e-8 * expected.min_det);
    ck_assert_int_eq(best.rank, expected.min_rank);
    ck_assert_uint_eq(search.record.ties.count, expected.multiplicity);
    free(problem);
    free(scheme);
}

START_TEST(the_rate_two_code_is_proven_with_16qam)
{
    Scheme *scheme = test_scheme("clifford", 2, "16qam");
    const MindetRequest request = oracle_request(scheme);
    const Mindet found = oracle_checked_search(&request);
    ck_assert_int_eq(found.method, MINDET_BLOCK_PRODUCTS);
    ck_assert_double_eq_tol(found.min_det, 10.24, 1e-9);
    ck_assert(found.proven && found.rank_proven);
    ck_assert_double_eq(found.searched, pow(7.0, 16.0) - 1.0);
    free(scheme);
}

/* The rectangle has fewer symmetries than a square. The count is that of a full search. */
START_TEST(the_count_with_8qam_is_that_of_all_its_differences)
{
    Scheme *scheme = test_scheme("clifford", 2, "8qam");
    const MindetRequest request = oracle_request(scheme);
    const Mindet found = oracle_checked_search(&request);
    ck_assert_int_eq(found.method, MINDET_BLOCK_PRODUCTS);
    ck_assert_uint_eq(found.multiplicity, 269776);
    free(scheme);
}

static MindetMethod method_for(const Scheme *scheme, uint64_t budget)
{
    MindetRequest request = oracle_request(scheme);
    request.budget = budget;
    const Mindet found = oracle_checked_search(&request);
    ck_assert_int_eq(found.proven, found.method != MINDET_LOW_WEIGHT);
    return found.method;
}

START_TEST(blocks_are_used_only_where_they_hold_and_are_affordable)
{
    enum { BUDGET = 1000000 };
    Scheme *scheme = test_scheme("clifford", 2, "4qam");
    ck_assert_int_eq(method_for(scheme, BUDGET), MINDET_BLOCK_PRODUCTS);
    ck_assert_int_eq(method_for(scheme, 100), MINDET_LOW_WEIGHT);

    /* The slightest flaw in a quaternion, or the slightest leak into the other half. */
    for (int col = 0; col < 4; col++) {
        const double complex kept = scheme->rotated[3].at[1][col];
        scheme->rotated[3].at[1][col] += 1e-10 * CMPLX(1, 1);
        ck_assert_int_eq(method_for(scheme, BUDGET), MINDET_LOW_WEIGHT);
        scheme->rotated[3].at[1][col] = kept;
    }
    free(scheme);

    scheme = test_scheme("perfect", 2, "4qam");
    ck_assert_int_eq(method_for(scheme, BUDGET), MINDET_LOW_WEIGHT);
    free(scheme);
    scheme = test_scheme("clifford", 2, "64qam");
    ck_assert_int_eq(method_for(scheme, BUDGET), MINDET_LOW_WEIGHT);
    free(scheme);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, blocks_agree_with_the_full_search, 0, COUNT_OF(CASES));
    tcase_add_test(tests, the_rate_two_code_is_proven_with_16qam);
    tcase_add_test(tests, the_count_with_8qam_is_that_of_all_its_differences);
    tcase_add_test(tests, blocks_are_used_only_where_they_hold_and_are_affordable);
}
