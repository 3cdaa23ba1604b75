/* The language: words, numbers, angles, ranges, matrices, variables, loops and expect. */
#include "tests/command/console.h"

static const struct {
    const char *typed;
    const char *said;
} NARRATIONS[] = {
    {"say a; say b\nsay c # d; say e\n\n;; SAY f", "a|b|c|f"},
    {"say \"a; b # c\"", "a; b # c"},
    {"say “a; b”; say ‘c; d’; say „e; f“", "a; b|c; d|e; f"},
    {"say it's 5\" wide; say (so", "it's 5\" wide|(so"},
    {"say 'tis so; say 'twas\nsay 'a; b'", "'tis so|'twas|a; b"},
    {"say the \"fast\", or \"slow\" one", "the \"fast\", or \"slow\" one"},
    {"say \"a \\\"b\\\" \\\\\"", "a \"b\" \\"},
    {"say rows [1; 2] and\u00A0so \\\n  on", "rows [1; 2] and so on"},
    {"say and so...\nsay on", "and so...|on"},
    {"let row = xx...\nsay $row", "xx..."},
    {"let a = 1/3; say $a ${a:2} '$a' $$a costs $5", "0.33333 0.33 '$a' $a costs $5"},
    {"let A=2; let b = $a*3; say $B ${c:-none}", "6 none"},
    {"let c = -2; let d = $c^2; say $d", "4"},
    {"let z = 1+2i; let n = 2*$z-4i; say $n", "2"},
    {"let a = pi/2; set theta pi^2/$a/12; show theta; say ${theta}", "30"},
    {"let a = \"x; quit\"; say $a; say on", "x; quit|on"},
    {"set seed 9223372036854775807; show seed; say ${seed}", "9223372036854775807"},
    {"complexity; say M^${square} ${groups[0]} ${nr}", "M^4.5 x1 2"},
    {"codes; for c in golden vblast; say ${codes[name=$c].nt}; end", "2|4"},
    {"for n in 2 3 4; say $n; end", "2|3|4"},
    {"for n in 4,8, 12\n say $n\nend", "4|8|12"},
    {"for n in 0:0.1:0.3; say $n; end", "0|0.1|0.2|0.3"},
    {"for n in 3:-2:0 7; say $n; end", "3|1|7"},
    {"for n=1:2; say $n; end; for n = [5, 6 8:9]; say $n; end", "1|2|5|6|8|9"},
    {"for h in [1 2] [3; 4] \"a, b\"; say $h; end", "[1 2]|[3; 4]|a, b"},
    {"for a in x y; for b in 1:2; say $a$b; pause; end; end", "x1|x2|y1|y2"},
    {"for a in 0:pi/4:pi/2; set theta $a; show theta; say ${theta}; end", "0|45|90"},
    {"for n in 1:9; say $n; quit; end; say after", "1"},
};

START_TEST(words_variables_and_loops_are_read_and_recorded_as_meant)
{
    type("record again.stbc; %s", NARRATIONS[_i].typed);
    ck_assert_str_eq(narration(), NARRATIONS[_i].said);
    console_restart();
    type("source again.stbc");
    ck_assert_str_eq(narration(), NARRATIONS[_i].said);
}
END_TEST

static const struct {
    const char *text;
    double real;
    double imaginary;
} EXPRESSIONS[] = {
    {"1+2*3", 7, 0},        {"-2^2", -4, 0},        {"2^-1", 0.5, 0},     {"2^3^2", 512, 0},
    {"1/sqrt(4)", 0.5, 0},  {"sqrt(-4)", 0, 2},     {"√9", 3, 0},         {"1 − 2j", 1, -2},
    {"-i", 0, -1},          {"1/2i", 0, -0.5},      {"2(1+j)", 2, 2},     {"e^{jπ/2}", 0, 1},
    {"exp(i*pi)", -1, 0},   {"abs(3+4i)", 5, 0},    {"(1+2i)'", 1, -2},   {"conj(2j)", 0, -2},
    {"re(3+4j)", 3, 0},     {"im(3+4j)", 4, 0},     {"log10(1e3)", 3, 0}, {"log2(8)·2", 6, 0},
    {"4*atan(1)/PI", 1, 0}, {"tan(atan(2))", 2, 0}, {".5e1", 5, 0},       {"cos(0)×ln(e)", 1, 0},
};

START_TEST(expressions_have_their_values)
{
    type("set channel [%s, 0, 0, 0]; show channel", EXPRESSIONS[_i].text);
    ck_assert_double_eq_tol(number("channel[0][0][0]"), EXPRESSIONS[_i].real, 1e-14);
    ck_assert_double_eq_tol(number("channel[0][0][1]"), EXPRESSIONS[_i].imaginary, 1e-14);
}
END_TEST

static const struct {
    const char *text;
    double degrees;
    bool gets_note;
} ANGLES[] = {
    {"30", 30, false},       {"30deg", 30, false},        {"-30 °", -30, false},
    {"pi/6", 30, false},     {"asin(0.5)", 30, false},    {"1 rad", 180 / M_PI, false},
    {"pi deg", M_PI, false}, {"31.7", 31.7, false},       {"0.5536", 0.5536, true},
    {"1/2", 0.5, true},      {"0.5 degrees", 0.5, false}, {"0", 0, false},
};

START_TEST(angles_are_read_in_the_unit_that_was_meant)
{
    type("set theta %s; show theta", ANGLES[_i].text);
    ck_assert_double_eq_tol(number("theta"), ANGLES[_i].degrees, 1e-12);
    ck_assert_double_eq_tol(number("theta_rad"), ANGLES[_i].degrees * M_PI / 180, 1e-12);
    ck_assert_int_eq(strstr(console.notes, "read as degrees") != NULL, ANGLES[_i].gets_note);
}
END_TEST

static const char *const SAME_MATRIX[] = {
    "[1+2i 0; -i 3]",
    "[1 + 2i, 0;\n -1j, 3;]",
    "[\n  1+2i  0  # the first antenna\n  −j\t3\n]",
    "[1+2i ...\n 0; -i, 3]",
    "[1+2i & 0; 0 - i & +3]",
    "1/2*[2+4i, 0; -2i, 6]",
    "[2+4i, 0; -2i, 6] / sqrt(4)",
    "= [(1 +2i) 0; \\\n -i 3]",
};

START_TEST(matrices_are_written_as_in_matlab)
{
    const char *plain = type("set code golden; set channel [1+2i, 0; -i, 3]; show channel");
    ck_assert_double_eq(number("channel[1][0][1]"), -1);
    ck_assert_str_eq(type("set channel %s; show channel", SAME_MATRIX[_i]), plain);
}
END_TEST

static const struct {
    const char *typed;
    const char *message;
} MISTAKES[] = {
    {"set channel [1 2", "bracket is opened here and never closed"},
    {"set code \"golden", "quote is opened and never closed"},
    {"set channel [1 2 3 4; 5 6 7]", "row 2 of the matrix has 3 entries, and row 1 has 4"},
    {"set channel [1,,3,4]", "empty entry"},
    {"set channel []", "is empty"},
    {"set channel [1 2 3 4]'", "It looks transposed"},
    {"set channel [1 2 3 4]+[1 2]", "cannot add 1x4 and 1x2"},
    {"set channel [1 2 3 NaN]", "finite"},
    {"set channel eey(4)", "unknown name 'eey'. Did you mean eye?"},
    {"set channel * 2", "a number is missing"},
    {"set snr 1/0", "not a finite number"},
    {"set snr 1,5", "decimals with a point"},
    {"set snr 2i", "not a real number"},
    {"set snr 1 2", "an operator is missing"},
    {"set snr x1", "only in define"},
    {"set snr $nothing", "no variable 'nothing'"},
    {"set snr $1", "argument 1 is needed"},
    {"say ${open", "has no }"},
    {"let 2a = 1", "cannot name a variable"},
    {"let a", "needs a name and a value"},
    {"for n in 1:3; say $n", "this for has no end"},
    {"end", "this end has no for"},
    {"for n of 1; end", "for NAME in VALUES"},
    {"for n in; end", "no values"},
    {"for n in 5:1; end", "needs the other sign"},
    {"for n in 1:2:3:4; end", "no more colons"},
    {"for n in 1deg:2rad; end", "cannot mix units"},
    {"let word = end; $word", "written plainly"},
    {"expect square == 1", "no result yet"},
};

START_TEST(mistakes_are_named)
{
    assert_refused(MISTAKES[_i].typed, MISTAKES[_i].message);
}
END_TEST

static const struct {
    const char *query;
    const char *holds;
    const char *fails;
} CLAIMS[] = {
    {"complexity", "square == 9/2", "square == 4.5001"},
    {"complexity", "square==4.4 within 0.11", "square == 4.4 within 0.09"},
    {"complexity", "general = 4.9 within 3%", "general = 4.9 within 2%"},
    {"complexity", "square < general", "square > general"},
    {"complexity", "square <= 4.5", "square < 4.5"},
    {"complexity", "square ≥ 4.5", "square != 4.5"},
    {"complexity", "code == Clifford", "code == ciod"},
    {"show", "theta == atan(2)/2", "theta == 0.5536 within 0.01"},
    {"show", "phi_rad == 45°", "phi == 45 rad"},
    {"show", "snr == 10 dB", "snr == 11dB"},
    {"rmatrix", "nonzeros == 88", "nonzeros == 87"},
    {"rmatrix", "pattern[-1] == ...............x", "pattern[0] == ...............x"},
    {"generator", "orthogonal == true", "unitary == yes"},
    {"constellation", "labels == [0 1 2 3]", "labels == [0 1 2]"},
    {"constellation", "points[0] == -(1+j)/sqrt(2)", "points[0] == -(1-j)/sqrt(2)"},
    {"codes", "nt >= 2", "nt >= 4"},
    {"codes", "codes[name=golden].rate == 2", "codes[nt=2].rate == 2"},
    {"codes", "codes[nt=2,rate=2][1].name == silver", "codes[0].name == silver"},
};

START_TEST(expect_tells_true_claims_from_false_ones)
{
    type("%s; expect %s; say which leaves the result; expect %s", CLAIMS[_i].query,
         CLAIMS[_i].holds, CLAIMS[_i].holds);
    ck_assert(json_is_true(figure("ok")));
    assert_refused(text_of("expect %s", CLAIMS[_i].fails), "failed: ");
}
END_TEST

START_TEST(expect_names_what_it_cannot_check)
{
    type("rmatrix");
    assert_refused("expect nonzeros == 87", "nonzeros is 88");
    assert_refused("expect nonzero == 88", "Did you mean nonzeros?");
    assert_refused("expect nonzeros 88", "KEY OP VALUE");
    assert_refused("expect r[16] == 0", "none of the 16 entries");
    assert_refused("expect code < 3", "only == and !=");
    assert_refused("expect nonzeros == 88 within -1", "tolerance");
}
END_TEST

START_TEST(a_variable_that_hides_a_figure_gets_a_note)
{
    type("rmatrix; let nonzeros = ${nonzeros}; say ${nonzeros}");
    ck_assert_str_eq(console.notes, "");
    type("set nr 1; rmatrix; say ${nonzeros} ${.nonzeros}");
    ck_assert_str_eq(narration(), "88 12");
    ck_assert_contains(console.notes, "write ${.nonzeros}");
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_loop_test(tests, words_variables_and_loops_are_read_and_recorded_as_meant, 0,
                        COUNT_OF(NARRATIONS));
    tcase_add_loop_test(tests, expressions_have_their_values, 0, COUNT_OF(EXPRESSIONS));
    tcase_add_loop_test(tests, angles_are_read_in_the_unit_that_was_meant, 0, COUNT_OF(ANGLES));
    tcase_add_loop_test(tests, matrices_are_written_as_in_matlab, 0, COUNT_OF(SAME_MATRIX));
    tcase_add_loop_test(tests, mistakes_are_named, 0, COUNT_OF(MISTAKES));
    tcase_add_loop_test(tests, expect_tells_true_claims_from_false_ones, 0, COUNT_OF(CLAIMS));
    tcase_add_test(tests, a_variable_that_hides_a_figure_gets_a_note);
    tcase_add_test(tests, expect_names_what_it_cannot_check);
}
