#include "tests/command/properties.h"

#include <stdlib.h>
#include <string.h>

#include "ui/base/text.h"
#include "ui/base/utf8.h"
#include "ui/command/expansion.h"
#include "ui/command/interpreter.h"
#include "ui/command/state.h"
#include "ui/lang/codeword.h"
#include "ui/lang/equation.h"
#include "ui/lang/evaluate.h"
#include "ui/lang/literal.h"
#include "ui/render/draw.h"
#include "ui/result/json.h"
#include "ui/view/view.h"

enum { WIDTH = 80, REPORTS_OF_PROGRESS = 12, MOST_ENTRIES = 24 };

#define REQUIRE(condition, error, text)                                                            \
    TRY((condition) ? STATUS_OK : INVALID((error), "not so: %s, for %s", #condition, (text)))

static bool mean_the_same(Words words, Words again, Arena *arena)
{
    if (word_is(&words.at[0], "say")) {
        return strcmp(words_as_prose(words_after(words, 1), arena),
                      words_as_prose(words_after(again, 1), arena)) == 0;
    }
    bool same = again.count == words.count;
    for (int i = 0; same && i < words.count; i++) {
        /* Only a line break inside brackets may be written in another way. */
        same = strcmp(again.at[i].text, words.at[i].text) == 0 ||
               strchr(words.at[i].text, '\n') != NULL;
    }
    return same;
}

static bool reads_back(Words words, Session *session, Arena *arena)
{
    Buffer written = {0};
    words_write(words, &written);
    buffer_add(&written, "\nnext");
    Script script;
    script_parse(&script, buffer_finish(&written, arena));
    Words again = {0};
    Error ignored;
    const bool same = script.count == 2 &&
                      expansion_fill_in(session, (Words){0}, script.statements->words, arena,
                                        &again, &ignored) == STATUS_OK &&
                      mean_the_same(words, again, arena);
    script_free(&script);
    return same;
}

static Status check_words(const char *text, Error *error)
{
    Session *session = session_create(&THREADED_SIMULATOR);
    Arena arena = {0};
    Script script;
    script_parse(&script, text);
    bool all_read_back = true;
    for (int i = 0; i < script.count && all_read_back; i++) {
        const Statement *statement = &script.statements[i];
        all_read_back = statement->problem != NULL || reads_back(statement->words, session, &arena);
    }
    script_free(&script);
    arena_clear(&arena);
    session_destroy(session);
    REQUIRE(all_read_back, error, text);
    return STATUS_OK;
}

static bool are_equal(const Value *a, const Value *b)
{
    bool equal = a->kind == b->kind && a->rows == b->rows && a->cols == b->cols &&
                 a->unit == b->unit && a->is_rounded == b->is_rounded;
    for (int real = CONSTANT_PAGE; real < MAX_REALS && equal && a->kind != VALUE_WORD; real++) {
        const double complex *first = value_page(a, real);
        const double complex *second = value_page(b, real);
        for (int i = 0; (first != NULL || second != NULL) && i < value_entries(a); i++) {
            equal &= (first != NULL ? first[i] : 0.0) == (second != NULL ? second[i] : 0.0);
        }
    }
    return equal;
}

static Status check_codeword(const char *text, Arena *arena, Error *error)
{
    Weights *weights = arena_allocate(arena, 2, sizeof *weights);
    Codeword codeword;
    Error refusal;
    if (codeword_define(&(Scope){0}, text, &codeword, &weights[0], &refusal) != STATUS_OK) {
        return STATUS_OK;
    }
    Buffer written = {0};
    codeword_write(&codeword, true, &written);
    codeword_free(&codeword);
    TRY(codeword_define(&(Scope){0}, buffer_finish(&written, arena), &codeword, &weights[1],
                        error));
    codeword_free(&codeword);
    const Value first = value_of_weights(weights[0].at, weights[0].count, arena);
    const Value again = value_of_weights(weights[1].at, weights[1].count, arena);
    REQUIRE(are_equal(&first, &again) && weights[0].is_rounded == weights[1].is_rounded, error,
            text);
    return STATUS_OK;
}

static Status check_values(const char *text, Arena *arena, Error *error)
{
    const Scope scope = {0};
    const Given first = given_read(&scope, text, LIST_OF_SPACES, arena);
    if (first.problem == NULL) {
        Buffer written = {0};
        literal_write_value(&first.value, &written);
        Value again;
        TRY(evaluate_text(&(ParseRequest){.scope = &scope, .arena = arena, .error = error},
                          buffer_finish(&written, arena), &again));
        REQUIRE(are_equal(&first.value, &again), error, text);
    }
    Quantities range;
    Error refusal;
    if (quantities_read(&scope, text, arena, &range, &refusal) == STATUS_OK) {
        REQUIRE(range.count >= 1 && range.count <= MAX_RANGE_POINTS, error, text);
        REQUIRE(isfinite(range.at[range.count - 1].value), error, text);
    }
    return check_codeword(text, arena, error);
}

/* A definition that is written out and read again is written the same. */
static Status check_equation(const char *text, Arena *arena, Error *error)
{
    const char *written[2] = {NULL, NULL};
    for (int pass = 0; pass < 2; pass++) {
        Definition *definition = NULL;
        const char *rest = pass == 0 ? text : written[0];
        if (equation_define(&(Scope){0}, &rest, &definition, error) != STATUS_OK) {
            return pass == 0 ? STATUS_OK : STATUS_INVALID;
        }
        Buffer buffer = {0};
        definition_write(definition, &buffer);
        definition_release(definition);
        written[pass] = buffer_finish(&buffer, arena);
    }
    REQUIRE(strcmp(written[0], written[1]) == 0, error, text);
    return STATUS_OK;
}

Status check_expression_properties(const char *text, Error *error)
{
    Arena arena = {0};
    Status status = check_values(text, &arena, error);
    if (status == STATUS_OK) {
        status = check_equation(text, &arena, error);
    }
    arena_clear(&arena);
    return status;
}

Status check_language_properties(const char *text, Error *error)
{
    TRY(check_words(text, error));
    return check_expression_properties(text, error);
}

/* A host that renders all that it is given, and keeps none of it. */
typedef struct {
    Session *session;
    int patience; /* the reports of progress that it will still allow */
    bool saw_bad_text;
} Watcher;

static Status inspect(Watcher *watcher, Buffer *text)
{
    watcher->saw_bad_text |=
        !utf8_is_valid(buffer_text(text)) || strchr(buffer_text(text), '\033') != NULL;
    buffer_free(text);
    return STATUS_OK;
}

static Status show(void *context, const Outcome *outcome, Error *error)
{
    (void)error;
    Buffer text = {0};
    result_write_json(&text, outcome->result, false);
    print_result(&text, outcome->result, WIDTH, false, false);
    return inspect(context, &text);
}

static Status show_view(void *context, bool by_name, Error *error)
{
    Watcher *watcher = context;
    Buffer text = {0};
    if (by_name) {
        TRY(view_prepare(watcher->session, error));
        view_print(&text, watcher->session, WIDTH, false, false);
    }
    return inspect(watcher, &text);
}

static void note(void *context, const char *text)
{
    Watcher *watcher = context;
    watcher->saw_bad_text |= !utf8_is_valid(text);
}

static bool busy(void *context, const char *activity, double fraction)
{
    (void)activity;
    (void)fraction;
    Watcher *watcher = context;
    return --watcher->patience > 0;
}

static void start_watching(Watcher *watcher)
{
    *watcher = (Watcher){.session = session_create(&THREADED_SIMULATOR)};
    watcher->session->host = (Host){show, show_view, note, busy, watcher, .keeps_view_open = false};
}

static Status type(Watcher *watcher, const char *text, int patience, Error *error)
{
    watcher->patience = patience;
    return interpreter_run(watcher->session, &(Source){.text = text}, error);
}

/* The trace's position is left out, since going back to it could be long work. */
static const char *state_of(Session *session, Arena *arena)
{
    Trace *trace = session->model->trace;
    session->model->trace = NULL;
    Buffer text = {0};
    state_write(session, &text);
    session->model->trace = trace;
    return buffer_finish(&text, arena);
}

/* Takes lines until they make whole commands. `is_simple` is for one that runs no other. */
static const char *take_entry(const char **text, Arena *arena, bool *is_simple)
{
    const char *start = *text;
    for (;;) {
        *text += strcspn(*text, "\n");
        *text += **text != '\0';
        const char *entry = arena_copy(arena, start, (size_t)(*text - start));
        Script script;
        script_parse(&script, entry);
        const bool is_whole = !script.is_incomplete || **text == '\0';
        *is_simple = script.count == 1 && text_find_any_case(entry, "source") == NULL;
        script_free(&script);
        if (is_whole) {
            return entry;
        }
    }
}

static Status check_entries(Watcher *watcher, const char *text, int *succeeded, Arena *arena,
                            Error *error)
{
    for (int i = 0; i < MOST_ENTRIES && *text != '\0' && !watcher->session->wants_quit; i++) {
        bool is_simple = false;
        const char *entry = take_entry(&text, arena, &is_simple);
        const char *before = state_of(watcher->session, arena);
        Error refusal = {""};
        const Status status = type(watcher, entry, REPORTS_OF_PROGRESS, &refusal);
        REQUIRE(!watcher->saw_bad_text, error, entry);
        if (status != STATUS_OK && status != STATUS_CANCELLED) {
            REQUIRE(refusal.message[0] != '\0', error, entry);
            REQUIRE(!is_simple || strcmp(before, state_of(watcher->session, arena)) == 0, error,
                    entry);
        }
        *succeeded += status == STATUS_OK;
    }
    return STATUS_OK;
}

static Status check_saving(const char *saved, Watcher *fresh, Arena *arena, Error *error)
{
    if (type(fresh, saved, INT32_MAX, error) != STATUS_OK) {
        return INVALID(error, "%s, in the saved state %s", error->message, saved);
    }
    REQUIRE(strcmp(saved, state_of(fresh->session, arena)) == 0, error, saved);
    return STATUS_OK;
}

Status check_command_properties(const char *text, int *succeeded, Error *error)
{
    Watcher first;
    Watcher fresh;
    start_watching(&first);
    start_watching(&fresh);
    Arena arena = {0};
    Status status = check_entries(&first, text, succeeded, &arena, error);
    if (status == STATUS_OK) {
        status = check_saving(state_of(first.session, &arena), &fresh, &arena, error);
    }
    arena_clear(&arena);
    session_destroy(first.session);
    session_destroy(fresh.session);
    return status;
}
