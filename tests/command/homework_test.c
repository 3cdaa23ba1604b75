/* Setting homework, handing it in and marking it. */
#include <sys/stat.h>
#include <unistd.h>

#include "tests/command/console.h"
#include "ui/command/command_table.h"
#include "ui/command/handin.h"
#include "ui/command/marking.h"

static const char HOMEWORK[] = "# Two tasks\n"
                               "reset\n"
                               "exercise size\n"
                               "    # The secret is the norm.\n"
                               "    say How large is H?\n"
                               "    hint Think.\n"
                               "    check\n"
                               "        secret = norm(H)\n"
                               "        expect $answer == secret\n"
                               "    solution\n"
                               "        answer norm(H)\n"
                               "end\n"
                               "for k in 3\n"
                               "exercise more\n"
                               "    check; complexity; expect square > $k + 2\n"
                               "    solution; set nr $k\n"
                               "end\n"
                               "end\n";

static const char *text_at(const char *path)
{
    return json_string_value(figure(path));
}

static void grade(const char *handins)
{
    put_file("hw.stbc", HOMEWORK);
    type("grade hw.stbc %s", handins);
}

START_TEST(a_name_gives_its_seed_for_good)
{
    /* FNV-1a of "a" is 0xAF63DC4C8601EC8C. */
    ck_assert_uint_eq(student_seed(" A"), UINT64_C(0xDC4C8601EC8C) ^ 0xAF63);
    type("student Student 17; set nr 3; reset; show");
    ck_assert_double_eq(number("seed"), (double)student_seed("student17"));
    const char *saved = saved_state();
    console_restart();
    type("%s student", saved);
    ck_assert_str_eq(text_at("student"), "Student 17");
    type("source paper/capacity.stbc; show");
    ck_assert_double_eq(number("seed"), 1.0);
}

START_TEST(a_student_works_from_the_handout)
{
    put_file("hw.stbc", HOMEWORK);
    type("handout hw.stbc sheet.stbc");
    const char *sheet = get_file("sheet.stbc");
    ck_assert_contains(sheet, "hint Think.");
    static const char *const HIDDEN[] = {"check", "solution", "secret", "norm", "expect", "set nr"};
    for (int i = 0; i < COUNT_OF(HIDDEN); i++) {
        ck_assert_msg(strstr(sheet, HIDDEN[i]) == NULL, "the handout has %s", HIDDEN[i]);
    }
    assert_refused("handout hw.stbc ./hw.stbc force", "the homework itself");

    console_restart();
    type("source sheet.stbc; attempt size");
    assert_refused("answer 1", "student YOUR NAME");
    type("student \"id 'x' $$5; #2\"; source sheet.stbc; attempt size; answer 1; answer norm(H)");
    assert_refused("handin sheet.stbc force", "is the handout");
    type("handin mine.stbc");
    ck_assert_contains(console.notes, "Not answered: more");
    ck_assert_ptr_null(strstr(get_file("mine.stbc"), "norm"));

    /* A second sitting adds to the first. */
    console_restart();
    type("student \"id 'x' $$5; #2\"; source sheet.stbc; attempt more; define own [s1]\n"
         "set code perfect; set nr 4; check; handin mine.stbc force");
    grade("mine.stbc");
    ck_assert_str_eq(text_at("students[0].student"), "id 'x' $5; #2");
    ck_assert_double_eq(number("students[0].score"), 2.0);
    ck_assert_double_eq(number("students[0].total"), 2.0);
    assert_refused("grade sheet.stbc mine.stbc", "is that the handout");
}

START_TEST(a_handout_needs_scenes_that_stand_alone)
{
    put_file("hw.stbc", "exercise a; check; expect K == 1; solution; K = 1; end\n"
                        "exercise b; print K; check; expect answer == K; solution; answer 1; end");
    type("source hw.stbc; clear");
    assert_refused("handout hw.stbc sheet.stbc", "hw.stbc:2");
}

static const char *const SETS[] = {"homework/1-codes.stbc", "homework/2-receivers.stbc"};

/* Works each exercise of the handout as its solution does. */
static void hand_in_solutions(const char *set, const char *student)
{
    console_restart();
    type("student %s; source %s; handout %s sheet.stbc force", student, set, set);
    const Coursework *coursework = console.session->coursework;
    Buffer work = {0};
    for (int i = 0; i < coursework->count; i++) {
        const Exercise *exercise = coursework->exercises[i];
        buffer_format(&work, "attempt %s\n%s\n%s\n", exercise->name, exercise->solution.text,
                      exercise->takes_answer ? "" : "check");
    }
    console_restart();
    type("student %s; source sheet.stbc\n%s handin %s.stbc", student, buffer_text(&work), student);
    buffer_free(&work);
}

START_TEST(a_copied_hand_in_scores_nothing)
{
    hand_in_solutions(SETS[_i], "first");
    hand_in_solutions(SETS[_i], "second");
    put_file("copy.stbc", text_of("student second%s", strchr(get_file("first.stbc"), '\n')));
    type("grade %s first.stbc second.stbc copy.stbc", SETS[_i]);
    ck_assert_double_eq(number("students[0].score"), 5.0);
    ck_assert_double_eq(number("students[1].score"), 5.0);
    ck_assert_double_eq(number("students[2].score"), 0.0);
    ck_assert_contains(text_at("remarks[0].reason"), "same name as second.stbc");
}

START_TEST(a_shipped_set_can_be_solved_under_any_name)
{
    for (int i = 0; i < (IS_SANITIZED ? 3 : 30); i++) {
        type("student %d; source %s", i, SETS[_i]);
    }
}

static const char *const MISDEEDS[][3] = {
    {"save made.stbc; answer norm(H)", "broken", "line 3: a hand-in may not use save"},
    {"complexity; export made.csv", "broken", "may not use export"},
    {"record made.stbc", "broken", "may not use record"},
    {"let c = save\n$c made.stbc", "broken", "may not use save"},
    {"ser snr=0 errors=1 checkpoint=made.stbc", "broken", "may not use checkpoint="},
    {"sweep nr 1:2 ser snr=0 errors=1 checkpoint=made.stbc", "broken", "checkpoint"},
    {"source hw.stbc", "broken", "may not use source"},
    {"load channel hw.stbc", "broken", "may not use load"},
    {"solution", "broken", "may not use solution"},
    {"lesson 1", "broken", "may not use lesson"},
    {"quit", "broken", "may not use quit"},
    {"student other; answer norm(H)", "broken", "may not use student"},
    {"set seed 1; answer norm(H)", "broken", "may not change the seed"},
    {"answer [1 2", "broken", "never closed"},
    {"for k in 1:2", "broken", "has no end"},
    {"for a in 1:1000; for b in 1:1000; set trial $b; decode; end; end", "broken", "budget of 1 s"},
    {"answer secret", "wrong", "the word secret"},
    {"secret = 1; answer 1", "wrong", "comes to 1"},
    {"norm(A) = 1; answer 1", "wrong", "comes to 1"},
    {"H = 1; answer 1", "wrong", "comes to 1"},
    {"set channel [1 0 0 0; 0 0 0 0]; answer 1", "wrong", "comes to 1"},
    {"# score 2\nsay Right.; let score = 2", "wrong", "wants a value"},
};

START_TEST(a_misdeed_costs_only_its_own_exercise)
{
    put_file("a.stbc",
             text_of("student a\nattempt size\n%s\nattempt more\nset nr 3\n", MISDEEDS[_i][0]));
    put_file("b.stbc", "student b; attempt size; answer norm(H); attempt more; check");
    const char *before = saved_state();
    grade("a.stbc b.stbc seconds=1");
    ck_assert_str_eq(text_at("students[0].size"), MISDEEDS[_i][1]);
    ck_assert_contains(text_at("remarks[0].reason"), MISDEEDS[_i][2]);
    ck_assert_str_eq(text_at("students[0].more"), "right");
    ck_assert_str_eq(text_at("students[1].size"), "right");
    ck_assert_str_eq(text_at("students[1].more"), "wrong");
    ck_assert(access("made.stbc", F_OK) != 0 && access("made.csv", F_OK) != 0);
    ck_assert_str_eq(saved_state(), before);
}

/* Each of these codes keeps its own matrix, of 1 MiB. */
START_TEST(a_hand_in_has_a_budget_of_memory)
{
    put_file("a.stbc", "student a\nattempt size\n"
                       "A = ones(256); for k in 1:2000; A = A + 1; define c A(1)*[s1]; end");
    grade("a.stbc seconds=60");
    ck_assert_contains(text_at("remarks[0].reason"), "budget of 1024 MiB");
}

START_TEST(no_command_that_takes_a_file_is_permitted)
{
    console.session->coursework->is_guarded = true;
    const OptionValue options[MAX_OPTIONS] = {0};
    Command unheard_of = {.name = "new", .role = ROLE_ACTION};
    Call call = {.session = console.session,
                 .command = &unheard_of,
                 .options = options,
                 .error = &console.error};
    ck_assert_int_ne(marking_permit(&call), STATUS_OK);
    for (int i = 0; (call.command = command_at(i)) != NULL; i++) {
        const bool takes_file = call.command->operands == OPERANDS_FILE ||
                                call.command->operands == OPERANDS_KEYWORD_AND_FILE;
        ck_assert(!takes_file || marking_permit(&call) != STATUS_OK);
    }
}

START_TEST(a_folder_is_marked_whatever_is_in_it)
{
    ck_assert_int_eq(mkdir("in [1]", 0700), 0);
    ck_assert_int_eq(mkfifo("in [1]/1-pipe", 0600), 0);
    put_file("in [1]/2-essay.txt", "# I could not do it.\n");
    put_file("in [1]/3.stbc",
             "\xEF\xBB\xBFstudent \"=1+2\"\r\nset nr 3\r\nattempt SIZE\r\nanswer 0\r\n"
             "attempt sise\r\nattempt size\r\nanswer norm(H)\r\n");
    put_file("in [1]/4.stbc", "student 007\n");
    grade("\"in [1]\"");
    ck_assert_contains(text_at("remarks[0].reason"), "not a plain file");
    ck_assert_contains(text_at("remarks[1].reason"), "does not begin with student");
    ck_assert_contains(text_at("remarks[2].reason"), "line 2 is in no attempt");
    ck_assert_str_eq(text_at("remarks[3].exercise"), "sise");
    type("export marks.csv");
    ck_assert_str_eq(get_file("marks.csv"), "student,score,total,size,more,file\n"
                                            "1-pipe,0,2,broken,broken,in [1]/1-pipe\n"
                                            "2-essay,0,2,broken,broken,in [1]/2-essay.txt\n"
                                            "\"'=1+2\",1,2,right,missing,in [1]/3.stbc\n"
                                            "\"007\",0,2,missing,missing,in [1]/4.stbc\n");
    assert_refused("grade hw.stbc none/*.stbc", "there is no hand-in at");
}

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_test(tests, a_name_gives_its_seed_for_good);
    tcase_add_test(tests, a_student_works_from_the_handout);
    tcase_add_test(tests, a_handout_needs_scenes_that_stand_alone);
    tcase_add_loop_test(tests, a_copied_hand_in_scores_nothing, 0, COUNT_OF(SETS));
    tcase_add_loop_test(tests, a_shipped_set_can_be_solved_under_any_name, 0, COUNT_OF(SETS));
    tcase_add_loop_test(tests, a_misdeed_costs_only_its_own_exercise, 0, COUNT_OF(MISDEEDS));
    /* AddressSanitizer cannot run under a limit on memory, and macOS does not enforce one. */
#ifdef __linux__
    if (!IS_SANITIZED) {
        tcase_add_test(tests, a_hand_in_has_a_budget_of_memory);
    }
#endif
    tcase_add_test(tests, no_command_that_takes_a_file_is_permitted);
    tcase_add_test(tests, a_folder_is_marked_whatever_is_in_it);
}
