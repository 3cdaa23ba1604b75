/* Files as people save them give the right values, and a note for whatever was assumed. */
#include <glob.h>

#include "tests/support/suite.h"
#include "ui/read/load.h"
#include "ui/read/text_file.h"

typedef struct {
    const char *text;
    const char *note; /* a part of the notes, or NULL if there must be none */
} Sample;

static Buffer notes;
static Error error;

static DataFile file_of(const char *text)
{
    buffer_truncate(&notes, 0);
    return (DataFile){.name = "f", .text = text, .notes = &notes};
}

static void assert_noted(const Sample *sample)
{
    if (sample->note != NULL) {
        ck_assert_contains(buffer_text(&notes), sample->note);
    } else {
        ck_assert_str_eq(buffer_text(&notes), "");
    }
}

static void assert_matrix(const CMatrix *matrix, int rows, int cols, const double complex *expected)
{
    ck_assert_int_eq(matrix->rows, rows);
    ck_assert_int_eq(matrix->cols, cols);
    for (int i = 0; i < rows * cols; i++) {
        ck_assert_double_lt(cabs(matrix->at[i / cols][i % cols] - expected[i]), 1e-15);
    }
}

START_TEST(every_sample_file_gives_the_same_channel)
{
    const double complex expected[] = {0.5 + 0.25 * J,   1 - 2 * J,         J, -0.75,
                                       -1.5 - 0.125 * J, 0.001 + 0.002 * J, 2, -J};
    const TestPath pattern = test_source_path("tests/data/inputs/*");
    glob_t found;
    ck_assert_int_eq(glob(pattern.text, 0, NULL, &found), 0);
    ck_assert_uint_ge(found.gl_pathc, 8);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        Buffer text = {0};
        ck_assert_ok(text_file_read(found.gl_pathv[i], &text, &error), error);
        const DataFile file = {
            .name = found.gl_pathv[i], .text = buffer_text(&text), .notes = &notes};
        CMatrix channel;
        ck_assert_ok(load_channel(&file, 4, &channel, &error), error);
        assert_matrix(&channel, 2, 4, expected);
        buffer_free(&text);
    }
    globfree(&found);
}

/* Each is [0.5+2i, −1, 3i; 4, 1.5−i, −2]. */
static const Sample CHANNELS[] = {
    {"0.5+2i,-1,3i\n4,1.5-i,-2", NULL},
    {"0.5 + 2i -1 3i\n4 1.5 - i -2\n", NULL},
    {"0.5 + 2 i  -1  3i\n4  1.5- 1j  -2\n", NULL},
    {"0.5 +2i -1 +0i 0 +3i\n4 +0i 1.5 -1i -2 +0i\n", NULL},
    {"0.5 + 2i, −1, 3i,\n4,\u00A01.5 – i, −2,\n", NULL},
    {"\t0.5+2i\t-1\t3i\t\t\n\t4\t1.5-i\t-2\t\t\n", NULL},
    {"0.5+2i -1 3i;\n4 1.5-i -2;\n", NULL},
    {"\"0.5+2i\",“-1”,\"3i\"\n\"4\",\"1.5-i\",\"-2\"\n", NULL},
    {"(0.5,2),(-1,0),(0,3)\n(4,0),(1.5,-1),(-2,0)\n", NULL},
    {"# lab\n0.5+2i,-1,3i # first\n% next\n4,1.5-i,-2 % last\n// end", NULL},
    {"0.5+2i,-1,3i\n\n,,\n4,1.5-i,-2\n", "empty lines"},
    {"0,5+2i;-1;3i\n4;1,5-i;-2\n", "decimal commas"},
    {"0,5+2i\t-1\t3i\n4\t1,5-i\t-2\n", "decimal commas"},
    {"0,5+2i -1 3i\n4 1,5-i -2\n", "decimal commas"},
    {"\"0,5+2i\",-1,3i\n4,\"1,5-i\",-2\n", "decimal commas"},
    {"sep=;\n0.5+2i;-1;3i\n4;1.5-i;-2\n", "line 1, 'sep='"},
    {"Channel 7\nSNR = 10 dB\n2x3 at 2.4 GHz, run 5\n\n0.5+2i -1 3i\n4 1.5-i -2\n", "line 3"},
    {"0.5+2i,-1,3i\n4,1.5-i,-2\n\nmeasured by Ana\n", "line 4, 'measured by Ana'"},
    {"a,b,c,remark\n0.5+2i,-1,3i,checked\n4,1.5-i,-2,\n", "last column"},
    {"０．５+2i，-1，3i\n4，1.5-i，-2\n", NULL},
    {"j1,j2,j3\n0.5+2i,-1,3i\n4,1.5-i,-2\n", "line 1"},
    {",tx 1,tx 2,tx 3\nrx 1,0.5+2i,-1,3i\nrx 2,4,1.5-i,-2\n", "first column"},
    {",,,\n,rx,a,b,c\n,1,0.5+2i,-1,3i\n,2,4,1.5-i,-2\n", "first column"},
    {"rx,1,2,3\n1,0.5+2i,-1,3i\n2,4,1.5-i,-2\n", "column numbers on line 1"},
    {"1,0.5+2i,-1,3i\n2,4,1.5-i,-2\n", "first column"},
    {"0,1,2\n(0.5+2j),(-1+0j),3j\n(4+0j),(1.5-1j),(-2+0j)\n", "column numbers on line 1"},
    {"          0         1         2\n0  0.5+2.0j -1.0+0.0j  0.0+3.0j\n"
     "1  4.0+0.0j  1.5-1.0j -2.0+0.0j\n",
     "first column"},
    {"       [,1]    [,2]  [,3]\n[1,] 0.5+2i -1.0+0i  0+3i\n[2,] 4.0+0i  1.5-1i -2+0i\n",
     "first column"},
    {"| a | b | c |\n|---|---|---|\n| 0.5+2i | -1 | 3i |\n| 4 | 1.5-i | -2 |\n", "line 2"},
    {"2×3 Matrix{ComplexF64}:\n 0.5+2.0im  -1.0+0.0im  0.0+3.0im\n 4.0+0.0im  1.5-1.0im  "
     "-2.0+0.0im",
     "line 1"},
    {">> H\n\nH =\n\n   1.0e+02 *\n\n  Columns 1 through 2\n\n   0.005 + 0.02i  -0.01 + 0i\n"
     "   0.04 + 0i   0.015 - 0.01i\n\n  Column 3\n\n   0 + 0.03i\n  -0.02 + 0i\n\n>> ",
     "the scale above them.\nJoined"},
    {"ans =\n\n Columns 1 and 2:\n\n 0.5 + 2i  -1\n 4  1.5 - 1i\n\n Column 3:\n\n 3i\n -2\n",
     "'ans'"},
    {"# name: snr\n# type: scalar\n10\n\n# name: H\n# type: complex matrix\n"
     " (0.5,2) (-1,0) (0,3)\n (4,0) (1.5,-1) (-2,0)\n",
     "'H', and skipped the others"},
    {"[0.5+2i -1 3i; 4 1.5-i -2]", NULL},
    {"H = 2i*[1-0.25i 0.5i 1.5; -2i -0.5-0.75i 1i];", NULL},
    {"H = np.array([[1+4j, -2, 6j], [8, 3-2j, -4]])/np.sqrt(4)", NULL},
    {"H: [[0.5+2.j -1 3j]\n [4 1.5-1.j -2]]", NULL},
    {"n = 2;\nY = [1 2]; H = [ % lab\n 0.5+2i, -1, ...\n 3i\n 4, 1.5-i, -2\n];\n", "'H'"},
    {"[[ 0.5+2.j -1. +0.j\n   0. +3.j]\n [ 4. +0.j  1.5-1.j\n  -2. -0.j]]\n", NULL},
    {"array([[ 0.5+2.j, -1. +0.j,  0. +3.j],\n       [ 4. +0.j,  1.5-1.j, -2. +0.j]],\n"
     "      dtype=complex64)\n",
     NULL},
    {"H = np.array([[0.5+2j, -1, 3j],\n  [4, 1.5-1j, -2],\n])\n", NULL},
    {"[(0.5+2j), -1, 3j]\n[4, (1.5-1j), -2]\n", NULL},
    {"(* lab *)\nOut[3]= {{1/2 + 2 I, -1, Sqrt[-9]}, \\\n {4, 3/2 - I, (* x *) -2}}", "'Out'"},
    {"[[[0.5, 2], [-1, 0], [0, 3]],\n [[4, 0], [1.5, -1], [-2, 0]]]", "[re, im]"},
    {"{\"sent\": [1], \"channel\": [[[0.5,2],[-1,0],[0,3]], [[4,0],[1.5,-1],[-2,0]]]}",
     "'channel'"},
};

START_TEST(every_layout_gives_the_same_channel)
{
    const double complex expected[] = {0.5 + 2 * J, -1, 3 * J, 4, 1.5 - J, -2};
    const DataFile file = file_of(CHANNELS[_i].text);
    CMatrix matrix;
    ck_assert_ok(load_channel(&file, 3, &matrix, &error), error);
    assert_matrix(&matrix, 2, 3, expected);
    assert_noted(&CHANNELS[_i]);
}

START_TEST(numbers_that_only_look_like_a_margin_are_kept)
{
    CMatrix matrix;
    DataFile file = file_of("0 1 2\n1 5 -2i\n");
    ck_assert_ok(load_received(&file, 2, 3, &matrix, &error), error);
    assert_matrix(&matrix, 2, 3, (const double complex[]){0, 1, 2, 1, 5, -2 * J});
    ck_assert_contains(buffer_text(&notes), "Read line 1 as data");

    file = file_of("a,b\n1,0.5\n2,0.25\n");
    ck_assert_ok(load_received(&file, 2, 2, &matrix, &error), error);
    assert_matrix(&matrix, 2, 2, (const double complex[]){1, 0.5, 2, 0.25});
    ck_assert_contains(buffer_text(&notes), "No entry has an imaginary part");
}

/* Each is 2j, −2, −2j, 2. */
static const Sample CONSTELLATIONS[] = {
    {"2i\n-2\n-2i\n2\n", NULL},
    {"0 + 2i\n-2 + 0i\n0 - 2i\n2 + 0i\n", NULL},
    {"0 +2i\n-2 +0i\n0 -2i\n2 +0i\n", NULL},
    {"0 2\n-2 0\n0 -2\n2 0\n", "real and imaginary parts"},
    {"0,1\n-1.0,0.0\n0.0,-1.0\n1.0,0.0\n", "Read line 1 as data"},
    {"4 QAM\nI,Q\n0,2\n-2,0\n0,-2\n2,0\n", "line 2, 'I,Q'"},
    {"Im,Re,remark\n2,0,top\n0,-2,\n-2,0,\n0,2,last\n", "imaginary and real"},
    {"4-PSK\n2i\n-2\n-2i\n2\n", "line 1"},
    {"re;im\n0;0,5\n-0,5;0\n0;-0,5\n0,5;0\n", "decimal commas"},
    {",0\n0,2j\n1,(-2+0j)\n2,-2j\n3,(2+0j)\n", "first column"},
    {"0\n2j\n(-2+0j)\n-2j\n(2+0j)\n", "column numbers"},
    {"0  2j\n1  -2+0j\n2  -2j\n3  2+0j\ndtype: complex128\n", "line 5"},
    {"index,re,im\n0,0,2\n1,-2,0\n2,0,-2\n3,2,0\n", "first column"},
    {"2i, -2, -2i, 2\n", NULL},
    {"[ 0.+2.j -2.+0.j -0.-2.j\n  2.+0.j]", NULL},
    {"points = [0 2\n-2 0\n0 -2\n2 0];", "real and imaginary parts"},
    {"{I, -1, -I, 1}", NULL},
    {"[[0, 2], [-2, 0], [0, -2], [2, 0]]", "[re, im]"},
};

START_TEST(every_layout_gives_the_same_constellation)
{
    const double complex expected[] = {J, -1, -J, 1};
    const DataFile file = file_of(CONSTELLATIONS[_i].text);
    Constellation constellation;
    ck_assert_ok(load_constellation(&file, &constellation, &error), error);
    ck_assert_int_eq(constellation.size, 4);
    for (int k = 0; k < 4; k++) {
        ck_assert_double_lt(cabs(constellation.points[k] - expected[k]), 1e-15);
        ck_assert_int_eq(constellation.labels[k], k);
    }
    assert_noted(&CONSTELLATIONS[_i]);
}

/* Each is [0 1; −1 0] and [i 0; 0 −i]. */
static const Sample WEIGHTS[] = {
    {"0 1\n-1 0\n\n\ni 0\n# a remark\n0 -i\n", NULL},
    {"0,1\n-1,0\n,\ni,0\n0,-i\n", NULL},
    {"# A1\n0 1\n-1 0\n# A2\ni 0\n0 -i\n", NULL},
    {"Weight one\n0 1\n-1 0\nA2:\ni 0\n0 -i\n", "line 4"},
    {"A(:,:,1) =\n\n 0 1\n -1 0\n\nA(:,:,2) =\n\n 0 + 1i 0\n 0 0 - 1i\n", NULL},
    {"A1 = [0 1; -1 0];\nA2 = [1i 0; 0 -1i];\n", NULL},
    {"A = {[0 1; -1 0], [1i 0\n 0 -1i]};", NULL},
    {"[0, 1]\n[-1, 0]\n\n[1j, 0]\n[0, -1j]\n", NULL},
    {"[array([[0, 1],\n [-1, 0]]), array([[1j, 0],\n [0, -1j]], dtype=complex64)]", NULL},
    {"# name: C\n# type: cell\n# ndims: 3\n 1 1 2\n# name: <cell-element>\n 0 1\n -1 0\n\n"
     "# name: <cell-element>\n (0,1) (0,0)\n (0,0) (0,-1)\n",
     NULL},
    {"{{{0, 1}, {-1, 0}},\n {{I, 0}, {0, -I}}}", NULL},
    {"{{{0, 2}, {-2, 0}}, {{2 I, 0}, {0, -2 I}}}/Sqrt[4]", NULL},
    {"weight 1\n0 1\n-1 0\n\nweight 2\ni 0\n0 -i\n", "line 5"},
    {"{{0, 1}, {-1, 0}}\n{{I, 0}, {0, -I}}", NULL},
    {"[[[ 0.+0.j  1.+0.j]\n  [-1.+0.j  0.+0.j]]\n\n [[ 0.+1.j  0.+0.j]\n  [ 0.+0.j -0.-1.j]]]",
     NULL},
    {"[[[[0,0],[1,0]],[[-1,0],[0,0]]], [[[0,1],[0,0]],[[0,0],[0,-1]]]]", "[re, im]"},
};

START_TEST(every_layout_gives_the_same_weights)
{
    static CMatrix weights[MAX_REALS];
    const DataFile file = file_of(WEIGHTS[_i].text);
    int count;
    ck_assert_ok(load_weights(&file, weights, &count, &error), error);
    ck_assert_int_eq(count, 2);
    assert_matrix(&weights[0], 2, 2, (const double complex[]){0, 1, -1, 0});
    assert_matrix(&weights[1], 2, 2, (const double complex[]){J, 0, 0, -J});
    assert_noted(&WEIGHTS[_i]);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_sample_file_gives_the_same_channel);
    tcase_add_loop_test(tests, every_layout_gives_the_same_channel, 0, COUNT_OF(CHANNELS));
    tcase_add_test(tests, numbers_that_only_look_like_a_margin_are_kept);
    tcase_add_loop_test(tests, every_layout_gives_the_same_constellation, 0,
                        COUNT_OF(CONSTELLATIONS));
    tcase_add_loop_test(tests, every_layout_gives_the_same_weights, 0, COUNT_OF(WEIGHTS));
}
