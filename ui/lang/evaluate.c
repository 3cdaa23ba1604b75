/* Walks the syntax tree from the leaves up. Where a node fails, the innermost one adds its own text
 * to the message, and those above it pass the failure on. */
#include "ui/lang/evaluate.h"

#include <assert.h>
#include <string.h>

#include "ui/lang/functions.h"
#include "ui/lang/limits.h"
#include "ui/lang/range.h"
#include "ui/lang/subscript.h"

enum { OPERATIONS_FOR_A_NODE = 200 };

/* A call of one of the user's functions. */
typedef struct {
    const Definition *function;
    const Value *arguments;
    int depth;
} Activation;

/* In the outermost square brackets, from 1; or zeros, outside their entries. */
typedef struct {
    int row;
    int col;
} EntryPlace;

typedef struct {
    const Scope *scope;
    Calculator calculator;
    Activation activation; /* zeroed outside any function */
    int end;               /* what `end` means in the subscript at hand; 0 outside one */
    EntryPlace entry;
    bool is_located; /* the message of the failure has its place */
} Evaluator;

static Status evaluate_node(Evaluator *evaluator, const Syntax *node, Value *out);

static Label quote(const char *start, const char *end)
{
    const Label text = label_format("%.*s", (int)fmin((double)(end - start), 80.0), start);
    return format_quoted(text.text);
}

static Status locate(Evaluator *evaluator, Status status, const char *start, const char *end)
{
    if (status != STATUS_OK && !evaluator->is_located) {
        Error *error = evaluator->calculator.error;
        const Label entry =
            evaluator->entry.row > 0
                ? label_format("entry (%d,%d), ", evaluator->entry.row, evaluator->entry.col)
                : (Label){""};
        const Label place = quote(start, end);
        const Definition *function = evaluator->activation.function;
        error_set(error, "%sat %s%s%s: %s", entry.text, place.text,
                  function != NULL ? " in the function " : "",
                  function != NULL ? function->name : "", error->message);
        evaluator->is_located = true;
    }
    return status;
}

static const Value *find_argument(const Evaluator *evaluator, const char *name)
{
    const Activation *activation = &evaluator->activation;
    const Syntax *declared =
        activation->function != NULL ? activation->function->function.target->first : NULL;
    for (int i = 0; declared != NULL; declared = declared->next, i++) {
        if (strcmp(declared->name, name) == 0) {
            return &activation->arguments[i];
        }
    }
    return NULL;
}

static void capture(const Scope *scope, Definition *definition)
{
    if (workspace_find(*scope->captured, definition->name) == NULL) {
        workspace_define(scope->captured, definition_share(definition));
    }
}

static const Definition *find_definition(const Evaluator *evaluator, const char *name)
{
    const Scope *scope = evaluator->scope;
    Definition *definition = scope_definition(scope, name);
    if (definition != NULL && scope->captured != NULL &&
        workspace_find(scope->locals, name) == NULL) {
        capture(scope, definition);
    }
    return definition;
}

static Status ask_provider(Evaluator *evaluator, const char *name, Value *out)
{
    const Scope *scope = evaluator->scope;
    Calculator *calculator = &evaluator->calculator;
    TRY(scope->provider.provide(scope->provider.context, name, calculator->arena, out,
                                calculator->error));
    if (scope->captured != NULL) {
        Definition *definition = definition_of_value(name, out);
        capture(scope, definition);
        definition_release(definition);
    }
    return calculator_spend(calculator, (double)OPERATIONS_FOR_A_NODE * value_numbers(out));
}

static Status refuse_unknown(const Evaluator *evaluator, const char *name)
{
    Choices names = {0};
    scope_list(evaluator->scope, &names);
    Buffer advice = {0};
    NumberedName numbered;
    if (name_is_numbered(name, &numbered)) {
        buffer_add(&advice, " A codeword's symbols share one letter, as x1, x2, ... do.");
    } else {
        choices_suggest(&names, name, &advice);
    }
    error_set(evaluator->calculator.error, "unknown name '%s'.%s", name,
              advice.length > 0 ? buffer_text(&advice) : " help names lists the built-in ones.");
    buffer_free(&advice);
    return STATUS_INVALID;
}

static Status evaluate_name(Evaluator *evaluator, const char *name, Value *out)
{
    Arena *arena = evaluator->calculator.arena;
    Error *error = evaluator->calculator.error;
    const Value *argument = find_argument(evaluator, name);
    const Definition *definition = argument == NULL ? find_definition(evaluator, name) : NULL;
    const Constant *constant = constant_named(name);
    NumberedName symbol;
    if (definition != NULL && definition_is_function(definition)) {
        return INVALID(error, "%s is a function, and needs its arguments in round brackets", name);
    }
    if (argument != NULL || definition != NULL) {
        *out = argument != NULL ? *argument : definition->value;
    } else if (evaluator->end > 0 && strcmp(name, "end") == 0) {
        *out = value_of_number(evaluator->end, UNIT_NONE, arena);
    } else if (constant != NULL) {
        *out = value_of_number(constant->number, constant->unit, arena);
    } else if (name_is_symbol(name, &symbol)) {
        if (symbol.number < 1 || symbol.number > MAX_SYMBOLS) {
            return INVALID(error, "symbols are numbered from 1 to %d", MAX_SYMBOLS);
        }
        *out = value_of_symbol(symbol.letter, symbol.number - 1, symbol.part, arena);
    } else {
        return scope_provides(evaluator->scope, name) ? ask_provider(evaluator, name, out)
                                                      : refuse_unknown(evaluator, name);
    }
    return STATUS_OK;
}

static Status evaluate_children(Evaluator *evaluator, const Syntax *node, Operands *out)
{
    Value *values =
        arena_allocate(evaluator->calculator.arena, (size_t)node->count, sizeof *values);
    *out = (Operands){values, node->count};
    for (const Syntax *child = node->first; child != NULL; child = child->next) {
        TRY(evaluate_node(evaluator, child, values++));
    }
    return STATUS_OK;
}

static Status apply_to_children(Evaluator *evaluator, const Operation *operation,
                                const Syntax *node, Value *out)
{
    Operands operands;
    TRY(evaluate_children(evaluator, node, &operands));
    return operation_apply(&evaluator->calculator, operation, operands, out);
}

static Status evaluate_matrix(Evaluator *evaluator, const Syntax *matrix, Value *out)
{
    Calculator *calculator = &evaluator->calculator;
    const EntryPlace outer = evaluator->entry;
    const bool counts = outer.row == 0 && evaluator->activation.depth == 0;
    Value *rows = arena_allocate(calculator->arena, (size_t)matrix->count, sizeof *rows);
    int done = 0;
    for (const Syntax *row = matrix->first; row != NULL; row = row->next, done++) {
        Value *blocks = arena_allocate(calculator->arena, (size_t)row->count, sizeof *blocks);
        int count = 0;
        for (const Syntax *block = row->first; block != NULL; block = block->next, count++) {
            evaluator->entry = counts ? (EntryPlace){done + 1, count + 1} : outer;
            TRY(evaluate_node(evaluator, block, &blocks[count]));
        }
        evaluator->entry = outer;
        TRY(locate(evaluator,
                   operation_apply(calculator, &OPERATORS[OPERATOR_BESIDE],
                                   (Operands){blocks, count}, &rows[done]),
                   row->start, row->end));
    }
    return operation_apply(calculator, &OPERATORS[OPERATOR_ABOVE], (Operands){rows, done}, out);
}

/* Fills operands[1] and perhaps operands[2], for the matrix in operands[0]. */
static Status evaluate_subscripts(Evaluator *evaluator, const Syntax *first, Value operands[3],
                                  Operands *out)
{
    const int count = first->next != NULL ? 2 : 1;
    *out = (Operands){operands, 1 + count};
    if (operands[0].kind == VALUE_WORD || (count == 2 && first->next->next != NULL)) {
        return INVALID(evaluator->calculator.error, "a matrix takes one or two subscripts");
    }
    const int outer_end = evaluator->end;
    const Syntax *subscript = first;
    for (int place = 0; place < count; place++, subscript = subscript->next) {
        Value *indices = &operands[1 + place];
        evaluator->end = subscript_end(&operands[0], place, count);
        if (subscript->kind != SYNTAX_ALL) {
            TRY(evaluate_node(evaluator, subscript, indices));
            continue;
        }
        TRY(value_zeros(&evaluator->calculator, evaluator->end, 1, indices));
        for (int i = 0; i < indices->rows; i++) {
            indices->at[i] = i + 1;
        }
    }
    evaluator->end = outer_end;
    return STATUS_OK;
}

static Status evaluate_part(Evaluator *evaluator, const Value *matrix, const Syntax *subscripts,
                            Value *out)
{
    Value values[3] = {*matrix};
    Operands operands;
    TRY(evaluate_subscripts(evaluator, subscripts, values, &operands));
    /* Symbols cannot be subscripts, so t(x1+x2) is a product. */
    const bool is_product = operands.count == 2 && values[1].kind == VALUE_LINEAR;
    TRY(operation_apply(&evaluator->calculator,
                        is_product ? &OPERATORS[OPERATOR_MULTIPLY] : &SUBSCRIPT, operands, out));
    if (subscripts->kind == SYNTAX_ALL && operands.count == 2) {
        out->rows = value_entries(out); /* A(:) is a column */
        out->cols = 1;
    }
    return STATUS_OK;
}

static Status call_function(Evaluator *evaluator, const Definition *function, const Syntax *call,
                            Value *out)
{
    Error *error = evaluator->calculator.error;
    const int wanted = function->function.target->count;
    if (call->count != wanted) {
        return INVALID(error, "%s takes %d argument%s, not %d", function->name, wanted,
                       plural(wanted), call->count);
    }
    Operands arguments;
    TRY(evaluate_children(evaluator, call, &arguments));
    const Activation caller = evaluator->activation;
    const int caller_end = evaluator->end;
    if (caller.depth == MAX_CALL_DEPTH) {
        return FAIL(error, STATUS_TOO_LARGE,
                    "functions are nested deeper than the limit of %d; does %s call itself?",
                    MAX_CALL_DEPTH, function->name);
    }
    evaluator->activation = (Activation){function, arguments.at, caller.depth + 1};
    evaluator->end = 0;
    const Status status = evaluate_node(evaluator, function->function.value, out);
    evaluator->activation = caller;
    evaluator->end = caller_end;
    return status;
}

Label call_as_name(const Syntax *call)
{
    const bool has_number = call->kind == SYNTAX_CALL && call->count == 1 &&
                            call->first->kind == SYNTAX_NUMBER && call->first->name != NULL;
    return has_number ? label_format("%s(%.0f)", call->name, call->first->number) : (Label){""};
}

/* weight(k) or x(k): one of a numbered family. */
static Status evaluate_member(Evaluator *evaluator, const Syntax *call, Value *out)
{
    const Scope *scope = evaluator->scope;
    Operands arguments;
    double number = 0.0;
    NumberedName symbol;
    TRY(evaluate_children(evaluator, call, &arguments));
    const Status status =
        operand_as_integer(&evaluator->calculator, arguments.at, "its number", 0.0, 1e9, &number);
    const Label member = label_format("%s(%.0f)", call->name, status == STATUS_OK ? number : 1.0);
    if (scope_definition(scope, member.text) == NULL && !scope_provides(scope, member.text) &&
        !name_is_symbol(member.text, &symbol)) {
        return refuse_unknown(evaluator, call->name);
    }
    TRY(status);
    if (call->count > 1) {
        return INVALID(evaluator->calculator.error, "%s takes one number", call->name);
    }
    return evaluate_name(evaluator, member.text, out);
}

static Status evaluate_call(Evaluator *evaluator, const Syntax *call, Value *out)
{
    const bool is_argument = find_argument(evaluator, call->name) != NULL;
    const Definition *definition = is_argument ? NULL : find_definition(evaluator, call->name);
    const Operation *function = function_named(call->name);
    if (definition != NULL && definition_is_function(definition)) {
        return call_function(evaluator, definition, call, out);
    }
    if (!is_argument && definition == NULL && function != NULL) {
        return apply_to_children(evaluator, function, call, out);
    }
    if (!is_argument && definition == NULL && !scope_provides(evaluator->scope, call->name)) {
        return evaluate_member(evaluator, call, out);
    }
    Value matrix;
    TRY(evaluate_name(evaluator, call->name, &matrix));
    return evaluate_part(evaluator, &matrix, call->first, out);
}

static bool is_built_in_name(const Evaluator *evaluator, const Syntax *node, const char *name)
{
    node = node->kind == SYNTAX_GROUP ? node->first : node;
    return node->kind == SYNTAX_NAME && strcmp(node->name, name) == 0 &&
           find_argument(evaluator, name) == NULL &&
           scope_definition(evaluator->scope, name) == NULL;
}

/* The I of I − K is the imaginary unit, though a paper means the identity. */
static void note_identity(const Evaluator *evaluator, const Syntax *sum, const Value *total)
{
    for (const Syntax *term = sum->first; term != NULL && total->rows > 1; term = term->next) {
        if (is_built_in_name(evaluator, term, "I")) {
            scope_note(evaluator->scope,
                       "I is the imaginary unit, and was added to every entry. The identity is "
                       "eye(%d)",
                       total->rows);
        }
    }
}

/* From left to right. A failure is placed at the two operands around its operator. */
static Status evaluate_chain(Evaluator *evaluator, const Syntax *chain, Value *out)
{
    TRY(evaluate_node(evaluator, chain->first, out));
    for (const Syntax *left = chain->first; left->next != NULL; left = left->next) {
        const Syntax *right = left->next;
        Value pair[2] = {*out};
        TRY(evaluate_node(evaluator, right, &pair[1]));
        if (right->joined_by == OPERATOR_POWER && pair[0].kind == VALUE_LINEAR &&
            value_is_number(&pair[1]) && pair[1].at[0] == 1.0) {
            continue;
        }
        TRY(locate(evaluator,
                   operation_apply(&evaluator->calculator, &OPERATORS[right->joined_by],
                                   (Operands){pair, 2}, out),
                   left->start, right->end));
    }
    if (chain->kind == SYNTAX_SUM) {
        note_identity(evaluator, chain, out);
    }
    return STATUS_OK;
}

/* A^H and A^T are transposes, as in papers, unless the user has an H or a T. */
static Status evaluate_power(Evaluator *evaluator, const Syntax *power, Value *out)
{
    const bool is_adjoint = is_built_in_name(evaluator, power->last, "H");
    if (!is_adjoint && !is_built_in_name(evaluator, power->last, "T")) {
        return evaluate_chain(evaluator, power, out);
    }
    Value base;
    TRY(evaluate_node(evaluator, power->first, &base));
    return operation_apply(&evaluator->calculator,
                           &OPERATORS[is_adjoint ? OPERATOR_ADJOINT : OPERATOR_TRANSPOSE],
                           (Operands){&base, 1}, out);
}

static Status evaluate_unit(Evaluator *evaluator, const Syntax *node, Value *out)
{
    TRY(evaluate_node(evaluator, node->first, out));
    if (out->kind == VALUE_WORD) {
        return INVALID(evaluator->calculator.error, "a word cannot have a unit");
    }
    if (node->first->kind == SYNTAX_SUM && node->unit == UNIT_DEGREES &&
        out->unit == UNIT_RADIANS) {
        scope_note(evaluator->scope,
                   "the whole sum was read as degrees. To add degrees to radians, "
                   "give both a unit, as in pi/4 rad + 5 deg");
    }
    out->unit = node->unit;
    out->word = NULL;
    if (!value_is_real(out)) {
        *out = value_without_degrees(out, evaluator->calculator.arena);
        out->unit = out->kind == VALUE_LINEAR ? UNIT_NONE : out->unit;
    }
    return STATUS_OK;
}

static Status evaluate_by_kind(Evaluator *evaluator, const Syntax *node, Value *out)
{
    Operands parts;
    Value matrix;
    switch (node->kind) {
    case SYNTAX_NUMBER:
        *out = value_of_number(node->is_imaginary ? CMPLX(0.0, node->number) : node->number,
                               UNIT_NONE, evaluator->calculator.arena);
        out->is_rounded = node->is_rounded;
        out->word = node->name;
        return STATUS_OK;
    case SYNTAX_WORD:
        *out = value_of_word(node->name);
        return STATUS_OK;
    case SYNTAX_NAME:
        return evaluate_name(evaluator, node->name, out);
    case SYNTAX_CALL:
        return evaluate_call(evaluator, node, out);
    case SYNTAX_PART:
        TRY(evaluate_node(evaluator, node->first, &matrix));
        return evaluate_part(evaluator, &matrix, node->first->next, out);
    case SYNTAX_GROUP:
        return evaluate_node(evaluator, node->first, out);
    case SYNTAX_UNARY:
        return apply_to_children(evaluator, &OPERATORS[node->operation], node, out);
    case SYNTAX_SUM:
    case SYNTAX_PRODUCT:
        return evaluate_chain(evaluator, node, out);
    case SYNTAX_POWER:
        return evaluate_power(evaluator, node, out);
    case SYNTAX_UNIT:
        return evaluate_unit(evaluator, node, out);
    case SYNTAX_RANGE:
        TRY(evaluate_children(evaluator, node, &parts));
        return range_expand(&evaluator->calculator, parts, out);
    case SYNTAX_MATRIX:
        return evaluate_matrix(evaluator, node, out);
    case SYNTAX_ROW: /* only ever in a matrix */
    case SYNTAX_ALL:
        break;
    }
    return INVALID(evaluator->calculator.error, "a colon stands alone only as a subscript");
}

static Status evaluate_node(Evaluator *evaluator, const Syntax *node, Value *out)
{
    Status status = calculator_spend(&evaluator->calculator, OPERATIONS_FOR_A_NODE);
    if (status == STATUS_OK) {
        status = evaluate_by_kind(evaluator, node, out);
    }
    assert(status != STATUS_OK || out->kind == VALUE_WORD || value_entries(out) >= 1);
    return locate(evaluator, status, node->start, node->end);
}

static Status check_finite(const Syntax *syntax, const Value *value, Error *error)
{
    if (value_is_finite(value)) {
        return STATUS_OK;
    }
    const Label text = quote(syntax->start, syntax->end);
    return INVALID(error, "%s %s a finite number", text.text,
                   value_is_number(value) ? "is not" : "has an entry that is not");
}

Status evaluate_unchecked(const Syntax *syntax, const Scope *scope, Arena *arena, Value *out,
                          Error *error)
{
    Evaluator evaluator = {.scope = scope, .calculator = {.arena = arena, .error = error}};
    *out = (Value){0};
    return evaluate_node(&evaluator, syntax, out);
}

Status evaluate(const Syntax *syntax, const Scope *scope, Arena *arena, Value *out, Error *error)
{
    TRY(evaluate_unchecked(syntax, scope, arena, out, error));
    return check_finite(syntax, out, error);
}

Status evaluate_text(const ParseRequest *request, const char *text, Value *out)
{
    const Syntax *syntax = NULL;
    TRY(parse_expression(request, text, &syntax));
    return evaluate(syntax, request->scope, request->arena, out, request->error);
}

static Status replace_part(Evaluator *evaluator, const Syntax *target, const Value *part,
                           Value *out)
{
    Value values[3];
    Operands operands;
    TRY(evaluate_name(evaluator, target->name, &values[0]));
    TRY(evaluate_subscripts(evaluator, target->first, values, &operands));
    return subscript_replace(&evaluator->calculator, operands, part, out);
}

Status evaluate_with_part(const Syntax *target, const Value *part, const Scope *scope, Arena *arena,
                          Value *out, Error *error)
{
    Evaluator evaluator = {.scope = scope, .calculator = {.arena = arena, .error = error}};
    return locate(&evaluator, replace_part(&evaluator, target, part, out), target->start,
                  target->end);
}
