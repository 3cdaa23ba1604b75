#include "ui/command/exercise_check.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "ui/command/interpreter.h"
#include "ui/lang/literal.h"
#include "ui/lang/token.h"
#include "ui/query/built_in.h"

/* An answer this near a whole number, relatively, is that number: sqrt(2)^2 counts as 2. */
#define WHOLE_TOLERANCE 1e-12

enum { LONGEST_SHOWN = 120, SHOWN_DIGITS = 6 };

typedef struct {
    Session *student;
    const Exercise *exercise;
    Script check;
    Script solution;
    Session *copy;
} Marking;

Status exercise_run_part(Session *session, const Exercise *exercise, FilePart part, Error *error)
{
    return interpreter_run(session,
                           &(Source){.name = exercise->file != NULL ? exercise->file : "exercise",
                                     .text = part.text,
                                     .folder = exercise->folder,
                                     .is_file = true,
                                     .arguments = exercise->arguments,
                                     .lines_before = part.lines_before},
                           error);
}

/* Whether the script has `COMMAND NAME…`; or with no command, an assignment to the name. */
static bool sets_name(const Script *script, const char *command, const char *name)
{
    Arena arena = {0};
    bool sets = false;
    for (int i = 0; i < script->count && !sets; i++) {
        const Statement *statement = &script->statements[i];
        const char *text = words_join(words_after(statement->words, command != NULL), &arena);
        const char *target = arena_copy(&arena, text, strcspn(text, " =("));
        sets = command != NULL ? statement_is(statement, command) && names_equal(target, name)
                               : text_starts_equation(text) && strcmp(target, name) == 0;
    }
    arena_clear(&arena);
    return sets;
}

/* Whether the name stands anywhere in the text, and not only as a part of a longer one. */
static bool mentions(const char *text, const char *name)
{
    bool is_found = false;
    while (*text != '\0' && !is_found) {
        char token[NAME_SIZE];
        if (token_name(&text, token)) {
            is_found = strcasecmp(token, name) == 0;
        } else {
            text++;
        }
    }
    return is_found;
}

/* A function that the student was asked for may rest on other variables of theirs. */
static void take_variables(const Marking *marking)
{
    const Exercise *exercise = marking->exercise;
    const Workspace *students = marking->student->variables;
    const Scope scope =
        call_scope(&(Call){.session = marking->copy, .model = marking->copy->model});
    Workspace *variables = workspace_share(exercise->scene->state.variables);
    for (int i = 0; i < workspace_count(students); i++) {
        Definition *definition = workspace_at(students, i);
        if (sets_name(&marking->solution, NULL, definition->name) ||
            (scope_classify(&scope, definition->name) == NAME_UNKNOWN &&
             !mentions(exercise->check.text, definition->name))) {
            workspace_define(&variables, definition_share(definition));
        }
    }
    session_apply_variables(marking->copy, variables);
    workspace_replace(&variables, NULL);
}

static Status take_macros(const Marking *marking, Error *error)
{
    const Macros *students = &marking->student->macros;
    for (const NamedMacro *at = students->at; at < students->at + students->count; at++) {
        if (sets_name(&marking->solution, "let", at->name)) {
            TRY(macros_set(&marking->copy->macros, at->name, &at->macro, error));
        }
    }
    return STATUS_OK;
}

static void take_codes(const Marking *marking)
{
    Library *library = &marking->copy->library;
    const Scene *scene = marking->exercise->scene;
    const Library *students = &marking->student->library;
    library->own_code_count = 0;
    for (int i = 0; i < scene->own_code_count; i++) {
        library_publish_code(library, scene->own_codes[i]);
    }
    for (int i = 0; i < students->own_code_count; i++) {
        const CodeFamily *code = students->own_codes[i];
        const CodeFamily *hidden = NULL;
        Error unknown;
        if (sets_name(&marking->solution, "define", code->name) ||
            library_find_code(library, code->name, &hidden, &unknown) != STATUS_OK) {
            library_publish_code(library, code);
        }
    }
}

/* A code's parameters are names too, and come before the built-in ones and the macros. */
static bool has_hiding_parameter(const Marking *marking, Error *reason)
{
    const Scene *scene = marking->exercise->scene;
    const Scope scope =
        call_scope(&(Call){.session = marking->copy, .model = marking->copy->model});
    const Workspace *parameters = code_parameters(marking->student->model->settings.family);
    for (int i = 0; i < workspace_count(parameters); i++) {
        const char *name = workspace_at(parameters, i)->name;
        if (workspace_find(code_parameters(scene->state.settings.family), name) == NULL &&
            (scope_provides(&scope, name) || sets_name(&marking->check, "let", name) ||
             sets_name(&marking->check, "for", name))) {
            error_set(reason,
                      "Your code's parameter %s hides a name that the exercise has; rename it.",
                      name);
            return true;
        }
    }
    return false;
}

static Status copy_state(const Marking *marking, Error *error)
{
    take_variables(marking);
    if (!marking->exercise->checks_scene) {
        Scene *reached = scene_create(marking->student);
        const Status status = scene_show(reached, marking->copy, error);
        scene_replace(&reached, NULL);
        TRY(status);
    }
    take_codes(marking);
    return take_macros(marking, error);
}

static bool is_plain_words(const char *text)
{
    for (const char *at = text; *at != '\0'; at++) {
        if (!isalnum((unsigned char)*at) && strchr("-_ ", *at) == NULL) {
            return false;
        }
    }
    return strstr(text, " -") == NULL;
}

Status answer_read(Session *session, const char *answer, Arena *arena, Value *out, Error *error)
{
    Scope scope = call_scope(&(Call){.session = session, .model = session->model});
    scope.notes = NULL;
    const Given given = given_read(&scope, answer, LIST_OF_SPACES, arena);
    if (given.problem != NULL && !is_plain_words(answer)) {
        return INVALID(error, "%s", given.problem);
    }
    *out = given.problem != NULL ? value_of_word(answer) : given.value;
    if (value_is_number(out) &&
        cabs(out->at[0] - round(creal(out->at[0]))) <= WHOLE_TOLERANCE * cabs(out->at[0])) {
        *out = value_of_number(round(creal(out->at[0])), out->unit, arena);
    }
    return STATUS_OK;
}

static void give_answer(Session *copy, const Value *answer)
{
    Workspace *variables = workspace_share(copy->variables);
    macros_forget(&copy->macros, "answer");
    workspace_forget(&variables, "answer");
    if (answer != NULL) {
        workspace_define(&variables, definition_of_value("answer", answer));
    }
    session_apply_variables(copy, variables);
    workspace_replace(&variables, NULL);
}

static void describe_answer(const Value *answer, Buffer *out)
{
    if (answer->kind == VALUE_WORD) {
        buffer_format(out, "Your answer is the word %.80s.", answer->word);
        return;
    }
    Buffer value = {0};
    if (value_is_number(answer)) {
        const Label number = format_complex(answer->at[0], SHOWN_DIGITS);
        buffer_format(&value, "%s%s", number.text,
                      answer->unit == UNIT_RADIANS ? "" : literal_unit(answer->unit));
    } else {
        literal_write_entries(answer, &value);
    }
    const Label shape = label_format("a %dx%d matrix", answer->rows, answer->cols);
    buffer_format(out, "Your answer comes to %s.",
                  value.length <= LONGEST_SHOWN ? buffer_text(&value) : shape.text);
    buffer_free(&value);
}

/* A message without its FILE:LINE, and without the check's text that it may quote next. */
static const char *cause_of(const char *message)
{
    const char *cause = interpreter_without_place(message);
    const char *quoted_end = strstr(cause, "at '");
    quoted_end = quoted_end != NULL ? strstr(quoted_end, ": ") : NULL;
    if (strstr(cause, "cannot read ") != NULL) {
        return "something that it needs is missing, or is of another kind";
    }
    return quoted_end != NULL ? quoted_end + 2 : cause;
}

/* The author's own words come first. */
static void explain(const Checking *checking, const Value *answer, const char *said, Verdict *out)
{
    Buffer text = {0};
    if (checking->has_failed && *said != '\0') {
        buffer_add(&text, said);
    } else {
        if (answer != NULL) {
            describe_answer(answer, &text);
        }
        if (checking->has_failed && *checking->figure.text != '\0') {
            buffer_add_item(&text, " ", "Your attempt gives ");
            buffer_format(&text, "%s.", checking->figure.text);
        } else if (!checking->has_failed && (answer == NULL || answer->kind != VALUE_WORD)) {
            buffer_add_item(&text, " ", "The check cannot use it: ");
            buffer_format(&text, "%s.", cause_of(out->detail.message));
        }
    }
    error_set(&out->reason, "%s",
              text.length > 0 ? buffer_text(&text) : "This is not the state that was asked for.");
    buffer_free(&text);
}

static Status run_check(const Marking *marking, const char *typed, const Value *answer,
                        Verdict *out, Error *error)
{
    TRY(scene_enter(marking->exercise->scene, marking->copy, error));
    if (!marking->exercise->checks_scene && has_hiding_parameter(marking, &out->reason)) {
        out->detail = out->reason;
        return STATUS_OK;
    }
    TRY(copy_state(marking, error));
    give_answer(marking->copy, answer);
    Buffer said = {0};
    Checking checking = {.answer = typed};
    marking->copy->coursework->checking = &checking;
    marking->copy->coursework->narration = &said;
    const Status status =
        exercise_run_part(marking->copy, marking->exercise, marking->exercise->check, &out->detail);
    out->is_right = status == STATUS_OK;
    if (!out->is_right && answer == NULL && marking->exercise->takes_answer) {
        error_set(&out->reason, "This exercise wants a value: type answer, and then the value.");
    } else if (!out->is_right) {
        explain(&checking, answer, buffer_text(&said), out);
    }
    buffer_free(&said);
    return status == STATUS_CANCELLED ? CANCELLED(error) : STATUS_OK;
}

Status exercise_check(Session *session, const Exercise *exercise, const char *answer, Verdict *out,
                      Error *error)
{
    *out = (Verdict){0};
    Arena arena = {0};
    Value value;
    Status status =
        answer != NULL ? answer_read(session, answer, &arena, &value, error) : STATUS_OK;
    if (status == STATUS_OK) {
        Marking marking = {session, exercise, .copy = session_create_aside(session)};
        script_parse(&marking.check, exercise->check.text);
        script_parse(&marking.solution, exercise->solution.text);
        status = run_check(&marking, answer, answer != NULL ? &value : NULL, out, error);
        script_free(&marking.check);
        script_free(&marking.solution);
        session_destroy(marking.copy);
    }
    arena_clear(&arena);
    return status;
}
