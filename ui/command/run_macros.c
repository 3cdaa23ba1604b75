/* let, for and end. */
#include <ctype.h>
#include <string.h>

#include "ui/base/text.h"
#include "ui/command/actions.h"
#include "ui/command/interpreter.h"
#include "ui/lang/evaluate.h"
#include "ui/query/built_in.h"
#include "ui/query/options.h"

static void note_percent(Call *call)
{
    for (int i = 1; i < call->operands.count; i++) {
        if (word_is(&call->operands.at[i], "%")) {
            session_note(call->session, "in %s, %% is text. Start a comment with #",
                         call->command->name);
            return;
        }
    }
}

/* NULL if the text is no expression. */
static const Syntax *try_to_parse(Call *call, const Scope *scope, const char *text)
{
    const Syntax *syntax = NULL;
    Error ignored;
    return parse_expression(
               &(ParseRequest){.scope = scope, .arena = &call->scratch, .error = &ignored}, text,
               &syntax) == STATUS_OK
               ? syntax
               : NULL;
}

static bool has_kind(const Syntax *syntax, SyntaxKind kind)
{
    bool has = syntax->kind == kind;
    for (const Syntax *child = syntax->first; child != NULL && !has; child = child->next) {
        has = has_kind(child, kind);
    }
    return has;
}

/* Arithmetic is done now. A name, a list or a matrix stays text, and so does an angle, which would
 * lose its unit; that gets brackets, so that 2*$a is twice all of it. */
static Macro macro_of_text(Call *call, const char *text)
{
    Scope scope = call_scope_without_macros(call);
    scope.notes = NULL;
    const Syntax *syntax = try_to_parse(call, &scope, text);
    Value value;
    Error ignored;
    if (syntax == NULL || syntax->kind == SYNTAX_MATRIX || syntax->kind == SYNTAX_RANGE ||
        (syntax->kind == SYNTAX_NAME && scope_classify(&scope, syntax->name) != NAME_CONSTANT) ||
        evaluate(syntax, &scope, &call->scratch, &value, &ignored) != STATUS_OK ||
        !value_is_number(&value)) {
        return (Macro){.text = text};
    }
    if (!value_is_real(&value)) {
        return syntax->count == 0 ? (Macro){.text = text} : macro_of_number(&value, &call->scratch);
    }
    if (value.unit == UNIT_NONE) {
        return macro_of_number(&value, &call->scratch);
    }
    const bool is_compound = has_kind(syntax, SYNTAX_SUM) || has_kind(syntax, SYNTAX_POWER) ||
                             has_kind(syntax, SYNTAX_UNARY) || has_kind(syntax, SYNTAX_PRODUCT);
    return (Macro){.text = is_compound && syntax->kind != SYNTAX_UNIT
                               ? arena_format(&call->scratch, "(%s)", text)
                               : text};
}

static Status run_let(Call *call)
{
    const NamedText given = options_split_assignment(call->operands, &call->scratch);
    if (*given.value == '\0') {
        return INVALID(call->error, "let needs a name and a value, as in let best = ${min_det}");
    }
    note_percent(call);
    const Macro macro = macro_of_text(call, given.value);
    return macros_set(&call->session->macros, given.name, &macro, call->error);
}

const Command LET_COMMAND = {
    .name = "let",
    .usage = "NAME = VALUE",
    .example = "rmatrix; let sparse = ${nonzeros}",
    .run = run_let,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .role = ROLE_CONTROL,
    .operands = OPERANDS_TEXT,
    .summary = "Sets the text that $NAME stands for.",
};

typedef struct {
    Call *call;
    Arena arena;
    LoopValues values;
} LoopPlan;

static Status add_value(LoopPlan *plan, Macro value)
{
    LoopValues *values = &plan->values;
    if (values->count == MAX_RANGE_POINTS) {
        return FAIL(plan->call->error, STATUS_TOO_LARGE, "a loop has at most %d values",
                    MAX_RANGE_POINTS);
    }
    values->at = arena_grow(&plan->arena, values->at, (size_t)values->count, sizeof value);
    values->at[values->count++] = value;
    return STATUS_OK;
}

/* A range or a variable that holds a list gives its numbers, and anything else is one value. What
 * begins as a word and is no range, such as a:b, is a word. */
static Status add_item(LoopPlan *plan, const char *text)
{
    Call *call = plan->call;
    const Scope scope = call_scope(call);
    const Definition *variable = workspace_find(call->session->variables, text);
    const Syntax *syntax = try_to_parse(call, &scope, text);
    const bool may_be_word = isalpha((unsigned char)*text);
    const bool is_list = syntax != NULL
                             ? syntax->kind == SYNTAX_RANGE ||
                                   (variable != NULL && value_is_real(&variable->value) &&
                                    value_is_vector(&variable->value))
                             : !may_be_word && strchr(text, ':') != NULL;
    Quantities list;
    const Status status =
        is_list ? quantities_read(&scope, text, &call->scratch, &list, call->error) : STATUS_OK;
    const bool starts_with_word = syntax != NULL && syntax->first != NULL &&
                                  syntax->first->kind == SYNTAX_NAME &&
                                  !names_equal(syntax->first->name, "pi");
    if (!is_list || (status != STATUS_OK && starts_with_word)) {
        return *text != '\0'
                   ? add_value(plan, (Macro){.text = arena_format(&plan->arena, "%s", text)})
                   : STATUS_OK;
    }
    TRY(status);
    for (int i = 0; i < list.count; i++) {
        TRY(add_value(plan, macro_of_quantity(list.at[i], &plan->arena)));
    }
    return STATUS_OK;
}

/* Each of several matrices is one value; but one alone is the list, as in MATLAB. */
static Status add_word(LoopPlan *plan, const Word *word, bool is_alone)
{
    const size_t length = strlen(word->text);
    const bool is_bracketed = word->text[0] == '[' && word->text[length - 1] == ']';
    if (word->quote != QUOTE_NONE ||
        (strchr(word->text, '[') != NULL && !(is_alone && is_bracketed))) {
        return add_value(plan, (Macro){.text = arena_format(&plan->arena, "%s", word->text)});
    }
    char *rest = arena_copy(&plan->call->scratch, word->text + is_bracketed,
                            length - 2 * (size_t)is_bracketed);
    for (char *at = strpbrk(rest, "[]"); at != NULL; at = strpbrk(at, "[]")) {
        *at = ' ';
    }
    while (rest != NULL) {
        TRY(add_item(plan, text_split_outside_brackets(&rest, is_bracketed ? ", ;\n" : ",")));
    }
    return STATUS_OK;
}

/* "NAME in VALUES", or "NAME = VALUES" with or without the spaces. */
static Status parse_loop(Call *call, const char **name, Words *values)
{
    const int count = call->operands.count;
    Word *words = arena_allocate(&call->scratch, (size_t)count, sizeof *words);
    memcpy(words, call->operands.at, (size_t)count * sizeof *words);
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

static Status begin_loop(LoopPlan *plan)
{
    Call *call = plan->call;
    const char *name = NULL;
    Words words;
    TRY(parse_loop(call, &name, &words));
    for (int i = 0; i < words.count; i++) {
        TRY(add_word(plan, &words.at[i], words.count == 1));
    }
    if (plan->values.count == 0) {
        return INVALID(call->error, "the loop has no values");
    }
    note_percent(call);
    return interpreter_begin_loop(call->interpreter, name, plan->values, &plan->arena, call->error);
}

static Status run_for(Call *call)
{
    LoopPlan plan = {.call = call};
    const Status status = begin_loop(&plan);
    arena_clear(&plan.arena);
    return status;
}

const Command FOR_COMMAND = {
    .name = "for",
    .usage = "NAME in VALUE...",
    .summary = "Repeats the commands up to end, for each value or range.",
    .details = "Spaces or commas part the values. MATLAB's for k = [1 2 4] works too.",
    .example = "for nr in 2 3 4; set nr $nr; complexity; end",
    .run = run_for,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .role = ROLE_CONTROL,
    .operands = OPERANDS_TEXT,
};

static Status run_end(Call *call)
{
    return interpreter_end_loop(call->interpreter, call->error);
}

const Command END_COMMAND = {
    .name = "end",
    .summary = "Ends a loop, or an exercise.",
    .example = "for k in 1:2; draw; end",
    .run = run_end,
    .role = ROLE_CONTROL,
    .operands = OPERANDS_TEXT,
};
