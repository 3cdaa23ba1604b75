/* Pictures are read back with xmllint and poppler's tools. */
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/export/samples.h"
#include "ui/base/buffer.h"
#include "ui/base/interrupt.h"
#include "ui/export/whole_file.h"

static Error error;

static Result *curves(void)
{
    return sample_curves("perfect");
}

static Result *plane(void)
{
    return sample_constellation("16qam");
}

static Result *patterns(void)
{
    Result *result = sample_empty("compare");
    sample_add_pattern(result, "clifford", 16);
    sample_add_pattern(result, "perfect", 32);
    return result;
}

static Result *heat_map(void)
{
    return sample_heat_map(19, 10);
}

static Result *small_tree(void)
{
    return sample_tree(8, 30);
}

static Result *large_tree(void)
{
    return sample_tree(40, 400);
}

static const struct {
    Result *(*make)(void);
    const char *texts[5];
} PICTURES[] = {
    {curves, {"Symbol error rate", "SNR (dB)", "clifford", "perfect", "upper bound"}},
    {plane, {"in phase", "quadrature", "16-QAM", "projections", "1011"}},
    {patterns, {"clifford", "perfect", "layer 4", "column", "x8Q"}},
    {heat_map, {"min det", "greatest 100 at", "θ = 10", "φ = 5", "90"}},
    {sample_histogram, {"nodes", "count", "1 more without a finite value", "2000", "30"}},
    {small_tree, {"Search tree", "depth", "pruned", "best path", "x1 = −1+j"}},
    {large_tree, {"Search tree", "depth", "pruned", "best path", "x40 = 1−j"}},
};

static const char *text_in_svg(const Result *result)
{
    sample_export(result, "picture.svg");
    return sample_run("xmllint --nonet --xpath 'string(/)' picture.svg");
}

static const char *text_in_pdf(const Result *result)
{
    sample_export(result, "picture.pdf");
    return sample_run(
        "pdftotext -raw picture.pdf - | tr '\\n' ' '"); /* upright text is broken up */
}

START_TEST(a_picture_has_its_labels_legend_and_settings)
{
    const Result *result = PICTURES[_i].make();
    const char *const texts[] = {text_in_svg(result), text_in_pdf(result)};
    for (int format = 0; format < COUNT_OF(texts); format++) {
        ck_assert_contains(texts[format], "θ 31.72° (0.5536 rad)");
        for (int i = 0; i < COUNT_OF(PICTURES[_i].texts); i++) {
            ck_assert_contains(texts[format], PICTURES[_i].texts[i]);
        }
    }
    ck_assert_contains(sample_run("pdfinfo picture.pdf | tr -s ' '"), "Pages: 1\n");
}

START_TEST(a_png_has_the_pixels_of_a_projector)
{
    ck_assert_mem_eq(sample_export(curves(), "picture.png"),
                     "\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\x07\x80\0\0\x04\xB0", 24); /* 1920×1200 */
}

START_TEST(a_name_is_shown_as_it_is)
{
    Result *result = sample_curves(AWKWARD_NAME);
    result->caption = AWKWARD_NAME;
    const char *const texts[] = {text_in_svg(result), text_in_pdf(result)};
    for (int format = 0; format < COUNT_OF(texts); format++) {
        const char *in_legend = strstr(texts[format], "=a_b^c `echo run` @m ’q’ \"d\", 50% $&");
        ck_assert_msg(in_legend != NULL, "%.1000s", texts[format]);
        ck_assert_contains(in_legend + 1, "=a_b^c `echo run` @m");
        ck_assert_contains(in_legend, "> {\\");
    }
}

START_TEST(one_point_is_enough_and_none_is_explained)
{
    Result *result = curves();
    Plot *plot = &result->last->plot;
    plot->series[0].count = 1;
    plot->series[1].count = 0;
    ck_assert_contains(text_in_svg(result), "clifford");

    plot->series[0].points[0] = (PlotPoint){0};
    ck_assert_int_eq(sample_try_export(result, "none.svg", &error), STATUS_INVALID);
    ck_assert_contains(error.message, "no point that can be drawn; this result can be written as");
    plot->kind = PLOT_LINES;
    ck_assert_contains(text_in_svg(result), "clifford");
}

START_TEST(a_long_legend_is_whole)
{
    Series series[20];
    Result *result = curves();
    Plot *plot = &result->last->plot;
    for (int i = 0; i < COUNT_OF(series); i++) {
        series[i] = plot->series[i + 1 == COUNT_OF(series)];
    }
    plot->series = series;
    plot->count = COUNT_OF(series);
    const char *text = text_in_svg(result);
    ck_assert_contains(text, "perfect");
    ck_assert_contains(text, "upper bound");
}

static void put(const char *name, const char *text)
{
    const TestPath path = test_scratch_path(name);
    ck_assert_ok(whole_file_write(path.text, text, strlen(text), true, &error), error);
    chmod(path.text, 0755);
}

START_TEST(no_start_up_file_is_read)
{
    const TestPath folder = test_scratch_path(".");
    put(".gnuplot", "set label 'from the start-up file' at screen 0.5, 0.5\n");
    setenv("HOME", folder.text, 1);
    ck_assert_int_eq(chdir(folder.text), 0);
    ck_assert_ptr_null(strstr(text_in_svg(curves()), "start-up"));
}

START_TEST(a_missing_or_failing_gnuplot_is_explained_and_leaves_the_old_file)
{
    const TestPath folder = test_scratch_path(".");
    put("old.svg", "old");
    setenv("PATH", folder.text, 1);
    ck_assert_int_eq(sample_try_export(curves(), "old.svg", &error), STATUS_SYSTEM);
    ck_assert_contains(error.message, "gnuplot-nox); this result can be written as .csv, .json");

    put("gnuplot", "#!/bin/sh\necho half; printf '^\\nunknown terminal\\n\\n' >&2; exit 1\n");
    ck_assert_int_eq(sample_try_export(curves(), "old.svg", &error), STATUS_SYSTEM);
    ck_assert_contains(error.message, "gnuplot could not draw it (unknown terminal)");
    ck_assert_str_eq(sample_run("/bin/cat old.svg"), "old");
}

/* Puts a shell script first on the PATH, in gnuplot's place. */
static void replace_gnuplot(const char *script)
{
    const TestPath folder = test_scratch_path("stand-in");
    Buffer path = {0};
    buffer_format(&path, "%s:%s", folder.text, getenv("PATH"));
    setenv("PATH", buffer_text(&path), 1);
    buffer_free(&path);
    mkdir(folder.text, 0700);
    put("stand-in/gnuplot", script);
}

START_TEST(a_cut_picture_never_replaces_the_old_file)
{
    put("kept.pdf", "old");
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    const Result *result = curves();
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){.rlim_cur = 8192, .rlim_max = usual.rlim_max});
    const Status status = sample_try_export(result, "kept.pdf", &error);
    setrlimit(RLIMIT_FSIZE, &usual);
    ck_assert_int_eq(status, STATUS_SYSTEM);
    ck_assert_contains(error.message, "File too large");

    replace_gnuplot("#!/bin/sh\necho %PDF-1.5\n");
    ck_assert_int_eq(sample_try_export(result, "kept.pdf", &error), STATUS_SYSTEM);
    ck_assert_contains(error.message, "before the picture was whole");
    ck_assert_str_eq(sample_run("cat kept.pdf"), "old");
}

START_TEST(gnuplot_ignores_no_signal_that_the_program_does)
{
    signal(SIGPIPE, SIG_IGN);
    replace_gnuplot("#!/bin/sh\nkill -PIPE $$; echo '</svg>'\n");
    ck_assert_int_eq(sample_try_export(curves(), "signal.svg", &error), STATUS_SYSTEM);
    ck_assert_contains(error.message, "Broken pipe");
}

START_TEST(ctrl_c_ends_a_gnuplot_that_hangs)
{
    interrupt_catch();
    replace_gnuplot("#!/bin/sh\nkill -INT $PPID; sleep 1000\n");
    ck_assert_int_eq(sample_try_export(curves(), "hung.svg", &error), STATUS_CANCELLED);
    ck_assert(!interrupt_is_pending());
    sample_run("test ! -e hung.svg");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_cut_picture_never_replaces_the_old_file);
    tcase_add_test(tests, gnuplot_ignores_no_signal_that_the_program_does);
    tcase_add_test(tests, ctrl_c_ends_a_gnuplot_that_hangs);
    tcase_add_loop_test(tests, a_picture_has_its_labels_legend_and_settings, 0, COUNT_OF(PICTURES));
    tcase_add_test(tests, a_png_has_the_pixels_of_a_projector);
    tcase_add_test(tests, a_name_is_shown_as_it_is);
    tcase_add_test(tests, one_point_is_enough_and_none_is_explained);
    tcase_add_test(tests, a_long_legend_is_whole);
    tcase_add_test(tests, no_start_up_file_is_read);
    tcase_add_test(tests, a_missing_or_failing_gnuplot_is_explained_and_leaves_the_old_file);
}
