#include "tests/command/console.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "ui/command/state.h"
#include "ui/export/whole_file.h"
#include "ui/lang/figure_path.h"
#include "ui/read/text_file.h"

Console console;

static json_t *figures; /* all that were looked up, so that they last */

static bool busy(void *context, const char *activity, double fraction)
{
    (void)context;
    (void)fraction;
    return *activity == '\0' || console.patience == 0 || --console.patience > 0;
}

void console_restart(void)
{
    if (console.session != NULL) {
        session_destroy(console.session);
    }
    console.session = session_create(&THREADED_SIMULATOR);
    console.printer = (Printer){.session = console.session, .json = true};
    console.session->host = printer_host(&console.printer);
    console.session->host.busy = busy;
}

/* The tests leave the folder from which these defaults are meant. */
static void make_absolute(const char *variable, const char *otherwise)
{
    const char *given = getenv(variable);
    char path[PATH_MAX];
    ck_assert_ptr_nonnull(realpath(given != NULL ? given : otherwise, path));
    setenv(variable, path, 1);
}

static void set_up(void)
{
    make_absolute("STBCX_SOURCE", ".");
    make_absolute("STBCX_BUILD", "build");
    make_absolute("STBCX_DATA", "scripts");
    TestPath folder = test_scratch_path("XXXXXX");
    ck_assert(mkdtemp(folder.text) != NULL && chdir(folder.text) == 0);
    setenv("HOME", folder.text, 1);
    figures = json_array();
    console_restart();
}

static void tear_down(void)
{
    session_destroy(console.session);
    arena_clear(&console.arena);
    json_decref(figures);
    console = (Console){0};
}

void console_attach(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
}

Status console_try(const char *commands)
{
    char *texts[2] = {NULL, NULL};
    size_t lengths[2];
    console.printer.results = open_memstream(&texts[0], &lengths[0]);
    console.printer.messages = open_memstream(&texts[1], &lengths[1]);
    console.error = (Error){""};
    printer_rest(&console.printer);
    const Status status =
        interpreter_run(console.session, &(Source){.text = commands}, &console.error);
    fclose(console.printer.results);
    fclose(console.printer.messages);
    console.output = text_of("%s", texts[0]);
    console.notes = text_of("%s", texts[1]);
    free(texts[0]);
    free(texts[1]);
    return status;
}

const char *type(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *commands = arena_vformat(&console.arena, format, arguments);
    va_end(arguments);
    ck_assert_msg(console_try(commands) == STATUS_OK, "%.500s: %s", commands,
                  console.error.message);
    return console.output;
}

void assert_refused(const char *commands, const char *part)
{
    const char *before = saved_state();
    const Status status = console_try(commands);
    ck_assert_msg(status != STATUS_OK && status != STATUS_CANCELLED, "%.500s ran", commands);
    ck_assert_contains(console.error.message, part);
    ck_assert_str_eq(saved_state(), before);
}

json_t *figure(const char *path)
{
    const size_t length = strlen(console.output);
    ck_assert_msg(length > 0, "nothing was printed");
    const char *last_line = console.output + length - 1;
    while (last_line > console.output && last_line[-1] != '\n') {
        last_line--;
    }
    json_t *result = json_loads(last_line, 0, NULL);
    ck_assert_ptr_nonnull(result);
    json_t *values = NULL;
    Error error;
    ck_assert_ok(figure_path_find(result, path, &values, &error), error);
    json_decref(result);
    json_array_append_new(figures, values);
    return json_array_size(values) == 1 ? json_array_get(values, 0) : values;
}

double number(const char *path)
{
    const json_t *value = figure(path);
    ck_assert_msg(json_is_number(value), "%s is not a number", path);
    return json_number_value(value);
}

const char *narration(void)
{
    Buffer said = {0};
    for (const char *line = console.output; *line != '\0'; line += strcspn(line, "\n") + 1) {
        json_t *result = json_loads(line, JSON_DISABLE_EOF_CHECK, NULL);
        const char *text = json_string_value(json_object_get(result, "text"));
        if (text != NULL) {
            buffer_add_item(&said, "|", text);
        }
        json_decref(result);
    }
    return buffer_finish(&said, &console.arena);
}

const char *saved_state(void)
{
    Buffer state = {0};
    state_write(console.session, &state);
    return buffer_finish(&state, &console.arena);
}

const char *text_of(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(&console.arena, format, arguments);
    va_end(arguments);
    return text;
}

const char *repeated(const char *piece, int count)
{
    Buffer text = {0};
    for (int i = 0; i < count; i++) {
        buffer_add(&text, piece);
    }
    return buffer_finish(&text, &console.arena);
}

void put_file(const char *path, const char *text)
{
    Error error;
    ck_assert_ok(whole_file_write(path, text, strlen(text), true, &error), error);
}

const char *get_file(const char *path)
{
    Buffer text = {0};
    Error error;
    ck_assert_ok(text_file_read(path, &text, &error), error);
    return buffer_finish(&text, &console.arena);
}
