#include "ui/lang/value.h"

#include <assert.h>
#include <string.h>

#include "ui/lang/limits.h"

/* Storing a number is charged as this many operations, so the limit on work also bounds memory. */
enum { OPERATIONS_FOR_A_NUMBER = 40 };

/* Of a magnitude: what a few operations leave of an imaginary part that should be 0. */
#define ROUNDING_RESIDUE 1e-14

Status calculator_spend(Calculator *calculator, double operations)
{
    calculator->work += operations;
    if (calculator->work <= MAX_WORK) {
        return STATUS_OK;
    }
    const Label limit = format_count(MAX_WORK);
    return FAIL(calculator->error, STATUS_TOO_LARGE,
                "this is more work than the limit of %s operations for one expression", limit.text);
}

static Value allocated(int rows, int cols, IndexSet reals, Arena *arena)
{
    assert(rows >= 1 && cols >= 1);
    Value value = {.kind = set_is_empty(reals) ? VALUE_MATRIX : VALUE_LINEAR,
                   .rows = rows,
                   .cols = cols,
                   .reals = reals};
    value.at = arena_allocate(arena, (size_t)value_numbers(&value), sizeof *value.at);
    return value;
}

Status value_create(Calculator *calculator, double rows, double cols, IndexSet reals, Value *out)
{
    const double numbers = rows * cols * (1 + set_size(reals));
    if (numbers > MAX_MATRIX_NUMBERS) {
        const Label limit = format_count(MAX_MATRIX_NUMBERS);
        return FAIL(calculator->error, STATUS_TOO_LARGE,
                    "a matrix of %.15gx%.15g%s is past the limit of %s numbers", rows, cols,
                    set_is_empty(reals) ? "" : ", with a weight for each real symbol,", limit.text);
    }
    TRY(calculator_spend(calculator, OPERATIONS_FOR_A_NUMBER * numbers));
    *out = allocated((int)rows, (int)cols, reals, calculator->arena);
    return STATUS_OK;
}

Status value_zeros(Calculator *calculator, double rows, double cols, Value *out)
{
    return value_create(calculator, rows, cols, (IndexSet){0}, out);
}

Value value_of_entries(const double complex *entries, int rows, int cols, Arena *arena)
{
    const Value value = allocated(rows, cols, (IndexSet){0}, arena);
    memcpy(value.at, entries, (size_t)value_entries(&value) * sizeof *entries);
    return value;
}

Value value_of_number(double complex number, Unit unit, Arena *arena)
{
    Value value = value_of_entries(&number, 1, 1, arena);
    value.unit = unit;
    return value;
}

Value value_of_cmatrix(const CMatrix *matrix, Arena *arena)
{
    const Value value = allocated(matrix->rows, matrix->cols, (IndexSet){0}, arena);
    cmatrix_flatten(matrix, value.at);
    return value;
}

Value value_of_word(const char *word)
{
    return (Value){.kind = VALUE_WORD, .word = word};
}

/* x = 1·xI + j·xQ. Both pages are there even for one part, since symbols are counted whole. */
Value value_of_symbol(char letter, int symbol, char part, Arena *arena)
{
    assert(symbol >= 0 && symbol < MAX_SYMBOLS);
    Value value = allocated(1, 1, set_range(2 * symbol, 2 * symbol + 2), arena);
    value.letter = letter;
    value.at[1] = part == 'Q' ? 0.0 : 1.0;
    value.at[2] = part == 0 ? J : (double)(part == 'Q');
    return value;
}

Value value_of_weights(const CMatrix *weights, int count, Arena *arena)
{
    Value value = allocated(weights->rows, weights->cols, set_range(0, count), arena);
    value.letter = 'x';
    for (int k = 0; k < count; k++) {
        cmatrix_flatten(&weights[k], value_page(&value, k));
    }
    return value;
}

Value value_copy(const Value *value, Arena *arena)
{
    Value copy = *value;
    if (value->kind != VALUE_WORD) {
        copy.at = allocated(value->rows, value->cols, value->reals, arena).at;
        memcpy(copy.at, value->at, (size_t)value_numbers(value) * sizeof *copy.at);
    }
    copy.word = value->word != NULL ? arena_format(arena, "%s", value->word) : NULL;
    return copy;
}

double complex *value_page(const Value *value, int real)
{
    assert(value->kind != VALUE_WORD);
    if (real == CONSTANT_PAGE) {
        return value->at;
    }
    if (!set_has(value->reals, real)) {
        return NULL;
    }
    const int pages_before = 1 + set_size(set_common(value->reals, set_range(0, real)));
    return value->at + pages_before * value_entries(value);
}

CMatrix value_page_as_cmatrix(const Value *value, int real)
{
    assert(value->rows <= MAX_SIDE && value->cols <= MAX_SIDE);
    CMatrix matrix = cmatrix_zero(value->rows, value->cols);
    const double complex *page = value_page(value, real);
    for (int i = 0; page != NULL && i < value_entries(value); i++) {
        /* Nobody who types -i means its real part to be −0, which JSON would show. */
        matrix.at[i / value->cols][i % value->cols] =
            CMPLX(creal(page[i]) + 0.0, cimag(page[i]) + 0.0);
    }
    return matrix;
}

double value_largest(const Value *value)
{
    double largest = 0.0;
    for (int i = 0; i < value_numbers(value); i++) {
        largest = fmax(largest, cabs(value->at[i]));
    }
    return largest;
}

bool value_is_real(const Value *value)
{
    bool is_real = value->kind == VALUE_MATRIX;
    for (int i = 0; i < value_entries(value) && is_real; i++) {
        is_real = !(fabs(cimag(value->at[i])) > ROUNDING_RESIDUE * fabs(creal(value->at[i])));
    }
    return is_real;
}

bool value_is_finite(const Value *value)
{
    bool is_finite = true;
    for (int i = 0; i < value_numbers(value) && is_finite; i++) {
        is_finite = isfinite(creal(value->at[i])) && isfinite(cimag(value->at[i]));
    }
    return is_finite;
}

Value value_without_degrees(const Value *value, Arena *arena)
{
    if (value->unit != UNIT_DEGREES) {
        return *value;
    }
    Value radians = value_copy(value, arena);
    radians.unit = UNIT_RADIANS;
    radians.word = NULL;
    for (int i = 0; i < value_numbers(value); i++) {
        radians.at[i] = CMPLX(to_radians(creal(value->at[i])), to_radians(cimag(value->at[i])));
    }
    return radians;
}

Label value_shape(const Value *value)
{
    if (value->kind == VALUE_WORD || value_is_number(value)) {
        return label_format("%s", value->kind == VALUE_WORD ? "a word" : "a number");
    }
    return label_format("%dx%d", value->rows, value->cols);
}
