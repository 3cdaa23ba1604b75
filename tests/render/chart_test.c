/* Curves, heat maps and histograms: their numbers, and how they look on a canvas. */
#include <locale.h>

#include "tests/export/samples.h"
#include "ui/render/draw.h"
#include "ui/result/curves.h"
#include "ui/result/heat_map.h"
#include "ui/result/histogram.h"
#include "ui/result/reading.h"

static const char *printed(Result *result, int width, bool ascii)
{
    setlocale(LC_CTYPE, "C.UTF-8");
    Buffer text = {0};
    print_result(&text, result, width, ascii, false);
    return buffer_finish(&text, &result->arena);
}

START_TEST(a_small_heat_map_shows_every_figure)
{
    static const char *const DECODERS[] = {"fast", "zf"};
    Result *result = sample_empty("sweep");
    HeatMap *map =
        result_add_heat_map(result, "SER", (HeatAxis){"nr", 3, (double[]){1, 2, 8}, NULL},
                            (HeatAxis){"decoder", 2, NULL, DECODERS});
    memcpy(map->cells, (double[]){1e-1, 1e-3, 1e-6, NAN, 0.05, 3e-4}, 6 * sizeof(double));
    map->is_log = map->least_is_best = true;
    ck_assert_str_eq(printed(result, 60, true), "decoder   SER  1.00e-6 ..--++%%## 1.00e-1\n"
                                                "  zf +            ##5.00e-2###++3.00e-4+++\n"
                                                "     |            ############++++++++++++\n"
                                                "fast +##1.00e-1###%%1.00e-3%%%..*1.00e-6..\n"
                                                "     |############%%%%%%%%%%%%............\n"
                                                "     +-----+-----------+-----------+------ nr\n"
                                                "           1           2           8\n"
                                                "* least 1.00e-6 at nr = 8, decoder = fast\n");
}

START_TEST(the_best_cell_of_a_large_heat_map_is_in_sight)
{
    const char *text = printed(sample_heat_map(300, 70), 80, false);
    ck_assert_contains(text, "  0 ┤★█");
    ck_assert_contains(text, "★ greatest 100 at θ = 10, φ = 5  (greatest of each 5×5)");
}

static const Histogram *histogram_of(const double *values, int count)
{
    return result_add_histogram(sample_empty("sweep"), "nodes", values, count);
}

START_TEST(few_distinct_values_get_a_bin_each)
{
    Result *result = sample_empty("sweep");
    result_add_histogram(result, "min det", (double[]){16, 0, 16 + 1e-13, INFINITY, 16, 16}, 6);
    ck_assert_str_eq(printed(result, 19, true), "min det  count\n"
                                                "      0 |## 1\n"
                                                "     16 |######## 4\n"
                                                "1 more without a finite value\n");
    ck_assert_int_eq(histogram_of((double[]){7, 7, 7}, 3)->count, 1);
    ck_assert_int_eq(histogram_of((double[]){NAN}, 1)->count, 0);
    double subnormal[20];
    for (int i = 0; i < COUNT_OF(subnormal); i++) {
        subnormal[i] = i * 1e-320;
    }
    ck_assert_int_eq(histogram_of(subnormal, COUNT_OF(subnormal))->count, 1);
}

START_TEST(bins_have_round_edges)
{
    double values[100];
    for (int i = 0; i < COUNT_OF(values); i++) {
        values[i] = i / 100.0;
    }
    const Histogram *tenths = histogram_of(values, COUNT_OF(values));
    ck_assert_int_eq(tenths->count, 10);
    for (int i = 0; i < tenths->count; i++) {
        ck_assert_double_eq(tenths->bins[i].low, i / 10.0);
        ck_assert_int_eq(tenths->bins[i].count, 10);
    }
    for (int i = 0; i < COUNT_OF(values); i++) {
        values[i] = 3.0 * pow(1.08, i);
    }
    const Histogram *factors = histogram_of(values, COUNT_OF(values));
    ck_assert_double_eq(factors->bins[0].low, 2.0);
    ck_assert_double_eq(factors->bins[factors->count - 1].low, 5000.0);
}

START_TEST(every_value_is_in_its_bin_at_any_scale)
{
    double values[40];
    for (int power = -275; power <= 300; power += 25) {
        for (int i = 0; i < COUNT_OF(values); i++) {
            const double shapes[] = {sin(i), 1.0 + 1e-7 * i, exp(0.24 * i), exp(-i), i - 20};
            values[i] = shapes[_i] * pow(10.0, power);
        }
        Result *result = result_create("sweep");
        const Histogram *histogram = result_add_histogram(result, "", values, COUNT_OF(values));
        int total = 0;
        for (const HistogramBin *bin = histogram->bins; bin < histogram->bins + histogram->count;
             bin++) {
            int inside = 0;
            for (int i = 0; i < COUNT_OF(values); i++) {
                inside += values[i] >= bin->low && values[i] < bin->high;
            }
            ck_assert_int_eq(bin->count, inside);
            total += inside;
        }
        ck_assert_int_eq(total, COUNT_OF(values));
        result_replace(&result, NULL);
    }
}

static Series *add_curve(Result *result, Plot *plot, const char *name, const double *pairs,
                         int count)
{
    Series *series = plot_series_named(result, plot, name);
    for (const double *pair = pairs; count-- > 0; pair += 2) {
        series_add_point(result, series,
                         (PlotPoint){.x = pair[0], .y = pair[1], .low = pair[1], .high = pair[1]});
    }
    return series;
}

START_TEST(each_style_of_curve_is_told_apart_without_colour)
{
    Result *result = sample_empty("sweep");
    Plot *plot = result_add_plot(result, PLOT_LINES, "nr", "y");
    add_curve(result, plot, "run", (double[]){2, 3, 3, 3, 4, 3}, 3)->points[2].is_unreliable = true;
    add_curve(result, plot, "theory", (double[]){2, 2, 3, 2, 4, 2}, 3)->style = SERIES_LINE;
    add_curve(result, plot, "file", (double[]){2, 1, 3, 1, 4, 1}, 3)->style = SERIES_MARKERS;
    const char *text = printed(result, 50, true);
    ck_assert_contains(text, "y   o run  a theory  # file  ? not reliable\n");
    ck_assert_contains(text, "3 +o...................o..................?\n");
    ck_assert_contains(text, "2 +........................................a\n");
    ck_assert_contains(text, "1 +#                   #                  #\n");
    /* There is no tick at 2.5 antennas. */
    ck_assert_contains(text, "\n     2                   3                  4   nr\n");
}

START_TEST(a_dozen_curves_have_a_legend_in_columns_and_reach_1e_15)
{
    const char *text = printed(sample_many_curves(12), 80, true);
    ck_assert_contains(text, "\n@ clifford, nr = 2  b theory, nr = 2    H paper, nr = 2  "
                             "   x clifford, nr = 3\nc theory, nr = 3    A paper, nr = 3  "
                             "   0 clifford, nr = 4  d theory, nr = 4\n$ paper, nr = 4");
    ck_assert_contains(text, "\n1e-15 +");
}

/* 10^(−x/5) has diversity 2, and the second curve is the same but 3 dB later. */
START_TEST(a_cursor_reads_value_slope_and_gap)
{
    Result *result = sample_empty("ser");
    Plot *plot = result_add_plot(result, PLOT_LOG_LINES, "dB", "SER");
    add_curve(result, plot, "first", (double[]){0, 1, 10, 1e-2, 20, 1e-4, 30, 1e-8}, 4);
    add_curve(result, plot, "later", (double[]){3, 1, 13, 1e-2, 23, 1e-4, 33, 1e-5}, 4);
    const CurveReading later = plot_read(plot, 1, 0, 10.0);
    ck_assert_double_eq_tol(later.y, pow(10.0, -7.0 / 5.0), 1e-15);
    ck_assert_double_eq_tol(later.slope, 2.0, 1e-12);
    ck_assert_double_eq_tol(later.gap, 3.0, 1e-12);
    ck_assert(later.is_interpolated && !later.is_unreliable);
    ck_assert_double_eq_tol(plot_read(plot, 0, 1, 10.0).gap, -3.0, 1e-12);
    ck_assert_double_eq(plot_read(plot, 0, 0, 7.0).gap, 0.0);
    ck_assert_double_eq_tol(plot_read(plot, 0, 0, 20.0).slope, 3.0, 1e-12);
    ck_assert_double_eq_tol(plot_read(plot, 0, 0, 30.0).slope, 4.0, 1e-12);

    /* Nothing is extrapolated. */
    ck_assert_double_nan(plot_read(plot, 1, 0, 0.0).y);
    ck_assert_double_eq_tol(plot_read(plot, 1, 0, 0.0).gap, 3.0, 1e-12);
    ck_assert_double_nan(plot_read(plot, 1, 0, 30.0).gap);

    plot->series[1].points[2].is_unreliable = true;
    ck_assert(plot_read(plot, 1, 0, 15.0).is_unreliable);
    plot->series[0].points[3].is_bound = true;
    ck_assert(plot_read(plot, 0, 0, 30.0).is_bound);
    ck_assert_double_nan(plot_read(plot, 0, 0, 30.0).slope);
    ck_assert_double_nan(plot_read(plot, 0, 0, 25.0).y);
    ck_assert_double_eq_tol(plot_read(plot, 0, 0, 20.0).slope, 2.0, 1e-12);
}

START_TEST(a_row_can_say_that_its_point_is_not_reliable)
{
    Result *result = sample_empty("ser");
    Plot *plot = result_add_plot(result, PLOT_LOG_LINES, "dB", "SER");
    for (int i = 0; i < 2; i++) {
        json_t *row = json_pack("{sisfsb}", "snr", i, "ser", 0.1, "reliable", i == 0);
        series_add_row(result, plot_series_named(result, plot, "rare"), row,
                       &(CurveKeys){.x = "snr", .y = "ser"});
        json_decref(row);
        ck_assert_int_eq(plot->series[0].points[i].is_unreliable, i == 1);
    }
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_style_of_curve_is_told_apart_without_colour);
    tcase_add_test(tests, a_dozen_curves_have_a_legend_in_columns_and_reach_1e_15);
    tcase_add_test(tests, a_cursor_reads_value_slope_and_gap);
    tcase_add_test(tests, a_row_can_say_that_its_point_is_not_reliable);
    tcase_add_test(tests, a_small_heat_map_shows_every_figure);
    tcase_add_test(tests, the_best_cell_of_a_large_heat_map_is_in_sight);
    tcase_add_test(tests, few_distinct_values_get_a_bin_each);
    tcase_add_test(tests, bins_have_round_edges);
    tcase_add_loop_test(tests, every_value_is_in_its_bin_at_any_scale, 0, 5);
}
