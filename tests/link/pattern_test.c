#include <stdio.h>
#include <stdlib.h>

#include "src/link/pattern.h"
#include "tests/support/suite.h"

static const struct {
    const char *code;
    int nr;
    int nonzeros;
    double square;
    int general;
} STRUCTURES[] = {
    {"alamouti", 1, 4, 0, 1},
    {"golden", 2, 28, 2.5, 4},
    {"silver", 2, 24, 2, 3},
    {"qostbc", 1, 12, 0.5, 2},
    {"ciod", 1, 12, 0.5, 1},
    {"clifford", 2, 88, 4.5, 5},
    {"clifford-printed", 2, 88, 4.5, 5},
    {"srinath-rajan", 2, 88, 4.5, 5},
    {"east", 2, 88, 4.5, 6},
    {"djabba", 2, 100, 6, 7},
    {"bhv", 2, 104, 4.5, 6},
    {"perfect", 2, 104, 5.5, 8},
    {"clifford", 3, 212, 8.5, 9},
    {"perfect", 3, 252, 9.5, 12},
    {"clifford", 4, 416, 12.5, 13},
    {"perfect", 4, 464, 13.5, 16},
    {"mdc-qod", 1, 12, 0.5, 1},
    {"cuw-ssd", 1, 12, 0.5, 1},
    {"g3", 1, 8, 0, 1},
    {"g4", 1, 8, 0, 1},
    {"h3", 1, 6, 0, 1},
    {"h4", 1, 6, 0, 1},
    {"clifford-8", 1, 40, 1.5, 2},
    {"clifford-8", 2, 336, 9.5, 10},
    {"clifford-8", 4, 1696, 25.5, 26},
    {"clifford-8", 8, 7424, 57.5, 58},
};

START_TEST(nonzeros_and_orders_match_the_reference)
{
    Scheme *scheme = test_scheme(STRUCTURES[_i].code, STRUCTURES[_i].nr, "4qam");
    Pattern pattern;
    pattern_find(&pattern, scheme, STRUCTURES[_i].nr, 1e-9);
    Coupling columns;
    coupling_of_columns(&columns, scheme, EXACT_TOLERANCE);
    Complexity complexity;
    coupling_complexity(&columns, &complexity);
    ck_assert_int_eq(pattern_nonzeros(&pattern), STRUCTURES[_i].nonzeros);
    ck_assert_double_eq(complexity.square, STRUCTURES[_i].square);
    ck_assert_int_eq(complexity.general, STRUCTURES[_i].general);
    free(scheme);
}

/* The heading reads "# CODE, nr=N", and may end in ", theta=0". */
static void check_pattern_under(char *heading, FILE *file)
{
    const bool unrotated = strstr(heading, "theta=0") != NULL;
    const int nr = (int)strtol(heading + strcspn(heading, "=") + 1, NULL, 10);
    heading[strcspn(heading, ",")] = '\0';
    SchemeRecipe recipe = test_recipe(heading + 2, nr, "4qam");
    recipe.theta = unrotated ? 0.0 : recipe.theta;
    Scheme *scheme = test_scheme_from(&recipe);
    Pattern pattern;
    pattern_find(&pattern, scheme, nr, 1e-9);
    for (int row = 0; row < pattern.size; row++) {
        char expected[MAX_REALS] = "";
        ck_assert_ptr_nonnull(fgets(expected, sizeof expected, file));
        for (int col = 0; col < pattern.size; col++) {
            ck_assert_msg(pattern_has(&pattern, row, col) == (expected[col] == 'x'),
                          "%s at nr %d differs at (%d, %d)", heading, nr, row, col);
        }
    }
    free(scheme);
}

START_TEST(patterns_match_the_reference)
{
    const TestPath path = test_source_path("tests/data/r-patterns.txt");
    FILE *file = fopen(path.text, "r");
    ck_assert_ptr_nonnull(file);
    int checked = 0;
    char line[MAX_REALS];
    while (fgets(line, sizeof line, file) != NULL) {
        if (line[0] == '#') {
            check_pattern_under(line, file);
            checked++;
        }
    }
    fclose(file);
    ck_assert_int_eq(checked, 11);
}

static Reason reason_at(const int *order, int nr, int row, int col)
{
    SchemeRecipe recipe = test_recipe("clifford", 2, "4qam");
    recipe.order = order;
    Scheme *scheme = test_scheme_from(&recipe);
    Pattern pattern;
    Coupling columns;
    pattern_find(&pattern, scheme, nr, 1e-9);
    coupling_of_columns(&columns, scheme, 1e-9);
    free(scheme);
    return pattern_explain(&pattern, &columns, row, col).reason;
}

START_TEST(each_entry_has_its_reason)
{
    ck_assert_int_eq(reason_at(NULL, 2, 1, 0), REASON_BELOW_DIAGONAL);
    ck_assert_int_eq(reason_at(NULL, 2, 3, 3), REASON_DIAGONAL);
    ck_assert_int_eq(reason_at(NULL, 2, 0, 1), REASON_COUPLED);
    ck_assert_int_eq(reason_at(NULL, 2, 0, 2), REASON_ORTHOGONAL);
    ck_assert_int_eq(reason_at(NULL, 2, 8, 10), REASON_SUM_VANISHES);
    ck_assert_int_eq(reason_at(NULL, 1, 8, 8), REASON_DEPENDENT_COLUMN);
    const int x5_first[] = {4, 0, 1, 2, 3, 5, 6, 7};
    ck_assert_int_eq(reason_at(x5_first, 2, 2, 5), REASON_FILL_IN);
}

START_TEST(the_last_layer_is_fixed_and_the_first_decodes_symbol_by_symbol)
{
    Scheme *scheme = test_scheme("clifford", 2, "4qam");
    Coupling columns;
    coupling_of_columns(&columns, scheme, EXACT_TOLERANCE);
    Complexity complexity;
    coupling_complexity(&columns, &complexity);
    ck_assert_uint_eq(complexity.symbols.fixed.low, 0xF0);
    ck_assert_int_eq(complexity.symbols.group_count, 4);
    ck_assert_uint_eq(complexity.reals.groups[1].low, 0x0C);
    free(scheme);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, nonzeros_and_orders_match_the_reference, 0, COUNT_OF(STRUCTURES));
    tcase_add_test(tests, patterns_match_the_reference);
    tcase_add_test(tests, each_entry_has_its_reason);
    tcase_add_test(tests, the_last_layer_is_fixed_and_the_first_decodes_symbol_by_symbol);
}
