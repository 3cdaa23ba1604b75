#include <ctype.h>
#include <string.h>

#include "ui/base/paths.h"
#include "ui/command/arguments.h"
#include "ui/command/handlers.h"
#include "ui/command/interpreter.h"
#include "ui/command/lessons.h"
#include "ui/command/variables.h"

Status run_source(Call *call)
{
    const char *folder = interpreter_folder(call->interpreter);
    /* A name with spaces needs no quotes, so long as the file takes no arguments. */
    const char *whole =
        path_to_read(words_join(call->arguments, &call->scratch), folder, &call->scratch);
    if (path_exists(whole)) {
        return interpreter_push_file(call->interpreter, whole, (Words){0}, call->error);
    }
    return interpreter_push_file(call->interpreter,
                                 path_to_read(call->arguments.at[0].text, folder, &call->scratch),
                                 words_after(call->arguments, 1), call->error);
}

Status run_lesson(Call *call)
{
    static const Column COLUMNS[] = {
        {"number", "", SHOW_PLAIN}, {"name", "name", SHOW_PLAIN}, {"title", "lesson", SHOW_PLAIN}};
    Lessons lessons;
    TRY(lessons_list(&lessons, &call->scratch, call->error));
    if (call->arguments.count > 0) {
        const Lesson *lesson = NULL;
        TRY(lessons_find(&lessons, call->arguments.at[0].text, &lesson, call->error));
        return interpreter_push_file(call->interpreter, lesson->path, (Words){0}, call->error);
    }
    json_t *rows =
        result_add_table(call->result, "lessons", COLUMNS, COUNT_OF(COLUMNS))->table.rows;
    for (const Lesson *lesson = lessons.at; lesson < lessons.at + lessons.count; lesson++) {
        json_array_append_new(rows, json_pack("{si ss ss}", "number", lesson->number, "name",
                                              lesson->name, "title", lesson->title));
    }
    result_add_prose(call->result,
                     "Play one by its number or its name, with a command such as lesson 1.");
    return STATUS_OK;
}

Status run_say(Call *call)
{
    /* Quotes around the whole text are syntax. Those around a part of it are the author's. */
    Buffer text = {0};
    for (int i = 0; i < call->arguments.count; i++) {
        const Word *word = &call->arguments.at[i];
        const char *mark = word->quote == QUOTE_SINGLE ? "'" : "\"";
        mark = word->quote == QUOTE_NONE || call->arguments.count == 1 ? "" : mark;
        buffer_format(&text, "%s%s%s%s", i > 0 ? " " : "", mark, word->text, mark);
    }
    result_add_prose(call->result, "%s", buffer_text(&text))->key = "text";
    buffer_free(&text);
    return STATUS_OK;
}

Status run_pause(Call *call)
{
    interpreter_pause(call->interpreter);
    return STATUS_OK;
}

Status run_let(Call *call)
{
    const char *name = NULL;
    const char *given = NULL;
    arguments_assignment(call, &name, &given);
    if (*given == '\0') {
        return INVALID(call->error, "let needs a name and a value, as in let best = ${min_det}");
    }
    /* Arithmetic is done now. An angle stays text, so that it keeps its unit. */
    Quantity number;
    Error ignored;
    uint64_t count = 0;
    json_t *value = NULL;
    if (quantity_parse(given, &number, &ignored) != STATUS_OK || number.unit != UNIT_NONE) {
        value = json_string(given);
    } else if (number_parse_count("", given, 0, INT64_MAX, &count, &ignored) == STATUS_OK) {
        value = json_integer((json_int_t)count);
    } else {
        value = json_real(number.value);
    }
    const Status status = variables_set(call->session, name, value, call->error);
    json_decref(value);
    return status;
}

/* A range gives its numbers, and anything else is one value. */
static Status add_loop_values(Call *call, const char *text, json_t *values)
{
    Range range;
    if (strchr(text, ':') == NULL ||
        (isalpha((unsigned char)*text) && strstr(text, "pi") == NULL)) {
        json_array_append_new(values, *text != '\0' ? json_string(text) : NULL);
        return STATUS_OK;
    }
    TRY(range_parse(text, &call->scratch, &range, call->error));
    for (int i = 0; i < range.count; i++) {
        const Label number = quantity_text(range.at[i]);
        json_array_append_new(values, json_string(number.text));
    }
    return STATUS_OK;
}

static Status collect_loop_values(Call *call, json_t *values)
{
    for (const Word *word = call->arguments.at + 2;
         word < call->arguments.at + call->arguments.count; word++) {
        if (word->quote != QUOTE_NONE || strchr(word->text, '[') != NULL) {
            json_array_append_new(values, json_string(word->text));
            continue;
        }
        for (char *rest = arena_format(&call->scratch, "%s", word->text); rest != NULL;) {
            TRY(add_loop_values(call, strsep(&rest, ","), values));
            if (json_array_size(values) > MAX_RANGE_POINTS) {
                return FAIL(call->error, STATUS_TOO_LARGE, "a loop has at most %d values",
                            MAX_RANGE_POINTS);
            }
        }
    }
    return json_array_size(values) > 0 ? STATUS_OK : INVALID(call->error, "the loop has no values");
}

Status run_for(Call *call)
{
    if (!word_is(&call->arguments.at[1], "in") && !word_is(&call->arguments.at[1], "=")) {
        return INVALID(call->error, "a loop reads for NAME in VALUES, as in for nr in 2 3 4");
    }
    json_t *values = json_array();
    Status status = collect_loop_values(call, values);
    if (status == STATUS_OK) {
        status = interpreter_begin_loop(call->interpreter, call->arguments.at[0].text, values,
                                        call->error);
    }
    json_decref(values);
    return status;
}

Status run_end(Call *call)
{
    return interpreter_end_loop(call->interpreter, call->error);
}

Status run_quit(Call *call)
{
    call->session->wants_quit = true;
    return STATUS_OK;
}
