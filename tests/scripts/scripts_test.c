/* Runs every command file that ships, in batch. Their own `expect` commands hold the figures. */
#include <ctype.h>
#include <fcntl.h>
#include <glob.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "src/base/bounds.h"
#include "tests/support/suite.h"
#include "ui/base/buffer.h"
#include "ui/base/format.h"
#include "ui/command/glossary.h"
#include "ui/read/text_file.h"

/* NOLINTNEXTLINE(readability-redundant-declaration): POSIX puts it in no header. */
extern char **environ;

static glob_t scripts;
static glob_t lessons;

static void read_file(const char *path, Buffer *text)
{
    Error error;
    ck_assert_ok(text_file_read(path, text, &error), error);
}

/* Runs stbcx with one or two arguments, and returns its exit status. Both streams go to output. */
static int run_stbcx(const char *first, const char *second, Buffer *output)
{
    const char *build = getenv("STBCX_BUILD");
    TestPath program;
    snprintf(program.text, sizeof program.text, "%s/stbcx", build != NULL ? build : "build");
    const TestPath log = test_scratch_path("output");

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.text,
                                     O_WRONLY | O_CREAT | O_TRUNC, 0600);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    char *const arguments[] = {program.text, (char *)first, (char *)second, NULL};
    pid_t child = 0;
    ck_assert_int_eq(posix_spawn(&child, program.text, &actions, NULL, arguments, environ), 0);
    posix_spawn_file_actions_destroy(&actions);

    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    read_file(log.text, output);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static const char *ending_of(const Buffer *output)
{
    enum { SHOWN_BYTES = 600 };
    return buffer_text(output) + (output->length > SHOWN_BYTES ? output->length - SHOWN_BYTES : 0);
}

START_TEST(script_runs_and_checks_something)
{
    Buffer output = {0};
    const char *path = scripts.gl_pathv[_i];
    /* One number of antennas is enough, and takes half the time. */
    const char *argument = strstr(path, "/crossover.stbc") != NULL ? "3" : NULL;
    ck_assert_msg(run_stbcx(path, argument, &output) == 0, "%s: %s", path, ending_of(&output));
    ck_assert_msg(strstr(buffer_text(&output), "\nok: ") != NULL, "%s expects nothing", path);
    buffer_free(&output);
}
END_TEST

START_TEST(failed_expectation_fails_a_script)
{
    Buffer output = {0};
    ck_assert_int_eq(
        run_stbcx("-c", "source codes/orthogonal-3-4.stbc; expect min_rank == 3", &output), 1);
    ck_assert_contains(buffer_text(&output), "expect min_rank == 3 failed");
    buffer_free(&output);
}
END_TEST

START_TEST(rounded_golden_weights_keep_the_golden_figures)
{
    Buffer output = {0};
    const int status = run_stbcx("-c",
                                 "load code codes/golden-weights.txt;"
                                 "rmatrix; expect nonzeros == 28;"
                                 "complexity; expect square == 2.5;"
                                 "mindet; expect min_det == 3.2 within 0.001",
                                 &output);
    ck_assert_msg(status == 0, "%s", ending_of(&output));
    buffer_free(&output);
}
END_TEST

START_TEST(pictures_script_makes_every_picture_of_the_docs)
{
    Buffer output = {0};
    const int status = run_stbcx(test_source_path("scripts/pictures.stbc").text,
                                 test_scratch_path("").text, &output);
    ck_assert_msg(status == 0, "%s", ending_of(&output));
    glob_t pictures;
    ck_assert_int_eq(glob(test_source_path("docs/pictures/*").text, 0, NULL, &pictures), 0);
    for (size_t i = 0; i < pictures.gl_pathc; i++) {
        const char *name = strrchr(pictures.gl_pathv[i], '/') + 1;
        ck_assert_msg(access(test_scratch_path(name).text, R_OK) == 0, "%s is not made", name);
    }
    globfree(&pictures);
    buffer_free(&output);
}
END_TEST

static int count_of(const char *text, const char *wanted)
{
    int count = 0;
    for (const char *at = strstr(text, wanted); at != NULL; at = strstr(at + 1, wanted)) {
        count++;
    }
    return count;
}

START_TEST(lesson_has_exercises_with_hints_and_a_recap)
{
    Buffer text = {0};
    const char *path = lessons.gl_pathv[_i];
    read_file(path, &text);
    const char *lesson = buffer_text(&text);
    ck_assert_msg(strncmp(lesson, "# ", 2) == 0, "%s has no title", path);
    ck_assert_contains(lesson, "\n\nreset\n");
    ck_assert_contains(lesson, "\nsay Recap. ");
    ck_assert_int_ge(count_of(lesson, "\nexercise "), 3);
    for (const char *at = strstr(lesson, "\nexercise "); at != NULL;
         at = strstr(at + 1, "\nexercise ")) {
        const char *end = strstr(at, "\nend\n");
        const char *hint = strstr(at, "\n    hint ");
        const char *reason = strstr(strstr(at, "\n    solution\n"), "\n        say ");
        ck_assert_msg(hint != NULL && hint < end && reason != NULL && reason < end,
                      "%s: %.30s lacks a hint, or a reason for its solution", path, at + 1);
    }
    buffer_free(&text);
}
END_TEST

static void read_lesson(int number, Buffer *text)
{
    const Label start = label_format("/lessons/%d-", number);
    for (size_t i = 0; i < lessons.gl_pathc; i++) {
        if (strstr(lessons.gl_pathv[i], start.text) != NULL) {
            read_file(lessons.gl_pathv[i], text);
            return;
        }
    }
    ck_abort_msg("there is no lesson %d", number);
}

/* Only letters, in lower case, so that a term is found across a hyphen or a continued line. */
static void add_letters(Buffer *letters, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (isalpha((unsigned char)text[i])) {
            buffer_format(letters, "%c", tolower((unsigned char)text[i]));
        }
    }
}

START_TEST(each_term_is_said_in_its_lesson)
{
    for (const GlossaryTerm *term = GLOSSARY; term < GLOSSARY + GLOSSARY_COUNT; term++) {
        Buffer text = {0};
        Buffer said = {0};
        Buffer name = {0};
        read_lesson(term->lesson, &text);
        bool is_said = false;
        for (const char *line = buffer_text(&text); *line != '\0';) {
            const size_t length = strcspn(line, "\n");
            is_said |= strncmp(line + strspn(line, " "), "say ", 4) == 0;
            add_letters(&said, line, is_said ? length : 0);
            is_said = is_said && line[length - 1] == '\\';
            line += length + (line[length] == '\n');
        }
        add_letters(&name, term->name, strlen(term->name));
        ck_assert_msg(strstr(buffer_text(&said), buffer_text(&name)) != NULL,
                      "lesson %d does not say %s", term->lesson, term->name);
        buffer_free(&text);
        buffer_free(&said);
        buffer_free(&name);
    }
}
END_TEST

START_TEST(help_gives_a_term_and_its_lesson)
{
    static const struct {
        const char *command;
        const char *meaning;
        const char *lesson;
    } ASKED[] = {
        {"help diversity", "The slope", "See lesson 1."},
        {"help rate", "Complex symbols", "See lesson 1."},
        {"help lossless", "unitary G", "See lesson 7."},
        {"help Coding gain", "How far to the left", "See lesson 3."},
        {"help glossary", "zero-forcing", "See lesson 10."},
    };
    for (int i = 0; i < COUNT_OF(ASKED); i++) {
        Buffer output = {0};
        const Label command = label_format("-c%s", ASKED[i].command);
        ck_assert_int_eq(run_stbcx("--json", command.text, &output), 0);
        ck_assert_contains(buffer_text(&output), ASKED[i].meaning);
        ck_assert_contains(buffer_text(&output), ASKED[i].lesson);
        buffer_free(&output);
    }
}
END_TEST

/* Answers other than the solution's. A wrong one is a slip that a student might well make. */
static const struct {
    int lesson;
    bool is_right;
    const char *exercise;
    const char *commands;
} ATTEMPTS[] = {
    {1, false, "weight", "answer [0, -j; j, 0]"},
    {1, false, "columns", "answer 4"},
    {1, true, "by-hand", "answer [1; 3; -1; -3]"},
    {1, false, "by-hand", "answer [1, 3, 1, -3]"},
    {2, true, "swaps", "answer -j*F2*F3*F4"},
    {2, false, "swaps", "answer F1*F2"},
    {2, false, "swaps", "answer zeros(4)"},
    {2, false, "sixth", "answer F1*F2*F3*F4"},
    {2, true, "design",
     "define d (s1I*F4 + s1Q*eye(4) + s2I*F1 + s2Q*F2 + s3I*F3 - s3Q*j*F1F2F3F4)*F2"},
    {2, false, "design", "define d s1I*eye(4) + s1Q*F1 + s2I*F2 + s2Q*F3 + s3I*F4 + s3Q*F1F2F3F4"},
    {2, false, "design", "set code h4"},
    {2, true, "eighth", "set weight 8 (K - eye(4))*F3"},
    {2, false, "eighth", "set weight 8 F3"},
    {3, true, "turn", "set theta 58"},
    {3, false, "turn", "set theta 30"},
    {3, true, "other-peak", "answer pi/2 - atan(2)/2"},
    {3, false, "other-peak", "answer 58.5"},
    {3, false, "other-peak", "answer 31.72"},
    {3, true, "build",
     "define d blkdiag(B(s1I+j*s2I, s3I+j*s4I), B(s1Q+j*s2Q, s3Q+j*s4Q)); set theta 20"},
    {3, false, "build", "define d blkdiag(B(s1I+j*s3Q, s2I+j*s4Q), B(s3I+j*s1Q, s4I+j*s2Q))"},
    {3, false, "build", "set theta 31.72"},
    {4, true, "move", "answer j*F1*F4"},
    {4, false, "move", "answer F2"},
    {5, false, "fill-in", "answer 0"},
    {5, true, "repair", "set order 6 8 7 5 4 2 3 1"},
    {5, false, "repair", "set order best"},
    {6, false, "backtrack", "answer [1, -1]"},
};

/* The lesson is run as far as that exercise, with the attempt in place of the solution. */
START_TEST(check_tells_a_right_answer_from_a_near_miss)
{
    Buffer text = {0};
    Buffer output = {0};
    read_lesson(ATTEMPTS[_i].lesson, &text);
    const Label heading = label_format("\nexercise %s\n", ATTEMPTS[_i].exercise);
    const char *exercise = strstr(buffer_text(&text), heading.text);
    ck_assert_ptr_nonnull(exercise);
    buffer_truncate(&text, (size_t)(strstr(exercise, "\n    solution\n") - buffer_text(&text)));
    buffer_format(&text, "\nsolution\n%s\nend\n", ATTEMPTS[_i].commands);

    const int status = run_stbcx("-c", buffer_text(&text), &output);
    ck_assert_msg(status == (ATTEMPTS[_i].is_right ? 0 : 1), "%s: %s", ATTEMPTS[_i].commands,
                  ending_of(&output));
    if (!ATTEMPTS[_i].is_right) {
        ck_assert_contains(ending_of(&output), "its check fails after the solution");
    }
    buffer_free(&text);
    buffer_free(&output);
}
END_TEST

/* A file that local.mk does not name would work in the checkout, and be missing once installed. */
START_TEST(every_file_is_installed)
{
    Buffer fragment = {0};
    read_file(test_source_path("scripts/local.mk").text, &fragment);
    const size_t root_length = strlen(test_source_path("").text);
    glob_t files;
    ck_assert_int_eq(glob(test_source_path("scripts/*/*").text, 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        ck_assert_contains(buffer_text(&fragment), files.gl_pathv[i] + root_length);
    }
    globfree(&files);
    buffer_free(&fragment);
}
END_TEST

static void find(const char *pattern, glob_t *found)
{
    if (glob(test_source_path(pattern).text, found->gl_pathc > 0 ? GLOB_APPEND : 0, NULL, found) !=
        0) {
        fprintf(stderr, "no file matches %s\n", pattern);
        abort();
    }
}

void add_tests(TCase *tests)
{
    find("scripts/lessons/*.stbc", &lessons);
    find("scripts/lessons/*.stbc", &scripts);
    find("scripts/codes/*.stbc", &scripts);
    /* Under AddressSanitizer the paper's simulations and searches would take minutes, and the
     * lessons run the same commands on smaller samples. */
    find(IS_SANITIZED ? "scripts/paper/capacity.stbc" : "scripts/paper/*.stbc", &scripts);

    tcase_add_loop_test(tests, script_runs_and_checks_something, 0, (int)scripts.gl_pathc);
    tcase_add_loop_test(tests, lesson_has_exercises_with_hints_and_a_recap, 0,
                        (int)lessons.gl_pathc);
    tcase_add_loop_test(tests, check_tells_a_right_answer_from_a_near_miss, 0, COUNT_OF(ATTEMPTS));
    tcase_add_test(tests, each_term_is_said_in_its_lesson);
    tcase_add_test(tests, help_gives_a_term_and_its_lesson);
    tcase_add_test(tests, failed_expectation_fails_a_script);
    tcase_add_test(tests, rounded_golden_weights_keep_the_golden_figures);
    tcase_add_test(tests, every_file_is_installed);
    /* One of the pictures is the paper's SER figure. */
    if (!IS_SANITIZED) {
        tcase_add_test(tests, pictures_script_makes_every_picture_of_the_docs);
    }
}
