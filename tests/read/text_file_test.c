#include <stdio.h>
#include <unistd.h>

#include "tests/support/suite.h"
#include "ui/base/format.h"
#include "ui/read/text_file.h"

typedef struct {
    const char *bytes;
    size_t length;
    const char *expected; /* the text, or a part of the message */
} Sample;

#define BYTES(literal) literal, sizeof(literal) - 1

static const Sample TEXTS[] = {
    {BYTES(""), ""},
    {BYTES("θ −1\n"), "θ −1\n"},
    {BYTES("\xEF\xBB\xBFx\n\xEF\xBB\xBFy"), "x\ny"},
    {BYTES("x\r\ny\rz\r\rw\r\r\n\x1A"), "x\ny\nz\n\nw\n"},
    {BYTES("\xFF\xFEx\0\x12\x22\r\0\n\0"), "x−\n"},
    {BYTES("\xFE\xFF\0x\x22\x12\0\n"), "x−\n"},
    {BYTES("x\0\x12\x22y\0\n\0"), "x−y\n"},
    {BYTES("\0x\x22\x12\0y\0\n"), "x−y\n"},
    {BYTES("\xFF\xFE\0\0x\0\0\0"), "x"},
    {BYTES("\xFF\xFEx\0\x00\xD8y\0z"), "x\uFFFDy\uFFFD"},
    {BYTES("\xFF\xFE\x35\xD8\x3B\xDC"), "\U0001D43B"},
    {BYTES("30\xB0 \x93x\x94 \x96 \x81"), "30° “x” – \uFFFD"},
};

START_TEST(text_becomes_utf8_with_line_feeds)
{
    Buffer out = {0};
    Error error;
    buffer_add(&out, ">");
    ck_assert_ok(text_decode(TEXTS[_i].bytes, TEXTS[_i].length, &out, &error), error);
    ck_assert_str_eq(buffer_text(&out) + 1, TEXTS[_i].expected);
    buffer_free(&out);
}

static const Sample BINARIES[] = {
    {BYTES("MATLAB 5.0 MAT-file, Platform: GLNXA64\0\1IM"), "load reads it"},
    {BYTES("\x93NUMPY\1\0v\0{'descr': '<c16'"), "load reads it"},
    {BYTES("PK\3\4\x14\0"), ".xlsx"},
    {BYTES("\x89PNG\r\n\x1A\n"), "picture"},
    {BYTES("%PDF-1.5\n"), "PDF"},
    {BYTES("1 2 3 4 5\0 6 7 8"), "binary"},
    {BYTES("\0\0\0\0\0\0\xF0\x3F"), "binary"},
    {BYTES("\1\2\3\4\5\6"), "binary"},
};

START_TEST(binary_data_is_refused_by_name)
{
    Buffer out = {0};
    Error error;
    ck_assert_int_eq(text_decode(BINARIES[_i].bytes, BINARIES[_i].length, &out, &error),
                     STATUS_INVALID);
    ck_assert_contains(error.message, BINARIES[_i].expected);
    ck_assert_uint_eq(out.length, 0);
}

START_TEST(a_pipe_is_read_to_its_end)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    ck_assert_int_eq(write(ends[1], "1 2\r\n", 5), 5);
    close(ends[1]);
    const Label path = label_format("/dev/fd/%d", ends[0]);
    Buffer out = {0};
    Error error;
    ck_assert_ok(text_file_read(path.text, &out, &error), error);
    ck_assert_str_eq(buffer_text(&out), "1 2\n");
    buffer_free(&out);
    close(ends[0]);
}

START_TEST(what_cannot_be_read_is_named)
{
    Buffer out = {0};
    Error error;
    const TestPath missing = test_scratch_path("missing.csv");
    ck_assert_int_eq(text_file_read(missing.text, &out, &error), STATUS_SYSTEM);
    ck_assert_contains(error.message, "missing.csv: No such file");

    const TestPath folder = test_scratch_path(".");
    ck_assert_int_eq(text_file_read(folder.text, &out, &error), STATUS_INVALID);
    ck_assert_contains(error.message, "a folder");

    ck_assert_int_eq(text_file_read("/dev/zero", &out, &error), STATUS_TOO_LARGE);
    ck_assert_contains(error.message, "/dev/zero: this is larger than the limit for a file, 16");
    ck_assert_uint_eq(out.length, 0);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, text_becomes_utf8_with_line_feeds, 0, COUNT_OF(TEXTS));
    tcase_add_loop_test(tests, binary_data_is_refused_by_name, 0, COUNT_OF(BINARIES));
    tcase_add_test(tests, a_pipe_is_read_to_its_end);
    tcase_add_test(tests, what_cannot_be_read_is_named);
}
