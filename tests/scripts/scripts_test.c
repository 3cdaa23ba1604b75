/* Runs every command file that ships, in batch. Their own `expect` commands hold the figures. */
#include <fcntl.h>
#include <glob.h>
#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/suite.h"
#include "ui/base/buffer.h"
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
    ck_assert_msg(run_stbcx(path, NULL, &output) == 0, "%s: %s", path, ending_of(&output));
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

START_TEST(lesson_answers_each_question_on_the_next_step)
{
    Buffer text = {0};
    const char *path = lessons.gl_pathv[_i];
    read_file(path, &text);
    ck_assert_msg(strncmp(buffer_text(&text), "# ", 2) == 0, "%s has no title", path);
    ck_assert_contains(buffer_text(&text), "\n\nreset\n");

    int questions = 0;
    bool awaits_answer = false;
    for (const char *step = buffer_text(&text); *step != '\0';) {
        const char *pause = strstr(step, "\npause\n");
        const size_t length = pause != NULL ? (size_t)(pause + 1 - step) : strlen(step);
        char *commands = strndup(step, length);
        ck_assert_ptr_nonnull(commands);
        ck_assert_msg(strstr(commands, "\nsay ") != NULL, "%s has a silent step", path);
        ck_assert_msg((strstr(commands, "\nsay Answer:") != NULL) == awaits_answer,
                      "%s has a question or an answer alone", path);
        awaits_answer = strstr(commands, "\nsay Question:") != NULL;
        questions += awaits_answer;
        free(commands);
        step += length;
    }
    ck_assert_msg(questions > 0 && !awaits_answer, "%s lacks a question or an answer", path);
    buffer_free(&text);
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
    tcase_add_loop_test(tests, lesson_answers_each_question_on_the_next_step, 0,
                        (int)lessons.gl_pathc);
    tcase_add_test(tests, failed_expectation_fails_a_script);
    tcase_add_test(tests, rounded_golden_weights_keep_the_golden_figures);
    tcase_add_test(tests, every_file_is_installed);
    /* One of the pictures is the paper's SER figure. */
    if (!IS_SANITIZED) {
        tcase_add_test(tests, pictures_script_makes_every_picture_of_the_docs);
    }
}
