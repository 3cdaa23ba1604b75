/* The manual and the shell's completion agree with the tables, and every example runs. */
#include <glob.h>
#include <stdlib.h>

#include "tests/command/console.h"
#include "tests/command/reference.h"
#include "tests/command/shell.h"
#include "ui/base/text.h"
#include "ui/base/utf8.h"
#include "ui/command/command_table.h"
#include "ui/invocation.h"

static const char *const PAGES[] = {"man/stbcx.1", "man/stbcx-script.5"};

static char *get_source(const char *relative)
{
    const TestPath path = test_source_path(relative);
    const char *text = get_file(path.text);
    return arena_copy(&console.arena, text, strlen(text));
}

START_TEST(the_pages_agree_with_the_tables)
{
    int tables = 0;
    for (int i = 0; i < COUNT_OF(PAGES); i++) {
        Buffer fresh = {0};
        tables += reference_refresh(get_source(PAGES[i]), &fresh);
        if (getenv("STBCX_UPDATE_MANUAL") != NULL) {
            const TestPath path = test_source_path(PAGES[i]);
            put_file(path.text, buffer_text(&fresh));
        }
        ck_assert_msg(strcmp(buffer_finish(&fresh, &console.arena), get_source(PAGES[i])) == 0,
                      "%s has drifted from the tables; run make update-manual", PAGES[i]);
    }
    ck_assert_int_eq(tables, REFERENCE_TABLE_COUNT);
}
END_TEST

START_TEST(the_pages_pass_lint)
{
    /* A slow clock is no fault of a page. */
    shell("mandoc -Tlint \"$STBCX_SOURCE\"/man/*.[15] 2>&1 | grep -v 'date in the future'");
    ck_assert_str_eq(console.output, "");
}
END_TEST

static void run_file(const char *page, const char *commands, const char *options)
{
    put_file("example.stbc", commands);
    const int status = shell(text_of("stbcx %s example.stbc", options));
    ck_assert_msg(status == 0, "%s: %s%.1000s", page, console.notes, commands);
}

/* Returns whether it ran: one that needs a person at a terminal does not. */
static bool run_line(const char *page, const char *line)
{
    const char *arguments = line;
    if (!utf8_skip(&arguments, "stbcx ") ||
        strchr("#", arguments[strspn(arguments, " ")]) != NULL || strstr(line, "--tui") != NULL ||
        strstr(line, "--repl") != NULL) {
        return false;
    }
    const int status = shell(line);
    ck_assert_msg(status == 0, "%s: %s: %s", page, line, console.notes);
    return true;
}

START_TEST(a_commands_example_runs_and_its_keys_are_listed)
{
    const Command *command = command_at(_i);
    ck_assert_contains(command->example, command->name);
    run_file(command->name, command->example, "--json");
    const char *line = strstr(console.output, text_of("{\"command\": \"%s\"", command->name));
    ck_assert_int_eq(line != NULL, command->keys != NULL);
    if (line == NULL || strstr(command->keys, "those of") != NULL ||
        strstr(command->keys, "each setting") != NULL) {
        return;
    }
    json_t *result = json_loads(line, JSON_DISABLE_EOF_CHECK, NULL);
    const char *listed = text_of("command settings version %s", command->keys);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (result, key, value) {
        ck_assert_contains(listed, key);
    }
    json_decref(result);
}
END_TEST

/* In a literal block, a line after "$ " goes to the shell; and other lines make a command file. */
START_TEST(the_examples_in_a_page_run)
{
    int examples = 0;
    bool is_literal = false;
    Buffer block = {0};
    for (char *rest = get_source(PAGES[_i]); rest != NULL;) {
        const char *line = text_split(&rest, "\n");
        if (*line == '.') {
            is_literal = utf8_skip(&line, ".Bd -literal");
        } else if (is_literal && utf8_skip(&line, "$ ")) {
            reference_unescape(line, &block);
            examples += run_line(PAGES[_i], buffer_finish(&block, &console.arena));
        } else if (is_literal) {
            reference_unescape(text_of("%s\n", line), &block);
        }
        if (!is_literal && block.length > 0) {
            run_file(PAGES[_i], buffer_finish(&block, &console.arena), "");
            examples++;
        }
    }
    ck_assert_int_ge(examples, 4);
}
END_TEST

/* A stbc block is a command file, and an sh block has lines for the shell. */
static int run_markdown(const char *path)
{
    int examples = 0;
    const char *fence = "";
    Buffer block = {0};
    for (char *rest = get_source(path); rest != NULL;) {
        const char *line = text_split(&rest, "\n");
        line += strspn(line, " ");
        if (utf8_skip(&line, "```")) {
            if (strcmp(fence, "stbc") == 0) {
                run_file(path, buffer_finish(&block, &console.arena), "");
                examples++;
            }
            fence = line;
        } else if (strcmp(fence, "stbc") == 0) {
            buffer_format(&block, "%s\n", line);
        } else if (strcmp(fence, "sh") == 0) {
            examples += run_line(path, line);
        }
    }
    return examples;
}

START_TEST(the_examples_in_the_readme_and_the_docs_run)
{
    ck_assert_int_gt(run_markdown("README.md"), 0);
    const TestPath pattern = test_source_path("docs/*.md");
    glob_t pages;
    ck_assert_int_eq(glob(pattern.text, 0, NULL, &pages), 0);
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        run_markdown(text_of("docs/%s", strrchr(pages.gl_pathv[i], '/') + 1));
    }
    globfree(&pages);
}
END_TEST

static const char *completions(const char *previous, const char *word)
{
    const int status = shell(
        text_of("bash -c '. \"$STBCX_SOURCE\"/man/stbcx.bash && _stbcx stbcx \"$2\" \"$1\" && "
                "printf \"%%s|\" \"${COMPREPLY[@]}\"' bash '%s' '%s'",
                previous, word));
    ck_assert_msg(status == 0, "%s", console.notes);
    return console.output;
}

START_TEST(bash_completes_every_option_and_command_files)
{
    const char *options = "";
    for (const Option *option = OPTION_TABLE; option < OPTION_TABLE + OPTION_COUNT; option++) {
        options = text_of("%s--%s|", options, option->name);
    }
    ck_assert_str_eq(completions("stbcx", "--"), options);
    put_file("my class.stbc", "");
    put_file("my class.csv", "");
    ck_assert_str_eq(completions("--tui", "my"), "my class.stbc|");
    ck_assert_str_eq(completions("-c", "my"), "|");
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_test(tests, the_pages_agree_with_the_tables);
    tcase_add_test(tests, the_pages_pass_lint);
    tcase_add_loop_test(tests, a_commands_example_runs_and_its_keys_are_listed, 0, command_count());
    tcase_add_loop_test(tests, the_examples_in_a_page_run, 0, COUNT_OF(PAGES));
    tcase_add_test(tests, the_examples_in_the_readme_and_the_docs_run);
    tcase_add_test(tests, bash_completes_every_option_and_command_files);
}
