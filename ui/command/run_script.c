#include <ctype.h>
#include <string.h>

#include "ui/base/paths.h"
#include "ui/base/text.h"
#include "ui/command/arguments.h"
#include "ui/command/handlers.h"
#include "ui/command/interpreter.h"
#include "ui/command/lessons.h"
#include "ui/command/variables.h"
#include "ui/lang/expression.h"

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
    const char *text = words_as_prose(call->arguments, &call->scratch);
    result_add_prose(call->result, "%s", text)->key = "text";
    return STATUS_OK;
}

Status run_pause(Call *call)
{
    interpreter_pause(call->interpreter);
    return STATUS_OK;
}

/* Real arithmetic is done now. An angle or a complex number stays text, so that it keeps its unit
 * or its form, and gets brackets, so that 2*$z is twice all of it. */
static json_t *value_of(const char *given)
{
    Quantity number;
    Evaluation expression;
    Error ignored;
    uint64_t count = 0;
    if (quantity_parse(given, &number, &ignored) != STATUS_OK || number.unit != UNIT_NONE) {
        const bool is_compound =
            strpbrk(given, "+-*/^") != NULL &&
            expression_evaluate(given, NULL, &expression, &ignored) == STATUS_OK;
        return is_compound ? json_sprintf("(%s)", given) : json_string(given);
    }
    return number_parse_count("", given, 0, INT64_MAX, &count, &ignored) == STATUS_OK
               ? json_integer((json_int_t)count)
               : json_real(number.value);
}

Status run_let(Call *call)
{
    const char *name = NULL;
    const char *given = NULL;
    arguments_assignment(call, &name, &given);
    if (*given == '\0') {
        return INVALID(call->error, "let needs a name and a value, as in let best = ${min_det}");
    }
    json_t *value = value_of(given);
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

static Status add_loop_list(Call *call, char *list, const char *separators, json_t *values)
{
    while (list != NULL) {
        TRY(add_loop_values(call, text_split(&list, separators), values));
        if (json_array_size(values) > MAX_RANGE_POINTS) {
            return FAIL(call->error, STATUS_TOO_LARGE, "a loop has at most %d values",
                        MAX_RANGE_POINTS);
        }
    }
    return STATUS_OK;
}

/* Each of several matrices is one value; but one alone is the list, as in MATLAB. */
static Status collect_loop_values(Call *call, Words words, json_t *values)
{
    for (int i = 0; i < words.count; i++) {
        const Word *word = &words.at[i];
        const size_t length = strlen(word->text);
        char *copy = arena_copy(&call->scratch, word->text, length);
        if (word->quote == QUOTE_NONE && strchr(copy, '[') == NULL) {
            TRY(add_loop_list(call, copy, ",", values));
        } else if (word->quote == QUOTE_NONE && words.count == 1 && copy[0] == '[' &&
                   copy[length - 1] == ']') {
            TRY(add_loop_list(call, copy, "[], ;\n", values));
        } else {
            json_array_append_new(values, json_string(copy));
        }
    }
    return json_array_size(values) > 0 ? STATUS_OK : INVALID(call->error, "the loop has no values");
}

/* "NAME in VALUES", or "NAME = VALUES" with or without the spaces. */
static Status parse_loop(Call *call, const char **name, Words *values)
{
    const int count = call->arguments.count;
    Word *words = arena_allocate(&call->scratch, (size_t)count, sizeof *words);
    memcpy(words, call->arguments.at, (size_t)count * sizeof *words);
    const size_t length = strcspn(words[0].text, "=");
    *name = arena_copy(&call->scratch, words[0].text, length);
    words[0].text += length;
    int first = *words[0].text == '\0';
    if (first < count && *words[first].text == '=') {
        first += *++words[first].text == '\0';
    } else if (first < count && word_is(&words[first], "in")) {
        first++;
    } else {
        return INVALID(call->error, "a loop reads for NAME in VALUES, as in for nr in 2 3 4");
    }
    *values = (Words){words + first, count - first};
    return STATUS_OK;
}

Status run_for(Call *call)
{
    const char *name = NULL;
    Words words;
    TRY(parse_loop(call, &name, &words));
    json_t *values = json_array();
    Status status = collect_loop_values(call, words, values);
    if (status == STATUS_OK) {
        status = interpreter_begin_loop(call->interpreter, name, values, call->error);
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
