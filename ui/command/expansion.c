#include "ui/command/expansion.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "ui/base/text.h"
#include "ui/lang/figure_path.h"
#include "ui/lang/literal.h"
#include "ui/lang/parser.h"
#include "ui/result/datum.h"
#include "ui/result/json.h"
#include "ui/session/coursework.h"
#include "ui/view/view.h"

#define DIGITS "0123456789"
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_" DIGITS

enum { WHOLE = 0, NARRATION_DIGITS = 5 };

typedef struct {
    Session *session;
    Words arguments;
    bool is_narration;
    bool is_claim;
    bool builds_code;  /* the command is one where 0.125 would count as rounded */
    bool is_past_name; /* of that code or variable */
    Arena *arena;
    Buffer text;
    Error *error;
} Expansion;

static bool needs_exact_spelling(const Expansion *expansion)
{
    return expansion->builds_code &&
           (expansion->is_past_name || strpbrk(buffer_text(&expansion->text), "[(=") != NULL);
}

static void add_value(Expansion *expansion, const json_t *value, int digits)
{
    Buffer *out = &expansion->text;
    const double number = json_number_value(value);
    if (json_is_real(value)) {
        const Label whole =
            needs_exact_spelling(expansion) ? literal_exact(number) : format_lossless(number);
        const Label text = digits == WHOLE ? whole : format_real(number, digits);
        buffer_add(out, text.text);
    } else if (json_is_array(value)) {
        for (size_t i = 0; i < json_array_size(value); i++) {
            buffer_add(out, i == 0 ? "" : ", ");
            add_value(expansion, json_array_get(value, i), digits);
        }
    } else {
        /* Separators help a count, but would round a seed. */
        const bool is_grouped = digits != WHOLE && number >= 1e4 && number < 1e15;
        datum_show(out, value, is_grouped ? SHOW_PLAIN : SHOW_INDEX);
    }
}

static void add_macro(Expansion *expansion, const Macro *macro, int digits)
{
    const bool is_count = macro->text[strspn(macro->text, DIGITS)] == '\0';
    if (digits == WHOLE || !macro->is_computed) {
        const bool is_exact = macro->exact_text != NULL && needs_exact_spelling(expansion);
        buffer_add(&expansion->text, is_exact ? macro->exact_text : macro->text);
    } else if (cimag(macro->number) != 0.0) {
        const Label real = format_real(creal(macro->number), digits);
        const Label imaginary = format_real(fabs(cimag(macro->number)), digits);
        buffer_format(&expansion->text, "(%s%s%si)", real.text,
                      cimag(macro->number) < 0.0 ? "-" : "+", imaginary.text);
    } else {
        json_t *value = is_count ? json_integer(strtoll(macro->text, NULL, 10))
                                 : json_real(creal(macro->number));
        add_value(expansion, value, digits);
        json_decref(value);
    }
}

/* A variable of the workspace needs no $ in an expression, but does in narration or a file's name.
 */
static bool add_variable(Expansion *expansion, const char *name, int digits)
{
    const Definition *variable = workspace_find(expansion->session->variables, name);
    if (variable == NULL || definition_is_function(variable)) {
        return false;
    }
    if (value_is_number(&variable->value) && variable->value.unit != UNIT_DEGREES &&
        (expansion->is_narration || variable->value.unit == UNIT_NONE)) {
        const Macro number = macro_of_number(&variable->value, expansion->arena);
        add_macro(expansion, &number, digits);
    } else {
        literal_write_value(&variable->value, &expansion->text);
    }
    return true;
}

/* A student's answer stays a name wherever its text could be read as something else: a word might
 * name the very figure that a claim compares it with. */
static bool add_answer(Expansion *expansion, const char *name)
{
    const Definition *answer = workspace_find(expansion->session->variables, "answer");
    if (expansion->session->coursework->checking == NULL || answer == NULL ||
        strcmp(name, "answer") != 0) {
        return false;
    }
    const bool is_word = answer->value.kind == VALUE_WORD;
    const bool is_in_path = strstr(buffer_text(&expansion->text), "=") != NULL &&
                            strchr(buffer_text(&expansion->text), '[') != NULL;
    if (expansion->is_claim && !is_in_path) {
        buffer_add(&expansion->text, expansion->text.length > 0 ? "(answer)" : "answer");
        return true;
    }
    buffer_add(&expansion->text, is_word ? answer->value.word : "");
    return is_word;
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
    if (add_answer(expansion, name)) {
        return true;
    }
    const Macro *macro = macros_find(&expansion->session->macros, name);
    if (macro != NULL) {
        add_macro(expansion, macro, digits);
    }
    return macro != NULL || add_variable(expansion, name, digits);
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
    inner.is_narration = inner.is_claim = inner.builds_code = false;
    inner.text = (Buffer){0};
    size_t room = MAX_COMMAND_BYTES;
    const Status status = expand_word(&inner, *path, &room);
    *path = buffer_finish(&inner.text, inner.arena);
    return status;
}

static void note_hidden_figure(const Expansion *expansion, const char *name)
{
    Session *session = expansion->session;
    const Macro *macro = macros_find(&session->macros, name);
    const Definition *variable = workspace_find(session->variables, name);
    double complex number = NAN;
    if (macro != NULL && macro->is_computed) {
        number = macro->number;
    } else if (macro == NULL && variable != NULL && value_is_number(&variable->value)) {
        number = variable->value.at[0];
    }
    const Item *item =
        session->last != NULL && !session->last_is_view ? session->last->first : NULL;
    for (; item != NULL && !isnan(creal(number)); item = item->next) {
        if (item->kind == ITEM_FIGURE && item->key != NULL && names_equal(item->key, name) &&
            json_number_value(item->figure.value) != number) {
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
    TRY(view_last_result(expansion->session, &result, expansion->error));
    json_t *object = result_to_json(result);
    json_t *values = NULL;
    const Status status = figure_path_find(object, path, &values, expansion->error);
    if (status == STATUS_OK) {
        add_value(expansion, values, digits);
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
        const Given given = given_read(&(Scope){0}, inside, LIST_NONE, expansion->arena);
        TRY(given_as_int(&given, "the number of digits", 1, 17, &digits, expansion->error));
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
                    "with its variables filled in, this command is longer than the limit of 4 MiB");
    }
    *room -= expansion->text.length;
    return STATUS_OK;
}

static bool builds_code(Words words, Arena *arena)
{
    return word_is(&words.at[0], "define") ||
           (words.count > 1 && word_is(&words.at[1], "weight")) ||
           text_starts_equation(words_join(words, arena));
}

Status expansion_fill_in(Session *session, Words arguments, Words words, Arena *arena, Words *out,
                         Error *error)
{
    Expansion expansion = {.session = session,
                           .arguments = arguments,
                           .is_narration = words_narrate(words),
                           .is_claim = word_is(&words.at[0], "expect"),
                           .arena = arena,
                           .error = error};
    Word *filled = arena_allocate(arena, (size_t)words.count, sizeof *filled);
    *out = (Words){filled, words.count};
    size_t room = MAX_COMMAND_BYTES;
    expansion.builds_code = !expansion.is_narration && builds_code(words, arena);
    for (int i = 0; i < words.count; i++) {
        filled[i] = words.at[i];
        if (filled[i].quote != QUOTE_SINGLE && strchr(filled[i].text, '$') != NULL) {
            expansion.is_past_name = i > 1;
            const Status status = expand_word(&expansion, filled[i].text, &room);
            filled[i].text = buffer_finish(&expansion.text, arena);
            TRY(status);
        }
    }
    return STATUS_OK;
}

static bool has_argument(const Word *word)
{
    for (const char *at = strchr(word->text, '$'); at != NULL; at = strchr(at + 1, '$')) {
        if (isdigit((unsigned char)at[at[1] == '{' ? 2 : 1])) {
            return word->quote != QUOTE_SINGLE;
        }
    }
    return false;
}

bool expansion_uses_arguments(const Script *script)
{
    bool uses = false;
    for (int i = 0; i < script->count; i++) {
        const Words words = script->statements[i].words;
        for (int k = 0; k < words.count; k++) {
            uses |= has_argument(&words.at[k]);
        }
    }
    return uses;
}
