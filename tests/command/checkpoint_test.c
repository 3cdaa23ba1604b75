/* ser checkpoint=FILE: going on exactly, and harming no other file or experiment. */
#include <signal.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "tests/command/console.h"
#include "tests/tui/player.h"

#define LONG_RUN "ser snr=6,9,12 errors=0 codewords=30000"
#define SHORT_RUN "ser snr=0,4 errors=20 checkpoint=c.json"

/* Outlasts the time between two writes, and dies at the next report. */
static bool die_in_second_point(void *context, const char *activity, double fraction)
{
    static bool has_slept = false;
    (void)context;
    (void)fraction;
    if (has_slept) {
        raise(SIGKILL);
    }
    has_slept =
        strstr(activity, "at 9 dB") != NULL && nanosleep(&(struct timespec){1, 0}, NULL) == 0;
    return true;
}

START_TEST(a_killed_run_ends_as_an_unbroken_one)
{
    const pid_t child = fork();
    if (child == 0) {
        console.session->host.busy = die_in_second_point;
        console_try("set threads 1; " LONG_RUN " checkpoint=c.json");
        _exit(0);
    }
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert(WIFSIGNALED(status));
    ck_assert_contains(get_file("c.json"), "\"tallies\": [{\"codewords\": 30000");
    ck_assert_contains(get_file("c.json"), "null]");
    const char *unbroken = type("set threads 3; " LONG_RUN);
    ck_assert_str_eq(type(LONG_RUN " checkpoint=c.json"), unbroken);
    ck_assert_contains(console.notes, "went on from");
}
END_TEST

START_TEST(raised_limits_go_on_from_the_middle_of_a_point)
{
    const char *unbroken = type("ser snr=4,8 errors=60 decoder=fast,zf");
    put_file("c.json", "");
    type("ser snr=4,8 errors=3 decoder=fast,zf checkpoint=c.json");
    ck_assert_str_eq(type("ser snr=4,8 errors=60 decoder=fast,zf checkpoint=c.json"), unbroken);
}
END_TEST

static const char *version_1(int version, int symbol_errors)
{
    return text_of("{\"format\": \"stbcx checkpoint\", \"version\": %d, \"errors\": 1, "
                   "\"codewords\": 10000000,"
                   " \"curves\": [{\"experiment\": {\"code\": \"clifford\", \"snr\": [10.0]}, "
                   "\"tallies\": [{\"codewords\": 777,"
                   " \"codeword_errors\": 1, \"symbol_errors\": %d, \"symbol_errors_squared\": 4, "
                   "\"bit_errors\": 3,"
                   " \"nodes\": 7770, \"distances\": 77700, \"failed_trials\": [777]}]}]}",
                   version, symbol_errors);
}

START_TEST(the_counts_come_from_the_file)
{
    put_file("c.json", version_1(1, 2));
    type("ser errors=1 checkpoint=c.json; expect codewords == 777; expect bit_errors == 3; expect "
         "mean_distances == 100");
    put_file("c.json", version_1(2, 2));
    assert_refused("ser errors=1 checkpoint=c.json", "format version 2");
    put_file("c.json", version_1(1, 9));
    assert_refused("ser errors=1 checkpoint=c.json", "damaged");
}
END_TEST

/* What comes before the first run, what changes, the second run, and the refusal. */
static const char *const OTHERS[][4] = {
    {"reset", "set seed 2", SHORT_RUN, "seed is 1 there and 2 here"},
    {"reset", "set code golden", SHORT_RUN, "code is clifford there and golden here"},
    {"reset", "set csi_error 0.5", SHORT_RUN, "csi_error is 0.0 there and 0.5 here"},
    {"reset", "set order random", SHORT_RUN, "order is natural there"},
    {"reset", "reset", SHORT_RUN " nr=2,3", "curves is 1 there and 2 here"},
    {"reset", "reset", "ser snr=0,5 errors=20 checkpoint=c.json",
     "snr is [0.0,4.0] there and [0.0,5.0] here"},
    {"reset", "reset", "ser snr=0,4 errors=19 checkpoint=c.json", "errors is 20 there and 19 here"},
    {"reset", "reset", SHORT_RUN " codewords=9", "codewords is 10000000 there and 9 here"},
    {"define a [x1; x2]", "define a [x1; 2*x2]", SHORT_RUN, "definition differs"},
    {"define a(t=1) [x1; t*x2]", "set t 2", SHORT_RUN, "parameters"},
    {"set constellation [1 -1]", "set constellation [1 j]", SHORT_RUN, "constellation"},
    {"set channel [1 0 0 1]", "set channel [1 0 1 0]", SHORT_RUN, "channel"},
};

START_TEST(another_experiment_is_refused)
{
    type("%s; " SHORT_RUN "; %s", OTHERS[_i][0], OTHERS[_i][1]);
    const char *before = get_file("c.json");
    assert_refused(OTHERS[_i][2], OTHERS[_i][3]);
    ck_assert_str_eq(get_file("c.json"), before);
}
END_TEST

START_TEST(other_files_are_left_alone)
{
    static const char *const TEXTS[] = {"my thesis\n", "{\"version\": 1}"};
    for (int i = 0; i < COUNT_OF(TEXTS); i++) {
        put_file("c.json", TEXTS[i]);
        assert_refused(SHORT_RUN, "is not a checkpoint");
        ck_assert_str_eq(get_file("c.json"), TEXTS[i]);
    }
    assert_refused("ser checkpoint=.", "not an ordinary file");
    assert_refused("ser checkpoint=no/such", "no/such");
    assert_refused("sweep nr 1,2 " SHORT_RUN, "ser nr=A,B");
    assert_refused("ser nr=4 constellation=16qam decoder=exhaustive checkpoint=new", "exhaustive");
    ck_assert_int_ne(access("new", F_OK), 0);
}
END_TEST

START_TEST(only_the_typed_command_touches_the_file)
{
    type("record class.stbc; " SHORT_RUN);
    const char *before = get_file("c.json");
    type("set nr 1; view curves; record off");
    ck_assert_str_eq(get_file("c.json"), before);
    ck_assert_contains(get_file("class.stbc"), "\nser snr=0,4 errors=20\n");
    screen_after(80, 24, ":" SHORT_RUN "<Enter>nr:save state.stbc<Enter>");
    ck_assert_contains(get_file("state.stbc"), "ser snr=0,4 errors=20\n");
    ck_assert_str_eq(get_file("c.json"), before);
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_test(tests, a_killed_run_ends_as_an_unbroken_one);
    tcase_add_test(tests, raised_limits_go_on_from_the_middle_of_a_point);
    tcase_add_test(tests, the_counts_come_from_the_file);
    tcase_add_loop_test(tests, another_experiment_is_refused, 0, COUNT_OF(OTHERS));
    tcase_add_test(tests, other_files_are_left_alone);
    tcase_add_test(tests, only_the_typed_command_touches_the_file);
}
