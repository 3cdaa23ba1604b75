/* A class is given with keys, and comes back: from its recording, in a cast, and by resuming. */

#include "tests/command/console.h"
#include "tests/command/shell.h"
#include "tests/tui/player.h"
#include "ui/base/text.h"

#define ENDLESS "ser snr=60 codewords=1e13"
#define KEPT ".local/state/stbcx/explorer.stbc"

/* The last screen, in a new session that opens with the source, if that has any text. */
static const char *play(ExplorerPlan plan, Source source, const char *keys)
{
    Session *session = session_create(&THREADED_SIMULATOR);
    if (source.text != NULL) {
        plan.opening = interpreter_create(session);
        ck_assert_ok(interpreter_push(plan.opening, &source, &console.error), console.error);
    }
    Buffer screen = {0};
    perform_plan(session, &plan, &(Performance){100, 40, false, keys}, &screen);
    session_destroy(session);
    return buffer_finish(&screen, &console.arena);
}

static const char *teach(const char *keys)
{
    return play((ExplorerPlan){.keeps_state = true}, (Source){0}, keys);
}

static const char *resume(const char *keys)
{
    KeptState kept;
    ck_assert_ok(autosave_read(&console.arena, &kept, &console.error), console.error);
    return play((ExplorerPlan){.keeps_state = true, .resumed = &kept}, kept.commands, keys);
}

static const char *step(const char *path, const char *keys)
{
    const Source source = {.name = path, .text = get_file(path), .is_file = true};
    return play((ExplorerPlan){.stepped = source.text, .keeps_state = true}, source, keys);
}

static void assert_same(const char *screen, const char *other)
{
    ck_assert_msg(strcmp(screen, other) == 0, "%.1900s\nis not\n%.1900s", screen, other);
}

START_TEST(resuming_shows_the_screen_that_was_left)
{
    static const struct {
        const char *before;
        const char *after; /* brings what was out of sight into it */
    } CLASSES[] = {
        {"nm4<Down><Right>pz", ""},
        {"4<Down>v2<Right>5<Right><Right>", "4"},
        {"5<Right><Right>v1", "5"},
        {":lesson 2<Enter><Enter><Enter>z", "<Bksp><Enter><Enter>"},
        {":ser snr=0,4 codewords=99<Enter><Right>v4", "6"},
        {":compare alamouti golden<Enter>1", "7"},
        {":define a(k=2) [x1, k*x2]; set k 3; define b [x1; x2]; set code a<Enter>2s",
         ":set code b; pin; set code a<Enter>4"},
        {":A = [1 2; 3 4]; f(x) = 2*x; print f(A)<Enter>", ":A = 5<Enter>"},
        {":let w = sqrt(2); let t = 'a; $b #'; let c = golden<Enter>",
         ":set code $c; print $w<Enter>:say $t<Enter>"},
        {":define a(k=2) [x1, k*x2]; sweep k 1,2 mindet; set code golden; view weights<Enter>", ""},
    };
    const char *wanted = teach(text_of("%s%s", CLASSES[_i].before, CLASSES[_i].after));
    ck_assert_ptr_null(strstr(wanted, "error"));
    teach(CLASSES[_i].before);
    assert_same(resume(CLASSES[_i].after), wanted);
}

START_TEST(a_look_does_not_wipe_a_class)
{
    ck_assert_contains(resume(""), "nothing to resume");
    teach("n4");
    const char *kept = get_file(KEPT);
    teach("");
    put_file("class.stbc", "set nr 1; set nr 4");
    step("class.stbc", "<Enter>");
    ck_assert_int_eq(shell("stbcx class.stbc && stbcx --cast class.cast class.stbc"), 0);
    ck_assert_str_eq(get_file(KEPT), kept);

    teach("m2");
    ck_assert_contains(resume("m"), " 16-QAM ");
    ck_assert_str_eq(get_file(".local/state/stbcx/previous.stbc"), kept);
}

START_TEST(a_class_of_release_1_1_resumes_and_steps)
{
    teach("n");
    const TestPath state = test_source_path("tests/data/kept/1.1/explorer.stbc");
    put_file(KEPT, get_file(state.text));
    const char *screen = resume(":say $K and $m.<Enter>");
    ck_assert_contains(screen, " mine-edited 4x2");
    ck_assert_contains(screen, "7 and 5.");
    const TestPath recording = test_source_path("tests/data/kept/1.1/recording.stbc");
    ck_assert_contains(step(recording.text, "<Enter>"), "> set nr 3");
}

START_TEST(a_later_format_is_refused)
{
    teach("n");
    ck_assert_int_eq(shell("sed 's/format 1/format 2/' " KEPT " >later && mv later " KEPT), 0);
    KeptState kept;
    ck_assert_int_ne(autosave_read(&console.arena, &kept, &console.error), STATUS_OK);
    ck_assert_contains(console.error.message, "a later release");
}

START_TEST(the_marks_outlast_any_settings)
{
    const char *screen = teach(":define a_code_with_a_long_name(gamma=2) [x1, gamma*x2]; set "
                               "rician 3; record r.stbc<Enter>pd<Size 80 24>");
    ck_assert_contains(text_of("%.*s", (int)strcspn(screen, "\n"), screen), "…  pinned  ● rec");
}

/* Any replay that ran the simulation would never end. */
START_TEST(a_glance_at_curves_leaves_no_simulation)
{
    static const char *const GLANCES[] = {
        ":record r.stbc<Enter>6<Soon>4",
        ":view curves; record r.stbc; view rmatrix<Enter>",
        ":view curves; save r.stbc; view rmatrix<Enter>",
        ":record r.stbc<Enter>:view curves; source talk.stbc<Enter><Soon><Enter>",
        (":record r.stbc<Enter>:" ENDLESS "<Enter><Soon>t<Soon>4"),
    };
    put_file("talk.stbc", "say One.; pause; view rmatrix; say Two.");
    teach(text_of(":defer " ENDLESS "<Enter>%s", GLANCES[_i]));
    ck_assert_contains(get_file("r.stbc"), "defer view curves");
    ck_assert_int_eq(shell("stbcx r.stbc && stbcx --cast r.cast r.stbc"), 0);
    ck_assert_contains(get_file("r.cast"), "moved on before this was computed");
}

START_TEST(curves_that_were_waited_for_are_replayed)
{
    teach(":ser snr=3 codewords=77<Enter>4n:record r.stbc<Enter>6");
    type("source r.stbc");
    ck_assert_double_eq(number("points[0].snr"), 3.0);
    ck_assert_double_eq(number("settings.nr"), 3.0);
}

/* The settings, the tabs and the first rows of the view, which narration does not reach. */
static const char *top_of(const char *screen)
{
    const char *tabs = strchr(screen, '\n');
    const char *end = tabs;
    for (int row = 0; row < 6; row++) {
        end = strchr(end + 1, '\n');
    }
    return text_of("%.60s%.*s", screen, (int)(end - tabs), tabs);
}

START_TEST(each_step_is_one_action_of_the_class)
{
    static const char *const ACTIONS[] = {
        "", "z", ":set nr 1; set snr 7<Enter>", ":complexity<Enter>", "n", "<Esc>", "u", "p"};
    const char *keys = "nm4:record r.stbc<Enter>";
    const char *given[COUNT_OF(ACTIONS)];
    for (int i = 0; i < COUNT_OF(ACTIONS); i++) {
        keys = text_of("%s%s", keys, ACTIONS[i]);
        given[i] = top_of(teach(keys));
    }
    const int last = COUNT_OF(ACTIONS) - 1;
    for (int i = 0; i <= last; i++) {
        const char *forwards = step("r.stbc", repeated("<Enter>", i));
        ck_assert_contains(forwards, text_of("step %d of %d", i + 1, last + 1));
        assert_same(top_of(forwards), given[i]);
        assert_same(step("r.stbc",
                         text_of("%s%s", repeated("<Enter>", last), repeated("<Bksp>", last - i))),
                    forwards);
    }
    ck_assert_contains(step("r.stbc", repeated("<Enter>", 6)), "> undo; set nr 1");
}

START_TEST(going_back_brings_the_variables_back)
{
    put_file("r.stbc", "a = 111; a = 222; say Done.");
    ck_assert_contains(step("r.stbc", "<Enter><Bksp>:a + 1<Enter>"), "112");
}

START_TEST(turning_a_page_records_no_result_twice)
{
    put_file("talk.stbc", "ser snr=0 codewords=9; pause; say Two.; pause; say Three.");
    teach(":record r.stbc<Enter>:source talk.stbc<Enter><Enter><Enter>");
    ck_assert_contains(get_file("r.stbc"), "codewords=9\n\nsay \"Two.\"\n\nsay \"Three.\"\n");
}

START_TEST(other_files_go_a_command_at_a_time)
{
    const TestPath old = test_source_path("tests/data/kept/1.0/recording.stbc");
    ck_assert_contains(step(old.text, repeated("<Enter>", 5)), "\nFive steps; no more.\n");
    ck_assert_contains(step(old.text, repeated("<Enter>", 9)), "step 10 of 10");

    put_file("loop.stbc", "for k in 3 4; set nr $k; pause; end\nsay Done.");
    ck_assert_contains(step("loop.stbc", "<Enter><Enter>"), " 4x4 ");
    ck_assert_contains(step("loop.stbc", "<Enter><Enter><Enter>"), "\nDone.\n");
}

START_TEST(a_cast_has_a_screen_for_each_action)
{
    ck_assert_int_eq(shell("stbcx -c 'record r.stbc; set nr 3; view rmatrix; say \"θ\\\"' && "
                           "LC_ALL=C COLUMNS=90 LINES=25 stbcx --cast r.cast r.stbc"),
                     0);
    static const char *const PARTS[] = {"> reset", "> set nr 3", ";38;5;", "θ\\", "\033[?25h"};
    char *rest = arena_format(&console.arena, "%s", get_file("r.cast"));
    ck_assert_contains(text_split(&rest, "\n"), "\"version\": 2, \"width\": 90, \"height\": 25");
    double earlier = -1.0;
    for (int i = 0; i < COUNT_OF(PARTS); i++) {
        json_t *event = json_loads(text_split(&rest, "\n"), 0, NULL);
        double seconds = 0.0;
        const char *kind = NULL;
        const char *output = NULL;
        ck_assert_int_eq(json_unpack(event, "[Fss!]", &seconds, &kind, &output), 0);
        ck_assert_double_ge(seconds, earlier + 1.0);
        ck_assert_str_eq(kind, "o");
        ck_assert_contains(output, PARTS[i]);
        earlier = seconds;
        json_decref(event);
    }
    ck_assert_str_eq(rest, "");
}

START_TEST(defer_takes_only_what_a_view_shows)
{
    assert_refused("defer mindet", "no command of the curves");
    assert_refused("defer view", "name is missing");
    assert_refused("defer ser snr=0:0:9", "step");
}

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_loop_test(tests, resuming_shows_the_screen_that_was_left, 0, 10);
    tcase_add_test(tests, a_look_does_not_wipe_a_class);
    tcase_add_test(tests, a_class_of_release_1_1_resumes_and_steps);
    tcase_add_test(tests, a_later_format_is_refused);
    tcase_add_test(tests, the_marks_outlast_any_settings);
    tcase_add_loop_test(tests, a_glance_at_curves_leaves_no_simulation, 0, 5);
    tcase_add_test(tests, curves_that_were_waited_for_are_replayed);
    tcase_add_test(tests, each_step_is_one_action_of_the_class);
    tcase_add_test(tests, going_back_brings_the_variables_back);
    tcase_add_test(tests, turning_a_page_records_no_result_twice);
    tcase_add_test(tests, other_files_go_a_command_at_a_time);
    tcase_add_test(tests, a_cast_has_a_screen_for_each_action);
    tcase_add_test(tests, defer_takes_only_what_a_view_shows);
}
