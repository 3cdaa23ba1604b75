/* What cannot be read for certain gets a message with the line and the cause, and changes nothing.
 */
#include "tests/support/suite.h"
#include "ui/read/load.h"

typedef struct {
    const char *text;
    const char *message; /* how it starts */
    const char *detail;  /* a later part of it */
} Refusal;

static Buffer notes;
static Error error;
static CMatrix matrices[MAX_REALS];

static void assert_refused(Status status, const Refusal *refusal)
{
    ck_assert_msg(status == STATUS_INVALID, "this was read: %s", refusal->text);
    ck_assert_msg(strstr(error.message, refusal->message) == error.message, "%s", error.message);
    ck_assert_contains(error.message, refusal->detail);
    ck_assert_uint_eq(notes.length, 0);
    ck_assert_int_eq(matrices[0].rows, 0);
}

/* For three transmit antennas. */
static const Refusal CHANNELS[] = {
    {"", "f: found no rows of numbers", "expected nr×3"},
    {"# only\nwords here\n", "f: found no rows of numbers", "line 2"},
    {"\n1 2 3 4 5 6\n1 2 3 4 5 6", "f:2: found a real 2×6 matrix; expected nr×3", "a+bi"},
    {"1i 2\n3 4\n5 6", "f:1: found a 3×2 matrix; expected nr×3", "transposed"},
    {"1 1 1\n1 1 1\n1 1 1\n1 1 1\n1 1 1\n1 1 1\n1 1 1\n1 1 1\n1 1 1", "f:1: found a real 9×3",
     "1 to 8 rows"},
    {"1,2,3,4\n2,5,6,7", "f:1: found a real 2×4", "nr×3"},
    {",0,1\n0,1j,2j\n1,3j,4j", "f:2: found a 2×2", "Skipped the first column"},
    {"gain,re,im\n1,2,3", "f:2: found a real 1×3", "a+bi"},
    {"1,2,3\n4,5", "f:2: the 2 rows are ragged: row 2 has 2 entries, and row 1 has 3", "nr×3"},
    {"1,2\n4,5,6", "f:1: the 2 rows are ragged: row 1 has 2", "nr×3"},
    {"[[1,2,3],\n[4,5]]", "f:2: the 2 rows are ragged", "nr×3"},
    {"1,2,3\n4,,6", "f:2: row 2, column 2 of the 2×3 found is empty", "nr×3"},
    {"1,2,\n4,5,6", "f:1: row 1, column 3 of the 2×3 found is empty", "nr×3"},
    {",5,6\n4,5,6", "f:1: row 1, column 1", "empty"},
    {"1\t\t3\n4\t5\t6", "f:1: row 1, column 2", "empty"},
    {"1,2,3\n4,NaN,6", "f:2: 'NaN', in row 2, column 2 of the 2×3 found, is not a finite", "nr×3"},
    {"nan nan nan\n4 5 6", "f:1: 'nan'", "finite"},
    {"#N/A,2,3\n4,5,6", "f:1: '#N/A'", "finite"},
    {"1e300 *\n1e300 2 3", "f:2: '1e300'", "once it is scaled"},
    {"1,2x,3\n4,5,6", "f:1: '2x', in row 1, column 2", "is not a number"},
    {"O.5,2,3\n4,5,6", "f:1: 'O.5'", "is not a number"},
    {"one,2,3\n4,5,6", "f:1: 'one'", "is not a number"},
    {"i,-i,oops\n4,5,6", "f:1: 'oops'", "is not a number"},
    {"0.5,abc,def\n4,5,6", "f:1: 'abc'", "is not a number"},
    {"2024-03-01\n4,5,6", "f:1: '2024-03-01'", "put # before a title"},
    {"1k,2k,3k\n4,5,6", "f:1: '1k'", "is not a number"},
    {"rx1,one,2,3\nrx2,4,5,6", "f:1: 'one'", "is not a number"},
    {"1,2,3\nfour,five,six", "f:2: 'four'", "is not a number"},
    {"1,2,0.5+0.25", "f:1: '0.5+0.25'", "is not a number"},
    {"1,2,3\033[2J", "f:1: '3 [2J'", "is not a number"},
    {"1 2 3\nsecond run\n4 5 6", "f:2: 'second run' stands between rows", "#"},
    {"1,5;2;3\n1.234;5;6", "f:2: '1,5' has a decimal comma and '1.234'", "thousands"},
    {"[[1 2 ... 3]\n [4 5 ... 6]]", "f:1: '...'", "left out"},
    {"[[1 2 3]\n ...\n [4 5 6]]", "f:2: at '...'", "left out"},
    {"H = [1 2 3\n4 5 6", "f:1: at '[1 2 3'", "never closed"},
    {"H = [1 2 3; 4 5 6]';", "f:1: at '''", "only a factor"},
    {"H = [1 2 3]*2+1i;", "f:1: at '*2+1i'", "only a factor"},
    {"H = conj([1 2 3]);", "f:1: at 'conj([1 2 3])'", "only a factor"},
    {"H = [1 2 3]^2;", "f:1: at '^2'", "only a factor"},
    {"H = [1 2 3]/0;", "f:1: at '/0'", "only a factor"},
    {"[[1,2,3], 4]", "f:1: at '4]'", "should start"},
    {"[[1,2,3], []]", "f:1: at '[]]'", "empty"},
    {"[[[[[1]]]]]", "f:1: at", "too deeply"},
    {"[1 2 3; 4 5 6]\n[1 2 3; 4 5 6]", "f:2: a second matrix", "2×3"},
    {"A = [1 2 3];\nB = [4 5 6];", "f: there are 2 variables ('A', 'B')", "'channel'"},
    {"Columns 1 and 2\n1 2\n3 4\nColumn 3\n5", "f:4: this block of columns has 1 row", "has 2"},
    {"Columns 2 through 4\n1 2 3", "f:1: this block starts at column 2", "column 1"},
    {"Columns 1 through 4\n1 2 3", "f:2: this row has 3 entries", "announces 4"},
    {"# name: H\n# type: sparse matrix\n1 1 5\n2 2 6", "f:2: Octave", "full(H)"},
    {"{\"channel\": [[1, 2,\n 3]", "f:2: this is not one valid JSON object", "expected"},
    {"{\"channel\": [[1, null, 3]]}", "f: 'null'", "finite"},
    {"% H\n\\begin{array}{rrr}\n1 & 2 & 3", "f:2: this is LaTeX", ".csv"},
};

START_TEST(a_bad_channel_is_refused)
{
    const DataFile file = {.name = "f", .text = CHANNELS[_i].text, .notes = &notes};
    assert_refused(load_channel(&file, 3, matrices, &error), &CHANNELS[_i]);
}

START_TEST(a_received_matrix_must_have_its_exact_shape)
{
    const Refusal refusal = {"1 2 3i", "f:1: found a 1×3 matrix; expected 2×3", "time slot"};
    const DataFile file = {.name = "f", .text = refusal.text, .notes = &notes};
    assert_refused(load_received(&file, 2, 3, matrices, &error), &refusal);
}

static const Refusal CONSTELLATIONS[] = {
    {"1+i", "f: a constellation has 2 to 256 points", "has 1"},
    {"0.5 0.25", "f: a constellation has 2 to 256 points", "has 1"},
    {"1\ni\n1", "f: point 3 is a duplicate of point 1", "remove"},
    {"1 i\n-1 -i", "f:1: found a 2×2 matrix", "re im"},
    {"1 1\n-1\n1 -1", "f:2: the 3 rows are ragged", "re im"},
    {"l+1j\n1-1j\n-1", "f:1: 'l+1j'", "is not a number"},
    {"x,1\n1,-1\n-1,1", "f:1: 'x'", "is not a number"},
    {"1\n-1\noops", "f:3: 'oops'", "is not a number"},
    {"magnitude,phase\n1,0\n1,90", "f:1: by this header", "re im"},

};

START_TEST(a_bad_constellation_is_refused)
{
    static Constellation constellation;
    const DataFile file = {.name = "f", .text = CONSTELLATIONS[_i].text, .notes = &notes};
    assert_refused(load_constellation(&file, &constellation, &error), &CONSTELLATIONS[_i]);
    ck_assert_int_eq(constellation.size, 0);
}

static const Refusal WEIGHTS[] = {
    {"1 0\n0 1\ni 0\n0 i", "f: found 1 matrix of 4×2", "blank lines"},
    {"1\n\ni\n\n2", "f: found 3 matrices of 1×1", "needs two"},
    {"1 0\n0 1\n\ni 0", "f:4: matrix 2 is 1×2; expected 2×2", "first"},
    {"one,two,3,4\n1,2,3,4", "f:1: 'one'", "is not a number"},
    {"1 2 3 4 5 6 7 8 9\n\n1 2 3 4 5 6 7 8 9", "f:1: matrix 1 is 1×9", "8×8 at most"},
    {"{{{1, 0}, {0, 1}},\n{{x, 0}, {0, 1}}}", "f:2: 'x'", "is not a number"},
    {"# name: A\n# type: matrix\n# ndims: 3\n 1 1 2\n 1", "f:1: 'A'", "numbers do not match"},
};

START_TEST(bad_weights_are_refused)
{
    const DataFile file = {.name = "f", .text = WEIGHTS[_i].text, .notes = &notes};
    int count = -1;
    assert_refused(load_weights(&file, matrices, &count, &error), &WEIGHTS[_i]);
    ck_assert_int_eq(count, -1);
}

static const struct {
    const char *unit;
    int count;
    const char *message;
} EXCESSES[] = {
    {"1\n\n", MAX_REALS + 2, "f:257: matrix 129 starts here"},
    {"1,", 70000, "f:1: more than 65536 cells"},
    {"1\n", 70000, "f:65537: more than 65536 cells"},
    {"a = [1];", 5000, "f: more than 4096 variables"},
    {"1", 2000, "f:1: '1111111111111111111111111111111111111111…'"},
};

START_TEST(each_limit_is_named)
{
    Buffer text = {0};
    for (int i = 0; i < EXCESSES[_i].count; i++) {
        buffer_add(&text, EXCESSES[_i].unit);
    }
    const DataFile file = {.name = "f", .text = buffer_text(&text), .notes = &notes};
    int count;
    ck_assert_int_ne(load_weights(&file, matrices, &count, &error), STATUS_OK);
    ck_assert_contains(error.message, EXCESSES[_i].message);
    buffer_free(&text);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_bad_channel_is_refused, 0, COUNT_OF(CHANNELS));
    tcase_add_test(tests, a_received_matrix_must_have_its_exact_shape);
    tcase_add_loop_test(tests, a_bad_constellation_is_refused, 0, COUNT_OF(CONSTELLATIONS));
    tcase_add_loop_test(tests, bad_weights_are_refused, 0, COUNT_OF(WEIGHTS));
    tcase_add_loop_test(tests, each_limit_is_named, 0, COUNT_OF(EXCESSES));
}
