#include "ui/lang/operation.h"

#include <assert.h>
#include <string.h>

static Status compute(Calculator *calculator, const Operation *operation, Operands operands,
                      Value *out)
{
    if (operation->compute != NULL) {
        return operation->compute(calculator, operands, out);
    }
    TRY(value_zeros(calculator, operands.at->rows, operands.at->cols, out));
    for (int i = 0; i < value_entries(out); i++) {
        out->at[i] = operation->each(operands.at->at[i]);
    }
    return STATUS_OK;
}

/* The operation on one page of each operand that varies with the symbols. */
static Status compute_page(Calculator *calculator, const Operation *operation, Operands operands,
                           int real, Value *out)
{
    Value *pages = arena_allocate(calculator->arena, (size_t)operands.count, sizeof *pages);
    for (int i = 0; i < operands.count; i++) {
        const Value *operand = &operands.at[i];
        pages[i] = *operand;
        if (operand->kind == VALUE_LINEAR || operation->linearity == LINEAR_JOINTLY) {
            pages[i] = (Value){VALUE_MATRIX, operand->rows, operand->cols,
                               .at = value_page(operand, real)};
        }
        if (pages[i].kind == VALUE_MATRIX && pages[i].at == NULL) {
            TRY(value_zeros(calculator, operand->rows, operand->cols, &pages[i]));
        }
    }
    return compute(calculator, operation, (Operands){pages, operands.count}, out);
}

static Status compute_each_page(Calculator *calculator, const Operation *operation,
                                Operands operands, IndexSet reals, Value *out)
{
    Arena *const arena = calculator->arena;
    Status status = STATUS_OK;
    for (int real = CONSTANT_PAGE; real <= set_last(reals) && status == STATUS_OK; real++) {
        if (real != CONSTANT_PAGE && !set_has(reals, real)) {
            continue;
        }
        Arena scratch = {0};
        Value page = {0};
        calculator->arena = &scratch;
        status = compute_page(calculator, operation, operands, real, &page);
        calculator->arena = arena;
        if (status == STATUS_OK && real == CONSTANT_PAGE) {
            status = value_create(calculator, page.rows, page.cols, reals, out);
        }
        if (status == STATUS_OK) {
            assert(page.rows == out->rows && page.cols == out->cols);
            out->is_rounded = page.is_rounded;
            memcpy(value_page(out, real), page.at, (size_t)value_entries(out) * sizeof *page.at);
        }
        arena_clear(&scratch);
    }
    return status;
}

static Status check_operands(const Operation *operation, Operands operands, Error *error)
{
    if (operands.count < operation->fewest || operands.count > operation->most) {
        const bool is_short = operands.count < operation->fewest;
        const int bound = is_short ? operation->fewest : operation->most;
        const char *side = is_short ? "at least " : "at most ";
        return INVALID(error, "%s takes %s%d argument%s, not %d", operation->name,
                       operation->fewest == operation->most ? "" : side, bound, plural(bound),
                       operands.count);
    }
    int linear = 0;
    for (int i = 0; i < operands.count; i++) {
        const ValueKind kind = operands.at[i].kind;
        if (kind == VALUE_WORD && (i == 0 || !operation->takes_word)) {
            return INVALID(error, "%s takes numbers, not a word", operation->name);
        }
        linear += kind == VALUE_LINEAR;
        if (linear > 1 && operation->linearity == LINEAR_IN_EACH) {
            const Label first = value_shape(&operands.at[0]);
            const Label second = value_shape(&operands.at[i]);
            return INVALID(error,
                           "a product of two symbols is not linear, and both factors have "
                           "symbols (%s and %s)",
                           first.text, second.text);
        }
        if (kind == VALUE_LINEAR && (operation->linearity == NOT_LINEAR ||
                                     (operation->linearity == LINEAR_IN_FIRST && i > 0))) {
            return INVALID(error, "%s is not linear, so it cannot take symbols there",
                           operation->name);
        }
    }
    return STATUS_OK;
}

/* Degrees survive real arithmetic in which they are added, or scaled by plain numbers. */
static bool keeps_degrees(const Operation *operation, Operands operands)
{
    bool keeps = operation->unit_rule == KEEPS_UNIT;
    int angles = 0;
    for (int i = 0; i < operands.count && keeps; i++) {
        const Value *operand = &operands.at[i];
        const bool is_angle = operand->unit == UNIT_DEGREES;
        angles += is_angle;
        keeps = value_is_real(operand) && operand->unit != UNIT_RADIANS &&
                !(is_angle && operation->linearity == LINEAR_IN_FIRST && i > 0) &&
                !(angles > 1 && operation->linearity == LINEAR_IN_EACH);
    }
    return keeps;
}

/* Gives the unit of the result, and puts the operands in radians if they need to be. */
static Unit settle_units(const Operation *operation, Operands *operands, Arena *arena)
{
    unsigned seen = 0;
    for (int i = 0; i < operands->count; i++) {
        seen |= 1U << operands->at[i].unit;
    }
    const bool has_degrees = seen & 1U << UNIT_DEGREES;
    if (has_degrees && keeps_degrees(operation, *operands)) {
        return UNIT_DEGREES;
    }
    if (has_degrees) {
        Value *converted = arena_allocate(arena, (size_t)operands->count, sizeof *converted);
        for (int i = 0; i < operands->count; i++) {
            converted[i] = value_without_degrees(&operands->at[i], arena);
        }
        operands->at = converted;
    }
    const bool keeps = operation->unit_rule == KEEPS_UNIT;
    if (keeps && seen & 1U << UNIT_DECIBELS) {
        return UNIT_DECIBELS;
    }
    const bool has_radians = seen & 1U << UNIT_RADIANS;
    return has_radians || operation->unit_rule == GIVES_RADIANS ? UNIT_RADIANS : UNIT_NONE;
}

Status operation_apply(Calculator *calculator, const Operation *operation, Operands operands,
                       Value *out)
{
    TRY(check_operands(operation, operands, calculator->error));
    const Unit unit = settle_units(operation, &operands, calculator->arena);
    assert(operands.count > 0);
    IndexSet reals = {0};
    char letter = 0;
    bool is_rounded = false;
    for (int i = 0; i < operands.count; i++) {
        reals = set_union(reals, operands.at[i].reals);
        letter = (char)max_int(letter, operands.at[i].letter);
        is_rounded |= operands.at[i].is_rounded;
    }
    Value result = {0};
    TRY(set_is_empty(reals) || operation->linearity == SHAPE_ONLY
            ? compute(calculator, operation, operands, &result)
            : compute_each_page(calculator, operation, operands, reals, &result));
    result.letter = letter;
    result.unit = result.kind == VALUE_MATRIX ? unit : UNIT_NONE;
    result.is_rounded |= is_rounded;
    result.word = NULL;
    *out = result;
    return STATUS_OK;
}

Status operand_as_integer(Calculator *calculator, const Value *operand, const char *what,
                          double lowest, double highest, double *out)
{
    const bool is_real = value_is_number(operand) && value_is_real(operand);
    *out = is_real ? creal(operand->at[0]) : NAN;
    if (*out == round(*out) && *out >= lowest && *out <= highest) {
        return STATUS_OK;
    }
    const Label given =
        value_is_number(operand) ? format_complex(operand->at[0], 6) : value_shape(operand);
    const Label end = isfinite(highest) ? label_format(" to %.0f", highest) : (Label){""};
    return INVALID(calculator->error, "%s is a whole number from %.0f%s, not %s", what, lowest,
                   end.text, given.text);
}
