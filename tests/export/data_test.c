/* CSV, JSON, MATLAB and text: what they hold, and that `load` reads them back bit for bit. */
#include <float.h>

#include "src/link/draw.h"
#include "tests/export/samples.h"
#include "ui/base/format.h"
#include "ui/read/load.h"
#include "ui/read/text_file.h"
#include "ui/result/datum.h"

static const char *const DATA_FILES[] = {
    "data.csv", "data.JSON", "data.m", "data.txt", "data.npy",
#ifdef MATIO_PATH
    "data.mat",
#endif
};

static Buffer notes;
static Error error;

static DataFile exported(const Result *result, const char *name)
{
    static TestPath path;
    static Buffer contents;
    path = test_scratch_path(name);
    ck_assert_ok(sample_try_export(result, name, &error), error);
    ck_assert_ok(data_file_read(path.text, &contents, &error), error);
    return (DataFile){.name = path.text,
                      .text = buffer_text(&contents),
                      .length = contents.length,
                      .notes = &notes};
}

static void assert_identical(const CMatrix *a, const CMatrix *b)
{
    ck_assert_int_eq(a->rows, b->rows);
    ck_assert_int_eq(a->cols, b->cols);
    for (int row = 0; row < a->rows; row++) {
        ck_assert_mem_eq(a->at[row], b->at[row], (size_t)a->cols * sizeof(double complex));
    }
}

START_TEST(a_channel_of_any_shape_comes_back)
{
    for (int nr = 1; nr <= MAX_SIDE; nr++) {
        for (int nt = 1; nt <= MAX_SIDE; nt += 1 + nt / 2) {
            const CMatrix channel = draw_gaussian((DrawAddress){1, 1}, STREAM_CHANNEL, nr, nt);
            const CMatrix other = cmatrix_scaled(&channel, 2.0);
            Result *result = sample_empty("draw");
            result->caption = AWKWARD_NAME;
            result_add_cmatrix(result, "channel", "H", &channel)->is_main = true;
            result_add_cmatrix(result, "received", "Y", &other);
            result_add_figure(result, "name", AWKWARD_NAME,
                              json_string("H = [1 2]\n" AWKWARD_NAME));
            const DataFile file = exported(result, DATA_FILES[_i]);
            CMatrix read;
            ck_assert_ok(load_channel(&file, nt, &read, &error), error);
            assert_identical(&read, &channel);
        }
    }
}

START_TEST(extreme_values_and_signed_zeros_come_back)
{
    const CMatrix received = {
        2,
        3,
        {{CMPLX(0.0, 0.0), CMPLX(1.0, -0.0), CMPLX(2.0, 0.0)},
         {CMPLX(-0.0, -0.0), CMPLX(DBL_MAX, -DBL_TRUE_MIN), CMPLX(-0.0, 0.1)}}};
    Result *result = sample_empty("show");
    result_add_cmatrix(result, "received", "Y", &received)->is_main = true;
    const DataFile file = exported(result, DATA_FILES[_i]);
    CMatrix read;
    ck_assert_ok(load_received(&file, 2, 3, &read, &error), error);
    assert_identical(&read, &received);
}

START_TEST(every_constellation_comes_back)
{
    for (int type = 0; type < CONSTELLATION_TYPE_COUNT; type++) {
        const Result *result = sample_constellation(CONSTELLATION_TYPES[type].name);
        const Matrix *points = &result->first->matrix;
        const DataFile file = exported(result, DATA_FILES[_i]);
        Constellation read;
        ck_assert_ok(load_constellation(&file, &read, &error), error);
        ck_assert_int_eq(read.size, points->cols);
        ck_assert_mem_eq(read.points, points->values, (size_t)read.size * sizeof(double complex));
    }
}

START_TEST(weights_of_any_shape_come_back)
{
    static const int SHAPES[][3] = {{1, 1, 2}, {1, 2, 4}, {2, 1, 4}, {2, 2, 8}, {8, 8, MAX_REALS}};
    static CMatrix written[MAX_REALS];
    static CMatrix read[MAX_REALS];
    for (int i = 0; i < COUNT_OF(SHAPES); i++) {
        Result *result = sample_empty("weights");
        for (int k = 0; k < SHAPES[i][2]; k++) {
            written[k] = draw_gaussian((DrawAddress){2, (uint64_t)k}, STREAM_CHANNEL, SHAPES[i][0],
                                       SHAPES[i][1]);
            Item *item = result_add_cmatrix(result, "weights", "A1 = F1·F2", &written[k]);
            item->is_main = item->is_listed = true;
        }
        const DataFile file = exported(result, DATA_FILES[_i]);
        int count;
        ck_assert_ok(load_weights(&file, read, &count, &error), error);
        ck_assert_int_eq(count, SHAPES[i][2]);
        for (int k = 0; k < count; k++) {
            assert_identical(&read[k], &written[k]);
        }
    }
}

START_TEST(what_is_only_for_showing_does_not_load)
{
    Constellation read;
    DataFile file = exported(sample_constellation("4qam"), "points.tex");
    ck_assert_int_eq(load_constellation(&file, &read, &error), STATUS_INVALID);
    ck_assert_contains(error.message, "this is LaTeX");
    file = exported(sample_constellation("4qam"), "points.svg");
    ck_assert_int_eq(load_constellation(&file, &read, &error), STATUS_INVALID);
    ck_assert_contains(error.message, "this is an SVG picture");
}

START_TEST(gnuplot_reads_a_table_at_full_precision)
{
    const char *csv = sample_export(sample_curves("a, b"), "ser.csv");
    ck_assert_contains(csv, "code,snr,ser,codewords,failed_trials\n"
                            "clifford,0,0.3333333333333333,65536,3 9\n");
    ck_assert_str_eq(
        sample_run("gnuplot -d -e \"set datafile separator comma; stats 'ser.csv' using"
                   " 'ser' nooutput; print STATS_records, STATS_max == 2.0 / 3\""),
        "12 1\n");
}

START_TEST(jansson_reads_a_table)
{
    json_t *object = json_loads(sample_export(sample_curves(AWKWARD_NAME), "ser.json"), 0, NULL);
    const json_t *point = json_array_get(json_object_get(object, "points"), 6);
    ck_assert_str_eq(json_string_value(json_object_get(point, "code")), AWKWARD_NAME);
    ck_assert_double_eq(json_real_value(json_object_get(point, "ser")), 2.0 / 3.0);
    json_decref(object);
}

static Result *sample_figures(void)
{
    Result *result = sample_empty("mindet");
    result_add_figure(result, "min_det", "least", datum_real(-0.1));
    result_add_figure(result, "proven", "proven", json_true());
    result_add_figure(result, "multiplicity", "count", json_null());
    result_add_figure(result, "witness", "witness",
                      datum_complex_list((const double complex[]){2, CMPLX(0, -2)}, 2))
        ->figure.show = SHOW_COMPLEX;
    result_add_figure(result, "groups", "groups", json_pack("[[ii][i]]", 1, 2, 3));
    result_add_figure(result, "name", "name", json_string("=1+'a',\"b\"\n"));
    return result;
}

START_TEST(figures_are_keys_and_values_and_text_is_no_formula)
{
    ck_assert_str_eq(sample_export(sample_figures(), "figures.csv"),
                     "key,value\nmin_det,-0.1\nproven,true\nmultiplicity,\nwitness,2+0j 0-2j\n"
                     "groups,1 2 | 3\nname,\"'=1+'a',\"\"b\"\"\n\"\n");
}

START_TEST(a_script_assigns_every_keyed_item)
{
    const char *script = sample_export(sample_figures(), "figures.m");
    ck_assert_contains(script, "% least\nmin_det = -0.1;\n");
    ck_assert_contains(script, "\nproven = true;\n");
    ck_assert_contains(script, "\nmultiplicity = NaN;\n");
    ck_assert_contains(script, "\nwitness = [2+0i, 0-2i];\n");
    ck_assert_contains(script, "\ngroups = {[1, 2], [3]};\n");
    ck_assert_contains(script, "\nname = ['=1+''a'',\"b\"', char(10), ''];\n");
    ck_assert_contains(script, "\nsettings = struct('code', 'clifford', ...\n");

    script = sample_export(sample_curves("mine"), "ser.m");
    ck_assert_contains(script, "\npoints.snr = [0; 4; 8; 12; 16; 20; 0; 4;");
    ck_assert_contains(script, "; 'mine'};\n");
}

START_TEST(csv_takes_the_first_main_item)
{
    Result *result = sample_empty("rmatrix");
    sample_add_matrix(result, "r", 2, 2, (const double complex[]){1.5, -2, 0, 0.1})
        ->matrix.is_real = true;
    sample_add_pattern(result, "Pattern", 3);
    ck_assert_str_eq(sample_export(result, "r.csv"), "1.5,-2\n0,0.1\n");
    ck_assert_str_eq(sample_export(result, "r.txt"),
                     "# " SAMPLE_CAPTION "\n# r\n1.5   -2\n  0  0.1\n\n"
                     "#  As on the screen\n#\n#  1 2 3\n");
    result->first->is_main = false;
    ck_assert_str_eq(sample_export(result, "r.csv"), "1,1,0\n0,1,0\n0,0,1\n");
    ck_assert_str_eq(sample_export(result, "r.txt"), SAMPLE_SCREEN);
}

START_TEST(a_format_that_does_not_suit_names_those_that_do)
{
    ck_assert_int_eq(sample_try_export(sample_figures(), "x.png", &error), STATUS_INVALID);
    ck_assert_str_eq(error.message,
                     "the result of mindet has no plot, pattern or tree for a .png "
                     "file; this result can be written as .csv, .json, .tex, .m, .mat or .txt");
    ck_assert_int_eq(sample_try_export(sample_empty("help"), "x.csv", &error), STATUS_INVALID);
    ck_assert_contains(error.message, "can be written as .json or .txt");
    ck_assert_int_eq(sample_try_export(sample_curves("b"), "x.xlsx", &error), STATUS_INVALID);
    ck_assert_contains(error.message, "x.xlsx from its extension");
    ck_assert_contains(error.message, ".txt, .svg, .png, .pdf or .tikz");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_channel_of_any_shape_comes_back, 0, COUNT_OF(DATA_FILES));
    tcase_add_loop_test(tests, extreme_values_and_signed_zeros_come_back, 0, COUNT_OF(DATA_FILES));
    tcase_add_loop_test(tests, every_constellation_comes_back, 0, COUNT_OF(DATA_FILES));
    tcase_add_loop_test(tests, weights_of_any_shape_come_back, 0, COUNT_OF(DATA_FILES));
    tcase_add_test(tests, what_is_only_for_showing_does_not_load);
    tcase_add_test(tests, gnuplot_reads_a_table_at_full_precision);
    tcase_add_test(tests, jansson_reads_a_table);
    tcase_add_test(tests, figures_are_keys_and_values_and_text_is_no_formula);
    tcase_add_test(tests, a_script_assigns_every_keyed_item);
    tcase_add_test(tests, csv_takes_the_first_main_item);
    tcase_add_test(tests, a_format_that_does_not_suit_names_those_that_do);
}
