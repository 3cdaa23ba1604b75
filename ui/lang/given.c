#include "ui/lang/given.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "ui/lang/evaluate.h"
#include "ui/lang/limits.h"
#include "ui/lang/literal.h"

Given given_read(const Scope *scope, const char *text, BareList list, Arena *arena)
{
    Error error;
    Given given = {.text = text};
    const ParseRequest request = {scope, {.list = list}, arena, &error};
    if (evaluate_text(&request, text, &given.value) != STATUS_OK) {
        given.value = value_of_word(text);
        given.problem = arena_format(arena, "%s", error.message);
    }
    return given;
}

Given given_word(const char *text)
{
    return (Given){.text = text, .value = value_of_word(text)};
}

Given given_quantity(Quantity quantity, Arena *arena)
{
    const Label text = quantity_text(quantity);
    return (Given){.text = arena_format(arena, "%s", text.text),
                   .value = value_of_number(quantity.value, quantity.unit, arena)};
}

static Status check_constant(const Given *given, Error *error)
{
    const Label quoted = format_quoted(given->text);
    if (given->problem != NULL) {
        return INVALID(error, "%s", given->problem);
    }
    if (given->value.kind == VALUE_LINEAR) {
        return INVALID(error, "%s has symbols, which belong only in define and print", quoted.text);
    }
    return given->value.kind == VALUE_MATRIX
               ? STATUS_OK
               : INVALID(error, "%s is a word, where numbers are needed", quoted.text);
}

static Status check_number(const Given *given, Error *error)
{
    TRY(check_constant(given, error));
    const Label quoted = format_quoted(given->text);
    return value_is_number(&given->value)
               ? STATUS_OK
               : INVALID(error, "%s is %dx%d, where one number is needed", quoted.text,
                         given->value.rows, given->value.cols);
}

Status given_as_number(const Given *given, double complex *out, Error *error)
{
    TRY(check_number(given, error));
    *out = given->value.at[0];
    return STATUS_OK;
}

Status given_as_quantity(const Given *given, Quantity *out, Error *error)
{
    TRY(check_number(given, error));
    if (!value_is_real(&given->value)) {
        const Label quoted = format_quoted(given->text);
        return INVALID(error, "%s is not a real number", quoted.text);
    }
    *out = (Quantity){creal(given->value.at[0]) + 0.0, given->value.unit}; /* never −0 */
    return STATUS_OK;
}

/* Radians are plain numbers, since π implies them; degrees and decibels are not. */
static bool is_plain(Quantity number)
{
    return number.unit == UNIT_NONE || number.unit == UNIT_RADIANS;
}

Status given_as_real(const Given *given, const char *what, double lowest, double highest,
                     double *out, Error *error)
{
    Quantity number;
    const bool is_real = given_as_quantity(given, &number, error) == STATUS_OK;
    if (is_real && is_plain(number) && number.value >= lowest && number.value <= highest) {
        *out = number.value;
        return STATUS_OK;
    }
    const Label low = format_real(lowest, 6);
    const Label high = format_real(highest, 6);
    const Label quoted = format_quoted(given->text);
    return INVALID(error, "%s is a number from %s to %s%s%s", what, low.text, high.text,
                   is_real ? ", not " : "; ", is_real ? quoted.text : error->message);
}

/* Plain digits are read as an integer, since a double would round a large seed. */
static bool read_count(const Given *given, uint64_t *out)
{
    Quantity number;
    Error ignored;
    if (given_as_quantity(given, &number, &ignored) != STATUS_OK || !is_plain(number)) {
        return false;
    }
    if (given->value.word != NULL) {
        errno = 0;
        *out = strtoull(given->value.word, NULL, 10);
        return errno == 0;
    }
    const bool is_count =
        number.value >= 0.0 && number.value < 0x1p64 && number.value == floor(number.value);
    *out = is_count ? (uint64_t)number.value : 0;
    return is_count;
}

Status given_as_count(const Given *given, const char *what, uint64_t lowest, uint64_t highest,
                      uint64_t *out, Error *error)
{
    uint64_t count = 0;
    if (!read_count(given, &count) || count < lowest || count > highest) {
        const Label quoted = format_quoted(given->text);
        const Label high =
            highest == INT64_MAX ? label_format("2^63 - 1") : format_count((double)highest);
        return INVALID(error, "%s is a whole number from %.0f to %s, not %s", what, (double)lowest,
                       high.text, quoted.text);
    }
    *out = count;
    return STATUS_OK;
}

Status given_as_int(const Given *given, const char *what, int lowest, int highest, int *out,
                    Error *error)
{
    uint64_t count = 0;
    TRY(given_as_count(given, what, (uint64_t)lowest, (uint64_t)highest, &count, error));
    *out = (int)count;
    return STATUS_OK;
}

Status given_as_cmatrix(const Given *given, CMatrix *out, Error *error)
{
    const Value *value = &given->value;
    TRY(check_constant(given, error));
    if (value->rows > MAX_SIDE || value->cols > MAX_SIDE) {
        return INVALID(error, "the matrix is %dx%d, and the largest is %dx%d", value->rows,
                       value->cols, MAX_SIDE, MAX_SIDE);
    }
    Arena arena = {0};
    const Value plain = value_without_degrees(value, &arena);
    *out = value_page_as_cmatrix(&plain, CONSTANT_PAGE);
    arena_clear(&arena);
    return STATUS_OK;
}

Status given_as_vector(const Given *given, int capacity, double complex *values, int *count,
                       Error *error)
{
    const Value *value = &given->value;
    TRY(check_constant(given, error));
    *count = value_entries(value);
    if (!value_is_vector(value)) {
        return INVALID(error, "one row or one column is needed, not a %dx%d matrix", value->rows,
                       value->cols);
    }
    if (*count > capacity) {
        return INVALID(error, "there are %d values, and the most is %d", *count, capacity);
    }
    Arena arena = {0};
    const Value plain = value_without_degrees(value, &arena);
    for (int i = 0; i < *count; i++) {
        values[i] = CMPLX(creal(plain.at[i]) + 0.0, cimag(plain.at[i]) + 0.0);
    }
    arena_clear(&arena);
    return STATUS_OK;
}

double quantity_radians(Quantity angle)
{
    return angle.unit == UNIT_RADIANS ? angle.value : to_radians(angle.value);
}

double quantity_degrees(Quantity angle)
{
    return angle.unit == UNIT_RADIANS ? to_degrees(angle.value) : angle.value;
}

Label quantity_text(Quantity quantity)
{
    const Label number = format_lossless(quantity.value);
    return label_format("%s%s", number.text, literal_unit(quantity.unit));
}

static Status add_quantities(const ParseRequest *request, const Syntax *syntax, Quantities *list)
{
    if (syntax->kind == SYNTAX_MATRIX || syntax->kind == SYNTAX_ROW) {
        for (const Syntax *entry = syntax->first; entry != NULL; entry = entry->next) {
            TRY(add_quantities(request, entry, list));
        }
        return STATUS_OK;
    }
    Value value;
    TRY(evaluate(syntax, request->scope, request->arena, &value, request->error));
    if (!value_is_real(&value) || !value_is_vector(&value)) {
        const Label quoted = format_quoted(syntax->start);
        return INVALID(request->error, "%s is not a real number, or a list of them", quoted.text);
    }
    if (list->count + value_entries(&value) > MAX_RANGE_POINTS) {
        return FAIL(request->error, STATUS_TOO_LARGE, "the range passes the limit of %d points",
                    MAX_RANGE_POINTS);
    }
    for (int i = 0; i < value_entries(&value); i++) {
        list->at = grow(list->at, (size_t)list->count, sizeof *list->at);
        list->at[list->count++] = (Quantity){creal(value.at[i]) + 0.0, value.unit};
    }
    return STATUS_OK;
}

Status quantities_read(const Scope *scope, const char *text, Arena *arena, Quantities *out,
                       Error *error)
{
    const ParseRequest request = {scope, {.list = LIST_OF_COMMAS}, arena, error};
    const Syntax *syntax = NULL;
    TRY(parse_expression(&request, text, &syntax));
    Quantities list = {0};
    const Status status = add_quantities(&request, syntax, &list);
    *out = (Quantities){arena_allocate(arena, (size_t)list.count, sizeof *list.at), list.count};
    for (int i = 0; i < list.count; i++) {
        out->at[i] = list.at[i];
    }
    free(list.at);
    return status;
}
