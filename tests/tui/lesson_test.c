/* Lessons and their exercises, as a student meets them in the explorer. */
#include <glob.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "tests/command/console.h"
#include "tests/tui/player.h"
#include "ui/base/paths.h"

static const char LESSON[] =
    "# First things\n"
    "reset; view rmatrix; rmatrix; expect nonzeros == 88; view rmatrix; say One.; pause\n"
    "say Only words.; pause\n"
    "exercise order\n"
    "    K = 2; complexity; expect square == 4.5; say What is the order?\n"
    "    hint Count.\n"
    "    check scene; complexity; expect square == answer\n"
    "    solution; answer 4.5; say Four are fixed.\n"
    "end\n"
    "pause\n"
    "exercise more\n"
    "    K = 3; say Raise it.\n"
    "    check; complexity; expect square > 5\n"
    "    solution; set nr 3\n"
    "end\n"
    "complexity; expect square == 8.5; say The end.\n";

static void ship_two_lessons(void)
{
    ck_assert_int_eq(mkdir("lessons", 0700), 0);
    put_file("lessons/1-first.stbc", LESSON);
    put_file("lessons/2-second.stbc", "# Second things\nsay Two begins.; pause; say Two ends.\n");
    setenv("STBCX_DATA", ".", 1);
    unsetenv("XDG_STATE_HOME");
}

/* Each call is a new run of the program, in the same home folder. */
static const char *run(const char *keys)
{
    Buffer screen = {0};
    Session *session = session_create(&THREADED_SIMULATOR);
    perform_plan(session, &(ExplorerPlan){0},
                 &(Performance){.width = 80, .height = 24, .keys = keys}, &screen);
    session_destroy(session);
    return buffer_finish(&screen, &console.arena);
}

#define TO_FIRST_EXERCISE ":lesson 1<Enter><Enter><Enter>"

START_TEST(the_screen_says_how_to_answer)
{
    ship_two_lessons();
    const char *asked = run(TO_FIRST_EXERCISE);
    ck_assert_contains(asked, "step 3 of 5");
    ck_assert_contains(asked, "Press a to type your answer, h for a hint, Enter to skip.");
    ck_assert_contains(run(TO_FIRST_EXERCISE "a4<Enter>"),
                       "What is the order?\nNot yet. Your answer comes to 4.");
    ck_assert_contains(run(TO_FIRST_EXERCISE "h"),
                       "Hint 1 of 1: Count.\nPress a to type your answer, S for");
    ck_assert_contains(run(TO_FIRST_EXERCISE "S"), "Solution: answer 4.5");
    ck_assert_contains(run(TO_FIRST_EXERCISE "na9/2<Enter>"), "Right.\nFour are fixed.\nSolved.");
    ck_assert_contains(run(TO_FIRST_EXERCISE ":skip<Enter>"), "Press k to check");
    ck_assert_contains(run(TO_FIRST_EXERCISE "<Enter>nnk"), "Right.");
    ck_assert_contains(run(TO_FIRST_EXERCISE "<Enter><Bksp>a4.5<Enter>"), "Right.");
}

START_TEST(a_lecturer_pages_through_into_the_next_lesson)
{
    ship_two_lessons();
    const char *skipped = run(TO_FIRST_EXERCISE "<Enter>");
    ck_assert_ptr_null(strstr(skipped, "Four are fixed"));
    ck_assert_contains(run(TO_FIRST_EXERCISE "<Enter><Enter>"),
                       "The end.\nThat is the end. Enter begins lesson 2.");
    ck_assert_contains(run(TO_FIRST_EXERCISE "<Enter><Enter><Enter>"), "Two begins.");
}

START_TEST(turning_a_page_keeps_the_students_work)
{
    ship_two_lessons();
    /* These would lead the lesson astray, if it saw them. */
    const char *begun = ":nonzeros = 1<Enter>:lesson 1<Enter>:square = 3; K = 7; let m = 5<Enter>"
                        ":define own [s1; s2]<Enter>";
    ck_assert_contains(run(text_of("%s<Enter>", begun)), " own  2x2");
    const char *later = text_of("%s<Enter><Enter><Enter><Enter>", begun);
    ck_assert_contains(run(text_of("%s:say $nonzeros $square $my_K $K $m.<Enter>", later)),
                       "1 3 7 3 5.");
    ck_assert_contains(run(text_of("%su:say $square.<Enter>", later)), "\n3.\n");
    ck_assert_contains(run(text_of("%s:set code own<Enter>", later)), " own  2x3");
    ck_assert_contains(run(text_of("%s<Bksp><Bksp>:say K is $K.<Enter>", later)), "K is 2.");
    ck_assert_contains(run(text_of("%s<Bksp><Bksp><Bksp>", later)), " own  2x2");
    ck_assert_contains(run(text_of("%s<Bksp><Bksp><Bksp>u", later)), " clifford  4x2");
}

START_TEST(a_scene_makes_no_notes_of_its_own_doings)
{
    ship_two_lessons();
    put_file("edit.stbc", "exercise mend; K = 9; set weight 1 negated; say Mend it.\n"
                          "check; show; expect code == clifford; solution; reset; end\n");
    ck_assert_contains(run(TO_FIRST_EXERCISE "x:source edit.stbc<Enter>"), "Press k to check");
}

START_TEST(progress_is_kept_between_runs)
{
    ship_two_lessons();
    ck_assert_contains(run("l"), "0/2 ");
    ck_assert_contains(run("L"), "step 1 of 5");
    run(TO_FIRST_EXERCISE "a4.5<Enter><Enter>");
    ck_assert_contains(run("l"), "1/2 step 4");
    ck_assert_contains(run("L"), "Raise it.");
    ck_assert_contains(run("L<Bksp>"), "What is the order?\nYou have solved this before.");
    run("L<Enter>");
    ck_assert_contains(run("l"), "1/2 done");
    ck_assert_contains(run("L<Enter>"), "Two ends.");
    ck_assert_contains(run("L"), "you have been through every lesson");
    ck_assert_contains(get_file(".local/state/stbcx/progress.json"), "\"format\": 1");
}

START_TEST(progress_that_cannot_be_read_is_left_alone)
{
    static const char *const FILES[][2] = {{"{\"format\": 2}", "later release"},
                                           {"{\"form", "cannot read"}};
    ship_two_lessons();
    run("L");
    put_file(".local/state/stbcx/progress.json", FILES[_i][0]);
    const char *screen = run("L");
    ck_assert_contains(screen, "x leave");
    ck_assert_contains(screen, FILES[_i][1]);
    ck_assert_str_eq(get_file(".local/state/stbcx/progress.json"), FILES[_i][0]);
}

START_TEST(a_student_may_give_their_name_at_the_first_step)
{
    type("handout homework/1-codes.stbc sheet.stbc; student 17; source sheet.stbc");
    const char *question = console.session->coursework->exercises[0]->question;
    const char *screen = run(":source sheet.stbc<Enter>:student 17<Enter><Enter>aq*F1 - p*F2<Enter>"
                             "<Enter>:handin 17.stbc<Enter><Bksp>");
    ck_assert_contains(screen, text_of("%.30s", question));
    type("grade homework/1-codes.stbc 17.stbc");
    ck_assert_double_eq(number("students[0].score"), 1.0);
}

START_TEST(quitting_warns_once_of_unsaved_answers)
{
    type("handout homework/1-codes.stbc sheet.stbc");
    const char *keys = ":student 17<Enter>:source sheet.stbc<Enter><Enter>aF1<Enter>q";
    ck_assert_contains(run(keys), "your answers are not saved");
    ck_assert_contains(run(text_of("%s:say still here<Enter>", keys)), "still here");
    ck_assert_ptr_null(strstr(run(text_of("%sq:say still here<Enter>", keys)), "still here"));
}

START_TEST(progress_of_release_1_1_is_taken_up)
{
    path_create_folders(".local/state/stbcx/");
    const TestPath old = test_source_path("tests/data/kept/1.1/progress.json");
    put_file(".local/state/stbcx/progress.json", get_file(old.text));
    unsetenv("XDG_STATE_HOME");
    ck_assert_contains(run("l"), "step 4");
    ck_assert_contains(run("L<Bksp>"), "You have solved this before.");
}

static glob_t shipped;
static glob_t kept;

/* What the watcher has seen. */
static struct {
    int step;
    int steps;
} seen;

/* The player itself fails on narration that is cut off. A reply may squeeze the view, so only a
 * step's first screen must have all of that. */
static void note_step(const char *screen)
{
    const char *heading = strstr(screen, "─ step ");
    ck_assert_msg(strstr(screen, "\nerror: ") == NULL, "%s", screen);
    if (heading != NULL) {
        char *end = NULL;
        seen.step = (int)strtol(heading + strlen("─ step "), &end, 10);
        seen.steps = (int)strtol(end + strlen(" of "), NULL, 10);
    }
}

static void refuse_cut_view(const char *screen)
{
    static const char *const MARKS[] = {"more: ", " more \n", " more ↓", "→ wider", "lines 1 to "};
    const int before = seen.step;
    note_step(screen);
    for (int i = 0; i < COUNT_OF(MARKS) && seen.step != before; i++) {
        ck_assert_msg(strstr(screen, MARKS[i]) == NULL, "the view is cut off:\n%s", screen);
    }
}

/* From a copy, which does not lead into the next lesson. */
static void play_through(const char *path, const char *keys, void (*watch)(const char *screen))
{
    enum { MOST_STEPS = 40 };
    put_file("copy.stbc", get_file(path));
    watch_screens(watch);
    run(text_of(":source copy.stbc<Enter>%s", repeated(keys, MOST_STEPS)));
    ck_assert_int_gt(seen.step, 1);
    ck_assert_int_eq(seen.step, seen.steps);
}

START_TEST(every_step_fits_the_smallest_screen)
{
    play_through(shipped.gl_pathv[_i], "hhhS<Size 120 35><Size 80 24><Enter>", refuse_cut_view);
}

START_TEST(a_lesson_of_release_1_0_still_plays)
{
    play_through(kept.gl_pathv[_i], "<Enter>", note_step);
}

static void find(const char *pattern, glob_t *found)
{
    if (glob(test_source_path(pattern).text, found->gl_pathc > 0 ? GLOB_APPEND : 0, NULL, found) !=
        0) {
        abort();
    }
}

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_test(tests, the_screen_says_how_to_answer);
    tcase_add_test(tests, a_lecturer_pages_through_into_the_next_lesson);
    tcase_add_test(tests, turning_a_page_keeps_the_students_work);
    tcase_add_test(tests, a_scene_makes_no_notes_of_its_own_doings);
    tcase_add_test(tests, progress_is_kept_between_runs);
    tcase_add_test(tests, progress_of_release_1_1_is_taken_up);
    tcase_add_loop_test(tests, progress_that_cannot_be_read_is_left_alone, 0, 2);
    tcase_add_test(tests, a_student_may_give_their_name_at_the_first_step);
    tcase_add_test(tests, quitting_warns_once_of_unsaved_answers);
    /* Under the sanitizers, the lessons with long simulations run only in batch. */
    find(IS_SANITIZED ? "scripts/lessons/[1236]-*.stbc" : "scripts/lessons/*.stbc", &shipped);
    find("scripts/homework/*.stbc", &shipped);
    find("tests/data/kept/1.0/lessons/*.stbc", &kept);
    tcase_add_loop_test(tests, every_step_fits_the_smallest_screen, 0, (int)shipped.gl_pathc);
    tcase_add_loop_test(tests, a_lesson_of_release_1_0_still_plays, 0,
                        IS_SANITIZED ? 1 : (int)kept.gl_pathc);
}
