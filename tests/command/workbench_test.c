/* Expressions at the prompt: their values, how they print, their mistakes, and what keeps them. */
#include "tests/command/console.h"
#include "tests/tui/player.h"

/* The right sides are plain literals, which the language tests hold by themselves. */
static const char *const IDENTITIES[][2] = {
    {"2+2", "4"},
    {"F1*F2+F2*F1", "[0 0 0 0; 0 0 0 0; 0 0 0 0; 0 0 0 0]"},
    {"F1F2F2", "[-j 0 0 0; 0 j 0 0; 0 0 j 0; 0 0 0 -j]"},
    {"[1 2j; 3 4]'", "[1 3; -2j 4]"},
    {"[1 2j; 3 4].'", "[1 3; 2j 4]"},
    {"[1 2j; 3 4]^H - [1 2j; 3 4]^T", "[0 0; -4j 0]"},
    {"[1 2j; 3 4]^*", "[1 -2j; 3 4]"},
    {"[1 2; 3 4]*[0 1; 1 0]", "[2 1; 4 3]"},
    {"[1 2; 3 4].*[0 1; 1 0]", "[0 2; 3 0]"},
    {"1./[1 2 4]", "[1 0.5 0.25]"},
    {"[1 2; 3 4].^2", "[1 4; 9 16]"},
    {"[1 2; 3 4]^2'", "[7 15; 10 22]"},
    {"[1 2; 3 4]^-1", "[-2 1; 1.5 -0.5]"},
    {"[1 2]/[1 2; 3 4]", "[1 0]"},
    {"[1 2]+[10; 20]", "[11 12; 21 22]"},
    {"[eye(2) [5; 6]; 7:9]", "[1 0 5; 0 1 6; 7 8 9]"},
    {"A(2,:)", "[4 5 6]"},
    {"A(:,end)", "[3; 6]"},
    {"A([2 1],end-1:end)", "[5 6; 2 3]"},
    {"A(2:3)", "[4 2]"},
    {"A(:)", "[1; 4; 2; 5; 3; 6]"},
    {"(A*A')(1,2)", "32"},
    {"svd([3 0; 0 4j])(1)", "4"},
    {"zeros(size(A))+ones(2,3)", "[1 1 1; 1 1 1]"},
    {"diag([1 2])", "[1 0; 0 2]"},
    {"diag(A)", "[1; 5]"},
    {"blkdiag(1, [2 3])", "[1 0 0; 0 2 3]"},
    {"kron([1 2], [1; j])", "[1 2; j 2j]"},
    {"det([1 2j; 3 4])", "4-6j"},
    {"det([0 1 2; 0 3 4; 0 5 6])", "0"},
    {"[rank(A) rank([1 j; j -1]) rank(zeros(2))]", "[2 1 0]"},
    {"trace([1 2; 3 4j])", "1+4j"},
    {"inv([1 j; 0 2])", "[1 -0.5j; 0 0.5]"},
    {"[norm([3 4j]) norm([3 0; 0 4]) norm([3 0; 0 4], 'fro') norm(A, 1)]", "[5 4 5 9]"},
    {"svd([1 j 0; 0 0 3])", "[3; sqrt(2)]"},
    {"eig([2 j; -j 2])", "[1; 3]"},
    {"eig(F1)", "[-j; -j; j; j]"},
    {"[size(A) size(A,2) size([x1 x2], 2)]", "[2 3 3 2]"},
    {"[sum(A) sum([1 2]) sum(A,2)']", "[5 7 9 3 6 15]"},
    {"[min(A) max([1 -3]) max([1 -3j]) min([1 5], 2)]", "[1 2 3 1 -3j 1 2]"},
    {"[real([1+2j 3]) imag(2j) conj(2j) abs([3+4j -1])]", "[1 3 2 -2j 5 1]"},
    {"realvec([1+2j 3; 4j 5])", "[1; 2; 0; 4; 3; 0; 5; 0]"},
    {"realmat([1+2j 3j])", "[1 -2 0 -3; 2 1 3 0]"},
    {"reshape(A, 3, 2)", "[1 5; 4 3; 2 6]"},
    {"[cos(60deg) sin(30°) exp(j*90deg) e^{j90°} cos(2*30deg+30deg)+1]", "[0.5 0.5 j j 1]"},
    {"[180deg 90deg/2]", "[pi pi/4]"},
    {"B(1, j)", "[1 j; j 1]"},
    {"B(x1, x2)'", "[x1* x2*; -x2 x1]"},
    {"trace(B(x1, x2))", "2*x1I"},
    {"\\frac{1}{2}\\sqrt{4}\\cdot\\frac12", "0.5"},
};

START_TEST(expressions_have_their_values)
{
    type("A = [1 2 3; 4 5 6]; B(a, b) = [a, -b*; b, a*]");
    type("expect %s == %s", IDENTITIES[_i][0], IDENTITIES[_i][1]);
    assert_refused(text_of("expect %s == %s + 1e-6", IDENTITIES[_i][0], IDENTITIES[_i][1]),
                   "failed");
    type("%s; expect value == %s", IDENTITIES[_i][0], IDENTITIES[_i][1]);
}
END_TEST

START_TEST(json_has_a_number_a_pair_or_rows_of_pairs)
{
    ck_assert_contains(type("2^3"), "{\"command\": \"print\", \"value\": 8.0,");
    ck_assert_contains(type("print (1+j)^2"), "\"value\": [0.0, 2.0],");
    ck_assert_contains(type("[1 -2]"), "\"value\": [[[1.0, 0.0], [-2.0, 0.0]]],");
    ck_assert_contains(type("det(F1*F1')"), "\"value\": 1.0,");
    ck_assert_contains(type("[s1 -s2*]"), "\"value\": [[\"s1\", \"−s2*\"]],");
}
END_TEST

static const char *const PRINTED[][2] = {
    {"1/sqrt(2)", "= 1/√2"},
    {"[1234567 1]", "[ 1234567 1 ]"},
    {"svd([2.1 0; 0 1e-9])", "1e-9"},
    {"100*eye(2)/3", "100/3 ×"},
    {"17/2", "= 17/2"},
    {"atan(1)", "= π/4"},
    {"2^30", "= 1073741824"},
    {"exp(j*pi/4)", "e^{jπ/4}"},
    {"30deg", "which is 30°"},
    {"F1/sqrt(2)", "1/√2"},
    {"[x1I+j*x2Q, 1-x1]", "x1I+jx2Q"},
    {"[1-x1]", "1 − x1"},
};

START_TEST(values_print_exactly)
{
    console.printer.json = false;
    ck_assert_contains(type("%s", PRINTED[_i][0]), PRINTED[_i][1]);
}
END_TEST

static const char *const MISTAKES[][2] = {
    {"F1*H", "at 'F1*H': cannot multiply 4x4 and 2x4"},
    {"2*(F1 + H)", "at 'F1 + H': cannot add 4x4 and 2x4"},
    {"[F1, H]", "side by side 4x4 and 2x4"},
    {"[x1 x2]*[x1; x2]", "both factors have symbols (1x2 and 2x1)"},
    {"1/x1", "division is not linear"},
    {"det(H)", "at 'det(H)': det needs a square matrix, not 2x4"},
    {"inv([1 2; 2 4])", "has rank 1"},
    {"eig([1 2; 3 4])", "Hermitian"},
    {"H(3,1)", "a 2x4 matrix has no row 3"},
    {"H(0)", "no index 0"},
    {"kron(F1)", "takes at least 2 arguments"},
    {"F5", "nt = 8"},
    {"weight(17)", "1 to 16"},
    {"rotaton*2", "Did you mean rotation?"},
    {"wieght(1)", "Did you mean weight?"},
    {"rmatirx", "Did you mean rmatrix?"},
    {"f(a, a) = 1", "two arguments named a"},
    {"say=1", "cannot name a variable"},
    {"K = 1, 2", "square brackets"},
    {"1/0", "not a finite number"},
    {"eye(1e6)", "past the limit of 65,536 numbers"},
    {"kron(F1,F1,F1,F1,F1)", "1024x1024 is past the limit"},
    {"ones(200)^1e9", "more work than the limit"},
};

START_TEST(a_mistake_is_placed_and_explained)
{
    assert_refused(MISTAKES[_i][0], MISTAKES[_i][1]);
    ck_assert_uint_lt(strlen(console.error.message), 200);
}
END_TEST

START_TEST(functions_have_a_deepest_nesting_and_a_most_work)
{
    type("f(x) = f(x) + 1; g0(x) = x");
    assert_refused("f(1)", "does f call itself?");
    for (int i = 1; i < MAX_CALL_DEPTH; i++) {
        type("g%d(x) = g%d(x) + g%d(x) + g%d(x)", i, i - 1, i - 1, i - 1);
    }
    type("expect g5(1) == 243");
    assert_refused(text_of("g%d(1)", MAX_CALL_DEPTH - 1), "more work than the limit");
    assert_refused("g1(F1, 2)", "takes 1 argument, not 2");
}
END_TEST

START_TEST(variables_heed_case_and_may_hide_built_in_names)
{
    type("k = 1; K = 2; H = 3; j = 4; Heq = 5; expect [k K H j Heq] == 1:5");
    type("clear H j; expect size(H) == [2 4]; expect j^2 == -1");
    type("f(a) = a*K; K = 10; expect f(2) == 20; say $K ${K}");
    ck_assert_str_eq(narration(), "10 10");
    type("A = eye(2); A(1,2) = 5; A(:,1) = [7 8]; expect A == [7 5; 8 1]");
    type("for n in 2:3; expect weight(n) == weight($n); end");
    type("v = [3 5]; for n in v; say $n; end");
    ck_assert_str_eq(narration(), "3|5");
    type("nr = 4; show nr");
    ck_assert_contains(console.notes, "write set nr VALUE");
    ck_assert_double_eq(number("nr"), 2);
}
END_TEST

START_TEST(values_serve_settings_options_and_files)
{
    type(
        "C = [eye(2) j*eye(2)]/2; set channel C; expect H == C; show channel; expect channel == C");
    type("t = 30deg; set theta t + 5deg; show theta; expect theta == 35");
    type("set constellation exp(2j*pi*(0:7)/8); constellation; expect labels[-1] == 7");
    type("set constellation 4qam; r = 0:2:4; ser snr=r codewords=size(r,2); expect points[2].snr "
         "== 4");
    type("print C*F2; export c.csv; export c.m; export c.json");
    type("for f in csv m json; reset; load channel c.$f; expect H == C*F2 within 0; end");
}
END_TEST

static const char *const STATE =
    "K = F1*F2*F3; t = 30deg; w = 0.125*x1; c = 0.70711; n = 9007199254740993;"
    "B(a, b) = [a, -b*\n b, a*]; define own(p=1/8, theta=10) B(s1, p*s2)*K(1,1);"
    "set p 1+j; K = 2; j = 3";

static void assert_has_state(void)
{
    type("expect [K j cos(t)] == [2 3 sqrt(3)/2]; expect B(w, 0) == [x1 0; 0 x1*]/8");
    type("show; expect p == [1 1]; expect theta == 10; expect tolerance == 1e-9");
    type("set seed n; show seed; say ${seed}");
    ck_assert_str_eq(narration(), "9007199254740993");
    type("set p 1; mindet; expect min_det == 16; define r [c*x1]; show; expect tolerance == 1e-4");
}

START_TEST(save_and_record_keep_variables_functions_and_parameters)
{
    type("record all.stbc; %s; save state.stbc; clear; set code golden; undo; undo; record off",
         STATE);
    assert_has_state();
    for (int i = 0; i < 2; i++) {
        console_restart();
        type("source %s", i == 0 ? "state.stbc" : "all.stbc");
        assert_has_state();
    }
}
END_TEST

START_TEST(undo_and_pin_keep_them_too)
{
    type("K = 1; K = 2; f(a) = a; undo; undo; expect K == 1; redo; expect K == 2");
    assert_refused("f(1)", "unknown name 'f'");
    type(
        "define own(t=1) [x1 t*x2]; set t 2; pin; set t 3; undo; show t; expect t == 2; set t 0.5");
    console.printer.json = false;
    ck_assert_contains(type("view rmatrix"), "pinned: t 2");
    put_file("bad.stbc", "K = 7; no such thing");
    assert_refused("source bad.stbc", "unknown command");
}
END_TEST

START_TEST(a_printed_value_follows_the_keys)
{
    ck_assert_contains(screen_after(80, 24, ":size(H,1)*111<Enter>n"), "333");
    ck_assert_contains(screen_after(80, 24, ":k=2<Enter>:k*111<Enter>:k=4<Enter>"), "444");
}
END_TEST

static const char *const SAID[][2] = {
    {"for t in sqrt(4):1:4; say $t; end", "2|3|4"},
    {"for t in min(1,2):2,7; say $t; end", "1|2|7"},
    {"let a = 1+2i; let c = $a*$a; say $c", "(−3+4i)"},
    {"let c = 1/8; define a [x1 $c*x2]; show; say ${tolerance} $c", "1e-9 0.125"},
    {"for c in 0.125:1; define a [x1 $c*x2]; end; show; say ${tolerance}", "1e-9"},
    {"let c = 0.707; define a [x1 $c*x2]; show; say ${tolerance}", "0.0001"},
    {"let t = -0.5; define a [x1 x2*$t]; let r = weight(3)(1,2)/weight(1)(1,1); say $r", "−0.5"},
    {"set nr 3 % and; not this\n% nor this\nshow nr %either\nsay ${nr} % stays", "3 % stays"},
    {"A = [1 2 % first\n3 4]; expect A(2,1) == 3 within 1 % % why\nsay ok", "ok"},
    {"show channel; export h.csv % for later\nload channel h.csv % now\nsay ${rows}", "2"},
};

START_TEST(text_that_was_misread_is_read_as_meant)
{
    type("%s", SAID[_i][0]);
    ck_assert_str_eq(narration(), SAID[_i][1]);
}
END_TEST

START_TEST(help_searches_the_text_of_every_topic)
{
    type("help ber");
    ck_assert_contains(console.output, "\"name\": \"ser\"");
    ck_assert_ptr_null(strstr(console.output, "\"name\": \"seed\"")); /* number has ber in it */
    ck_assert_contains(type("help kron"), "Kronecker");
    ck_assert_contains(type("help conjugate transpose"), "\"name\": \"expressions\"");
    ck_assert_contains(type("help ser"), "floor=");
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_loop_test(tests, expressions_have_their_values, 0, COUNT_OF(IDENTITIES));
    tcase_add_test(tests, json_has_a_number_a_pair_or_rows_of_pairs);
    tcase_add_loop_test(tests, values_print_exactly, 0, COUNT_OF(PRINTED));
    tcase_add_loop_test(tests, a_mistake_is_placed_and_explained, 0, COUNT_OF(MISTAKES));
    tcase_add_test(tests, functions_have_a_deepest_nesting_and_a_most_work);
    tcase_add_test(tests, variables_heed_case_and_may_hide_built_in_names);
    tcase_add_test(tests, values_serve_settings_options_and_files);
    tcase_add_test(tests, save_and_record_keep_variables_functions_and_parameters);
    tcase_add_test(tests, undo_and_pin_keep_them_too);
    tcase_add_test(tests, a_printed_value_follows_the_keys);
    tcase_add_loop_test(tests, text_that_was_misread_is_read_as_meant, 0, COUNT_OF(SAID));
    tcase_add_test(tests, help_searches_the_text_of_every_topic);
}
