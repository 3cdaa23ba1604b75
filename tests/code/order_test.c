/* The search for the best symbol order, against the reference and against every permutation. */
#include <gsl/gsl_permutation.h>
#include <stdlib.h>

#include "src/code/catalogue.h"
#include "src/link/best_order.h"
#include "src/link/pattern.h"
#include "tests/decode/cases.h"

enum { SHUFFLES = 6 };

static Reordering least_depth(const Coupling *columns, bool for_square_qam)
{
    Reordering found;
    Error error;
    ck_assert_ok(order_least_depth(columns, for_square_qam, NULL, &found, &error), error);
    return found;
}

static BestOrder best_order(const Scheme *scheme, int nr)
{
    BestOrder best;
    Error error;
    ck_assert_ok(best_order_find(scheme, nr, 1e-9, NULL, &best, &error), error);
    return best;
}

/* By the definition that `complexity` uses, which shares nothing with the search. */
static double exponent_in_order(const Coupling *columns, bool for_square_qam, const int *places)
{
    Coupling moved = {.size = columns->size};
    for (int a = 0; a < columns->size; a++) {
        for (int b = 0; b < columns->size; b++) {
            if (set_has(columns->neighbours[2 * places[a / 2] + a % 2],
                        2 * places[b / 2] + b % 2)) {
                set_add(&moved.neighbours[a], b);
            }
        }
    }
    if (for_square_qam) {
        return (coupling_depth(&moved, set_range(0, moved.size)) - 1) / 2.0;
    }
    Coupling symbols;
    coupling_of_symbols(&symbols, &moved);
    return coupling_depth(&symbols, set_range(0, symbols.size));
}

static void check_against_every_permutation(const Coupling *columns, bool for_square_qam)
{
    const size_t symbols = (size_t)columns->size / 2;
    gsl_permutation *permutation = gsl_permutation_calloc(symbols);
    double least = INFINITY;
    do {
        int places[MAX_SYMBOLS] = {0};
        for (size_t i = 0; i < symbols; i++) {
            places[i] = (int)gsl_permutation_get(permutation, i);
        }
        least = fmin(least, exponent_in_order(columns, for_square_qam, places));
    } while (gsl_permutation_next(permutation) == GSL_SUCCESS);
    gsl_permutation_free(permutation);

    const Reordering found = least_depth(columns, for_square_qam);
    ck_assert(found.proven);
    ck_assert_double_eq(found.exponent, least);
    ck_assert_double_eq(exponent_in_order(columns, for_square_qam, found.places), least);
}

static void join(Coupling *graph, int a, int b)
{
    set_add(&graph->neighbours[a], b);
    set_add(&graph->neighbours[b], a);
}

/* Each pair of columns is coupled with this chance, in percent. */
static Coupling random_coupling(uint64_t seed, int symbols, int percent)
{
    Coupling graph = {.size = 2 * symbols};
    for (int a = 0; a < graph.size; a++) {
        uint8_t drawn[MAX_REALS];
        draw_points((DrawAddress){seed, (uint64_t)a}, 100, a, drawn);
        for (int b = 0; b < a; b++) {
            if (drawn[b] < percent) {
                join(&graph, a, b);
            }
        }
    }
    return graph;
}

START_TEST(no_permutation_of_a_random_graph_is_better)
{
    for (int round = 0; round < 10; round++) {
        const Coupling graph =
            random_coupling(10 * (uint64_t)_i + (uint64_t)round, 2 + round / 2, 6 * _i);
        check_against_every_permutation(&graph, true);
        check_against_every_permutation(&graph, false);
    }
}

START_TEST(no_permutation_of_djabba_is_better)
{
    Scheme *scheme = test_scheme("djabba", 2, "4qam");
    Coupling columns;
    coupling_of_columns(&columns, scheme, 1e-9);
    check_against_every_permutation(&columns, _i == 0);
    free(scheme);
}

START_TEST(small_codes_are_always_proven)
{
    for (int square = 0; square < 2; square++) {
        const int symbols = square ? ALWAYS_PROVEN_SQUARE : ALWAYS_PROVEN_GENERAL;
        const Coupling graph = random_coupling((uint64_t)_i, symbols, (square ? 5 : 2) * _i);
        const Reordering found = least_depth(&graph, square);
        ck_assert(found.proven);
        ck_assert_double_eq(exponent_in_order(&graph, square, found.places), found.exponent);
        ck_assert_double_le(found.exponent, order_at_a_glance(&graph, square).exponent);
    }
}

/* A path of n nodes has treedepth ⌈log2(n + 1)⌉, and the 4x4 grid has 7. */
START_TEST(sparse_graphs_get_their_known_treedepth)
{
    Coupling path = {.size = 32};
    Coupling grid = {.size = 32};
    for (int k = 1; k < 16; k++) {
        join(&path, 2 * k, 2 * k - 1);
        if (k % 4 > 0) {
            join(&grid, 2 * k, 2 * k - 2);
        }
        if (k >= 4) {
            join(&grid, 2 * k, 2 * k - 8);
        }
    }
    ck_assert_double_eq(least_depth(&path, false).exponent, 5);
    ck_assert_double_eq(least_depth(&grid, false).exponent, 7);
}

static bool stop(void *reports, double fraction)
{
    ck_assert(fraction >= 0.0 && fraction <= 1.0);
    return ++*(int *)reports < 2;
}

START_TEST(a_large_sparse_graph_is_improved_without_proof_and_can_be_cancelled)
{
    const Coupling graph = random_coupling(1, MAX_SYMBOLS, 3);
    const Reordering found = least_depth(&graph, true);
    ck_assert(!found.proven);
    ck_assert_double_eq(exponent_in_order(&graph, true, found.places), found.exponent);
    ck_assert_double_lt(found.exponent,
                        (coupling_depth(&graph, set_range(0, MAX_REALS)) - 1) / 2.0);

    int reports = 0;
    Reordering ignored;
    Error error;
    ck_assert_int_eq(order_least_depth(&graph, true, &(Progress){stop, &reports}, &ignored, &error),
                     STATUS_CANCELLED);
    ck_assert_int_eq(reports, 2);
}

/* Every built-in code but DjABBA is listed in a best order. */
static void check_shuffles_recover(const char *code, int layers)
{
    Coupling columns;
    Complexity best;
    for (uint64_t shuffle = 0; shuffle < (layers > 4 ? 2 : SHUFFLES); shuffle++) {
        Scheme *scheme = case_scheme(code, layers, "4qam", shuffle);
        coupling_of_columns(&columns, scheme, 1e-9);
        free(scheme);
        if (shuffle == 0) {
            coupling_complexity(&columns, &best);
            best = strcmp(code, "djabba") == 0 ? (Complexity){.square = 4.5, .general = 6} : best;
        }
        for (int square = 0; square < 2; square++) {
            const Reordering found = least_depth(&columns, square);
            ck_assert(found.proven);
            ck_assert_double_eq(found.exponent, square ? best.square : best.general);
            ck_assert_double_eq(exponent_in_order(&columns, square, found.places), found.exponent);
            ck_assert_double_eq(order_at_a_glance(&columns, square).exponent, found.exponent);
        }
    }
}

START_TEST(any_shuffle_of_any_code_recovers_its_best_order)
{
    const CodeFamily *family = &CODE_FAMILIES[_i];
    for (int layers = 1; layers <= code_most_layers(family); layers += layers < 4 ? 1 : 4) {
        check_shuffles_recover(family->name, layers);
    }
}

static const struct {
    const char *code;
    int nr;
    const char *constellation;
    double exponent;
    int nonzeros;
    int order[16];
} BEST[] = {
    {"djabba", 2, "4qam", 4.5, 88, {1, 2, 5, 6, 3, 4, 7, 8}},
    {"djabba", 2, "8psk", 6, 88, {1, 2, 5, 6, 3, 4, 7, 8}},
    {"clifford", 2, "4qam", 4.5, 88, {1, 2, 3, 4, 5, 6, 7, 8}},
    {"clifford", 4, "16qam", 12.5, 400, {1, 2, 3, 4, 9, 10, 11, 12, 5, 6, 7, 8, 13, 14, 15, 16}},
    {"golden", 2, "4qam", 2.5, 28, {1, 2, 3, 4}},
};

START_TEST(ties_go_to_the_fewest_nonzeros)
{
    for (uint64_t shuffle = 0; shuffle < 3; shuffle++) {
        Scheme *scheme = case_scheme(BEST[_i].code, BEST[_i].nr, BEST[_i].constellation, shuffle);
        const BestOrder best = best_order(scheme, BEST[_i].nr);
        ck_assert_double_eq(best.exponent, BEST[_i].exponent);
        ck_assert_int_eq(best.nonzeros, BEST[_i].nonzeros);
        for (int i = 0; shuffle == 0 && i < scheme->code.symbols; i++) {
            ck_assert_int_eq(best.order[i] + 1, BEST[_i].order[i]);
        }
        free(scheme);
    }
}

/* With one receive antenna too few, so that R loses rank, and with enough. */
START_TEST(the_best_order_has_the_figures_that_it_claims)
{
    const int nr = 2 + _i;
    Scheme *shuffled = case_scheme("clifford", 3, "4qam", 9);
    const BestOrder best = best_order(shuffled, nr);
    SchemeRecipe recipe = test_recipe("clifford", 3, "4qam");
    recipe.order = best.order;
    Scheme *scheme = test_scheme_from(&recipe);
    Pattern pattern;
    pattern_find(&pattern, scheme, nr, 1e-9);
    ck_assert_int_eq(pattern_nonzeros(&pattern), best.nonzeros);
    Coupling columns;
    Complexity complexity;
    coupling_of_columns(&columns, scheme, 1e-9);
    coupling_complexity(&columns, &complexity);
    ck_assert_double_eq(complexity.square, 8.5);
    free(scheme);
    free(shuffled);
}

START_TEST(a_symbol_moves_either_way)
{
    int order[] = {0, 1, 2, 3};
    order_move(order, 0, 2);
    ck_assert_mem_eq(order, ((int[]){1, 2, 0, 3}), sizeof order);
    order_move(order, 3, 0);
    ck_assert_mem_eq(order, ((int[]){3, 1, 2, 0}), sizeof order);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, no_permutation_of_a_random_graph_is_better, 0, 16);
    tcase_add_loop_test(tests, no_permutation_of_djabba_is_better, 0, 2);
    tcase_add_loop_test(tests, small_codes_are_always_proven, 1, 9);
    tcase_add_test(tests, sparse_graphs_get_their_known_treedepth);
    tcase_add_test(tests, a_large_sparse_graph_is_improved_without_proof_and_can_be_cancelled);
    tcase_add_loop_test(tests, any_shuffle_of_any_code_recovers_its_best_order, 0,
                        CODE_FAMILY_COUNT);
    tcase_add_loop_test(tests, ties_go_to_the_fewest_nonzeros, 0, COUNT_OF(BEST));
    tcase_add_loop_test(tests, the_best_order_has_the_figures_that_it_claims, 0, 2);
    tcase_add_test(tests, a_symbol_moves_either_way);
}
