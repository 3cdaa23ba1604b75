/* An export is what was on the screen: for every view, option and format, from their tables. */
#include <stdio.h>

#include "tests/command/console.h"
#include "ui/export/export.h"
#include "ui/view/view.h"

#define SCENE "set code golden; ser snr=0:5:10 codewords=200; step 3"

static bool needs_gnuplot(const char *extension)
{
    return strstr(".svg .png .pdf", extension) != NULL;
}

/* The bytes of the open view's export, with a space for each zero; or NULL, if the format is
 * refused with those that suit. */
static const char *exported(const char *extension)
{
    if (console_try(text_of("export view v%s force", extension)) != STATUS_OK) {
        ck_assert_contains(console.error.message, "has no ");
        ck_assert_contains(console.error.message, "can be written as");
        return NULL;
    }
    FILE *file = fopen(text_of("v%s", extension), "rb");
    ck_assert(file != NULL);
    Buffer bytes = {0};
    for (int byte = getc(file); byte != EOF; byte = getc(file)) {
        buffer_add_bytes(&bytes, &(char){(char)(byte == 0 ? ' ' : byte)}, 1);
    }
    ck_assert(fclose(file) == 0 && bytes.length > 0);
    return buffer_finish(&bytes, &console.arena);
}

static const char *screen(void)
{
    Buffer text = {0};
    view_print(&text, console.session, 100, false, false);
    return buffer_finish(&text, &console.arena);
}

static bool differ(const char *a, const char *b)
{
    return a == NULL || b == NULL ? a != b : strcmp(a, b) != 0;
}

/* These only move a cursor, or lay the same numbers out in another way. */
static bool keeps_the_data(KnobId knob)
{
    return knob == KNOB_WEIGHT || knob == KNOB_ROW || knob == KNOB_COLUMN || knob == KNOB_ZOOM ||
           knob == KNOB_PICK || KNOB_TABLE[knob].view == VIEW_CURVES;
}

START_TEST(an_option_that_changes_the_data_changes_every_file)
{
    const KnobId knob = (KnobId)_i;
    const char *view = VIEW_TABLE[KNOB_TABLE[knob].view].name;
    type(knob == KNOB_STAGE ? "set code clifford" : SCENE);
    const char *before[16] = {0};
    for (int position = 0; position < min_int(5, knob_count(console.session, knob)); position++) {
        const Label option = knob_assignment(knob, position);
        type("view %s %s", view, option.text);
        for (int i = 0; export_extension(i) != NULL; i++) {
            const char *extension = export_extension(i);
            const bool is_drawn = strcmp(extension, ".svg") == 0 && knob == KNOB_ENTRIES;
            const char *now = needs_gnuplot(extension) && !is_drawn ? NULL : exported(extension);
            ck_assert(now != NULL || !is_drawn);
            const bool is_text = strcmp(extension, ".txt") == 0;
            /* A CSV file holds one thing, which beside a tree is the events. */
            const bool has_same_first =
                strcmp(extension, ".csv") == 0 && knob == KNOB_PARTS && position == 1;
            if (is_text) {
                const char *shown = screen();
                const char *last = shown + strlen(shown) - 1;
                while (last > shown && last[-1] != '\n') {
                    last--;
                }
                ck_assert(now != NULL);
                ck_assert_contains(now, last);
            } else if (position > 0 && now != NULL && !has_same_first) {
                ck_assert_msg(differ(before[i], now) != keeps_the_data(knob), "%s %s in %s", view,
                              option.text, extension);
            }
            before[i] = now;
        }
    }
}

START_TEST(a_pinned_half_is_in_the_file_if_it_is_on_the_screen)
{
    const char *view = VIEW_TABLE[_i].name;
    type(SCENE "; set code clifford; pin; set code golden; step 3; view %s", view);
    const bool is_shown = strstr(screen(), "pinned") != NULL;
    ck_assert(is_shown == (_i == VIEW_RMATRIX || _i == VIEW_TRACE || _i == VIEW_CURVES));
    for (int i = 0; export_extension(i) != NULL; i++) {
        const char *extension = export_extension(i);
        /* .png and .pdf are drawn from the script that .svg is. */
        const bool is_skipped =
            needs_gnuplot(extension) && (strcmp(extension, ".svg") != 0 || !is_shown);
        const char *bytes = is_skipped ? NULL : exported(extension);
        if (bytes != NULL) {
            const bool has_it = strstr(bytes, "pinned") != NULL ||
                                strstr(bytes, "Pinned") != NULL ||
                                strstr(console.notes, "the pinned half") != NULL;
            ck_assert_msg(has_it == is_shown, "%s in %s", view, extension);
        }
    }
}

START_TEST(the_values_of_r_are_exported_as_they_are_shown)
{
    type("set code golden; view rmatrix show=values; export r.csv");
    type("load matrix r.csv into=A; expect A == abs(R)");
    type("view rmatrix; export r.svg");
    ck_assert_contains(get_file("r.svg"), "|R|");
    ck_assert_ptr_null(strstr(get_file("r.svg"), "The pattern of R"));

    type("view rmatrix show=coupling; export c.csv");
    ck_assert_contains(console.notes, "leaves out The pattern of R");
    type("load matrix c.csv into=C; coupling");
    const double coupled = number("coupled");
    type("expect sum(sum(C)) - trace(C) == %g", coupled);

    type("view rmatrix show=steps column=5");
    ck_assert_uint_eq(json_array_size(figure("gram_schmidt")), 5);
    const double entry = number("gram_schmidt[1].entry");
    ck_assert_double_eq_tol(entry * number("gram_schmidt[1].pivot"),
                            number("gram_schmidt[1].inner") - number("gram_schmidt[1].overlap"),
                            1e-12);
    type("expect R(2, 5) == %.17g within 1e-12", entry);
}

START_TEST(the_exported_arithmetic_adds_up)
{
    type("set code golden; set decoder sphere; step 4; view trace show=arithmetic");
    double cost = NAN;
    for (int k = 0; k < (int)json_array_size(figure("step_candidates")); k++) {
        if (json_is_true(figure(text_of("step_candidates[%d].taken", k)))) {
            cost = number(text_of("step_candidates[%d].cost", k));
        }
    }
    ck_assert_double_eq_tol(number("step_totals[0].before") + cost,
                            number("step_totals[0].distance"), 1e-9);
    const Label target = format_fixed(number("step_rows[0].target"), 2);
    ck_assert_contains(screen(), target.text);
    /* The cheaper of the two levels ±1 leaves this of the target. */
    const double miss = fabs(number("step_rows[0].target")) - number("step_r[0][0]");
    ck_assert_double_eq_tol(number("step_candidates[0].cost"), miss * miss, 1e-9);
    const double entry = number("step_r[0][2]");
    ck_assert(fabs(entry) > 0.01 && *exported(".txt") != '#');
    type("expect gain*R(5, 7)/sqrt(2) == %.17g", entry);
    ck_assert_contains(exported(".csv"), "group,value,cost");
    ck_assert_ptr_null(exported(".svg"));
}

static const struct {
    const char *expression;
    const char *loads_from;
    const char *in_latex;
} PRINTED[] = {
    {"1/3", ".m .npy", "0.333"},
    {"1/3 - 2j", ".m .npy", "0.333"},
    {"[1/3 2; 3 4; 5 6]", ".csv .json .m .npy .txt", "1/3 & 2"},
    {"[1/3 2j]", ".csv .json .m .npy .txt", "1 & 6j"},
    {"[x1 -x2*; x2 x1*]", "", "x_{2}"},
};

START_TEST(a_printed_value_is_exported)
{
    for (int i = 0; export_extension(i) != NULL; i++) {
        const char *extension = export_extension(i);
        const bool is_picture = needs_gnuplot(extension) || strcmp(extension, ".tikz") == 0;
        const bool is_refused =
            is_picture || (*PRINTED[_i].loads_from == '\0' && strcmp(extension, ".npy") == 0);
        const Status status =
            console_try(text_of("print %s; export p%s", PRINTED[_i].expression, extension));
        ck_assert_msg((status != STATUS_OK) == is_refused, "%s", extension);
        if (strstr(text_of("%s ", PRINTED[_i].loads_from), text_of("%s ", extension)) != NULL) {
            type("load matrix p%s into=A; expect A == %s within 0", extension,
                 PRINTED[_i].expression);
        }
    }
    ck_assert_contains(get_file("p.tex"), PRINTED[_i].in_latex);
}

START_TEST(a_figures_options_are_typed_and_its_text_stays_text)
{
    type(SCENE "; view curves");
    put_file("s.stbc",
             "export f.tikz title=\"SER at 4x2; ML = best # 1\" xlabel='a \"b\" $c' ylabel=\"\" "
             "yrange=1e-4:1 xrange=[2 8] size=column legend=bottom-left settings=off force\n");
    put_file("f.tikz", "old");
    type("source s.stbc");
    const char *text = get_file("f.tikz");
    ck_assert_contains(text, "SER at 4x2; ML = best \\# 1");
    ck_assert_contains(text, "\\$c");
    ck_assert_contains(text, "xmin=2");
    ck_assert_contains(text, "ymin=0.0001");
    ck_assert_contains(text, "south west");
    ck_assert_ptr_null(strstr(text, "ylabel={SER"));
    ck_assert_ptr_null(strstr(text, "seed 1}"));
    type("export f.svg title = \"force\" xlabel=Eb/N0 in dB");
    ck_assert_contains(get_file("f.svg"), ">force<");
    ck_assert_contains(get_file("f.svg"), "Eb/N0 in dB");

    assert_refused("export f.tikz xrange=0:2:8", "LOW:HIGH");
    assert_refused("export f.tikz legend=middle", "top-left");
    assert_refused("export f.tikz titel=x", "title");
    assert_refused("export f.csv size=column", "for a picture");
    type("export size=3.csv; export view my title=\"x\".csv");
    ck_assert_str_eq(get_file("size=3.csv"), get_file("my title=\"x\".csv"));
}

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_loop_test(tests, an_option_that_changes_the_data_changes_every_file, KNOB_NONE + 1,
                        KNOB_END);
    tcase_add_loop_test(tests, a_pinned_half_is_in_the_file_if_it_is_on_the_screen, VIEW_NONE + 1,
                        VIEW_END);
    tcase_add_test(tests, the_values_of_r_are_exported_as_they_are_shown);
    tcase_add_test(tests, the_exported_arithmetic_adds_up);
    tcase_add_loop_test(tests, a_printed_value_is_exported, 0, COUNT_OF(PRINTED));
    tcase_add_test(tests, a_figures_options_are_typed_and_its_text_stays_text);
}
