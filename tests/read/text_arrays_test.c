/* Text that holds its arrays in pieces, or in another order than row by row. */
#include "tests/support/suite.h"
#include "ui/read/load.h"

typedef struct {
    const char *text;
    Selection selection;
    const char *said; /* a part of the notes, or of the refusal */
} Sample;

static Buffer notes;
static Error error;

static DataFile file_of(const Sample *sample)
{
    return (DataFile){
        .name = "f", .text = sample->text, .notes = &notes, .selection = sample->selection};
}

/* Each is [1+5j 2+6j; 3+7j 4+8j]. */
static const Sample CHANNELS[] = {
    {"# real part\n1 2\n3 4\n# imaginary part\n5 6\n7 8\n", {0}, "Joined 'real part' and"},
    {"Run 3\nIm(H),\n5,6\n7,8\n,\nRe(H),\n1,2\n3,4\n", {0}, "Joined 'real part' and"},
    {"re1,im1,re2,im2\n1,5,2,6\n3,7,4,8\n", {0}, "Joined each pair of columns"},
    {"Re(h1);Im(h1);Re(h2);Im(h2)\n1;5;2;6\n3;7;4;8\n", {0}, "Joined each pair of columns"},
    {"{\"re\": [[1, 2], [3, 4]], \"im\": [[5, 6], [7, 8]]}", {0}, "Joined 're' and 'im'"},
    {"{\"H\": {\"real\": [[1, 2], [3, 4]], \"imag\": [[5, 6], [7, 8]]}}", {0}, "'H.real'"},
    {"{\"H\": [[\"(1+5j)\", \"(2+6j)\"], [\"(3+7j)\", \"(4+8j)\"]]}", {0}, ""},
    {"{\"a\": [[1, 2], [3, 4]], \"b\": [[5, 6], [7, 8]]}", {.variable = "a", .imaginary = "b"}, ""},
    {"{\"H\": [[0]], \"G\": [[[1, 5], [2, 6]], [[3, 7], [4, 8]]]}", {.variable = "G"}, ""},
    {"{\"H\": [[[[0, 0], [0, 0]], [[0, 0], [0, 0]]], [[[1, 5], [2, 6]], [[3, 7], [4, 8]]]]}",
     {.index = 2},
     "2 matrices of 2×2"},
};

START_TEST(parts_are_put_together)
{
    const DataFile file = file_of(&CHANNELS[_i]);
    CMatrix channel;
    ck_assert_ok(load_channel(&file, 2, &channel, &error), error);
    ck_assert(channel.rows == 2 && channel.cols == 2);
    for (int i = 0; i < 4; i++) {
        ck_assert(channel.at[i / 2][i % 2] == CMPLX(1 + i, 5 + i));
    }
    ck_assert_contains(buffer_text(&notes), CHANNELS[_i].said);
}

static const Sample BAD_CHANNELS[] = {
    {"# real\n1 2\n3 4\n# imag\n5 6\n7 x\n", {0}, "f:6: 'x'"},
    {"# real\n1 2\n3 4\n# imag\n5 6\n", {0}, "'real part' (2×2), 'imaginary part' (1×2)"},
    {"{\"re\": [[\"n/a\", 2]], \"im\": [[\"5\", 6]]}", {0}, "cannot be joined"},
    {"{\"H\": [[\"n/a\", 2]], \"G\": [[\"5\", 6]]}", {0}, "'H' is ragged, or not all numbers"},
    {"re1,im1,im2,re2\n1,5,6,2\n", {0}, "found a real 1×4"},
    {"{\"H\": [[\"1+5j\", \"x\"]], \"G\": [[1, 2], [3]]}", {.variable = "G"}, "'G' is ragged"},
    {"1 2\n3 4\n", {.variable = "H"}, "names no arrays"},
};

START_TEST(what_does_not_go_together_is_refused)
{
    const DataFile file = file_of(&BAD_CHANNELS[_i]);
    CMatrix channel;
    ck_assert_int_eq(load_channel(&file, 2, &channel, &error), STATUS_INVALID);
    ck_assert_contains(error.message, BAD_CHANNELS[_i].said);
}

START_TEST(octaves_diagonal_matrix_is_filled_out)
{
    const DataFile file = file_of(
        &(Sample){.text = "# name: H\n# type: diagonal matrix\n# rows: 3\n# columns: 2\n5\n7\n"});
    CMatrix channel;
    ck_assert_ok(load_channel(&file, 2, &channel, &error), error);
    ck_assert(channel.rows == 3 && channel.cols == 2);
    const double expected[] = {5, 0, 0, 7, 0, 0};
    for (int i = 0; i < COUNT_OF(expected); i++) {
        ck_assert(channel.at[i / 2][i % 2] == expected[i]);
    }
}

#define FAMILIES "# real parts\n1 0\n\n0 2\n# imaginary parts\n3 0\n\n0 4\n"

/* Each is [1 0], [3j 0], [0 2], [0 4j]. */
static const Sample WEIGHTS[] = {
    {"# name: W\n# type: complex matrix\n# ndims: 3\n 1 2 4\n (1,0)\n 0\n (0,3)\n 0\n 0\n 2\n 0\n "
     "(0,4)\n",
     {0},
     "counted by its last index"},
    {"# name: W\n# type: matrix\n1 0\n\n# name: W\n# type: complex matrix\n(0,3) 0\n\n"
     "# name: W\n# type: matrix\n0 2\n\n# name: W\n# type: complex matrix\n0 (0,4)\n",
     {0},
     ""},
    {"# real part of s1\n1 0\n# imaginary part of s1\n3j 0\n# real part of s2\n0 2\n# imaginary "
     "part of s2\n0 4j\n",
     {0},
     ""},
    {FAMILIES, {.variable = "A", .quadrature = "B", .is_quadrature_times_j = true}, ""},
};

START_TEST(weights_come_in_their_order)
{
    static CMatrix weights[MAX_REALS];
    const DataFile file = file_of(&WEIGHTS[_i]);
    int count = 0;
    ck_assert_ok(load_weights(&file, weights, &count, &error), error);
    ck_assert_int_eq(count, 4);
    const double complex entries[] = {1, 3 * J, 2, 4 * J};
    for (int k = 0; k < count; k++) {
        ck_assert(weights[k].at[0][k / 2] == entries[k] && weights[k].at[0][1 - k / 2] == 0);
    }
    ck_assert_contains(buffer_text(&notes), WEIGHTS[_i].said);
}

START_TEST(two_families_of_weights_are_not_guessed_at)
{
    static CMatrix weights[MAX_REALS];
    const DataFile file = file_of(&(Sample){.text = FAMILIES});
    int count = 0;
    ck_assert_int_eq(load_weights(&file, weights, &count, &error), STATUS_INVALID);
    ck_assert_contains(error.message, "quadrature=j*B");
}

START_TEST(points_keep_their_bit_labels)
{
    static const char *const TEXTS[] = {"bits,I,Q\n00,1,1\n01,1,-1\n11,-1,-1\n10,-1,1\n",
                                        "Q,I,bits\n-1,-1,11\n1,1,00\n1,-1,10\n-1,1,01\n",
                                        "QPSK with Gray labels\n1 1\n1 -1\n-1 1\n-1 -1\n",
                                        "Labels in order\n1+j 1-j -1+j -1-j\n",
                                        "label point\n11 -1-j\n0 1+j\n10 -1+j\n1 1-j\n"};
    const DataFile file = file_of(&(Sample){.text = TEXTS[_i]});
    Constellation read;
    ck_assert_ok(load_constellation(&file, &read, &error), error);
    const double complex expected[] = {1 + J, 1 - J, -1 + J, -1 - J};
    ck_assert_int_eq(read.size, 4);
    for (int k = 0; k < read.size; k++) {
        ck_assert_double_lt(cabs(read.points[k] * sqrt(2) - expected[k]), 1e-15);
    }
}

START_TEST(bad_labelled_points_are_refused)
{
    static const Sample SAMPLES[] = {
        {"bits,I,Q\n00,1,1\n01,1,-1\n01,-1,1\n11,-1,-1\n", {0}, "f:4: '01'"},
        {"bits,I,Q\n00,1,\n01,3,\n10,-1,\n11,-3,\n", {0}, "imaginary parts is empty"}};
    const DataFile file = file_of(&SAMPLES[_i]);
    Constellation read;
    ck_assert_int_eq(load_constellation(&file, &read, &error), STATUS_INVALID);
    ck_assert_contains(error.message, SAMPLES[_i].said);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, parts_are_put_together, 0, COUNT_OF(CHANNELS));
    tcase_add_loop_test(tests, what_does_not_go_together_is_refused, 0, COUNT_OF(BAD_CHANNELS));
    tcase_add_test(tests, octaves_diagonal_matrix_is_filled_out);
    tcase_add_loop_test(tests, weights_come_in_their_order, 0, COUNT_OF(WEIGHTS));
    tcase_add_test(tests, two_families_of_weights_are_not_guessed_at);
    tcase_add_loop_test(tests, points_keep_their_bit_labels, 0, 5);
    tcase_add_loop_test(tests, bad_labelled_points_are_refused, 0, 2);
}
