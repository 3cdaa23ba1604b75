/* Exercises in batch and in the REPL. */
#include "tests/command/console.h"
#include "tests/command/shell.h"

static const char ORDER[] = "exercise order\n"
                            "    say What is the order for three receive antennas?\n"
                            "    hint Count the symbols (those that are fixed.\n"
                            "    hint It's not whole.\n"
                            "    check\n"
                            "        set nr 3\n"
                            "        complexity\n"
                            "        expect square == $answer\n"
                            "    solution\n"
                            "        answer 8.5\n"
                            "        say Eight are fixed.\n"
                            "end\n";

static const char *reply_to(const char *commands)
{
    type("%s", commands);
    return json_string_value(figure("text"));
}

static bool is_right(const char *commands)
{
    type("%s", commands);
    return json_is_true(figure("correct"));
}

static const struct {
    const char *scene;
    const char *check;
    const char *solution;
    const char *right[4];
    const char *wrong[5];
} CASES[] = {
    {"",
     "set nr 3; complexity; expect square == $answer",
     "answer 8.5",
     {"answer 17/2", "answer 8.50", "k = 8; answer k + 1/2"},
     {"answer 8", "answer square", "square = 3; answer 3", "check", "answer 0 within 99"}},
    {"",
     "rmatrix; expect nonzeros == $answer",
     "answer 88",
     {"answer sqrt(88)^2"},
     {"answer 88.01"}},
    {"",
     "complexity; expect $answer == ${square}",
     "answer 4.5",
     {"answer 9/2"},
     {"let square = 3; answer 3", "let answer = 4.5; answer 3", "answer = 4.5; check"}},
    {"",
     "expect norm(answer) > 0; expect $answer*F1 + F1*$answer == 0",
     "answer F2",
     {"answer F3", "answer 2*F1*F2"},
     {"answer F1", "answer zeros(4)", "F1 = zeros(4); answer eye(4)", "answer [1 2]"}},
    {"",
     "expect answer == [1 3 2]",
     "answer [1 3 2]",
     {"answer 1 3 2", "answer 1,3,2"},
     {"answer 1"}},
    {"",
     "expect $answer == yes",
     "answer yes",
     {"answer Yes", "answer true"},
     {"answer no", "answer 3"}},
    {"",
     "expect answer == zf|zero-forcing",
     "answer zf",
     {"answer ZF", "answer zero forcing"},
     {"answer mmse", "zf = 3; answer 3"}},
    {"", "expect answer == b", "answer b", {"answer B", "b = 2; answer b"}, {"answer a"}},
    {"set code golden",
     "show; expect code == $answer",
     "answer golden",
     {"answer Golden"},
     {"answer code"}},
    {"",
     "secret = 7; expect abs($answer - secret) < 1",
     "answer 7",
     {"answer 7.5"},
     {"answer secret"}},
    {"set code ciod; set theta 0",
     "mindet; expect min_det > 0",
     "set theta 30",
     {"set theta 20; check", "set theta atan(2)/2; check"},
     {"check", "set theta 45; check", "min_det = 1; check"}},
    {"A = [1 2; 3 4]; let n = 2",
     "expect answer == $n*det(A)",
     "answer -4",
     {"clear A; answer -4"},
     {"A = eye(2); answer 2", "let n = 1; answer -2", "det(M) = 1; answer 2",
      "define p(n=1) [s1]; answer -2"}},
    {"A = [1 2; 3 4]",
     "expect abs(det(A)) < 1e-9",
     "A = [1 2; 2 4]",
     {"A = ones(2); check"},
     {"abs(x) = 0; check"}},
    {"", "expect B(2) == 6", "B(a) = 3*a", {"k = 3; B(a) = k*a; check"}, {"B(a) = a; check"}},
    {"define given [s1; s1]",
     "set code given; expect answer == size(G, 1)",
     "answer 4",
     {"answer 4"},
     {"define given [s1]; answer 2"}},
    {"",
     "expect answer == real(gain)",
     "answer gain",
     {"answer gain"},
     {"define p(gain=1) gain*[s1]; answer 1"}},
};

START_TEST(equivalent_answers_pass_and_no_others)
{
    type("exercise e; %s; check; %s; solution; %s; end; clear", CASES[_i].scene, CASES[_i].check,
         CASES[_i].solution);
    for (int k = 0; k < COUNT_OF(CASES->right) && CASES[_i].right[k] != NULL; k++) {
        ck_assert_msg(is_right(text_of("clear; attempt e; %s", CASES[_i].right[k])), "%s: %s",
                      CASES[_i].right[k], console.output);
    }
    for (int k = 0; k < COUNT_OF(CASES->wrong) && CASES[_i].wrong[k] != NULL; k++) {
        ck_assert_msg(!is_right(text_of("clear; attempt e; %s", CASES[_i].wrong[k])), "%s passes",
                      CASES[_i].wrong[k]);
    }
}

START_TEST(a_wrong_attempt_is_told_what_it_gives_and_no_more)
{
    type("%s attempt order", ORDER);
    ck_assert_str_eq(reply_to("answer 15/2"), "Not yet. Your answer comes to 7.5.");
    ck_assert_ptr_null(strstr(console.output, "8.5"));
    type("exercise turn; set code ciod; set theta 0; check; mindet; expect min_det > 163\n"
         "solution; set theta auto; end; attempt turn");
    ck_assert_str_eq(reply_to("check"), "Not yet. Your attempt gives min_det = 0.");
    type("exercise sum; check; say Unseen.; expect answer > 0; n = 2*answer; say Twice is $n.\n"
         "expect n == 154; solution; answer 77; end; attempt sum");
    ck_assert_str_eq(reply_to("answer 3"), "Not yet. Twice is 6.");
    type("exercise shape; check; expect answer - [77 78] == 0; solution; answer [77 78]; end");
    ck_assert_ptr_null(strstr(reply_to("attempt shape; answer eye(3)"), "77"));
    assert_refused("answer F1*[1 2]", "4x4");
}

START_TEST(check_scene_leaves_out_the_students_settings)
{
    type("exercise a; check scene; complexity; expect square == answer; solution; answer 4.5; end");
    ck_assert(is_right("attempt a; set nr 3; answer 4.5"));
    type(
        "reset; exercise b; check; complexity; expect square == answer; solution; answer 4.5; end");
    ck_assert(is_right("attempt b; set nr 3; answer 8.5"));
}

START_TEST(a_check_leaves_no_trace)
{
    type("exercise e; check; set nr 3; X = 1; let y = 2; define z [s1]; pin; ser snr=0 errors=5\n"
         "expect answer == 1; solution; answer 1; end\n"
         "attempt e; set snr 7; complexity; record r.stbc");
    const char *before = saved_state();
    const char *recording = get_file("r.stbc");
    const uint64_t undo_end = console.session->history.end;
    type("answer 2; answer 1; hint; solution");
    ck_assert_str_eq(saved_state(), before);
    ck_assert_str_eq(get_file("r.stbc"), recording);
    ck_assert_uint_eq(console.session->history.end, undo_end);
    ck_assert_ptr_null(console.session->curves.query);
    ck_assert_int_eq(console.session->macros.count, 0);
    type("expect square == 4.5");
}

START_TEST(hints_come_one_by_one_before_the_solution)
{
    assert_refused("hint", "no exercise is open");
    type("%s attempt order", ORDER);
    ck_assert_str_eq(reply_to("hint"), "Hint 1 of 2: Count the symbols (those that are fixed.");
    ck_assert_str_eq(reply_to("hint"), "Hint 2 of 2: It's not whole.");
    ck_assert_contains(reply_to("hint"), "no more hints. Type solution");
    ck_assert_str_eq(reply_to("solution"), "Solution: answer 8.5\nEight are fixed.");
    ck_assert_str_eq(reply_to("answer 8.5"), "Right.\nEight are fixed.");
}

static const char *const FAULTY[][2] = {
    {"exercise e; check; expect 1 == 1; solution; set nr 3; end", "passes before the solution"},
    {"exercise e; check; expect answer == 2; solution; answer 3; end", "fails after the solution"},
    {"exercise e; check; shwo; solution; answer 3; end", "shwo"},
    {"exercise e; say Hello.", "this exercise has no end"},
    {"exercise e; exercise f; end; end", "inside another"},
    {"exercise e; hint One.; set nr 3; end", "out of place"},
    {"exercise e; check; solution; answer 1; end", "no commands follow the check"},
    {"exercise e; pause; check; expect answer == 1; end", "cannot pause"},
};

START_TEST(a_faulty_exercise_fails_in_batch)
{
    ck_assert_int_ne(console_try(FAULTY[_i][0]), STATUS_OK);
    ck_assert_contains(console.error.message, FAULTY[_i][1]);
}

START_TEST(exercises_and_loops_nest)
{
    type("for k in 2 3; exercise twice; for i in 1:2; let last = $i; end\n"
         "check; for i in 1:2; expect answer == $last*$k; end; solution; answer 2*$k; end; end");
    ck_assert(is_right("attempt twice; answer 4"));
    ck_assert(is_right("attempt twice-2; answer 6"));
}

START_TEST(the_new_words_still_name_variables)
{
    type("let answer = 3; let exercise = 4; for check in 1; let hint = 2; end\n"
         "expect $answer + $exercise + $check + $hint == 10\n"
         "solution = [1 2;\n 3 4]; hint = [1;\n2]; exercise = 5; check = 6; skip = 7\n"
         "expect solution(2,2) + hint(2) + exercise + check + skip == 24");
}

START_TEST(the_repl_waits_at_an_exercise)
{
    put_file("two.stbc", text_of("%s exercise next; K = 2; say Second.; check; expect answer == K\n"
                                 "solution; answer 2; end; say Last, with $K.",
                                 ORDER));
    ck_assert_int_eq(
        shell("printf 'answer 1\\nK = 9\\nanswer 17/2\\nskip\\nsay Mine is $my_K.\\n' | "
              "stbcx --repl two.stbc"),
        0);
    ck_assert_contains(console.notes, "type answer VALUE");
    const char *at = console.output;
    static const char *const SAID[] = {"Not yet.", "Right.", "Second.", "Last, with 2.",
                                       "Mine is 9."};
    for (int i = 0; i < COUNT_OF(SAID); i++) {
        ck_assert_contains(at, SAID[i]);
        at = strstr(at, SAID[i]);
    }
    ck_assert_int_eq(shell("stbcx --repl two.stbc </dev/null"), 0);
    ck_assert_contains(console.output, "Last, with 2.");
}

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_loop_test(tests, equivalent_answers_pass_and_no_others, 0, COUNT_OF(CASES));
    tcase_add_test(tests, a_wrong_attempt_is_told_what_it_gives_and_no_more);
    tcase_add_test(tests, check_scene_leaves_out_the_students_settings);
    tcase_add_test(tests, a_check_leaves_no_trace);
    tcase_add_test(tests, hints_come_one_by_one_before_the_solution);
    tcase_add_loop_test(tests, a_faulty_exercise_fails_in_batch, 0, COUNT_OF(FAULTY));
    tcase_add_test(tests, exercises_and_loops_nest);
    tcase_add_test(tests, the_new_words_still_name_variables);
    tcase_add_test(tests, the_repl_waits_at_an_exercise);
}
