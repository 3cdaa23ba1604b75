#include "ui/lang/equation.h"

#include <string.h>

#include "ui/lang/evaluate.h"

/* A(k, n) = … replaces a part if A is a matrix and k and n have values. */
static bool defines_function(const Scope *scope, const Syntax *target)
{
    const Definition *present = scope_definition(scope, target->name);
    bool is_part = present != NULL && !definition_is_function(present);
    for (const Syntax *argument = target->first; argument != NULL; argument = argument->next) {
        if (argument->kind != SYNTAX_NAME || strcmp(argument->name, "end") == 0) {
            return false;
        }
        is_part &= scope_classify(scope, argument->name) == NAME_DEFINED;
    }
    return target->kind == SYNTAX_CALL && !is_part;
}

static Status check_arguments_differ(const Syntax *target, Error *error)
{
    for (const Syntax *argument = target->first; argument != NULL; argument = argument->next) {
        for (const Syntax *later = argument->next; later != NULL; later = later->next) {
            if (strcmp(argument->name, later->name) == 0) {
                return INVALID(error, "%s has two arguments named %s", target->name, later->name);
            }
        }
    }
    return STATUS_OK;
}

/* The tree must last as long as the function, so its text is copied and parsed again. */
static Status define_function(const Scope *scope, const Equation *equation, Definition **out,
                              Error *error)
{
    TRY(check_arguments_differ(equation->target, error));
    Definition *function = definition_create(equation->target->name);
    const char *text = arena_copy(&function->arena, equation->target->start,
                                  (size_t)(equation->value->end - equation->target->start));
    const ParseRequest request = {.scope = scope, .arena = &function->arena, .error = error};
    const Status status = parse_equation(&request, &text, &function->function);
    if (status != STATUS_OK) {
        definition_release(function);
        return status;
    }
    *out = function;
    return STATUS_OK;
}

static Status define_variable(const Scope *scope, const Equation *equation, Arena *arena,
                              Definition **out, Error *error)
{
    const Syntax *target = equation->target;
    Value value = {0};
    TRY(evaluate(equation->value, scope, arena, &value, error));
    const Label member = call_as_name(target);
    const bool is_member =
        *member.text != '\0' && scope_classify(scope, target->name) == NAME_UNKNOWN;
    if (target->kind == SYNTAX_CALL && !is_member) {
        const Value part = value;
        TRY(evaluate_with_part(target, &part, scope, arena, &value, error));
    }
    *out = definition_of_value(is_member ? member.text : target->name, &value);
    return STATUS_OK;
}

Status equation_define(const Scope *scope, const char **text, Definition **out, Error *error)
{
    Arena arena = {0};
    Equation equation;
    Status status = parse_equation(&(ParseRequest){.scope = scope, .arena = &arena, .error = error},
                                   text, &equation);
    if (status == STATUS_OK) {
        status = defines_function(scope, equation.target)
                     ? define_function(scope, &equation, out, error)
                     : define_variable(scope, &equation, &arena, out, error);
    }
    arena_clear(&arena);
    return status;
}
