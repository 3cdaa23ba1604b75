/* The program as a shell sees it: its options, streams, environment, signals and exit status. */
#include <signal.h>

#include "tests/command/console.h"
#include "tests/command/shell.h"

static const struct {
    const char *command;
    int status;
    const char *output;
    const char *message; /* a part of what goes to stderr; NULL if nothing does */
} RUNS[] = {
    {"stbcx --version", 0, PACKAGE_STRING "\n", NULL},
    {"stbcx --help | head -n 1 | cut -c 1-12", 0, "Usage: stbcx\n", NULL},
    {"stbcx -c 'say a; pause; say b' --command='say c'", 0, "a\nb\nc\n", NULL},
    {"stbcx -c 'say a; quit; say b' -c 'say c'", 0, "a\n", NULL},
    {"stbcx -c 'say a; set nr 9; say b'", 1, "a\n", "-c:1: nr is"},
    {"stbcx -c 'set theta 0.5; say a'", 0, "a\n", "note: '0.5' was read as degrees"},
    {"stbcx -c ''", 0, "", NULL},
    {"stbcx", 0, "", NULL},
    {"printf 'say a\\nsay b' | stbcx", 0, "a\nb\n", NULL},
    {"printf 'say a\\n\\nfoo\\nsay b' | stbcx", 1, "a\n", "stdin:3: unknown command"},
    {"printf 'foo\\nsay b\\n' | stbcx --repl", 0, "b\n", "error: unknown command"},
    {"echo 'say $1' | stbcx - a", 0, "a\n", NULL},
    {"stbcx plain.stbc -c 'say b' plain.stbc", 0, "a\nb\na\n", NULL},
    {"stbcx takes.stbc 1 -2.5 plain.stbc takes.stbc 'b c'", 0, "1/-2.5\na\nb c/none\n", NULL},
    {"stbcx takes.stbc -- --json", 0, "--json/none\n", NULL},
    {"chmod +x takes.stbc && ./takes.stbc 7", 0, "7/none\n", NULL},
    {"stbcx takes.stbc", 0, "$1/none\n", NULL},
    {"stbcx fails.stbc plain.stbc", 1, "nr  2\n", "fails.stbc:2: expect nr == 3 failed"},
    {"stbcx plain.stbc none.stbc", 1, "", "cannot read none.stbc"},
    {"stbcx .", 1, "", "folder"},
    {"echo 'save plain.stbc' | stbcx", 1, "", "already exists"},
    {"echo old >log; stbcx -c 'save /dev/stdout; record /dev/stdout; set nr 3' >>log; "
     "sed -n '1p;$p' log",
     0, "old\nset nr 3\n", "saved"},
    {"stbcx -c 'constellation; export c.tex' >/dev/null; grep -c -e rotated -e '& 01 &' c.tex", 0,
     "2\n", "wrote"},
    {"stbcx --jsno", 2, "", "Did you mean --json?"},
    {"stbcx -c", 2, "", "needs the commands"},
    {"stbcx --tui plain.stbc", 2, "", "needs a terminal"},
    {"stbcx --tui --json", 2, "", "cannot go with"},
    {"stbcx --step plain.stbc", 2, "", "--step needs a terminal"},
    {"stbcx --resume", 2, "", "--resume needs a terminal"},
    {"stbcx --resume plain.stbc", 2, "", "takes no file"},
    {"stbcx --cast", 2, "", "needs the name of the cast"},
    {"stbcx --cast a.cast", 2, "", "the recording is missing"},
    {"stbcx --cast plain.stbc fails.stbc", 2, "", "would write over"},
    {"stbcx --cast a.cast plain.stbc plain.stbc", 1, "", "one recording"},
    {"stbcx --cast plain.json fails.stbc || cat plain.json", 0, "{}", "fails.stbc:2: expect"},
    {"echo 'say b' | stbcx --c 'say a' --re", 0, "a\nb\n", NULL},
    {"ulimit -f 1; stbcx -c 'record r.stbc; for k in 1:300; set trial $k; end; say a'", 1, "a\n",
     "the recording is incomplete"},
    {"ulimit -f 1; echo 'record r.stbc; for k in 1:300; draw; end' | stbcx >/dev/null", 1, "",
     "the recording is incomplete"},
    {"stbcx -c 'say θ'", 0, "θ\n", NULL},
    {"stbcx -c 'say ½ “a”' --json | cut -d, -f2", 0, " \"text\": \"½ \\\"a\\\"\"\n", NULL},
    {"env -u HOME TERM=unheard-of stbcx plain.stbc", 0, "a\n", NULL},
    {"echo 'say a' | env -u HOME -u TERM stbcx --repl", 0, "a\n", NULL},
    {"echo 'say a' | XDG_STATE_HOME=$PWD/plain.stbc stbcx --repl", 0, "a\n",
     "history will not be kept"},
    {"stbcx -c codes >/dev/full", 1, "", "No space left"},
    {"stbcx --help >/dev/full", 1, "", "No space left"},
    {"exec 3>&1; { stbcx -c 'for a in 1:1000; for b in 1:1000; say a; end; end'; echo $? >&3; } | "
     "head -n 1 >first",
     0, "0\n", NULL},
    {"ulimit -f 1; stbcx -c 'set nr 4; rmatrix; export plain.json' >/dev/null; cat plain.json", 0,
     "{}", "File too large"},
};

START_TEST(the_program_prints_and_exits_as_it_should)
{
    put_file("plain.stbc", "say a");
    put_file("plain.json", "{}");
    put_file("takes.stbc", "#!/usr/bin/env stbcx\nsay $1/${2:-none}\n");
    put_file("fails.stbc", "show nr\nexpect nr == 3\n");
    const int status = shell(RUNS[_i].command);
    ck_assert_msg(status == RUNS[_i].status, "%s: %d %s", RUNS[_i].command, status, console.notes);
    ck_assert_str_eq(console.output, RUNS[_i].output);
    if (RUNS[_i].message != NULL) {
        ck_assert_contains(console.notes, RUNS[_i].message);
    } else {
        ck_assert_str_eq(console.notes, "");
    }
}
END_TEST

START_TEST(plain_terminals_and_locales_get_ascii)
{
    static const char *const WAYS[] = {"LC_ALL=C stbcx", "TERM=dumb stbcx"};
    ck_assert_int_eq(shell("stbcx --no-color -c 'show theta'"), 0);
    ck_assert_contains(console.output, "31.72° (0.5536 rad)");
    ck_assert_int_eq(shell("stbcx --ascii -c 'show theta'"), 0);
    const char *ascii = console.output;
    ck_assert_ptr_null(strstr(ascii, "°"));
    for (int i = 0; i < COUNT_OF(WAYS); i++) {
        ck_assert_int_eq(shell(text_of("%s -c 'show theta'", WAYS[i])), 0);
        ck_assert_str_eq(console.output, ascii);
    }
}
END_TEST

START_TEST(only_a_terminal_that_wants_colour_gets_it)
{
    static const char *const WAYS[] = {"stbcx", "stbcx --no-color", "NO_COLOR=1 stbcx",
                                       "TERM=dumb stbcx", "stbcx >pipe"};
    for (int i = 0; i < COUNT_OF(WAYS); i++) {
        /* script(1) gives the command a terminal. */
        ck_assert_int_eq(
            shell(text_of(": >pipe; SHELL=/bin/sh script -qec '%s -c rmatrix; cat pipe' "
                          "typescript",
                          WAYS[i])),
            0);
        ck_assert_contains(console.output, "non-zeros");
        ck_assert_int_eq(strchr(console.output, '\033') != NULL, i == 0);
    }
}
END_TEST

START_TEST(a_users_text_cannot_steer_the_terminal)
{
    put_file("theirs.stbc", "say '\033]0;title\a'\nset code \033[2J");
    ck_assert_int_eq(shell("stbcx theirs.stbc"), 1);
    ck_assert_contains(console.output, "title");
    ck_assert_ptr_null(strpbrk(console.output, "\033\a"));
    ck_assert_ptr_null(strchr(console.notes, '\033'));
}
END_TEST

/* Sends the commands, and waits for the line that they print last. */
static void converse(const Child *child, const char *commands, const char *reply)
{
    fputs(commands, child->input);
    fflush(child->input);
    char line[256] = "";
    ck_assert_ptr_nonnull(fgets(line, sizeof line, child->output));
    ck_assert_contains(line, reply);
}

START_TEST(commands_on_a_pipe_run_as_they_come)
{
    Child child = shell_start("exec stbcx");
    converse(&child, "let a = 2\nsay one\n", "one");
    fputs("for n in 1\n", child.input);
    fflush(child.input);
    converse(&child, "say $a\nend\n", "2");
    fputs("foo\n", child.input);
    ck_assert_int_eq(shell_finish(&child), 1);
    ck_assert_contains(console.notes, "stdin:6: unknown command");
}
END_TEST

START_TEST(a_recording_is_whole_after_a_kill)
{
    Child child = shell_start("exec stbcx");
    converse(&child, "record a.stbc\nset nr 3\nset channel [1 2 3 4\n5 6 7 8]\nsay done\n", "done");
    kill(child.id, SIGKILL);
    ck_assert_int_eq(shell_finish(&child), -SIGKILL);
    type("source a.stbc");
    ck_assert_str_eq(narration(), "done");
    type("show channel; expect channel == [1 2 3 4; 5 6 7 8]");
}
END_TEST

START_TEST(ctrl_c_gives_130)
{
    static const char *const ENDLESS[] = {
        "ser snr=60 codewords=1e14; say never",
        "capacity draws=1e14; say never",
        "for a in 1:1000; for b in 1:1000; set snr $b/10; pause; end; end; say never",
    };
    Child child = shell_start(text_of("exec stbcx -c 'say begun; %s'", ENDLESS[_i]));
    converse(&child, "", "begun");
    kill(child.id, SIGINT);
    ck_assert_int_eq(shell_finish(&child), 130);
    ck_assert_contains(console.notes, "interrupted");
    ck_assert_ptr_null(strstr(console.output, "never"));
}
END_TEST

START_TEST(termination_is_an_interrupt_and_then_the_end)
{
    const int number = _i == 0 ? SIGTERM : SIGHUP;
    signal(number, SIG_DFL); /* in case the tests run under nohup */
    Child child = shell_start("exec stbcx -c 'say begun; ser snr=60 codewords=1e14; say never'");
    converse(&child, "", "begun");
    kill(child.id, number);
    ck_assert_int_eq(shell_finish(&child), -number);
    ck_assert_contains(console.notes, "interrupted");
    ck_assert_ptr_null(strstr(console.output, "never"));
}
END_TEST

START_TEST(nohup_is_respected)
{
    Child child = shell_start("trap '' HUP; exec stbcx");
    converse(&child, "say begun\n", "begun");
    kill(child.id, SIGHUP);
    converse(&child, "say still here\n", "still here");
    ck_assert_int_eq(shell_finish(&child), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_loop_test(tests, the_program_prints_and_exits_as_it_should, 0, COUNT_OF(RUNS));
    tcase_add_test(tests, plain_terminals_and_locales_get_ascii);
    tcase_add_test(tests, only_a_terminal_that_wants_colour_gets_it);
    tcase_add_test(tests, a_users_text_cannot_steer_the_terminal);
    tcase_add_test(tests, commands_on_a_pipe_run_as_they_come);
    tcase_add_test(tests, a_recording_is_whole_after_a_kill);
    tcase_add_loop_test(tests, ctrl_c_gives_130, 0, 3);
    tcase_add_loop_test(tests, termination_is_an_interrupt_and_then_the_end, 0, 2);
    tcase_add_test(tests, nohup_is_respected);
}
