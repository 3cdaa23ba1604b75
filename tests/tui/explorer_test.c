#include <stdlib.h>

#include "src/code/catalogue.h"
#include "src/link/draw.h"
#include "tests/support/suite.h"
#include "tests/tui/player.h"
#include "ui/command/interpreter.h"
#include "ui/export/whole_file.h"
#include "ui/printer.h"
#include "ui/session/describe.h"
#include "ui/view/view.h"

static void check_same_screen(const char *keys, const char *other_keys)
{
    char *first = copy_text(screen_after(80, 24, keys));
    ck_assert_msg(strcmp(first, screen_after(80, 24, other_keys)) == 0, "%s and %s differ", keys,
                  other_keys);
    free(first);
}

START_TEST(keys_and_commands_agree)
{
    check_same_screen("4nm]+t", ":set nr 3; set constellation 8qam; set theta 32; set snr 11; set "
                                "trial 2; view rmatrix<Enter>");
    check_same_screen("5    <Left>", ":step 3<Enter>");
    check_same_screen("5a<Wait><Wait><Wait><Esc>", ":step 3<Enter>");
    check_same_screen("4][", "4");
    check_same_screen("4nnuuU<Esc>", "4n");
}

START_TEST(a_bad_command_changes_nothing)
{
    check_same_screen("4:set nr 9<Enter><Esc>", "4");
    check_same_screen("4:ser snr=0:0:9<Enter><Esc>", "4");
    check_same_screen("4:view weights weight=99<Enter><Esc>", "4");
}

START_TEST(the_mouse_picks_views_and_cells_and_scrolls)
{
    check_same_screen("<Click 45 1>", "4");
    check_same_screen("4<Click 8 4>", "4<Down><Right><Right>");
    check_same_screen("nn4<Click 7 3><Click 7 3>", "nn4<Down><Right><Right>");
    check_same_screen("?<Wheel>", "?<Down><Down><Down>");
    ck_assert_contains(screen_after(80, 24, "?<Wheel>"), "lines 4 to");
}

START_TEST(the_command_line_is_readline)
{
    ck_assert_contains(screen_after(80, 24, ":sXet nr 3<Home><Right><Del><Enter>"), " 4x3 ");
    ck_assert_contains(screen_after(80, 24, ":se<Tab>t con<Tab>16q<Tab><Enter>"), " 16-QAM ");
    ck_assert_contains(screen_after(80, 24, ":set nr 3<Enter>:set nr 4<Enter>:<Up><Up><Enter>"),
                       " 4x3 ");
    ck_assert_contains(screen_after(80, 24, ":set θ 20°<Enter>z:<C-r>θ<Enter>"), " θ 20° ");
    ck_assert_contains(screen_after(80, 24, ":say θθ<Left>"), "(cursor at 6, 22)");
    ck_assert_contains(screen_after(80, 24, ":define a [x1, -x2*<Enter>x2, x1*]<Enter>"),
                       " a  2x2 ");
}

START_TEST(a_paste_is_text_and_never_keys)
{
    ck_assert_contains(screen_after(80, 24, "<Paste quit\nnn>"), ":quit↵nn");
    ck_assert_contains(screen_after(80, 24, "<Paste set nr 3\nset snr 7><Enter>"),
                       "4x3  4-QAM  θ 31.72° (0.5536 rad)  7 dB");
}

START_TEST(control_characters_never_reach_the_terminal)
{
    const char *screen = screen_after(80, 24, "<Paste say a\033[2Jb><Enter>");
    ck_assert_ptr_null(strchr(screen, '\033'));
    ck_assert_contains(screen, "a\\x1b[2Jb");
}

static const char *keys_that_play(const char *commands, const char *then)
{
    static Label keys;
    const TestPath path = test_scratch_path("talk.stbc");
    Error error;
    ck_assert_ok(whole_file_write(path.text, commands, strlen(commands), true, &error), error);
    keys = label_format(":source %s<Enter>%s", path.text, then);
    return keys.text;
}

START_TEST(a_file_is_played_step_by_step_whatever_the_user_turns)
{
    const char *talk =
        "view rmatrix; say One.; pause\n"
        "rmatrix; expect nonzeros == 88; set nr 3; view trace; step 4; say Two.; pause\n"
        "say Three.\n";
    ck_assert_contains(screen_after(80, 24, keys_that_play(talk, "")), " step 1 of 3 ─ talk ");
    const char *second = screen_after(80, 24, keys_that_play(talk, "nnz<Enter>"));
    ck_assert_contains(second, "4x3  4-QAM  θ 31.72°");
    ck_assert_contains(second, "\nTwo.\n");
    const char *again = screen_after(80, 24, keys_that_play(talk, "<Enter>  <Enter><Bksp>"));
    ck_assert_contains(again, "fast: step 4 of");
    ck_assert_contains(again, "step 2 of 3");
    ck_assert_ptr_null(
        strstr(screen_after(80, 24, keys_that_play(talk, "<Enter><Enter><Enter>")), "─ talk"));
    ck_assert_contains(screen_after(80, 24, keys_that_play("say A.; pause\nset nr 0\n", "<Enter>")),
                       "talk.stbc:2: nr is");
}

static void run_in_batch(Session *session, const char *path)
{
    Printer printer = {.session = session, .results = fopen("/dev/null", "w"), .messages = stderr};
    session->host = printer_host(&printer);
    Interpreter *interpreter = interpreter_create(session);
    Error error;
    ck_assert_ok(interpreter_push_file(interpreter, path, (Words){0}, &error), error);
    ck_assert_ok(interpreter_resume(interpreter, &error), error);
    interpreter_destroy(interpreter);
    fclose(printer.results);
    session->host = (Host){0};
}

START_TEST(recorded_keys_replay_in_batch)
{
    static const char *const KEYS[] = {"nm]]uo4<Down>vpN", "t+5ddn<Down><Left>", "c2<Right><Down>",
                                       "uu4"};
    const TestPath path = test_scratch_path("keys.stbc");
    Buffer keys = {0};
    /* The last case undoes what was done before the recording began. */
    buffer_format(&keys, "---:record %s<Enter>%s", path.text, KEYS[_i]);
    Session *sessions[] = {session_create(&THREADED_SIMULATOR),
                           session_create(&THREADED_SIMULATOR)};
    Buffer pictures[3] = {{0}};
    perform(sessions[0], &(Performance){80, 24, false, buffer_text(&keys)}, &pictures[2]);
    run_in_batch(sessions[1], path.text);

    ck_assert_double_lt(sessions[1]->model->settings.snr_db, 10.0);
    for (int i = 0; i < 2; i++) {
        describe_briefly(&sessions[i]->model->settings, ALL_INFLUENCES, " ", &pictures[i]);
        view_print(&pictures[i], sessions[i], 100, false, false);
        session_destroy(sessions[i]);
    }
    ck_assert_msg(strcmp(buffer_text(&pictures[0]), buffer_text(&pictures[1])) == 0,
                  "replayed:\n%.3000s", buffer_text(&pictures[1]));
    for (int i = 0; i < COUNT_OF(pictures); i++) {
        buffer_free(&pictures[i]);
    }
    buffer_free(&keys);
}

/* The player checks that no screen is drawn outside the terminal. */
START_TEST(every_view_of_every_code_survives_any_size)
{
    static const char *const MOVES[] = {"1",     "2", "3", "4", "5", " ", "<Down>", "<Right>",
                                        "<End>", "v", "p", "o", "z", "n", "N",      "?"};
    enum { STEPS = 48 };
    uint8_t drawn[3 * STEPS];
    draw_points((DrawAddress){5, (uint64_t)_i}, MAX_POINTS, COUNT_OF(drawn), drawn);
    Buffer keys = {0};
    buffer_format(&keys, ":set code %s; capacity snr=0,5 draws=9<Enter><Size 41 10>v<Size 1 1>1",
                  CODE_FAMILIES[_i].name);
    /* With more layers, a random walk reaches searches of 4^64 codewords. */
    buffer_add(&keys, CODE_FAMILIES[_i].nt == MAX_SIDE ? "<Size 80 24>:set layers 1<Enter>" : "");
    for (int i = 0; i < STEPS; i++) {
        buffer_format(&keys, "<Size %d %d>%s", 30 + drawn[3 * i] / 2, 8 + drawn[3 * i + 1] / 6,
                      MOVES[drawn[3 * i + 2] % COUNT_OF(MOVES)]);
    }
    buffer_add(&keys, "<Size 80 24>:reset<Enter>4");
    check_same_screen(buffer_text(&keys), "4");
    buffer_free(&keys);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, keys_and_commands_agree);
    tcase_add_test(tests, a_bad_command_changes_nothing);
    tcase_add_test(tests, the_mouse_picks_views_and_cells_and_scrolls);
    tcase_add_test(tests, the_command_line_is_readline);
    tcase_add_test(tests, a_paste_is_text_and_never_keys);
    tcase_add_test(tests, control_characters_never_reach_the_terminal);
    tcase_add_test(tests, a_file_is_played_step_by_step_whatever_the_user_turns);
    tcase_add_loop_test(tests, recorded_keys_replay_in_batch, 0, 4);
    tcase_add_loop_test(tests, every_view_of_every_code_survives_any_size, 0, CODE_FAMILY_COUNT);
}
