/* Figures for a paper: their options, their trees and ticks, and their pgfplots source. */
#include <stdlib.h>

#include "tests/export/samples.h"
#include "ui/base/format.h"
#include "ui/export/looks.h"
#include "ui/result/curves.h"

static Error error;

#define ck_assert_lacks(text, part) ck_assert_msg(strstr((text), (part)) == NULL, "has %s", (part))

typedef struct {
    double x;
    double y; /* downwards */
} TextPlace;

/* Where the SVG has this text. */
static TextPlace place_of(const char *svg, const char *text)
{
    static const char MARK[] = "translate(";
    const Label element = label_format(">%s<", text);
    const char *at = strstr(svg, element.text);
    ck_assert_msg(at != NULL, "no %s", text);
    while (at > svg && strncmp(at, MARK, strlen(MARK)) != 0) {
        at--;
    }
    char *comma = NULL;
    const double x = strtod(at + strlen(MARK), &comma);
    return (TextPlace){x, strtod(comma + 1, NULL)};
}

static const char *figure(const Result *result, FigureOptions options, const char *name)
{
    return sample_request((ExportRequest){.result = result, .figure = options}, name);
}

START_TEST(sizes_are_read_in_any_unit)
{
    FigureSize size;
    ck_assert_ok(figure_size_parse("column", &size, &error), error);
    ck_assert(size.width == 3.5 && size.height == 0.0);
    ck_assert_ok(figure_size_parse("12.7x5.08cm", &size, &error), error);
    ck_assert_double_eq_tol(size.width, 5.0, 1e-12);
    ck_assert_double_eq_tol(size.height, 2.0, 1e-12);
    static const char *const BAD[] = {"", "wide", "3x", "1920x1080", "-4", "nan", "3 ft", "0x4"};
    for (int i = 0; i < COUNT_OF(BAD); i++) {
        ck_assert_msg(figure_size_parse(BAD[i], &size, &error) == STATUS_INVALID, "%s", BAD[i]);
    }
}

START_TEST(a_column_is_as_wide_as_asked_with_legible_type)
{
    figure(sample_curves("perfect"), (FigureOptions){.size = {3.5, 2.5}, .hides_settings = true},
           "column.pdf");
    ck_assert_contains(sample_run("pdfinfo column.pdf"), " 252 x 180 pts");
    const char *least = sample_run("pdftohtml -xml -zoom 1 -stdout column.pdf | "
                                   "sed -n 's/.*fontspec.* size=\"\\([0-9]*\\).*/\\1/p' | sort -n");
    ck_assert_int_ge(strtol(least, NULL, 10), 7); /* that of an exponent */

    Buffer notes = {0};
    const char *svg = sample_request(
        (ExportRequest){.result = sample_tree(8, 30), .figure.size.width = 3.5, .notes = &notes},
        "column.svg");
    ck_assert_contains(svg, "<svg width=\"252pt\"");
    ck_assert_contains(buffer_text(&notes), "the type is only");
    buffer_free(&notes);
}

START_TEST(options_replace_the_texts_and_the_ranges)
{
    const FigureOptions options = {.title = "Mine",
                                   .x_label = "Across",
                                   .y_label = "Up",
                                   .x_range = {true, 4.0, 13.0},
                                   .y_range = {true, 1e-3, 1e-1},
                                   .legend = LEGEND_NONE,
                                   .hides_settings = true};
    const char *text = figure(sample_curves("perfect"), options, _i == 0 ? "a.svg" : "a.tikz");
    ck_assert_contains(text, "Mine");
    ck_assert_contains(text, "Across");
    ck_assert_contains(text, "Up");
    ck_assert_lacks(text, "Symbol error rate");
    ck_assert_lacks(text, "SNR");
    ck_assert_lacks(text, "perfect");
    if (_i == 0) {
        ck_assert_lacks(text, "31.72");
        ck_assert_contains(text, ">−3<");
        ck_assert_lacks(text, ">−4<");
        ck_assert_lacks(text, ">20<");
    } else {
        ck_assert_lacks(text, "\\node");
        ck_assert_contains(text, "xmin=4, xmax=13, ymin=0.001, ymax=0.1,");
    }
}

START_TEST(the_legend_stands_where_it_is_put)
{
    static const struct {
        LegendPlace place;
        double inches;
        int column; /* of the picture, in quarters */
        int row;
    } PLACES[] = {
        {LEGEND_AUTOMATIC, 0.0, 3, 0}, {LEGEND_AUTOMATIC, 3.5, 1, 2},
        {LEGEND_TOP_LEFT, 0.0, 0, 0},  {LEGEND_BOTTOM_RIGHT, 0.0, 3, 2},
        {LEGEND_BELOW, 0.0, 0, 3},
    };
    const FigureOptions options = {.size.width = PLACES[_i].inches, .legend = PLACES[_i].place};
    const char *svg = figure(sample_curves("perfect"), options, "legend.svg");
    char *rest = NULL;
    const double width = strtod(strstr(svg, "viewBox=\"0 0 ") + strlen("viewBox=\"0 0 "), &rest);
    const TextPlace entry = place_of(svg, "clifford");
    ck_assert_int_eq((int)(4.0 * entry.x / width), PLACES[_i].column);
    ck_assert_int_eq((int)(4.0 * entry.y / strtod(rest, NULL)), PLACES[_i].row);
}

START_TEST(an_option_that_cannot_apply_is_refused)
{
    const struct {
        const Result *result;
        FigureOptions options;
        const char *name;
        const char *message;
    } cases[] = {
        {sample_curves("b"), {.y_range = {true, 0.0, 1.0}}, "x.svg", "must start above 0"},
        {sample_curves("b"), {.x_range = {true, 5.0, 5.0}}, "x.tikz", "from a lower number"},
        {sample_curves("b"), {.x_range = {true, 30.0, 40.0}}, "x.svg", "which are from 0 to 20"},
        {sample_curves("b"), {.title = "t"}, "x.tex", ".tikz is one for LaTeX"},
        {sample_histogram(), {.x_range = {true, 0.0, 1.0}}, "x.svg", "ranges are for curves"},
        {sample_histogram(), {.legend = LEGEND_BELOW}, "x.svg", "only the legend of curves"},
        {sample_tree(4, 9), {.x_label = "x"}, "x.svg", "cannot be renamed"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const ExportRequest request = {.result = cases[i].result, .figure = cases[i].options};
        ck_assert_int_eq(sample_try_request(request, cases[i].name, &error), STATUS_INVALID);
        ck_assert_contains(error.message, cases[i].message);
    }
}

START_TEST(a_dozen_curves_differ_without_colour)
{
    Plot *plot = &sample_many_curves(12)->last->plot;
    for (int i = 0; i < plot->count && _i <= SERIES_MARKERS; i++) {
        plot->series[i].style = (SeriesStyle)_i;
    }
    for (int i = 0; i < plot->count; i++) {
        const SeriesLook look = series_look(plot, i);
        ck_assert_int_eq(look.marker == NULL, plot->series[i].style == SERIES_LINE);
        ck_assert_int_eq(look.dashes == NULL, plot->series[i].style == SERIES_MARKERS);
        for (int k = 0; k < i; k++) {
            const SeriesLook other = series_look(plot, k);
            ck_assert(look.marker != other.marker || look.dashes != other.dashes);
        }
    }
}

START_TEST(whole_numbers_get_whole_ticks)
{
    Result *result = sample_empty("sweep");
    Plot *plot = result_add_plot(result, PLOT_LINES, "nr", "nodes");
    for (int nr = 2; nr <= 4; nr++) {
        const double y = 100.0 * nr;
        series_add_point(result, plot_series_named(result, plot, "a"),
                         (PlotPoint){.x = nr, .y = y, .low = y, .high = y});
    }
    const char *svg = sample_export(result, "whole.svg");
    ck_assert_contains(svg, ">3<");
    ck_assert_lacks(svg, ">2.5<");
    ck_assert_contains(sample_export(result, "whole.tikz"), "xtick distance=1,");
}

START_TEST(a_tree_grows_to_the_right_and_says_when_it_is_a_part)
{
    Result *result = _i == 0 ? sample_tree(8, 30) : sample_tree(40, 400);
    result->last->tree.total = _i == 0 ? 30 : 51518;
    const char *svg = sample_export(result, "tree.svg");
    ck_assert_double_eq(place_of(svg, "1").y, place_of(svg, "8").y);
    ck_assert_double_lt(place_of(svg, "1").x, place_of(svg, "8").x);
    ck_assert_int_eq(strstr(svg, "part of the search") != NULL, _i == 1);
    ck_assert_int_eq(strstr(svg, "400 of its 51,518 nodes") != NULL, _i == 1);

    for (int i = 0; i < result->last->tree.count; i++) {
        result->last->tree.nodes[i].kind = NODE_OPEN;
    }
    ck_assert_lacks(sample_export(result, "tree.svg"), "best path");
}

START_TEST(pgfplots_source_has_the_points_and_their_intervals)
{
    const char *source = sample_export(sample_curves(AWKWARD_NAME), "curves.tikz");
    ck_assert_contains(source, "ymode=log");
    ck_assert_contains(source, "  (4,0.166666667) += (0,0.0333333) -= (0,0.0416667)\n");
    ck_assert_contains(source, "rotate=180}, forget plot] coordinates {\n  (20,1.0172526e-05)\n}");
    ck_assert_contains(source, "\\addlegendentry{=a\\_b");
    ck_assert_contains(sample_export(sample_many_curves(3), "styles.tikz"),
                       "mark size=4.5pt, forget plot] coordinates {\n  (40,");
    ck_assert_contains(sample_export(sample_constellation("4qam"), "plane.tikz"), ") {01};");
    ck_assert_contains(sample_export(sample_heat_map(4, 3), "map.tikz"),
                       "colormap=1000] (axis cs:1.5,0.5) rectangle (axis cs:2.5,1.5);");
    ck_assert_contains(sample_export(sample_histogram(), "bars.tikz"),
                       "(axis cs:0,0) rectangle (axis cs:1,32);");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, sizes_are_read_in_any_unit);
    tcase_add_test(tests, a_column_is_as_wide_as_asked_with_legible_type);
    tcase_add_loop_test(tests, options_replace_the_texts_and_the_ranges, 0, 2);
    tcase_add_loop_test(tests, the_legend_stands_where_it_is_put, 0, 5);
    tcase_add_test(tests, an_option_that_cannot_apply_is_refused);
    tcase_add_loop_test(tests, a_dozen_curves_differ_without_colour, 0, 4);
    tcase_add_test(tests, whole_numbers_get_whole_ticks);
    tcase_add_loop_test(tests, a_tree_grows_to_the_right_and_says_when_it_is_a_part, 0, 2);
    tcase_add_test(tests, pgfplots_source_has_the_points_and_their_intervals);
}
