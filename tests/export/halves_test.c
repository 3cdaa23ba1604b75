/* Nothing is lost on the way to a file: neither a pinned half, nor a shape without a word. */
#include "tests/export/samples.h"
#include "ui/base/format.h"
#include "ui/result/datum.h"

static Error error;

/* Each makes a result whose content depends on the number, under the same caption. */
static Result *curves(int number)
{
    return sample_curves(number == 0 ? "one" : "other");
}

static Result *matrix(int number)
{
    Result *result = sample_empty("show");
    sample_add_matrix(result, "channel", 2, 2, (double complex[]){1, 2, 3, 4 + number});
    return result;
}

static Result *pattern(int number)
{
    Result *result = sample_empty("rmatrix");
    sample_add_pattern(result, "R", 4 + 2 * number);
    return result;
}

static Result *figures(int number)
{
    Result *result = sample_empty("mindet");
    result_add_figure(result, "mindet", "min det", datum_real(16 + number));
    return result;
}

static Result *plane(int number)
{
    return sample_constellation(number == 0 ? "4qam" : "16qam");
}

static Result *(*const MAKERS[])(int) = {curves, matrix, pattern, figures, plane};

/* Its bytes, or for a PDF, which has a date, its text. */
static const char *digest(const char *name)
{
    const Label command =
        label_format(strstr(name, ".pdf") != NULL ? "pdftotext %s -" : "cksum <%s", name);
    return sample_run(command.text);
}

/* A file must change with its pinned half, or else say that it left that out. */
START_TEST(every_format_has_the_pinned_half)
{
    const Result *halves[] = {MAKERS[_i](0), MAKERS[_i](1)};
    for (int format = 0; export_extension(format) != NULL; format++) {
        const Label name = label_format("halves%s", export_extension(format));
        Buffer notes = {0};
        ExportRequest request = {.result = halves[0], .pinned = halves[0], .notes = &notes};
        const bool is_screen = strcmp(name.text, "halves.txt") == 0 && MAKERS[_i] != matrix;
        if (is_screen || sample_try_request(request, name.text, &error) == STATUS_INVALID) {
            continue;
        }
        const char *before = digest(name.text);
        request.pinned = halves[1];
        sample_request(request, name.text);
        const bool is_noted = strstr(buffer_text(&notes), "the pinned half") != NULL;
        ck_assert_msg((strcmp(before, digest(name.text)) != 0) != is_noted, "%s", name.text);
        ck_assert_int_eq(is_noted, strcmp(name.text, "halves.npy") == 0);
        buffer_free(&notes);
    }
}

static const char *both(Result *(*make)(int), const char *name)
{
    return sample_request((ExportRequest){.result = make(0), .pinned = make(1)}, name);
}

START_TEST(the_halves_are_named)
{
    const char *table = both(curves, "a.csv");
    ck_assert_contains(table, "failed_trials,half\nclifford,0,");
    ck_assert_contains(table, "3 9,present\nclifford,0,");
    ck_assert_contains(table, "3 9,pinned\nother,0,");
    ck_assert_str_eq(both(figures, "a.csv"),
                     "key,value,half\nmindet,16,present\nmindet,17,pinned\n");
    ck_assert_str_eq(both(matrix, "a.csv"),
                     "1+0j,2+0j\n3+0j,4+0j\n\n# pinned,1+0j,2+0j\n# pinned,3+0j,5+0j\n");
    ck_assert_contains(both(figures, "a.json"),
                       "\"pinned\": {\"command\": \"mindet\", \"mindet\": 17");
    ck_assert_contains(both(figures, "a.m"), "\npinned_mindet = 17;\n\npinned_settings = struct(");
    ck_assert_contains(both(matrix, "a.tex"), "\\noindent Pinned: clifford");
    ck_assert_contains(both(curves, "a.svg"), ">pinned: other<");
    ck_assert_contains(both(plane, "a.svg"), ">pinned: Rotated by θ<");
}

static const char *note_on(Result *result, const char *name)
{
    Buffer notes = {0};
    sample_request((ExportRequest){.result = result, .notes = &notes}, name);
    return buffer_finish(&notes, &result->arena);
}

START_TEST(a_shape_that_a_file_has_no_place_for_is_named)
{
    Result *result = sample_tree(4, 9);
    sample_add_pattern(result, "R", 4);
    result_add_matrix(result, "values", "R's values", 2, 2);
    ck_assert_str_eq(note_on(result, "a.csv"),
                     "a .csv file leaves out Search tree (use .svg), values (use .json)\n");
    ck_assert_str_eq(note_on(result, "a.json"), "a .json file leaves out Search tree (use .svg)\n");
    ck_assert_str_eq(note_on(result, "a.svg"), "a .svg file leaves out values (use .json)\n");
    const char *svg = sample_export(result, "a.svg");
    ck_assert_contains(svg, "Search tree");
    ck_assert_contains(svg, "x2Q");
    ck_assert_str_eq(note_on(curves(0), "a.csv"), "");
    ck_assert_str_eq(note_on(curves(0), "a.tikz"), "");
}

START_TEST(a_histogram_gives_its_bins)
{
    Result *result = sample_histogram();
    ck_assert_contains(sample_export(result, "a.json"),
                       "\"histogram\": [{\"low\": 0.0, \"high\": 1000.0, \"count\": 32}");
    ck_assert_contains(sample_export(result, "a.m"), "histogram.count = [32; 13; 10;");
    result_add_figure(result, "peak", "peak", datum_real(1.0));
    ck_assert_contains(sample_export(result, "a.tex"), "$0$ & $1000$ & $32$");
    ck_assert_str_eq(note_on(result, "a.csv"), "a .csv file leaves out histogram (use .json)\n");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_format_has_the_pinned_half, 0, COUNT_OF(MAKERS));
    tcase_add_test(tests, the_halves_are_named);
    tcase_add_test(tests, a_shape_that_a_file_has_no_place_for_is_named);
    tcase_add_test(tests, a_histogram_gives_its_bins);
}
