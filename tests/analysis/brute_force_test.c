/* The searches and their kernels, against GSL applied to one difference after another. */
#include <gsl/gsl_linalg.h>
#include <limits.h>
#include <stdlib.h>

#include "src/analysis/determinant/low_weight.h"
#include "src/analysis/determinant/polynomial.h"
#include "src/link/draw.h"
#include "tests/analysis/oracle.h"
#include "tests/support/suite.h"

/* With whole-number weights there are many ties and singular differences; with Gaussian ones, the
 * minimum is a single pair that could be anywhere. */
static const struct {
    int nt;
    int slots;
    int symbols;
    const char *constellation;
} SHAPES[] = {
    {1, 1, 1, "128qam"}, {1, 3, 2, "8qam"},      {2, 2, 2, "32qam"}, {2, 2, 3, "irregular"},
    {2, 3, 2, "8psk"},   {3, 2, 4, "4qam"},      {3, 3, 8, "bpsk"},  {3, 4, 3, "4qam"},
    {4, 4, 2, "16qam"},  {4, 8, 2, "irregular"}, {5, 7, 3, "4qam"},  {6, 6, 1, "16psk"},
    {8, 5, 5, "bpsk"},   {8, 8, 2, "8qam"},
};

static Scheme *odd_scheme(int index)
{
    const int nt = SHAPES[index / 2].nt;
    const int slots = SHAPES[index / 2].slots;
    const int symbols = SHAPES[index / 2].symbols;
    const Constellation constellation = oracle_constellation(SHAPES[index / 2].constellation);
    static CMatrix whole[MAX_REALS];
    for (int k = 0; k < 2 * symbols; k++) {
        uint8_t parts[MAX_SYMBOLS];
        draw_points((DrawAddress){3, (uint64_t)k}, 5, nt * slots, parts);
        whole[k] = cmatrix_zero(nt, slots);
        for (int place = 0; place < nt * slots; place++) {
            whole[k].at[place / slots][place % slots] = parts[place] == 0   ? 1
                                                        : parts[place] == 1 ? J
                                                                            : 0;
        }
        whole[k].at[k / 2 % nt][k / 2 / nt % slots] += k % 2 == 0 ? 2 : -2 * J;
    }
    return oracle_scheme(nt, slots, symbols, index % 2 == 0 ? NULL : whole, &constellation);
}

typedef struct {
    int count;
    double complex at[1024];
} Steps;

static Steps steps_of(const Constellation *constellation)
{
    Steps steps = {.count = 1};
    for (int pair = 0; pair < constellation->size * constellation->size; pair++) {
        const double complex d =
            constellation->grid_scale * (constellation->points[pair / constellation->size] -
                                         constellation->points[pair % constellation->size]);
        int k = 0;
        while (k < steps.count && squared_magnitude(steps.at[k] - d) > 1e-18) {
            k++;
        }
        steps.at[k] = k == steps.count ? d : steps.at[k];
        steps.count += k == steps.count;
    }
    return steps;
}

/* Over the differences with at most this many non-zero coordinates. */
static Mindet brute_force(const Scheme *scheme, int most_weight)
{
    const Steps steps = steps_of(&scheme->constellation);
    const int total = (int)lround(pow(steps.count, scheme->code.symbols));
    Mindet best = {.min_det = INFINITY, .min_rank = INT_MAX, .differences = total - 1};
    for (int number = 1; number < total; number++) {
        double complex x[MAX_SYMBOLS] = {0};
        int weight = 0;
        for (int k = 0, rest = number; rest > 0; k++, rest /= steps.count) {
            x[k] = steps.at[rest % steps.count];
            weight += (fabs(creal(x[k])) > 1e-9) + (fabs(cimag(x[k])) > 1e-9);
        }
        if (weight > most_weight) {
            continue;
        }
        const CMatrix difference = scheme_encode(scheme, x);
        const Verdict verdict = oracle_judge(&difference, 1e-11);
        if (verdict.determinant < best.min_det * (1.0 - 1e-9)) {
            best.min_det = verdict.determinant;
            best.multiplicity = 0;
        }
        best.multiplicity += verdict.determinant <= best.min_det * (1.0 + 1e-9);
        best.min_rank = min_int(best.min_rank, verdict.rank);
        best.searched++;
    }
    return best;
}

START_TEST(the_full_search_agrees)
{
    Scheme *scheme = odd_scheme(_i);
    const Mindet expected = brute_force(scheme, INT_MAX);
    const MindetRequest request = oracle_request(scheme);
    const Mindet found = oracle_checked_search(&request);
    ck_assert_double_eq(found.differences, expected.differences);
    ck_assert_double_le(fabs(found.min_det - expected.min_det), 1e-9 * expected.min_det);
    ck_assert_int_eq(found.min_rank, expected.min_rank);
    ck_assert_uint_eq(found.multiplicity, expected.multiplicity);
    free(scheme);
}

static Problem *problem_of(const Scheme *scheme)
{
    Problem *problem = malloc(sizeof *problem);
    Error error;
    ck_assert_ok(problem_build(problem, scheme, 1e-9, &error), error);
    return problem;
}

/* Given time, the stages reach every difference exactly once, unless the rank settles it first. */
START_TEST(the_low_weight_search_misses_nothing)
{
    Scheme *scheme = odd_scheme(2 * _i);
    const MindetRequest request = oracle_request(scheme);
    const Mindet expected = oracle_checked_search(&request);
    Problem *problem = problem_of(scheme);
    Search search = {.problem = problem, .threads = 2};
    int weight = 0;
    Error error;
    ck_assert_ok(low_weight_search(&search, UINT64_MAX, &weight, &error), error);
    ck_assert_int_eq(weight, scheme->reals);
    ck_assert_double_eq((double)search.record.searched, expected.differences);
    for (int k = 0; k < problem->symbols; k++) {
        ck_assert(problem->alphabet.values[search.record.witness.letters[k]] ==
                  expected.witness[k]);
    }
    free(problem);
    free(scheme);
}

START_TEST(a_bound_covers_the_weight_that_it_claims)
{
    const Constellation constellation = oracle_constellation("8qam");
    Scheme *scheme = oracle_scheme(2, 2, 4, NULL, &constellation);
    MindetRequest request = oracle_request(scheme);
    request.budget = 150000;
    const Mindet found = oracle_checked_search(&request);
    const Mindet covered = brute_force(scheme, found.complete_weight);
    ck_assert(!found.proven && found.complete_weight >= 2);
    ck_assert_double_le(found.min_det, covered.min_det * (1.0 + 1e-9));
    ck_assert_double_ge(found.searched, covered.searched);
    free(scheme);
}

/* Under a wide tolerance the ceiling keeps falling in among differences already counted. */
START_TEST(ties_do_not_depend_on_the_order_of_the_search)
{
    enum { LETTERS = 9, SYMBOLS = 5, TOTAL = 59049 };
    const Constellation constellation = oracle_constellation("4qam");
    Scheme *scheme = oracle_scheme(2, 8, SYMBOLS, NULL, &constellation);
    MindetRequest request = oracle_request(scheme);
    request.tolerance = 0.1 * _i;
    Problem *problem = malloc(sizeof *problem);
    Error error;
    ck_assert_ok(problem_build(problem, scheme, request.tolerance, &error), error);
    static Measure measures[TOTAL / 2];
    double ceiling = INFINITY;
    for (int number = 0; number < TOTAL / 2; number++) {
        Difference difference;
        for (int k = 0, rest = number; k < SYMBOLS; k++, rest /= LETTERS) {
            difference.letters[k] = (uint16_t)(rest % LETTERS);
        }
        measures[number] = problem_measure(problem, &difference);
        ceiling = fmin(ceiling, measures[number].volume + measures[number].uncertainty);
    }
    uint64_t ties = 0;
    for (int number = 0; number < TOTAL / 2; number++) {
        ties += measures[number].volume - measures[number].uncertainty <= ceiling ? 2 : 0;
    }
    ck_assert_uint_gt(ties, 2);
    ck_assert_uint_eq(oracle_checked_search(&request).multiplicity, ties);
    free(problem);
    free(scheme);
}

START_TEST(determinants_and_volumes_agree)
{
    const size_t side = (size_t)_i;
    CMatrix a = draw_gaussian((DrawAddress){1, side}, STREAM_PROBE, _i, _i);
    Packed packed;
    packed_from(&packed, &a);
    const Pair found = packed_determinant(&packed, _i);
    double lengths[MAX_SIDE];
    packed_from(&packed, &a);
    ck_assert_int_eq(packed_orthogonalise(&packed, _i, _i, 1e-12, lengths), _i);

    gsl_matrix_complex_view view =
        gsl_matrix_complex_view_array_with_tda((double *)a.at, side, side, MAX_SIDE);
    gsl_permutation *permutation = gsl_permutation_alloc(side);
    int sign = 0;
    gsl_linalg_complex_LU_decomp(&view.matrix, permutation, &sign);
    const gsl_complex expected = gsl_linalg_complex_LU_det(&view.matrix, sign);
    gsl_permutation_free(permutation);
    ck_assert_double_eq_tol(found[0], GSL_REAL(expected), 1e-11);
    ck_assert_double_eq_tol(found[1], GSL_IMAG(expected), 1e-11);
    double volume = 1.0;
    for (size_t k = 0; k < side; k++) {
        volume *= lengths[k];
    }
    ck_assert_double_eq_tol(volume, hypot(found[0], found[1]), 1e-11);
}

/* At shapes too large for brute force: the screen passes every difference at its own volume, and
 * is no looser than it need be. */
START_TEST(the_polynomial_stays_within_its_rounding)
{
    static const struct {
        int nt;
        int slots;
        int symbols;
        const char *constellation;
    } LARGE[] = {{8, 8, 6, "4qam"}, {4, 4, 8, "16qam"}, {4, 6, 3, "16psk"}, {8, 8, 2, "256qam"}};
    const Constellation constellation = oracle_constellation(LARGE[_i].constellation);
    Scheme *scheme =
        oracle_scheme(LARGE[_i].nt, LARGE[_i].slots, LARGE[_i].symbols, NULL, &constellation);
    Problem *problem = problem_of(scheme);
    Polynomial polynomial;
    Error error;
    ck_assert_ok(polynomial_build(&polynomial, problem, NULL, &error), error);
    Pair *terms = calloc(polynomial.terms[problem->symbols], sizeof(Pair));
    for (int trial = 1; trial <= 50; trial++) {
        double complex x[MAX_SYMBOLS] = {0};
        const Pair *in = polynomial.coefficients;
        for (int k = problem->symbols - 1; k >= 0; k--, in = terms) {
            const int letter = (trial * 7919 + k * k * trial / 3 + k) % problem->alphabet.size;
            x[k] = problem->alphabet.values[letter];
            polynomial_substitute(&polynomial, k, letter, in, 1, terms, 1);
        }
        const CMatrix difference = scheme_encode(scheme, x);
        const double volume = sqrt(oracle_judge(&difference, 0.0).determinant);
        const double slack = polynomial_bound(&polynomial, volume) - sqrt(packed_energy(terms[0]));
        ck_assert(slack >= 0.0 && slack <= 2.0 * polynomial.rounding);
        ck_assert_double_le(volume, problem->greatest_volume);
    }
    free(terms);
    polynomial_release(&polynomial);
    free(problem);
    free(scheme);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_full_search_agrees, 0, 2 * COUNT_OF(SHAPES));
    tcase_add_loop_test(tests, the_low_weight_search_misses_nothing, 0, COUNT_OF(SHAPES));
    tcase_add_test(tests, a_bound_covers_the_weight_that_it_claims);
    tcase_add_loop_test(tests, ties_do_not_depend_on_the_order_of_the_search, 3, 6);
    tcase_add_loop_test(tests, determinants_and_volumes_agree, 1, MAX_SIDE + 1);
    tcase_add_loop_test(tests, the_polynomial_stays_within_its_rounding, 0, 4);
}
