#include "tests/export/samples.h"
#include "ui/export/latex_text.h"

typedef struct {
    const char *given;
    const char *latex;
} Spelling;

static void assert_spelled(void (*add)(Buffer *, const char *), const Spelling *spelling)
{
    Buffer out = {0};
    add(&out, spelling->given);
    ck_assert_str_eq(buffer_text(&out), spelling->latex);
    buffer_free(&out);
}

static const Spelling FORMULAS[] = {
    {"−s2*", "-s_{2}^{*}"},
    {"e^{jπ/4}(s5I+js12Q)", "e^{j\\pi /4}(s_{5I}+js_{12Q})"},
    {"j/√2", "j/\\sqrt{2}"},
    {"M^4.5", "M^{4.5}"},
    {"3.06e-3", "3.06{\\times}10^{-3}"},
    {"65,536", "65{,}536"},
    {"a^b%", "a\\mbox{\\textasciicircum{}}b\\mbox{\\%}"},
};

START_TEST(formulas_are_typeset)
{
    assert_spelled(latex_add_math, &FORMULAS[_i]);
}

static const Spelling TEXTS[] = {
    {"my_code #1 & 50% {$}", "my\\_code \\#1 \\& 50\\% \\{\\$\\}"},
    {"\\input\n~x^2", "\\textbackslash{}input \\textasciitilde{}x\\textasciicircum{}2"},
    {"θ ≤ 45°", "\\(\\theta \\) \\(\\le \\) 45\\({}^\\circ \\)"},
    {"order M^4.5.", "order \\(M^{4.5}\\)."},
    {"[é] 中", "{[}é] {[U+4E2D]}"},
};

START_TEST(text_stays_text)
{
    assert_spelled(latex_add_text, &TEXTS[_i]);
}

START_TEST(a_matrix_has_exact_entries_after_their_factor)
{
    Result *result = sample_empty("weights");
    sample_add_matrix(result, "a", 2, 2,
                      (const double complex[]){M_SQRT1_2, 1e-17, 0, -J * M_SQRT1_2});
    ck_assert_str_eq(sample_export(result, "a.tex"),
                     "% " SAMPLE_CAPTION
                     "\n% a\n\\begin{center}$\\displaystyle \\frac{1}{\\sqrt{2}}"
                     "\\left[\\begin{array}{*{2}{r}}\n1 & 0 \\\\\n0 & -j \\\\\n"
                     "\\end{array}\\right]$\n\\end{center}\n");
}

START_TEST(every_main_item_is_written_and_a_wide_one_shrinks)
{
    double complex values[16];
    for (int i = 0; i < COUNT_OF(values); i++) {
        values[i] = sin(i);
    }
    Result *result = sample_empty("rmatrix");
    sample_add_matrix(result, "r", 1, 16, values)->matrix.is_real = true;
    sample_add_pattern(result, "Pattern", 10);
    const char *latex = sample_export(result, "r.tex");
    ck_assert_contains(latex, "{*{16}{r}}\n0 & 0.841 & 0.909 & 0.141 & -0.757 & ");
    ck_assert_contains(latex, "\\resizebox{\\linewidth}");
    ck_assert_contains(latex, "{r|cccccccc|cc|}\n");
    ck_assert_contains(latex, "\nx_{1Q} & & \\bullet & \\cdot & ");
}

START_TEST(a_table_has_the_rows_and_columns_of_the_screen)
{
    Result *result = sample_curves("b");
    result->first->table.shown_rows = 1;
    ck_assert_contains(sample_export(result, "ser.tex"),
                       "{lrrr}\n\\hline\ncode & SNR (dB) & SER & codewords \\\\\n\\hline\n"
                       "clifford & $0$ & $3.33{\\times}10^{-1}$ & $65{,}536$ \\\\\n"
                       "\\multicolumn{4}{l}{\\ldots{} and 11 more} \\\\\n");
}

START_TEST(a_long_vector_is_a_list_in_rows)
{
    const char *latex = sample_export(sample_constellation("64qam"), "points.tex");
    ck_assert_contains(latex, "\\left(\\begin{array}{*{8}{r}}\n");
    ck_assert_contains(latex, ", \\\\\n");
}

START_TEST(without_a_main_item_the_figures_make_a_table)
{
    Result *result = sample_empty("complexity");
    Figure *order = &result_add_figure(result, "square", "square QAM", json_real(4.5))->figure;
    order->show = SHOW_ORDER;
    order->remark = "at worst";
    result_add_figure(result, "hidden", NULL, json_true());
    ck_assert_contains(sample_export(result, "figures.tex"),
                       "\\hline\nsquare QAM & $M^{4.5}$ & at worst \\\\\n\\hline\n");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_long_vector_is_a_list_in_rows);
    tcase_add_test(tests, without_a_main_item_the_figures_make_a_table);
    tcase_add_loop_test(tests, formulas_are_typeset, 0, COUNT_OF(FORMULAS));
    tcase_add_loop_test(tests, text_stays_text, 0, COUNT_OF(TEXTS));
    tcase_add_test(tests, a_matrix_has_exact_entries_after_their_factor);
    tcase_add_test(tests, every_main_item_is_written_and_a_wide_one_shrinks);
    tcase_add_test(tests, a_table_has_the_rows_and_columns_of_the_screen);
}
