/* Files that NumPy, SciPy, hdf5storage and Octave wrote, by the scripts in tests/data/native. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/support/suite.h"
#include "ui/read/isolated.h"
#include "ui/read/load.h"
#include "ui/read/text_file.h"

typedef struct {
    const char *file;
    Selection selection;
    const double complex *expected; /* NULL if it is refused */
    double factor;
    const char *said; /* a part of the notes or of the refusal; NULL if there are no notes */
} Sample;

#define Z(re, im) ((re) + (im)*I)

static const double complex H[] = {Z(1, 5), Z(2, 6),  Z(-3, 7),   Z(4, -8),
                                   0.5,     Z(0, -1), Z(0.25, 2), -9};
static const double complex N[] = {1, -2, 3, -4, 5, 6, -7, 100};
static const double complex N_WRAPPED[] = {1, 254, 3, 252, 5, 6, 249, 100};
static const double complex N_CLIPPED[] = {1, 0, 3, 0, 5, 6, 0, 100};
static const double complex N_POSITIVE[] = {1, 0, 1, 0, 1, 1, 0, 1};
static const double complex ALAMOUTI[] = {1, 0, 0, 1, I, 0, 0, -I, 0, -1, 1, 0, 0, I, I, 0};

static Buffer contents;
static Buffer notes;
static Error error;
static TestPath path;

static DataFile file_at(TestPath where, Selection selection)
{
    path = where;
    buffer_truncate(&notes, 0);
    ck_assert_ok(data_file_read(path.text, &contents, &error), error);
    return (DataFile){.name = path.text,
                      .text = buffer_text(&contents),
                      .length = contents.length,
                      .notes = &notes,
                      .selection = selection};
}

static DataFile sample_file(const char *name, Selection selection)
{
    const Label relative = label_format("tests/data/native/%s", name);
    return file_at(test_source_path(relative.text), selection);
}

/* Whether this build has the file's library. Without it, the refusal must say so. */
static bool can_read(const char *name)
{
    const char *lacking = NULL;
#ifndef MATIO_PATH
    lacking = strstr(name, ".mat") != NULL ? "built without matio" : lacking;
#endif
#ifndef LIBZIP_PATH
    lacking = strstr(name, ".npz") != NULL ? "built without libzip" : lacking;
#endif
    if (lacking != NULL) {
        const DataFile file = sample_file(name, (Selection){0});
        CMatrix channel;
        ck_assert_int_eq(load_channel(&file, 4, &channel, &error), STATUS_INVALID);
        ck_assert_contains(error.message, lacking);
    }
    return lacking == NULL;
}

static void assert_matrix(const CMatrix *matrix, int rows, int cols, const double complex *expected,
                          double factor)
{
    ck_assert_int_eq(matrix->rows, rows);
    ck_assert_int_eq(matrix->cols, cols);
    for (int i = 0; i < rows * cols; i++) {
        ck_assert_double_eq(creal(matrix->at[i / cols][i % cols]), factor * creal(expected[i]));
        ck_assert_double_eq(cimag(matrix->at[i / cols][i % cols]), factor * cimag(expected[i]));
    }
}

/* Returns whether there are values to check. */
static bool assert_said(const Sample *sample, Status status)
{
    if (sample->expected == NULL) {
        ck_assert_int_ne(status, STATUS_OK);
        ck_assert_contains(error.message, sample->said);
        return false;
    }
    ck_assert_ok(status, error);
    if (sample->said != NULL) {
        ck_assert_contains(buffer_text(&notes), sample->said);
    } else {
        ck_assert_str_eq(buffer_text(&notes), "");
    }
    return true;
}

static const Sample CHANNELS[] = {
    {"double.npy", {0}, H, 1, NULL},
    {"single-big-fortran.npy", {0}, H, 1, NULL},
    {"version2.npy", {0}, H, 1, NULL},
    {"version3.npy", {0}, H, 1, NULL},
    {"unnamed.npz", {0}, H, 1, NULL},
    {"v6.mat", {0}, H, 1, NULL},
    {"v7.mat", {0}, H, 1, NULL},
    {"scipy.mat", {0}, H, 1, "'H', and skipped the 1 other."},
    {"v73.mat", {0}, H, 1, "'H', and skipped"},
    {"workspace.npz", {0}, H, 1, "'H', and skipped the 3 others."},
    {"huge.npz", {0}, H, 1, "'H', and skipped"},

    {"types.npz", {.variable = "i1"}, N, 1, "No entry has an imaginary part"},
    {"types.npz", {.variable = "i2"}, N, 1, "No entry"},
    {"types.npz", {.variable = "i4"}, N, 1, "No entry"},
    {"types.npz", {.variable = "i8"}, N, 1, "No entry"},
    {"types.npz", {.variable = "f2"}, N, 1, "No entry"},
    {"types.npz", {.variable = "f4"}, N, 1, "No entry"},
    {"types.npz", {.variable = "F8"}, N, 1, "No entry"},
    {"types.npz", {.variable = "u1"}, N_WRAPPED, 1, "No entry"},
    {"types.npz", {.variable = "b1"}, N_POSITIVE, 1, "No entry"},
    {"workspace.mat", {.variable = "single_H"}, H, 1, NULL},
    {"workspace.mat", {.variable = "i1"}, N, 1, "No entry"},
    {"workspace.mat", {.variable = "i4"}, N, 1, "No entry"},
    {"workspace.mat", {.variable = "i8"}, N, 1, "No entry"},
    {"workspace.mat", {.variable = "u2"}, N_CLIPPED, 1, "No entry"},
    {"workspace.mat", {.variable = "b1"}, N_POSITIVE, 1, "No entry"},
    {"v73.mat", {.variable = "single"}, H, 1, NULL},
    {"v73.mat", {.variable = "i2"}, N, 1, "No entry"},

    {"two.npz", {.variable = "far"}, H, 2, NULL},
    {"workspace.mat", {.variable = "run.H"}, H, 1, NULL},
    {"workspace.mat", {.variable = "runs(2).H"}, H, 2, NULL},
    {"workspace.mat", {.variable = "list{3}"}, H, 3, NULL},
    {"v73.mat", {.variable = "run.H"}, H, 1, NULL},
    {"two.npz", {0}, NULL, 0, "2 variables could be meant: 'near' (2×4), 'far' (2×4); choose"},
    {"two.npz",
     {.variable = "H"},
     NULL,
     0,
     "no variable 'H'; the file has 'near' (2×4), 'far' (2×4), 'snr' (1×10)"},

    {"stack.npy", {.index = 5}, H, 5, "6×2×4 array as 6 matrices of 2×4, counted by its first"},
    {"stack-last.npy", {.index = 5}, H, 5, "counted by its last index"},
    {"stack-4d.npy", {.index = 2}, H, 2, "counted by its first indices"},
    {"workspace.mat", {.variable = "stack", .index = 6}, H, 6, "counted by its last index"},
    {"workspace.mat", {.variable = "stack4(3)"}, H, 3, "counted by its last indices"},
    {"workspace.mat", {.variable = "list", .index = 2}, H, 2, "'list{1}' to 'list{3}'"},
    {"v73.mat", {.variable = "stack", .index = 4}, H, 4, "counted by its last index"},
    {"stack.npy", {0}, NULL, 0, "holds 6 matrices of 2×4; choose one with index=K, from 1 to 6"},
    {"stack.npy", {.index = 7}, NULL, 0, "from 1 to 6"},
    {"stack.npy", {.index = 1, .axis = AXIS_LAST}, NULL, 0, "found a 6×2 matrix"},

    {"parts.npz", {0}, H, 1, "Joined 'H_real' and 'H_imag' as real and imaginary parts."},
    {"parts.mat", {0}, H, 1, "Joined 'Hr' and 'Hi'"},
    {"apart.npz", {.variable = "a", .imaginary = "b"}, H, 1, NULL},
    {"paired.npy", {.variable = "paired(1)", .imaginary = "paired(2)"}, H, 1, "last index"},
    {"apart.npz", {0}, NULL, 0, "join two with real=NAME imag=NAME"},
    {"apart.npz", {.imaginary = "b"}, NULL, 0, "needs real=NAME"},
    {"two.npz", {.variable = "near", .imaginary = "far"}, NULL, 0, "'near' is complex"},
    {"types.npz", {.variable = "f4", .imaginary = "row"}, NULL, 0, "must have one shape"},

    {"parts.txt", {0}, H, 1, "Joined 'Hr' and 'Hi'"},
    {"workspace.txt", {.variable = "single_H"}, H, 1, NULL},
    {"workspace.txt", {.variable = "i4"}, N, 1, "No entry"},
    {"workspace.txt", {.variable = "b1"}, N_POSITIVE, 1, "No entry"},
    {"workspace.txt", {.variable = "stack", .index = 6}, H, 6, "counted by its last index"},
    {"workspace.txt", {.variable = "list", .index = 2}, H, 2, "'list{1}' to 'list{3}'"},
    {"workspace.txt", {.variable = "run.H"}, H, 1, NULL},
    {"workspace.txt", {.variable = "runs.H{2}"}, H, 2, NULL},
    {"workspace.txt", {.variable = "sparse_H"}, NULL, 0, "full(A)"},

    {"pickled.npy", {0}, NULL, 0, "the array is pickled Python objects"},
    {"types.npz", {.variable = "text"}, NULL, 0, "'text' is text"},
    {"types.npz", {.variable = "long"}, NULL, 0, "of a type other than"},
    {"types.npz", {.variable = "fields"}, NULL, 0, "a structured array"},
    {"types.npz", {.variable = "empty"}, NULL, 0, "'empty' is empty"},
    {"types.npz", {.variable = "nan"}, NULL, 0, "row 2, column 3 in 'nan' is not a finite"},
    {"types.npz", {.variable = "transposed"}, NULL, 0, "it may be transposed"},
    {"huge.npz", {.variable = "zeros(1)"}, NULL, 0, "8388608×2×4, and the limit is 16,777,216"},
    {"workspace.mat", {.variable = "sparse_H"}, NULL, 0, "full(A)"},
    {"workspace.mat", {.variable = "run.place"}, NULL, 0, "'run.place' is text"},
};

START_TEST(a_channel_is_read_or_refused)
{
    const Sample *sample = &CHANNELS[_i];
    const DataFile file = sample_file(sample->file, sample->selection);
    CMatrix channel;
    if (can_read(sample->file) && assert_said(sample, load_channel(&file, 4, &channel, &error))) {
        assert_matrix(&channel, 2, 4, sample->expected, sample->factor);
    }
}

START_TEST(the_default_ways_of_saving_agree)
{
    static const char *const NAMES[] = {"small.mat", "small.npy", "small.npz"};
    if (can_read(NAMES[_i])) {
        const DataFile file = sample_file(NAMES[_i], (Selection){0});
        CMatrix channel;
        ck_assert_ok(load_channel(&file, 2, &channel, &error), error);
        assert_matrix(&channel, 2, 2, (double complex[]){Z(1, 5), Z(2, 6), Z(3, 7), Z(4, 8)}, 1);
    }
}

static const Sample WEIGHTS[] = {
    {"weights.npy", {0}, ALAMOUTI, 1, "4 matrices of 2×2, counted by its first index"},
    {"weights.npz", {0}, ALAMOUTI, 1, "'arr_0' to 'arr_3'"},
    {"pages.mat", {0}, ALAMOUTI, 1, "4 matrices of 2×2, counted by its last index"},
    {"cells.mat", {0}, ALAMOUTI, 1, "'cells{1}' to 'cells{4}'"},
    {"numbered.mat", {0}, ALAMOUTI, 1, "'A1' to 'A4'"},
    {"scipy.mat", {0}, ALAMOUTI, 1, "counted by its first index"},
    {"v73.mat", {0}, ALAMOUTI, 1, "'weights{1}' to 'weights{4}'"},
    {"families.npz", {.variable = "A", .quadrature = "C"}, ALAMOUTI, 1, "2 matrices"},
    {"families.npz",
     {.variable = "A", .quadrature = "B", .is_quadrature_times_j = true},
     ALAMOUTI,
     1,
     "2 matrices"},
    {"families.npz", {0}, NULL, 0, "quadrature=j*B if B leaves out the j"},
    {"weights.npy", {.index = 1}, NULL, 0, "a code needs all of its weights"},
    {"double.npy", {0}, NULL, 0, "found 1 matrix of 2×4"},
    {"workspace.mat", {.variable = "mixed"}, NULL, 0, "no variable 'mixed'"},
    {"workspace.mat", {.variable = "nested"}, NULL, 0, "no variable 'nested'"},
    {"workspace.txt", {.variable = "nested"}, NULL, 0, "no variable 'nested'"},
    {"workspace.mat", {.variable = "square"}, NULL, 0, "no variable 'square'"},
};

START_TEST(weights_are_read_or_refused)
{
    static CMatrix weights[MAX_REALS];
    const Sample *sample = &WEIGHTS[_i];
    const DataFile file = sample_file(sample->file, sample->selection);
    int count = 0;
    if (can_read(sample->file) &&
        assert_said(sample, load_weights(&file, weights, &count, &error))) {
        ck_assert_int_eq(count, 4);
        for (int k = 0; k < count; k++) {
            assert_matrix(&weights[k], 2, 2, &sample->expected[4 * k], 1);
        }
    }
}

START_TEST(points_are_read_in_order)
{
    static const char *const NAMES[] = {"pairs.npy", "workspace.npz", "workspace.mat"};
    static const double complex QAM[] = {Z(1, 1), Z(1, -1), Z(-1, 1), Z(-1, -1)};
    if (can_read(NAMES[_i])) {
        const DataFile file = sample_file(NAMES[_i], (Selection){0});
        Constellation read;
        ck_assert_ok(load_constellation(&file, &read, &error), error);
        ck_assert_int_eq(read.size, 4);
        for (int k = 0; k < read.size; k++) {
            ck_assert_double_lt(cabs(read.points[k] * sqrt(2) - QAM[k]), 1e-15);
        }
    }
}

START_TEST(any_matrix_can_be_loaded)
{
    const DataFile files[] = {sample_file("stack.npy", (Selection){.index = 1, .axis = AXIS_LAST}),
                              {.name = "f", .text = "1+5i 0.5\n2+10i 1\n", .notes = &notes}};
    Arena arena = {0};
    MatrixStack matrix;
    ck_assert_ok(load_matrix(&files[_i], &arena, &matrix, &error), error);
    ck_assert(matrix.count == 1 && matrix.rows == (_i == 0 ? 6 : 2) && matrix.cols == 2);
    ck_assert(matrix.values[1] == 0.5 && matrix.values[2] == Z(2, 10));
    arena_clear(&arena);
}

/* Each line is the name of a real 1×2 matrix: [1 2] on the first, [3 4] on the second, … */
static const char *json_with_names(const char *names, Buffer *text)
{
    buffer_truncate(text, 0);
    int count = 0;
    for (Span rest = span_of(names); !span_is_empty(rest); count += 2) {
        const Span name = span_take_line(&rest);
        buffer_format(text, "%s\"%.*s\": [[\"%d\", \"%d\"]]", count == 0 ? "{" : ", ",
                      (int)span_length(name), name.start, count + 1, count + 2);
    }
    buffer_add(text, "}");
    return buffer_text(text);
}

START_TEST(parts_are_joined_only_when_their_names_say_so)
{
    static const char *const JOINED[] = {"re\nim",   "H_re\nH_im",   "realG\nimagG",
                                         "G.I\nG.Q", "Re(H)\nIm(H)", "real part\nimaginary part"};
    static const char *const APART[] = {"G_re\nF_im", "re\nimag", "rG\niG"};
    CMatrix channel;
    Buffer text = {0};
    DataFile file = {.name = "f", .notes = &notes};
    for (int i = 0; i < COUNT_OF(JOINED); i++) {
        file.text = json_with_names(JOINED[i], &text);
        ck_assert_ok(load_channel(&file, 2, &channel, &error), error);
        assert_matrix(&channel, 1, 2, (double complex[]){Z(1, 3), Z(2, 4)}, 1);
    }
    for (int i = 0; i < COUNT_OF(APART); i++) {
        file.text = json_with_names(APART[i], &text);
        ck_assert_int_eq(load_channel(&file, 2, &channel, &error), STATUS_INVALID);
        ck_assert_contains(error.message, "2 variables could be meant");
    }
    buffer_free(&text);
}

START_TEST(numbered_weights_are_stacked_only_without_a_gap)
{
    static const char *const JOINED[] = {"A2_im\nA2_re\nA1_im\nA1_re",
                                         "im{2}\nre{2}\nim{1}\nre{1}"};
    static const char *const REFUSED[] = {"A1\nA2\nA4\nA5", "A2\nA3", "A1\nA2\nB1\nB2",
                                          "AI1\nAI2\nAQ1\nAQ2", "A1\nA1"};
    static CMatrix weights[MAX_REALS];
    int count = 0;
    Buffer text = {0};
    DataFile file = {.name = "f", .notes = &notes};
    for (int i = 0; i < COUNT_OF(JOINED); i++) {
        file.text = json_with_names(JOINED[i], &text);
        ck_assert_ok(load_weights(&file, weights, &count, &error), error);
        ck_assert_int_eq(count, 2);
        assert_matrix(&weights[0], 1, 2, (double complex[]){Z(7, 5), Z(8, 6)}, 1);
    }
    for (int i = 0; i < COUNT_OF(REFUSED); i++) {
        file.text = json_with_names(REFUSED[i], &text);
        ck_assert_int_eq(load_weights(&file, weights, &count, &error), STATUS_INVALID);
    }
    buffer_free(&text);
}

static Status load_bytes(const char *bytes, size_t length, CMatrix *channel)
{
    const TestPath copy = test_scratch_path("copy");
    FILE *stream = fopen(copy.text, "wb");
    ck_assert(stream != NULL && fwrite(bytes, 1, length, stream) == length && fclose(stream) == 0);
    const DataFile file = {.name = copy.text, .text = bytes, .length = length, .notes = &notes};
    return load_channel(&file, 4, channel, &error);
}

START_TEST(a_cut_file_is_refused)
{
    static const char *const NAMES[] = {"double.npy", "workspace.npz", "v6.mat", "v7.mat",
                                        "v73.mat"};
    if (can_read(NAMES[_i])) {
        const DataFile whole = sample_file(NAMES[_i], (Selection){0});
        const size_t step = whole.length / 12 | 1;
        for (size_t length = whole.length - 1; length > step + 40; length -= step) {
            CMatrix channel;
            ck_assert_int_eq(load_bytes(whole.text, length, &channel), STATUS_INVALID);
            ck_assert_contains(error.message, "cut short or damaged");
        }
    }
}

/* These formats have checksums. */
START_TEST(a_changed_byte_never_changes_a_number)
{
    static const char *const NAMES[] = {"unnamed.npz", "v7.mat"};
    if (!can_read(NAMES[_i])) {
        return;
    }
    const DataFile file = sample_file(NAMES[_i], (Selection){0});
    int refusals = 0;
    for (size_t at = 128; at < file.length; at += 3) {
        contents.bytes[at] ^= 4;
        CMatrix channel;
        if (load_bytes(file.text, file.length, &channel) == STATUS_OK) {
            assert_matrix(&channel, 2, 4, H, 1);
        } else {
            refusals++;
        }
        contents.bytes[at] ^= 4;
    }
    ck_assert_int_gt(refusals, 20);
}

START_TEST(a_header_that_overstates_its_size_is_refused)
{
    static const char *const SHAPES[] = {"(2, 5), }", "(4294967296, 4294967296), }",
                                         "(99999999999999999999999, 4), }"};
    const DataFile file = sample_file("double.npy", (Selection){0});
    memcpy(strstr(contents.bytes + 10, "(2, 4)"), SHAPES[_i], strlen(SHAPES[_i]));
    CMatrix channel;
    ck_assert_int_eq(load_channel(&file, 4, &channel, &error), STATUS_INVALID);
    ck_assert_contains(error.message, "has only 8 of its entries");
}

static Status crash(Reader *reader, Span bytes, const Selection *selection, MatrixStack *out)
{
    (void)reader;
    (void)bytes;
    (void)selection;
    (void)out;
    abort();
}

START_TEST(a_reader_that_crashes_costs_only_a_message)
{
    Reader reader = {.name = "f", .error = &error};
    MatrixStack stack;
    const Status status = isolated_read(crash, &reader, span_of(""), &(Selection){0}, &stack);
    ck_assert_int_eq(reader_finish(&reader, status, &notes), STATUS_INVALID);
    ck_assert_contains(error.message, "f: the file is cut short or damaged: reading it crashed");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_channel_is_read_or_refused, 0, COUNT_OF(CHANNELS));
    tcase_add_loop_test(tests, the_default_ways_of_saving_agree, 0, 3);
    tcase_add_loop_test(tests, weights_are_read_or_refused, 0, COUNT_OF(WEIGHTS));
    tcase_add_loop_test(tests, points_are_read_in_order, 0, 3);
    tcase_add_loop_test(tests, any_matrix_can_be_loaded, 0, 2);
    tcase_add_test(tests, parts_are_joined_only_when_their_names_say_so);
    tcase_add_test(tests, numbered_weights_are_stacked_only_without_a_gap);
    tcase_add_loop_test(tests, a_cut_file_is_refused, 0, 5);
    tcase_add_loop_test(tests, a_changed_byte_never_changes_a_number, 0, 2);
    tcase_add_loop_test(tests, a_header_that_overstates_its_size_is_refused, 0, 3);
    tcase_add_test(tests, a_reader_that_crashes_costs_only_a_message);
}
