/* `load` on scripts, and with its options, as a user types it. The scripts in tests/data/scripts
 * give the same values in Octave and NumPy. */
#include "tests/command/console.h"

#define CHANNEL "[1+5j 2+6j; 3+7j 4+8j]"
#define IS_ALAMOUTI                                                                                \
    "expect weight(1) == eye(2); expect weight(2) == [j 0; 0 -j]; "                                \
    "expect weight(3) == [0 -1; 1 0]; expect weight(4) == [0 j; j 0]; "                            \
    "mindet; expect min_det == 16"

static const char *data_path(const char *name)
{
    const TestPath path = test_source_path(text_of("tests/data/%s", name));
    return text_of("%s", path.text);
}

static const struct {
    const char *kind;
    const char *file;
    const char *options;
    const char *check;
} FILES[] = {
    {"channel", "later-scale.m", "", "expect H == [1 2j; 3 4]"},
    {"channel", "later-scale.py", "", "expect H == [1 2j; 3 4]"},
    {"channel", "later-element.m", "", "expect H == [5 2j; 3 4]"},
    {"code", "dropped-weights.m", "", IS_ALAMOUTI},
    {"code", "pages-out-of-order.m", "", IS_ALAMOUTI},
    {"code", "dispersion-AB.m", "variable=A quadrature=j*B", "mindet; expect min_det == 16"},
    {"code", "dispersion-AB.m", "variable=A quadrature=1i*B", "expect weight(2) == [j 0; 0 -j]"},
    {"code", "dispersion-AB.m", "variable=A quadrature=B", "expect weight(2) == [1 0; 0 -1]"},
    {"channel", "real-then-imag.txt", "", "expect H == " CHANNEL},
    {"channel", "re-im.json", "", "expect H == " CHANNEL},
    {"channel", "re-im-columns.csv", "", "expect H == " CHANNEL},
    {"channel", "re-plus-im.m", "", "expect H == " CHANNEL},
    {"channel", "strings.json", "", "expect H == " CHANNEL},
    {"channel", "small.npy", "", "expect H == " CHANNEL},
#ifdef MATIO_PATH
    {"channel", "small.mat", "", "expect H == " CHANNEL},
#endif
#ifdef LIBZIP_PATH
    {"channel", "small.npz", "", "expect H == " CHANNEL},
#endif
    {"channel", "octave-eye.txt", "", "expect H == eye(2)"},
    {"code", "octave-3d.txt", "", "mindet; expect min_det == 16"},
    {"code", "cat3.m", "", IS_ALAMOUTI},
    {"constellation", "bit-labels.csv", "",
     "constellation; expect points[1] == (1-j)/sqrt(2); expect points[2] == (j-1)/sqrt(2)"},
};

START_TEST(a_users_file_gives_its_values)
{
    type("set code golden; load %s \"%s\" %s", FILES[_i].kind,
         data_path(text_of("faults/%s", FILES[_i].file)), FILES[_i].options);
    type("%s", FILES[_i].check);
}

static const char *const SCRIPTS[] = {"channels.m", "channels.py", "weights.m", "weights.py"};

START_TEST(each_script_is_evaluated)
{
    const char *extension = strrchr(SCRIPTS[_i], '.');
    const char *mark = extension[1] == 'm' ? "\n%% " : "\n## ";
    const bool is_channel = *SCRIPTS[_i] == 'c';
    int count = 0;
    for (const char *part = get_file(data_path(text_of("scripts/%s", SCRIPTS[_i]))); part != NULL;
         count++) {
        const char *next = strstr(part + 1, mark);
        const char *name = text_of("part%d%s", count, extension);
        put_file(name,
                 text_of("%.*s\n", next != NULL ? (int)(next - part) : (int)strlen(part), part));
        type("reset; set code golden; load %s %s; %s", is_channel ? "channel" : "code", name,
             is_channel ? "expect H == " CHANNEL : IS_ALAMOUTI);
        part = next;
    }
    ck_assert_int_ge(count, 6);
}

#define H_M "H = [1 2; 3 4];\n"
#define H_PY "H = np.array([[1., 2], [3, 4]])\n"

static const struct {
    const char *file;
    const char *text;
    const char *message;
} REFUSALS[] = {
    {"h.m", H_M "H = normalise(H);",
     "h.m:2: 'H' depends on this line, which is not evaluated: 'normalise' is no"},
    {"h.m", "g = randn;\n\nH = g*[1 2; 3 4];", "h.m:1: 'H' depends"},
    {"h.m", H_M "if true\n  H = 2*H;\nend", "h.m:2: 'H' depends"},
    {"h.m", H_M "if false x = 1; else H(1) = 0; end", "h.m:2: 'H' depends"},
    {"h.m", H_M "for k = 1:2\n H = 2*H; break\nend", "h.m:2: 'H' depends"},
    {"h.m", H_M "[Q, H] = qr(H);", "h.m:2: 'H' depends"},
    {"h.m", H_M "load other.mat", "h.m:2: 'H' depends"},
    {"h.m", H_M "another_script", "h.m:2: 'H' depends"},
    {"h.m", H_M "H(:, 1) = [];", "h.m:2: 'H' depends"},
    {"h.m", H_M "H = H*[1 2 3];",
     "h.m:2: 'H' depends on this line, which is not evaluated: cannot multiply"},
    {"h.m", H_M "H = H*2^3^2;", "h.m:2: 'H' depends"},
    {"h.m", H_M "H = H(0, :);", "outside the array"},
    {"h.m", "G = [1 2; 3 4]; K = eye(2);\nG = foo(G);", "h.m:2: 'G' depends"},
    {"h.m", H_M "for a = 1:9999, for b = 1:9999\nH = H';\nend, end", "passes the limit on work"},
    {"h.txt", H_M "H = normalise(H);", "h.txt:2: 'H' depends"},
    {"h.txt", ">> " H_M ">> H = foo(H);\n>> disp(H)\n1 2\n3 4\n", "h.txt:2: 'H' is changed here"},
    {"h.txt", H_PY "H /= 2\n[[1 2]]\n", "h.txt:2: 'H' is changed here"},
    {"h.m", H_M "disp(H\nH = H/2;", "h.m:2: 'H' depends"},
    {"h.json", "{\"re\": [[\"n/a\", 2]], \"im\": [[5, 6]]}", "cannot be joined"},
    {"h.py", H_PY "G = H\nG[0, 0] = 5",
     "h.py:3: 'H' depends on this line, which is not evaluated: it changes in"},
    {"h.py", H_PY "for row in H:\n    row *= 2", "h.py:3: 'H' depends"},
    {"h.py", H_PY "G = H.T\nG[0] = foo()", "h.py:3: 'H' depends"},
    {"h.py", H_PY "H[0, 0] = 1j", "dtype cannot hold"},
    {"h.py", "H = np.array([[1, 2], [3, 4]])\nH[0, 0] = 0.5", "dtype cannot hold"},
    {"h.py", H_PY "L = [H]\nL[0] *= 2", "h.py:3: 'H' depends"},
    {"h.py", H_PY "G = np.ravel(H)\nG[0] = 7", "h.py:3: 'H' depends"},
    {"h.py", "G = [[1, 2], [3, 4]]\nH = [row * 2 for row in G]", "has no arithmetic"},
    {"h.m", H_M "H = H([true true], :);", "h.m:2: 'H' depends"},
    {"h.m", H_M "x = eval('H = 2*H');", "h.m:2: 'H' depends"},
    {"h.py", H_PY "H.sort()", "h.py:2: 'H' depends"},
    {"h.py", H_PY "np.fill_diagonal(H, 0)", "h.py:2: 'H' depends"},
    {"h.py", H_PY "x = np.fill_diagonal(H, 0)", "h.py:2: 'H' depends"},
    {"h.py", H_PY "print(H.sort())", "h.py:2: 'H' depends"},
    {"h.py", H_PY "H.shape = (1, 4)", "h.py:2: 'H' depends"},
    {"h.py", H_PY "def f(A):\n    A *= 2\nx = f(H)", "h.py:4: 'H' depends"},
    {"h.py", "G = [[1, 2]]\nH = G * 2", "a list or a cell array has no arithmetic"},
    {"h.py", H_PY "H = H // 2", "h.py:2: 'H' depends"},
    {"h.py", H_PY "H = np.matrix(H) * H", "'np.matrix' is no"},
};

START_TEST(what_cannot_be_evaluated_is_refused_at_its_line)
{
    put_file(REFUSALS[_i].file, REFUSALS[_i].text);
    type("set code golden");
    assert_refused(text_of("load channel %s", REFUSALS[_i].file), REFUSALS[_i].message);
}

START_TEST(weights_are_never_dropped_or_paired_by_guess)
{
    put_file("w.m", "A1 = eye(2); A2 = [j 0; 0 -j];\nA3 = [0 -1; 1 0];\nA4 = expm(A3);");
    assert_refused("load code w.m", "line 3");
    put_file("w.m", "A1 = [1 0; 0 1]; A2 = [0 1; -1 0];\nB1 = [1 0; 0 -1]; B2 = [0 1; 1 0];");
    assert_refused("load code w.m", "quadrature=B");
    assert_refused(text_of("load code \"%s\"", data_path("faults/dispersion-AB.m")),
                   "quadrature=B");
    put_file("w.m", "P = [1 0; 0 1]; Q = [j 0; 0 -j]; R = [0 -1; 1 0]; S = [0 j; j 0];");
    type("load code w.m");
    ck_assert_contains(console.notes, "in the order of the file");
    type(IS_ALAMOUTI);
}

START_TEST(a_skipped_statement_is_noted)
{
    put_file("h.m", H_M "c = cond(H);\ndisp(c)\n");
    type("set code golden; load channel h.m");
    ck_assert_contains(console.notes, "line 2, 'c = cond(H)'");
    ck_assert_contains(console.notes, "line 3, 'disp(c)'");
}

START_TEST(a_script_is_run_whatever_its_name)
{
    put_file("h.txt", ">> H = [2 4i; 6 8];\n>> H = H/2;\n");
    type("set code golden; load channel h.txt; expect H == [1 2j; 3 4]");
    put_file("h", "H = np.array([[2, 4j], [6, 8]])\nH /= 2\n");
    type("draw; load channel h; expect H == [1 2j; 3 4]");
}

START_TEST(a_matrix_that_is_only_written_out_may_be_spelled_loosely)
{
    static const char *const TEXTS[] = {
        "H = [1+j5 2+6I; 3+7i 4+8i];", "H = [1 +5i 2 +6i; 3 +7i 4 +8i];",
        "H = [[1+5j, 2+6j], [3+7j, 4+8j]];", "H = {{1+5 I, 2+6 I}, {3+7 I, 4+8 I}};"};
    for (int i = 0; i < COUNT_OF(TEXTS); i++) {
        put_file("h.m", TEXTS[i]);
        type("reset; set code golden; load channel h.m; expect H == " CHANNEL);
    }
}

START_TEST(real_columns_may_come_before_all_imaginary_ones)
{
    put_file("h.csv", "re1,re2,im1,im2\n1,2,5,6\n3,4,7,8\n");
    type("set code golden; load channel h.csv; expect H == " CHANNEL);
}

START_TEST(options_choose_among_variables)
{
    put_file("my run.m", "P = [1 2; 3 4]; Q = P + 4; G = cat(3, P, Q);");
    type("set code golden");
    assert_refused("load channel my run.m", "3 variables could be meant");
    type("load channel my run.m real=P imag=Q; expect H == " CHANNEL);
    type("load channel my run.m variable = G index=1+1; expect H == [5 6; 7 8]");
    type("load channel \"my run.m\" variable=\"G\" index=1 axis=first; expect H == [1 5; 2 6]");
    assert_refused("load channel my run.m real=P", "imag=NAME");
    assert_refused("load channel my run.m varable=P", "variable");
    assert_refused("load channel my run.m variable=G index=3", "from 1 to 2");
    assert_refused("load channel my run.m into=A", "is for load matrix");
}

START_TEST(a_name_that_looks_like_an_option_is_a_name)
{
    type("set code golden");
    put_file("index=3.txt", "1 2\n3 4\n");
    put_file("run", "0 1\n1 0\n");
    put_file("run index=3.txt", "5 6\n7 8\n");
    type("load channel index=3.txt; expect H == [1 2; 3 4]");
    type("load channel run index=3.txt; expect H == [5 6; 7 8]");
}

START_TEST(a_matrix_in_a_variable_is_saved_recorded_and_undone)
{
    put_file("m.csv", "0.1,2i,3,4,5,6,7,8,9,10\n");
    type("record class.stbc; load matrix m.csv into=A; record off; save state.stbc");
    type("load matrix m.csv; expect m == A; undo; undo");
    assert_refused("print A", "unknown name");
    assert_refused("load matrix m.csv into=2A", "cannot name a variable");
    assert_refused("load A m.csv", "load matrix FILE into=NAME");
    for (int i = 0; i < 2; i++) {
        console_restart();
        type("source %s; expect A == [0.1, 2j, 3:10] within 0",
             i == 0 ? "class.stbc" : "state.stbc");
    }
}

static const char *const FORMATS[] = {
    "txt", "csv", "json", "m", "npy",
#ifdef MATIO_PATH
    "mat",
#endif
};

START_TEST(exported_weights_keep_their_angle)
{
    type("weights; export w.%s; set code golden; load code w.%s", FORMATS[_i], FORMATS[_i]);
    ck_assert_contains(console.notes, "Took θ = 31.72°");
    type("mindet; expect min_det == 10.24");
}

START_TEST(a_file_without_an_angle_says_so)
{
    type("load code \"%s\"", data_path("kept/1.0/weights.csv"));
    ck_assert_contains(console.notes, "no angle of rotation");
    /* The session's angle is not that of a printed codeword. */
    for (int i = 0; i < 2; i++) {
        const char *name = i == 0 ? "p.json" : "p.m";
        type("set code clifford; print [x1 x2]; export %s; load code %s", name, name);
        ck_assert_contains(console.notes, "no angle of rotation");
    }
}

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_loop_test(tests, a_users_file_gives_its_values, 0, COUNT_OF(FILES));
    tcase_add_loop_test(tests, each_script_is_evaluated, 0, COUNT_OF(SCRIPTS));
    tcase_add_loop_test(tests, what_cannot_be_evaluated_is_refused_at_its_line, 0,
                        COUNT_OF(REFUSALS));
    tcase_add_test(tests, weights_are_never_dropped_or_paired_by_guess);
    tcase_add_test(tests, a_skipped_statement_is_noted);
    tcase_add_test(tests, a_script_is_run_whatever_its_name);
    tcase_add_test(tests, a_matrix_that_is_only_written_out_may_be_spelled_loosely);
    tcase_add_test(tests, real_columns_may_come_before_all_imaginary_ones);
    tcase_add_test(tests, options_choose_among_variables);
    tcase_add_test(tests, a_name_that_looks_like_an_option_is_a_name);
    tcase_add_test(tests, a_matrix_in_a_variable_is_saved_recorded_and_undone);
    tcase_add_loop_test(tests, exported_weights_keep_their_angle, 0, COUNT_OF(FORMATS));
    tcase_add_test(tests, a_file_without_an_angle_says_so);
}
