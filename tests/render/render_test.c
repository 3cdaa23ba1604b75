#include <locale.h>
#include <stdlib.h>

#include "src/code/catalogue.h"
#include "tests/support/suite.h"
#include "ui/base/exact.h"
#include "ui/explain/formula.h"
#include "ui/lang/evaluate.h"
#include "ui/render/pane.h"
#include "ui/result/axis.h"

#define ck_assert_label(call, expected)                                                            \
    do {                                                                                           \
        const Label label_ = (call);                                                               \
        ck_assert_str_eq(label_.text, expected);                                                   \
    } while (0)

static Label exactly(double complex value)
{
    Label label;
    exact_form(value, 4, &label);
    return label;
}

START_TEST(numbers_read_as_people_write_them)
{
    ck_assert_label(format_real(-1.5e-7, 4), "−1.5e-7");
    ck_assert_label(format_fixed(-0.0001, 2), "0.00");
    ck_assert_label(format_count(65536), "65,536");
    ck_assert_label(format_rate(0.0030615), "3.06e-3");
    ck_assert_label(format_angle(OPTIMAL_ROTATION), "31.72° (0.5536 rad)");
    ck_assert_label(format_lossless(0.1), "0.1");
    ck_assert_label(format_lossless(0.1 + 0.2), "0.30000000000000004");
}

START_TEST(exact_values_are_named_and_others_are_not)
{
    ck_assert_label(exactly(-J), "−j");
    ck_assert_label(exactly(phasor(M_PI_4)), "e^{jπ/4}");
    ck_assert_label(exactly(phasor(-3 * M_PI_4) / 2), "e^{−j3π/4}/2");
    ck_assert_label(exactly(-M_SQRT1_2), "−1/√2");
    ck_assert_label(exactly(0.70711), "0.7071");
    ck_assert_label(exactly(1e-13), "1e-13");
    const double complex entries[] = {0, J * phasor(M_PI_4) / 2, -phasor(M_PI_4) / 2};
    ck_assert_double_lt(cabs(exact_common_factor(entries, 3) - phasor(M_PI_4) / 2), 1e-12);
    ck_assert(exact_common_factor((double complex[]){0.5, 0.001, -0.75}, 3) == 1.0);
}

/* The formula on the screen, read back as arithmetic, must be the codeword that is sent. */
START_TEST(the_symbolic_codeword_evaluates_to_the_codeword)
{
    SchemeRecipe recipe = test_recipe(CODE_FAMILIES[_i].name, 4, "4qam");
    recipe.theta = 0.0;
    Scheme *scheme = test_scheme_from(&recipe);
    double complex s[MAX_SYMBOLS];
    for (int k = 0; k < MAX_SYMBOLS; k++) {
        s[k] = phasor(1.0 + k * k);
    }
    const CMatrix codeword = scheme_encode(scheme, s);
    Arena arena = {0};
    const Matrix formula = formula_of_codeword(&scheme->code, 0, scheme->code.symbols, &arena);
    for (int i = 0; i < formula.rows * formula.cols; i++) {
        const char *text =
            arena_format(&arena, "(%s)*(%s)", formula.factor != NULL ? formula.factor : "1",
                         formula.formulas[i]);
        Value entry;
        Error error;
        ck_assert_ok(evaluate_text(&(ParseRequest){&(Scope){0}, .arena = &arena, .error = &error},
                                   text, &entry),
                     error);
        double complex sum = entry.at[0];
        for (int real = 0; real < scheme->reals; real++) {
            const double complex *weight = value_page(&entry, real);
            sum += weight != NULL
                       ? *weight * (real % 2 == 0 ? creal(s[real / 2]) : cimag(s[real / 2]))
                       : 0.0;
        }
        ck_assert_msg(cabs(sum - codeword.at[i / formula.cols][i % formula.cols]) < 0.01,
                      "%s is wrong", text);
    }
    arena_clear(&arena);
    free(scheme);
}

START_TEST(axes_have_round_ticks_that_cover_the_data)
{
    const PlotAxis linear = axis_fit(0.3, 163.84, false, 10, true);
    ck_assert_int_eq(axis_tick_count(&linear), 10);
    ck_assert_label(axis_tick_label(&linear, 9), "180");
    const PlotAxis logarithmic = axis_fit(3e-5, 0.4, true, 10, true);
    ck_assert_label(axis_tick_label(&logarithmic, 0), "1e-5");
    ck_assert_double_eq_tol(axis_share(&logarithmic, 1e-3), 0.4, 1e-12);
    ck_assert_double_eq(axis_share(&logarithmic, 0.0), 0.0);
    const PlotAxis single = axis_fit(7.0, 7.0, false, 5, false);
    ck_assert_double_eq_tol(axis_share(&single, 7.0), 0.5, 1e-12);
}

START_TEST(text_wraps_by_columns_and_has_an_ascii_form)
{
    static const char *const EXPECTED[] = {"θ = 45°, né\n日本語 text\n",
                                           "theta = 45\ndeg, ne ???\ntext\n"};
    setlocale(LC_CTYPE, "C.UTF-8");
    Canvas canvas = {.ascii = _i == 1};
    Buffer text = {0};
    pane_wrap(pane_screen(&canvas, 12, 5), 0, PLAIN, "θ = 45°, né 日本語 text");
    canvas_print(&canvas, false, &text);
    ck_assert_str_eq(buffer_text(&text), EXPECTED[_i]);
    buffer_free(&text);
    canvas_clear(&canvas);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, numbers_read_as_people_write_them);
    tcase_add_test(tests, exact_values_are_named_and_others_are_not);
    tcase_add_loop_test(tests, the_symbolic_codeword_evaluates_to_the_codeword, 0,
                        CODE_FAMILY_COUNT);
    tcase_add_test(tests, axes_have_round_ticks_that_cover_the_data);
    tcase_add_loop_test(tests, text_wraps_by_columns_and_has_an_ascii_form, 0, 2);
}
