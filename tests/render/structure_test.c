/* The views of a code's structure: what they show is right, and they use the room that they have.
 */
#include <stdlib.h>

#include "src/code/catalogue.h"
#include "tests/support/suite.h"
#include "tests/tui/player.h"
#include "ui/explain/symbols.h"
#include "ui/view/rmatrix.h"

static Library library;
static Arena texts;

/* With a layer for each receive antenna. */
static Model *model_of(const char *code, int nr, bool is_shuffled)
{
    Settings settings = settings_default(&library);
    settings.family = code_family_named(code);
    settings.nr = nr;
    settings.order_kind = is_shuffled ? ORDER_RANDOM : ORDER_NATURAL;
    Model *model = NULL;
    Error error;
    ck_assert_ok(model_create(&settings, &model, &error), error);
    return model;
}

static char *picture_of(Model *model, RmatrixOptions options, int width, int height, bool ascii)
{
    Canvas canvas = {.ascii = ascii};
    rmatrix_draw_model(pane_screen(&canvas, width, height), model, &options);
    Buffer text = {0};
    canvas_print(&canvas, false, &text);
    canvas_clear(&canvas);
    return buffer_finish(&text, &texts);
}

static int occurrences(const char *text, const char *part)
{
    int count = 0;
    for (const char *at = strstr(text, part); at != NULL; at = strstr(at + 1, part)) {
        count++;
    }
    return count;
}

static const char *line_of(const char *text, int line)
{
    for (int i = 0; i < line; i++) {
        text += strcspn(text, "\n") + 1;
    }
    return arena_copy(&texts, text, strcspn(text, "\n"));
}

/* In ASCII, a line of the table reads "x1I  inner  overlap  pivot  entry", with sqrt as the pivot
 * on the diagonal. */
static void check_step_on_screen(const char *line, const char *label, double expected)
{
    const char *start = strstr(line + 1, label);
    ck_assert_ptr_nonnull(start);
    char *at = NULL;
    const double inner = strtod(start + strlen(label), &at);
    const double left = inner - strtod(at, &at);
    char *root = strstr(at, "sqrt");
    const double recomputed = root != NULL ? sqrt(left) : left / strtod(at, &at);
    const double shown = strtod(root != NULL ? root + strlen("sqrt") : at, NULL);
    ck_assert_double_eq_tol(shown, recomputed, 3e-3);
    ck_assert_double_eq_tol(shown, expected, 5.1e-4);
}

START_TEST(gram_schmidt_can_be_recomputed_from_the_screen)
{
    Model *model = model_of(_i < 2 ? "clifford" : "djabba", 2, _i % 2 == 1);
    const RMatrix *r = &model_structure(model)->factor.r;
    for (int col = 0; col < r->cols; col++) {
        const char *picture =
            picture_of(model, (RmatrixOptions){RMATRIX_STEPS, .col = col}, 80, 20, true);
        for (int row = 0; row <= col; row++) {
            const Label label = column_name(&model->scheme, row);
            check_step_on_screen(line_of(picture, 1 + row), label.text, r->at[row][col]);
        }
        ck_assert_int_eq(occurrences(picture, "?"), (16 * 17 - (col + 1) * (col + 2)) / 2);
    }
    model_destroy(model);
}

START_TEST(fill_in_is_marked_where_r_has_more_than_the_coupling)
{
    Model *model = model_of("clifford", 2, _i == 1);
    const int nonzeros = pattern_nonzeros(&model_structure(model)->pattern);
    const char *picture =
        picture_of(model, (RmatrixOptions){.form = RMATRIX_COUPLING}, 80, 20, false);
    int marks = 0;
    for (int line = 1; line <= 16; line++) {
        marks += occurrences(line_of(picture, line), "+");
    }
    /* In its own order the code has no fill-in, so 88 entries are coupled in any order. */
    ck_assert_int_eq(marks, nonzeros - 88);
    ck_assert(_i == 0 || marks > 0);
    ck_assert_contains(picture, arena_format(&texts, "%d fill in", marks));
    model_destroy(model);
}

START_TEST(the_largest_pattern_has_an_overview_and_a_zoom)
{
    Model *model = model_of("clifford-8", 8, false);
    RmatrixOptions options = {.row = 65, .col = 69};
    const char *whole = picture_of(model, options, 80, 20, false);
    ck_assert_contains(line_of(whole, 1), "x1   ▀▄·· ████ ████ ████ ▄▀██ ████ ████ ████");
    ck_assert_contains(line_of(whole, 16), "x61 ");
    ck_assert_contains(whole, "A cell is 8x4 entries");
    ck_assert_int_eq(occurrences(whole, "↓"), 0);

    options.is_zoomed = true;
    const char *close = picture_of(model, options, 80, 20, false);
    ck_assert_contains(line_of(close, 10), "█ █ █ · ◇ · · ");
    ck_assert_contains(line_of(close, 0), "↑←");
    ck_assert_contains(line_of(close, 0), "→");
    ck_assert_contains(line_of(close, 19), "↓");
    model_destroy(model);
}

START_TEST(a_block_that_is_partly_zero_is_shaded)
{
    Model *model = model_of("perfect", 4, false);
    const char *picture = picture_of(model, (RmatrixOptions){.row = 31, .col = 31}, 60, 12, false);
    ck_assert_contains(line_of(picture, 1), "▒");
    model_destroy(model);
}

START_TEST(a_symbol_that_is_picked_up_stands_out)
{
    Model *model = model_of("djabba", 2, false);
    const char *picture =
        picture_of(model, (RmatrixOptions){.col = 9, .is_holding = true}, 80, 20, false);
    ck_assert_contains(picture, "x5I▶");
    ck_assert_contains(picture, "x5Q▶");
    ck_assert_contains(picture, "Order: x1..x4 [x5] x6..x8");
    ck_assert_contains(picture, "A better order gives M^4.5");
    model_destroy(model);
}

START_TEST(every_form_draws_at_any_size)
{
    static const struct {
        const char *code;
        int nr;
    } SYSTEMS[] = {{"alamouti", 1}, {"h3", 1}, {"djabba", 1}, {"clifford", 3}, {"clifford-8", 5}};
    Model *model = model_of(SYSTEMS[_i].code, SYSTEMS[_i].nr, _i % 2 == 1);
    for (uint64_t trial = 0; trial < 60; trial++) {
        uint8_t drawn[6];
        draw_points((DrawAddress){(uint64_t)_i, trial}, MAX_POINTS, COUNT_OF(drawn), drawn);
        const RmatrixOptions options = {(RmatrixForm)(trial % 4), drawn[0] / 3, drawn[1] / 3,
                                        drawn[2] % 2 == 1, drawn[3] % 4 == 1};
        const int height = 1 + drawn[5] / 4;
        const char *picture = picture_of(model, options, 1 + drawn[4], height, true);
        ck_assert_int_le(occurrences(picture, "\n"), height);
        ck_assert_ptr_null(strstr(picture, "nan"));
    }
    model_destroy(model);
}

/* The last row of the view that has anything in it. */
static int rows_used(int width, int height, const char *keys)
{
    const char *screen = screen_after(width, height, keys);
    int last = height - 3;
    while (*line_of(screen, last) == '\0') {
        last--;
    }
    return last - 1;
}

START_TEST(large_screens_are_used)
{
    static const char *const KEYS[] = {"1", "1 ",  "1  ", "1   ", "1    ",
                                       "2", "nn2", "3",   "4",    "nn4"};
    ck_assert_int_ge(rows_used(200, 55, KEYS[_i]), 51 * 6 / 10);
    ck_assert_int_ge(rows_used(120, 35, KEYS[_i]), 31 / 2);
}

START_TEST(tiles_that_are_left_out_are_counted)
{
    ck_assert_contains(screen_after(80, 24, "nn2"), "1 to 16 of 32  ↓ 16 more");
    ck_assert_contains(screen_after(80, 24, "nn2<Down><Down>"), "17 to 32 of 32  ↑ 16 more");
    ck_assert_ptr_null(strstr(screen_after(120, 35, "nn2"), " more"));
}

static void tear_down(void)
{
    arena_clear(&texts);
    library_free(&library);
    library = (Library){0};
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, gram_schmidt_can_be_recomputed_from_the_screen, 0, 4);
    tcase_add_loop_test(tests, fill_in_is_marked_where_r_has_more_than_the_coupling, 0, 2);
    tcase_add_test(tests, the_largest_pattern_has_an_overview_and_a_zoom);
    tcase_add_test(tests, a_block_that_is_partly_zero_is_shaded);
    tcase_add_test(tests, a_symbol_that_is_picked_up_stands_out);
    tcase_add_loop_test(tests, every_form_draws_at_any_size, 0, 5);
    tcase_add_loop_test(tests, large_screens_are_used, 0, 10);
    tcase_add_test(tests, tiles_that_are_left_out_are_counted);
}
