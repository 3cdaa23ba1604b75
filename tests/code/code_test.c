#include <stdlib.h>

#include "src/code/catalogue.h"
#include "src/code/clifford.h"
#include "src/link/draw.h"
#include "tests/support/suite.h"
#include "ui/explain/weight.h"

static double distance(CMatrix a, const CMatrix *b)
{
    cmatrix_add_scaled(&a, b, -1.0);
    return cmatrix_norm(&a);
}

START_TEST(generators_anticommute_and_span_every_matrix)
{
    const int nt = 1 << _i;
    const CliffordRelations found = clifford_check_relations(nt);
    ck_assert_int_eq(found.roots_of_minus_one, 2 * _i);
    ck_assert_int_eq(found.pairs, _i * (2 * _i - 1));
    ck_assert_int_eq(found.anticommuting_pairs, found.pairs);
    ck_assert_int_eq(clifford_basis_rank(nt), 2 * nt * nt);
}

START_TEST(any_matrix_is_the_sum_of_its_projections)
{
    const int nt = 1 << _i;
    const CMatrix matrix = draw_gaussian((DrawAddress){3, 1}, STREAM_CHANNEL, nt, nt);
    double complex coefficients[MAX_CLIFFORD_PRODUCTS];
    clifford_expand(&matrix, coefficients);
    CMatrix sum = cmatrix_zero(nt, nt);
    for (int p = 0; p < nt * nt; p++) {
        const CMatrix product = clifford_product(nt, (CliffordProduct)p);
        cmatrix_add_scaled(&sum, &product, coefficients[p]);
    }
    ck_assert_double_lt(distance(sum, &matrix), 1e-12);
}

START_TEST(generators_exist_for_every_power_of_two)
{
    static const int COUNTS[MAX_SIDE + 1] = {[2] = 2, [4] = 4, [8] = 6};
    const int nt = _i;
    ck_assert_int_eq(clifford_generator_count(nt), COUNTS[nt]);
    const CMatrix identity = cmatrix_identity(nt);
    for (int i = 0; i < COUNTS[nt]; i++) {
        for (int k = 0; k < COUNTS[nt]; k++) {
            const CMatrix a = clifford_generator(nt, i);
            const CMatrix b = clifford_generator(nt, k);
            const CMatrix reversed = cmatrix_product(&b, &a);
            const CMatrix expected = cmatrix_scaled(i == k ? &identity : &reversed, -1.0);
            ck_assert_double_eq(distance(cmatrix_product(&a, &b), &expected), 0.0);
        }
    }
}

START_TEST(four_antennas_get_the_papers_generators)
{
    static const CMatrix PAPER[] = {
        {4, 4, {{I, 0, 0, 0}, {0, -I, 0, 0}, {0, 0, -I, 0}, {0, 0, 0, I}}},
        {4, 4, {{0, 1, 0, 0}, {-1, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, -1, 0}}},
        {4, 4, {{0, I, 0, 0}, {I, 0, 0, 0}, {0, 0, 0, I}, {0, 0, I, 0}}},
        {4, 4, {{0, 0, 1, 0}, {0, 0, 0, -1}, {-1, 0, 0, 0}, {0, 1, 0, 0}}},
    };
    for (int i = 0; i < COUNT_OF(PAPER); i++) {
        ck_assert_double_eq(distance(clifford_generator(4, i), &PAPER[i]), 0.0);
    }
}

static const struct {
    const char *code;
    int weight;
    const char *expression;
} EXPRESSIONS[] = {
    {"clifford", 0, "I − F1F2F3"},
    {"clifford", 1, "F2F3 − F1"},
    {"clifford-printed", 1, "F1 − F2F3"},
    {"clifford", 8, "e^{jφ}(I − F1F2F3)F4"},
    {"clifford", 18, "j(F1F3 − F2)"},
    {"clifford", 30, "je^{jφ}(−F2 − F1F3)F4"},
    {"cuw-ssd", 3, "−F2F3"},
    {"alamouti", 1, "F1"},
    {"alamouti", 2, "−F2"},
};

START_TEST(weights_are_named_by_their_expressions)
{
    Scheme *scheme = test_scheme(EXPRESSIONS[_i].code, 4, "4qam");
    Arena arena = {0};
    ck_assert_str_eq(weight_expression(&scheme->code, EXPRESSIONS[_i].weight, &arena),
                     EXPRESSIONS[_i].expression);
    arena_clear(&arena);
    free(scheme);
}

START_TEST(the_ciod_is_two_interleaved_alamouti_blocks)
{
    Scheme *ciod = test_scheme("ciod", 1, "4qam");
    Scheme *blocks = test_scheme("srinath-rajan", 2, "4qam");
    for (int k = 0; k < ciod->reals; k++) {
        const CMatrix expected = cmatrix_scaled(&blocks->code.weights[k], M_SQRT2);
        ck_assert_double_lt(distance(ciod->code.weights[k], &expected), 1e-12);
    }
    free(ciod);
    free(blocks);
}

static void check_mean_energy(const Scheme *scheme)
{
    enum { TRIALS = 400 };
    double sum = 0.0;
    double squares = 0.0;
    for (uint64_t trial = 1; trial <= TRIALS; trial++) {
        uint8_t points[MAX_SYMBOLS];
        draw_points((DrawAddress){7, trial}, scheme->constellation.size, scheme->code.symbols,
                    points);
        const CMatrix codeword = scheme_encode_points(scheme, points);
        const double energy = cmatrix_inner(&codeword, &codeword);
        sum += energy;
        squares += energy * energy;
    }
    const double mean = sum / TRIALS;
    const double standard_error = sqrt(fmax(0.0, squares / TRIALS - mean * mean) / TRIALS);
    ck_assert_double_eq_tol(mean, scheme->code.nt * scheme->code.slots, 4 * standard_error + 1e-9);
}

START_TEST(every_code_has_independent_weights_and_energy_nt_times_t)
{
    for (int nr = 1; nr <= (CODE_FAMILIES[_i].layered ? 4 : 1); nr++) {
        for (int c = 0; c < CONSTELLATION_TYPE_COUNT; c++) {
            Scheme *scheme = test_scheme(CODE_FAMILIES[_i].name, nr, CONSTELLATION_TYPES[c].name);
            check_mean_energy(scheme);
            ck_assert_int_eq(code_first_dependent_weight(scheme->rotated, scheme->reals, 1e-9), -1);
            free(scheme);
        }
    }
}

START_TEST(energy_holds_for_lopsided_weights_and_points)
{
    const CMatrix weights[] = {
        {1, 2, {{3, 0}}}, {1, 2, {{1, I}}}, {1, 2, {{1, 1}}}, {1, 2, {{I, 0}}}};
    const CodeFamily family = {
        .name = "odd", .nt = 1, .slots = 2, .symbols = 2, .weights = weights};
    Constellation points;
    Error error;
    ck_assert_ok(constellation_from_points(&points, (double complex[]){1, 2 + J, 3 * J}, 3, &error),
                 error);
    Scheme *scheme = test_scheme_from(
        &(SchemeRecipe){.family = &family, .constellation = &points, .theta = 0.3});
    double energy = 0.0;
    for (uint8_t pair = 0; pair < 9; pair++) {
        const CMatrix codeword = scheme_encode_points(scheme, (uint8_t[]){pair / 3, pair % 3});
        energy += cmatrix_inner(&codeword, &codeword) / 9;
    }
    ck_assert_double_eq_tol(energy, 2.0, 1e-12);
    free(scheme);
}

START_TEST(the_order_of_columns_leaves_the_codeword_alone)
{
    SchemeRecipe recipe = test_recipe("clifford", 2, "16qam");
    Scheme *natural = test_scheme_from(&recipe);
    recipe.order = (int[]){3, 7, 0, 5, 1, 6, 2, 4};
    Scheme *shuffled = test_scheme_from(&recipe);
    const uint8_t points[] = {1, 15, 4, 9, 0, 7, 12, 3};
    const CMatrix expected = scheme_encode_points(natural, points);
    ck_assert_double_lt(distance(scheme_encode_points(shuffled, points), &expected), 1e-12);
    ck_assert_double_lt(distance(shuffled->rotated[1], &natural->rotated[7]), 1e-12);
    free(natural);
    free(shuffled);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, generators_anticommute_and_span_every_matrix, 1, 4);
    tcase_add_loop_test(tests, any_matrix_is_the_sum_of_its_projections, 1, 4);
    tcase_add_loop_test(tests, generators_exist_for_every_power_of_two, 1, MAX_SIDE + 1);
    tcase_add_test(tests, four_antennas_get_the_papers_generators);
    tcase_add_loop_test(tests, weights_are_named_by_their_expressions, 0, COUNT_OF(EXPRESSIONS));
    tcase_add_test(tests, the_ciod_is_two_interleaved_alamouti_blocks);
    tcase_add_loop_test(tests, every_code_has_independent_weights_and_energy_nt_times_t, 0,
                        CODE_FAMILY_COUNT);
    tcase_add_test(tests, energy_holds_for_lopsided_weights_and_points);
    tcase_add_test(tests, the_order_of_columns_leaves_the_codeword_alone);
}
