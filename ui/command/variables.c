#include "ui/command/variables.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "ui/base/text.h"
#include "ui/command/command.h"
#include "ui/lang/query.h"
#include "ui/result/json.h"
#include "ui/result/value.h"

#define DIGITS "0123456789"
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_" DIGITS

enum { WHOLE = 0, NARRATION_DIGITS = 5 };

typedef struct {
    Session *session;
    Words arguments;
    bool is_narration;
    Arena *arena;
    Buffer text;
    Error *error;
} Expansion;

static const char *lower_case(const char *name, Arena *arena)
{
    char *copy = arena_format(arena, "%s", name);
    for (char *at = copy; *at != '\0'; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    return copy;
}

Status variables_set(Session *session, const char *name, json_t *value, Error *error)
{
    if (!isalpha((unsigned char)*name) || name[strspn(name, NAME_CHARACTERS)] != '\0') {
        const Label quoted = format_quoted(name);
        return INVALID(error,
                       "%s cannot name a variable; use a letter, and then letters, digits or _",
                       quoted.text);
    }
    Arena arena = {0};
    const char *key = lower_case(name, &arena);
    const bool has_room = json_object_size(session->variables) < MAX_VARIABLES ||
                          json_object_get(session->variables, key) != NULL;
    if (has_room) {
        json_object_set(session->variables, key, value);
    }
    arena_clear(&arena);
    return has_room ? STATUS_OK
                    : FAIL(error, STATUS_TOO_LARGE, "the limit is %d variables", MAX_VARIABLES);
}

static void add_value(Buffer *out, const json_t *value, int digits)
{
    const double number = json_number_value(value);
    if (json_is_real(value)) {
        const Label text = digits == WHOLE ? format_lossless(number) : format_real(number, digits);
        buffer_add(out, text.text);
    } else if (json_is_array(value)) {
        for (size_t i = 0; i < json_array_size(value); i++) {
            buffer_add(out, i == 0 ? "" : ", ");
            add_value(out, json_array_get(value, i), digits);
        }
    } else {
        /* Separators help a count, but would round a seed. */
        const bool is_grouped = digits != WHOLE && number >= 1e4 && number < 1e15;
        value_show(out, value, is_grouped ? SHOW_PLAIN : SHOW_INDEX);
    }
}

/* An argument or a variable; false if there is none of that name. */
static bool add_named(Expansion *expansion, const char *name, int digits)
{
    if (*name != '\0' && name[strspn(name, DIGITS)] == '\0') {
        const long number = strtol(name, NULL, 10);
        const bool is_given = number >= 1 && number <= expansion->arguments.count;
        buffer_add(&expansion->text, is_given ? expansion->arguments.at[number - 1].text : "");
        return is_given;
    }
    const json_t *value =
        json_object_get(expansion->session->variables, lower_case(name, expansion->arena));
    if (value != NULL) {
        add_value(&expansion->text, value, digits);
    }
    return value != NULL;
}

static Status refuse_unknown(const Expansion *expansion, const char *name)
{
    const Label quoted = format_quoted(name);
    if (isdigit((unsigned char)*name)) {
        return INVALID(expansion->error, "argument %.9s is needed, and %d %s given", name,
                       expansion->arguments.count,
                       expansion->arguments.count == 1 ? "was" : "were");
    }
    return INVALID(expansion->error,
                   "there is no variable %s. Set it with let or for; or write ${key} for a figure, "
                   "or $$ for a dollar sign",
                   quoted.text);
}

static Status expand_word(Expansion *expansion, const char *text, size_t *room);

/* A path may have variables of its own, as in ${points[snr=$s].ser}. Having no }, it nests no more.
 */
static Status expand_path(const Expansion *outer, const char **path)
{
    Expansion inner = *outer;
    inner.is_narration = false;
    inner.text = (Buffer){0};
    size_t room = MAX_COMMAND_BYTES;
    const Status status = expand_word(&inner, *path, &room);
    *path = buffer_finish(&inner.text, inner.arena);
    return status;
}

static void note_hidden_figure(const Expansion *expansion, const char *name)
{
    Session *session = expansion->session;
    const json_t *variable =
        json_object_get(session->variables, lower_case(name, expansion->arena));
    const Item *item =
        session->last != NULL && !session->last_is_view ? session->last->first : NULL;
    for (; item != NULL && variable != NULL; item = item->next) {
        if (item->kind == ITEM_FIGURE && item->key != NULL && names_equal(item->key, name) &&
            json_is_number(variable) &&
            json_number_value(item->figure.value) != json_number_value(variable)) {
            session_note(session,
                         "${%s} is your variable; for the last result's figure, write ${.%s}", name,
                         name);
        }
    }
}

static Status add_figure(Expansion *expansion, const char *path, int digits)
{
    TRY(expand_path(expansion, &path));
    Result *result = NULL;
    TRY(command_last_result(expansion->session, &result, expansion->error));
    json_t *object = result_to_json(result);
    json_t *values = NULL;
    const Status status = query_find(object, path, &values, expansion->error);
    if (status == STATUS_OK) {
        add_value(&expansion->text, values, digits);
    }
    json_decref(values);
    json_decref(object);
    result_replace(&result, NULL);
    return status;
}

/* NAME, NAME:-DEFAULT or NAME:DIGITS */
static Status add_braced(Expansion *expansion, char *inside)
{
    const char *name = text_split(&inside, ":");
    const char *otherwise = inside != NULL && *inside == '-' ? inside + 1 : NULL;
    int digits = expansion->is_narration ? NARRATION_DIGITS : WHOLE;
    if (inside != NULL && otherwise == NULL) {
        TRY(number_parse_int("the number of digits", inside, 1, 17, &digits, expansion->error));
    }
    if (add_named(expansion, name, digits)) {
        note_hidden_figure(expansion, name);
        return STATUS_OK;
    }
    if (otherwise != NULL) {
        buffer_add(&expansion->text, otherwise);
        return STATUS_OK;
    }
    return isdigit((unsigned char)*name) ? refuse_unknown(expansion, name)
                                         : add_figure(expansion, name, digits);
}

/* Adds what the $ at *text stands for, and moves past it. */
static Status add_reference(Expansion *expansion, const char **text)
{
    const char *start = *text + 1;
    if (*start == '{') {
        const char *end = strchr(start, '}');
        if (end == NULL) {
            return INVALID(expansion->error, "a ${ has no }");
        }
        *text = end + 1;
        return add_braced(expansion,
                          arena_copy(expansion->arena, start + 1, (size_t)(end - start - 1)));
    }
    const size_t length = strspn(start, isdigit((unsigned char)*start) ? DIGITS : NAME_CHARACTERS);
    const char *name = arena_copy(expansion->arena, start, length);
    *text = start + length + (*start == '$');
    if (length > 0 &&
        add_named(expansion, name, expansion->is_narration ? NARRATION_DIGITS : WHOLE)) {
        return STATUS_OK;
    }
    /* Prices and TeX in narration are only text. */
    buffer_format(&expansion->text, "$%s", name);
    return length == 0 || expansion->is_narration ? STATUS_OK : refuse_unknown(expansion, name);
}

/* With c = −2, $c^2 is 4. */
static void bracket_negative_base(Expansion *expansion, size_t start, const char *after)
{
    Buffer *text = &expansion->text;
    if (*after == '^' && !expansion->is_narration && buffer_text(text)[start] == '-') {
        const char *base = arena_format(expansion->arena, "(%s)", buffer_text(text) + start);
        buffer_truncate(text, start);
        buffer_add(text, base);
    }
}

static Status expand_word(Expansion *expansion, const char *text, size_t *room)
{
    while (*text != '\0' && expansion->text.length <= *room) {
        const size_t plain = strcspn(text, "$");
        buffer_add_bytes(&expansion->text, text, plain);
        text += plain;
        if (*text == '$') {
            const size_t start = expansion->text.length;
            TRY(add_reference(expansion, &text));
            bracket_negative_base(expansion, start, text);
        }
    }
    if (expansion->text.length > *room) {
        return FAIL(expansion->error, STATUS_TOO_LARGE,
                    "with its variables filled in, this command is longer than the limit of 1 MiB");
    }
    *room -= expansion->text.length;
    return STATUS_OK;
}

Status variables_expand(Session *session, Words arguments, Words words, Arena *arena, Words *out,
                        Error *error)
{
    Expansion expansion = {.session = session,
                           .arguments = arguments,
                           .is_narration = word_is(&words.at[0], "say"),
                           .arena = arena,
                           .error = error};
    Word *filled = arena_allocate(arena, (size_t)words.count, sizeof *filled);
    *out = (Words){filled, words.count};
    size_t room = MAX_COMMAND_BYTES;
    for (int i = 0; i < words.count; i++) {
        filled[i] = words.at[i];
        if (filled[i].quote != QUOTE_SINGLE && strchr(filled[i].text, '$') != NULL) {
            const Status status = expand_word(&expansion, filled[i].text, &room);
            filled[i].text = buffer_finish(&expansion.text, arena);
            TRY(status);
        }
    }
    return STATUS_OK;
}

bool variables_use_arguments(const char *text)
{
    for (const char *at = strchr(text, '$'); at != NULL; at = strchr(at + 1, '$')) {
        if (isdigit((unsigned char)at[at[1] == '{' ? 2 : 1])) {
            return true;
        }
    }
    return false;
}
