#include "ui/lang/arithmetic.h"

#include <assert.h>
#include <limits.h>
#include <string.h>

#include "ui/lang/decomposition.h"

/* A complex multiplication and an addition. */
enum { OPERATIONS_FOR_A_TERM = 8 };

static Status refuse_shapes(Calculator *calculator, const char *verb, Operands operands,
                            const char *reason)
{
    const Label first = value_shape(&operands.at[0]);
    const Label second = value_shape(&operands.at[1]);
    return INVALID(calculator->error, "cannot %s %s and %s: %s", verb, first.text, second.text,
                   reason);
}

static bool can_expand(int size, int other)
{
    return size == other || size == 1 || other == 1;
}

static double complex expanded_entry(const Value *value, int row, int col)
{
    return value->at[row % value->rows * value->cols + col % value->cols];
}

Status arithmetic_pairwise(Calculator *calculator, Operands operands, const char *verb,
                           double complex (*combine)(double complex, double complex), Value *out)
{
    const Value *a = &operands.at[0];
    const Value *b = &operands.at[1];
    if (!can_expand(a->rows, b->rows) || !can_expand(a->cols, b->cols)) {
        return refuse_shapes(calculator, verb, operands, "their shapes must agree");
    }
    TRY(value_zeros(calculator, max_int(a->rows, b->rows), max_int(a->cols, b->cols), out));
    for (int i = 0; i < value_entries(out); i++) {
        const int row = i / out->cols;
        const int col = i % out->cols;
        out->at[i] = combine(expanded_entry(a, row, col), expanded_entry(b, row, col));
    }
    return STATUS_OK;
}

static double complex sum_of(double complex a, double complex b)
{
    return a + b;
}

static double complex difference_of(double complex a, double complex b)
{
    return a - b;
}

static double complex product_of(double complex a, double complex b)
{
    return a * b;
}

static double complex quotient_of(double complex a, double complex b)
{
    return cimag(b) == 0.0 ? a / creal(b) : a / b;
}

/* Adding 0 clears the −0 that negating a real leaves, which would pick the lower branch. */
static double complex on_upper_branch(double complex z)
{
    return CMPLX(creal(z), cimag(z) + 0.0);
}

double complex arithmetic_square_root(double complex z)
{
    return csqrt(on_upper_branch(z));
}

/* cpow goes through a logarithm, and would make 2^3 and j^2 inexact. */
static double complex power_of(double complex base, double complex exponent)
{
    enum { MOST_FACTORS = 64 };
    const double n = creal(exponent);
    const bool is_whole = cimag(exponent) == 0.0 && n == round(n);
    if (cimag(base) == 0.0 && (is_whole || (cimag(exponent) == 0.0 && creal(base) >= 0.0))) {
        return pow(creal(base), n);
    }
    if (!is_whole || fabs(n) > MOST_FACTORS) {
        return cpow(on_upper_branch(base), exponent);
    }
    double complex product = 1.0;
    for (int i = 0; i < (int)fabs(n); i++) {
        product *= base;
    }
    return n < 0.0 ? 1.0 / product : product;
}

static double complex negative_of(double complex z)
{
    return -z;
}

static Status add(Calculator *calculator, Operands operands, Value *out)
{
    return arithmetic_pairwise(calculator, operands, "add", sum_of, out);
}

static Status subtract(Calculator *calculator, Operands operands, Value *out)
{
    return arithmetic_pairwise(calculator, operands, "subtract", difference_of, out);
}

static Status multiply_each(Calculator *calculator, Operands operands, Value *out)
{
    return arithmetic_pairwise(calculator, operands, "multiply the entries of", product_of, out);
}

static Status divide_each(Calculator *calculator, Operands operands, Value *out)
{
    return arithmetic_pairwise(calculator, operands, "divide the entries of", quotient_of, out);
}

static Status raise_each(Calculator *calculator, Operands operands, Value *out)
{
    return arithmetic_pairwise(calculator, operands, "pair the entries of", power_of, out);
}

static Status multiply(Calculator *calculator, Operands operands, Value *out)
{
    const Value a = operands.at[0];
    const Value b = operands.at[1];
    if (value_is_number(&a) || value_is_number(&b)) {
        return multiply_each(calculator, operands, out);
    }
    if (a.cols != b.rows) {
        return refuse_shapes(calculator, "multiply", operands,
                             "the first needs as many columns as the second has rows");
    }
    TRY(value_zeros(calculator, a.rows, b.cols, out));
    TRY(calculator_spend(calculator, (double)OPERATIONS_FOR_A_TERM * value_entries(out) * a.cols));
    for (int row = 0; row < a.rows; row++) {
        for (int k = 0; k < a.cols; k++) {
            for (int col = 0; col < b.cols; col++) {
                out->at[row * b.cols + col] += a.at[row * a.cols + k] * b.at[k * b.cols + col];
            }
        }
    }
    return STATUS_OK;
}

static Status multiply_two(Calculator *calculator, Value a, Value b, Value *out)
{
    return multiply(calculator, (Operands){(Value[]){a, b}, 2}, out);
}

/* A/B is A·B⁻¹. */
static Status divide(Calculator *calculator, Operands operands, Value *out)
{
    const Value *divisor = &operands.at[1];
    if (value_is_number(divisor)) {
        return divide_each(calculator, operands, out);
    }
    if (divisor->rows != divisor->cols || operands.at[0].cols != divisor->cols) {
        return refuse_shapes(calculator, "divide", operands,
                             "the second must be square, and as wide as the first. Write ./ to "
                             "divide entry by entry");
    }
    Value inverse;
    TRY(matrix_inverse(calculator, (Operands){divisor, 1}, &inverse));
    return multiply_two(calculator, operands.at[0], inverse, out);
}

/* By repeated squaring. */
static Status raise_to(Calculator *calculator, Operands operands, Value *out)
{
    Value square = operands.at[0];
    if (value_is_number(&square) && value_is_number(&operands.at[1])) {
        return raise_each(calculator, operands, out);
    }
    if (square.rows != square.cols || !value_is_number(&operands.at[1])) {
        return refuse_shapes(calculator, "take the power of", operands,
                             "it needs a square matrix and a number. Write .^ for each entry's");
    }
    double exponent = 0.0;
    TRY(operand_as_integer(calculator, &operands.at[1], "the power of a matrix", -1e9, 1e9,
                           &exponent));
    if (exponent < 0.0) {
        TRY(matrix_inverse(calculator, (Operands){operands.at, 1}, &square));
    }
    TRY(value_zeros(calculator, square.rows, square.cols, out));
    for (int k = 0; k < out->rows; k++) {
        out->at[k * out->cols + k] = 1.0;
    }
    for (uint32_t bits = (uint32_t)fabs(exponent); bits > 0; bits >>= 1U) {
        if (bits & 1U) {
            TRY(multiply_two(calculator, *out, square, out));
        }
        if (bits > 1) {
            TRY(multiply_two(calculator, square, square, &square));
        }
    }
    return STATUS_OK;
}

static Status transpose(Calculator *calculator, Operands operands, Value *out)
{
    const Value *a = operands.at;
    TRY(value_zeros(calculator, a->cols, a->rows, out));
    for (int i = 0; i < value_entries(a); i++) {
        out->at[i % a->cols * a->rows + i / a->cols] = a->at[i];
    }
    return STATUS_OK;
}

static Status adjoint(Calculator *calculator, Operands operands, Value *out)
{
    TRY(transpose(calculator, operands, out));
    for (int i = 0; i < value_entries(out); i++) {
        out->at[i] = conj(out->at[i]);
    }
    return STATUS_OK;
}

void arithmetic_place(const Value *block, int row, int col, const Value *matrix)
{
    assert(row + block->rows <= matrix->rows && col + block->cols <= matrix->cols);
    for (int k = 0; k < block->rows; k++) {
        memcpy(&matrix->at[(row + k) * matrix->cols + col], &block->at[k * block->cols],
               (size_t)block->cols * sizeof *block->at);
    }
}

static Status put_beside(Calculator *calculator, Operands blocks, Value *out)
{
    double cols = 0.0;
    for (int i = 0; i < blocks.count; i++) {
        if (blocks.at[i].rows != blocks.at[0].rows) {
            return refuse_shapes(calculator, "put side by side",
                                 (Operands){(Value[]){blocks.at[0], blocks.at[i]}, 2},
                                 "they need the same number of rows");
        }
        cols += blocks.at[i].cols;
    }
    TRY(value_zeros(calculator, blocks.at[0].rows, cols, out));
    for (int i = 0, col = 0; i < blocks.count; col += blocks.at[i++].cols) {
        arithmetic_place(&blocks.at[i], 0, col, out);
    }
    return STATUS_OK;
}

static Status put_above(Calculator *calculator, Operands blocks, Value *out)
{
    double rows = 0.0;
    for (int i = 0; i < blocks.count; i++) {
        const Value *block = &blocks.at[i];
        if (block->cols != blocks.at[0].cols) {
            return INVALID(calculator->error,
                           "row %d of the matrix has %d entr%s, and row 1 has %d (%dx%d under "
                           "%dx%d)",
                           i + 1, block->cols, block->cols == 1 ? "y" : "ies", blocks.at[0].cols,
                           block->rows, block->cols, blocks.at[0].rows, blocks.at[0].cols);
        }
        rows += block->rows;
    }
    TRY(value_zeros(calculator, rows, blocks.at[0].cols, out));
    for (int i = 0, row = 0; i < blocks.count; row += blocks.at[i++].rows) {
        arithmetic_place(&blocks.at[i], row, 0, out);
    }
    return STATUS_OK;
}

#define ROW(name_, compute_, each_, fewest_, most_, linearity_, unit_rule_)                        \
    {                                                                                              \
        .name = (name_), .compute = (compute_), .each = (each_), .fewest = (fewest_),              \
        .most = (most_), .linearity = (linearity_), .unit_rule = (unit_rule_)                      \
    }

const Operation OPERATORS[OPERATOR_END] = {
    [OPERATOR_ADD] = ROW("a sum", add, NULL, 2, 2, LINEAR_JOINTLY, KEEPS_UNIT),
    [OPERATOR_SUBTRACT] = ROW("a difference", subtract, NULL, 2, 2, LINEAR_JOINTLY, KEEPS_UNIT),
    [OPERATOR_MULTIPLY] = ROW("a product", multiply, NULL, 2, 2, LINEAR_IN_EACH, KEEPS_UNIT),
    [OPERATOR_DIVIDE] = ROW("division", divide, NULL, 2, 2, LINEAR_IN_FIRST, KEEPS_UNIT),
    [OPERATOR_POWER] = ROW("a power", raise_to, NULL, 2, 2, NOT_LINEAR, TAKES_RADIANS),
    [OPERATOR_MULTIPLY_EACH] =
        ROW("a product", multiply_each, NULL, 2, 2, LINEAR_IN_EACH, KEEPS_UNIT),
    [OPERATOR_DIVIDE_EACH] = ROW("division", divide_each, NULL, 2, 2, LINEAR_IN_FIRST, KEEPS_UNIT),
    [OPERATOR_POWER_EACH] = ROW("a power", raise_each, NULL, 2, 2, NOT_LINEAR, TAKES_RADIANS),
    [OPERATOR_NEGATE] = ROW("a sign", NULL, negative_of, 1, 1, LINEAR_IN_FIRST, KEEPS_UNIT),
    [OPERATOR_ROOT] = ROW("a root", NULL, arithmetic_square_root, 1, 1, NOT_LINEAR, TAKES_RADIANS),
    [OPERATOR_CONJUGATE] = ROW("a conjugate", NULL, conj, 1, 1, LINEAR_IN_FIRST, KEEPS_UNIT),
    [OPERATOR_TRANSPOSE] = ROW("a transpose", transpose, NULL, 1, 1, LINEAR_IN_FIRST, KEEPS_UNIT),
    [OPERATOR_ADJOINT] = ROW("a transpose", adjoint, NULL, 1, 1, LINEAR_IN_FIRST, KEEPS_UNIT),
    [OPERATOR_BESIDE] = ROW("a matrix", put_beside, NULL, 1, INT_MAX, LINEAR_JOINTLY, KEEPS_UNIT),
    [OPERATOR_ABOVE] = ROW("a matrix", put_above, NULL, 1, INT_MAX, LINEAR_JOINTLY, KEEPS_UNIT),
};
