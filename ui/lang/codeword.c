#include "ui/lang/codeword.h"

#include <string.h>

#include "ui/base/utf8.h"
#include "ui/lang/equation.h"
#include "ui/lang/evaluate.h"
#include "ui/lang/limits.h"
#include "ui/lang/symbol_names.h"
#include "ui/lang/token.h"

/* Of the largest coefficient: a smaller constant term is left over from rounding. */
#define NEGLIGIBLE 1e-11

static bool skip_sign(const char **text, const char *sign)
{
    token_space(text, true);
    return utf8_skip(text, sign);
}

bool codeword_has_heading(const char *text)
{
    return skip_sign(&text, "(") && (text_starts_equation(text) || skip_sign(&text, ";"));
}

/* Each equation sees those before it. */
static Status read_equations(Scope scope, const char **text, Workspace **out, Error *error)
{
    const bool is_sealed = scope.variables == NULL;
    for (bool has_more = text_starts_equation(*text); has_more; has_more = skip_sign(text, ",")) {
        Definition *definition = NULL;
        scope.variables = is_sealed ? *out : scope.variables;
        TRY(equation_define(&scope, text, &definition, error));
        workspace_define(out, definition);
        if (workspace_count(*out) > 4 * MAX_VARIABLES) {
            return FAIL(error, STATUS_TOO_LARGE, "a code has at most %d names", 4 * MAX_VARIABLES);
        }
    }
    return STATUS_OK;
}

static Status check_parameters(const Workspace *parameters, Error *error)
{
    if (workspace_count(parameters) > MAX_PARAMETERS) {
        return FAIL(error, STATUS_TOO_LARGE, "a code has at most %d parameters", MAX_PARAMETERS);
    }
    for (int i = 0; i < workspace_count(parameters); i++) {
        const Definition *parameter = workspace_at(parameters, i);
        if (definition_is_function(parameter) || !value_is_number(&parameter->value) ||
            strchr(parameter->name, '(') != NULL) {
            return INVALID(error, "the parameter %s must be one number, as in t=0.5",
                           parameter->name);
        }
    }
    return STATUS_OK;
}

static Status read_heading(Scope *scope, const char **text, Codeword *codeword, Error *error)
{
    skip_sign(text, "(");
    TRY(read_equations(*scope, text, &codeword->parameters, error));
    TRY(check_parameters(codeword->parameters, error));
    if (skip_sign(text, ";")) {
        *scope = (Scope){.notes = scope->notes};
        TRY(read_equations(*scope, text, &codeword->captured, error));
    }
    if (!skip_sign(text, ")")) {
        const Label place = format_quoted(*text);
        return INVALID(error, "the parameters are NAME=VALUE, with commas between them; not %s",
                       place.text);
    }
    *text += strspn(*text, "= \t\n");
    return STATUS_OK;
}

static Status take_weights(const Value *value, Weights *out, Error *error)
{
    if (value->kind != VALUE_LINEAR) {
        return INVALID(error, "the codeword has no symbols; write them x1, x2, ...");
    }
    if (value->rows > MAX_SIDE || value->cols > MAX_SIDE) {
        return INVALID(error, "the codeword is %dx%d, and nt and T go from 1 to %d", value->rows,
                       value->cols, MAX_SIDE);
    }
    const double negligible = NEGLIGIBLE * value_largest(value);
    for (int i = 0; i < value_entries(value); i++) {
        if (cabs(value->at[i]) > negligible) {
            const Label constant = format_complex(value->at[i], 4);
            return INVALID(error,
                           "entry (%d,%d) of the %dx%d codeword has the constant term %s, so it is "
                           "not linear over the reals. Each term must be a constant times one "
                           "symbol, its conjugate, or its re or im",
                           i / value->cols + 1, i % value->cols + 1, value->rows, value->cols,
                           constant.text);
        }
    }
    out->count = set_last(value->reals) + 1;
    out->is_rounded = value->is_rounded;
    for (int k = 0; k < out->count; k++) {
        out->at[k] = value_page_as_cmatrix(value, k);
    }
    return STATUS_OK;
}

static Status evaluate_weights(const Syntax *syntax, const Scope *scope, Weights *out, Error *error)
{
    Arena arena = {0};
    Value value;
    Status status = evaluate(syntax, scope, &arena, &value, error);
    if (status == STATUS_OK) {
        status = take_weights(&value, out, error);
    }
    arena_clear(&arena);
    return status;
}

static void define_each(Workspace **to, const Workspace *from)
{
    for (int i = 0; i < workspace_count(from); i++) {
        workspace_define(to, definition_share(workspace_at(from, i)));
    }
}

/* Parses the text in one dialect, and evaluates it. What it captures, and its notes, are kept only
 * if that works. */
static Status try_reading(const Scope *outer, Dialect dialect, Codeword *codeword, Weights *weights,
                          Error *error)
{
    Workspace *captured = workspace_share(codeword->captured);
    Workspace *locals = workspace_share(codeword->captured);
    define_each(&locals, codeword->parameters);
    const size_t notes = outer->notes != NULL ? outer->notes->length : 0;
    Scope scope = *outer;
    scope.locals = locals;
    scope.captured = &captured;
    Status status = parse_expression(&(ParseRequest){&scope, dialect, &codeword->arena, error},
                                     codeword->text, &codeword->syntax);
    if (status == STATUS_OK) {
        status = symbol_names_define(&scope, codeword->syntax, &captured, error);
    }
    if (status == STATUS_OK) {
        workspace_replace(&locals, workspace_share(captured));
        define_each(&locals, codeword->parameters);
        scope.locals = locals;
        status = evaluate_weights(codeword->syntax, &scope, weights, error);
    }
    if (status == STATUS_OK) {
        workspace_replace(&codeword->captured, workspace_share(captured));
    } else if (outer->notes != NULL) {
        buffer_truncate(outer->notes, notes);
    }
    workspace_replace(&captured, NULL);
    workspace_replace(&locals, NULL);
    return status;
}

/* In MATLAB a space parts entries, and in a paper it may stand inside one: [x1, j x2] or
 * [x1^* -x2]. The readings are tried in turn, and the first that gives a code is taken. A failure
 * is reported as MATLAB's reading has it. */
static Status read_expression(const Scope *scope, Codeword *codeword, Weights *weights,
                              Error *error)
{
    const Dialect as_matlab = {.list = LIST_OF_SPACES, .is_codeword = true};
    Dialect joining = as_matlab;
    Dialect multiplying = as_matlab;
    joining.raised_star_joins = multiplying.spaces_multiply = true;
    Status status = try_reading(scope, joining, codeword, weights, error);
    if (status == STATUS_INVALID) {
        status = try_reading(scope, as_matlab, codeword, weights, error);
    }
    Error ignored;
    if (status != STATUS_INVALID || strpbrk(codeword->text, ",&") == NULL ||
        try_reading(scope, multiplying, codeword, weights, &ignored) != STATUS_OK) {
        return status;
    }
    scope_note(scope, "only the commas were read as parting entries, and a space as a product");
    return STATUS_OK;
}

Status codeword_define(const Scope *scope, const char *text, Codeword *out, Weights *weights,
                       Error *error)
{
    *out = (Codeword){0};
    Scope inner = *scope;
    Status status =
        codeword_has_heading(text) ? read_heading(&inner, &text, out, error) : STATUS_OK;
    if (status == STATUS_OK) {
        out->text = arena_format(&out->arena, "%s", text);
        status = read_expression(&inner, out, weights, error);
    }
    if (status != STATUS_OK) {
        codeword_free(out);
    }
    return status;
}

void codeword_free(Codeword *codeword)
{
    workspace_replace(&codeword->parameters, NULL);
    workspace_replace(&codeword->captured, NULL);
    arena_clear(&codeword->arena);
}

Status codeword_weights(const Codeword *codeword, const Workspace *parameters, Weights *out,
                        Error *error)
{
    const Scope scope = {.locals = parameters, .variables = codeword->captured};
    return evaluate_weights(codeword->syntax, &scope, out, error);
}

static void write_definitions(const Workspace *workspace, bool of_functions, Buffer *list)
{
    for (int i = 0; i < workspace_count(workspace); i++) {
        if (definition_is_function(workspace_at(workspace, i)) == of_functions) {
            buffer_add(list, list->length > 0 ? ",\n    " : "");
            definition_write(workspace_at(workspace, i), list);
        }
    }
}

void codeword_write(const Codeword *codeword, bool is_sealed, Buffer *out)
{
    Buffer parameters = {0};
    Buffer captured = {0};
    write_definitions(codeword->parameters, false, &parameters);
    /* Values first, so that the functions are read knowing them. */
    write_definitions(codeword->captured, false, &captured);
    write_definitions(codeword->captured, true, &captured);
    if (is_sealed || captured.length > 0) {
        buffer_format(out, "(%s;%s%s) ", buffer_text(&parameters),
                      captured.length > 0 ? "\n    " : "", buffer_text(&captured));
    } else if (parameters.length > 0) {
        buffer_format(out, "(%s) ", buffer_text(&parameters));
    }
    buffer_add(out, codeword->text);
    buffer_free(&parameters);
    buffer_free(&captured);
}
