#include "ui/lang/functions.h"

#include <string.h>
#include <strings.h>

#include "ui/lang/arithmetic.h"
#include "ui/lang/decomposition.h"
#include "ui/lang/limits.h"

static double complex real_part(double complex z)
{
    return creal(z);
}

static double complex imaginary_part(double complex z)
{
    return cimag(z);
}

static double complex magnitude(double complex z)
{
    return cabs(z);
}

static double complex phase(double complex z)
{
    return atan2(cimag(z) + 0.0, creal(z) + 0.0);
}

static double complex natural_logarithm(double complex z)
{
    return clog(CMPLX(creal(z), cimag(z) + 0.0));
}

static double complex logarithm_2(double complex z)
{
    return cimag(z) == 0.0 && creal(z) > 0.0 ? log2(creal(z)) : natural_logarithm(z) / M_LN2;
}

static double complex logarithm_10(double complex z)
{
    return cimag(z) == 0.0 && creal(z) > 0.0 ? log10(creal(z)) : natural_logarithm(z) / M_LN10;
}

static double complex nearest_integer(double complex z)
{
    return CMPLX(round(creal(z)), round(cimag(z)));
}

static double complex integer_below(double complex z)
{
    return CMPLX(floor(creal(z)), floor(cimag(z)));
}

/* Reads (n), (rows, cols) or ([rows cols]), and makes zeros of that shape. */
static Status make_zeros(Calculator *calculator, Operands operands, Value *out)
{
    Value sides[2] = {operands.at[0], operands.at[operands.count - 1]};
    if (operands.count == 1 && value_entries(operands.at) == 2) {
        sides[0] = value_of_number(operands.at->at[0], UNIT_NONE, calculator->arena);
        sides[1] = value_of_number(operands.at->at[1], UNIT_NONE, calculator->arena);
    }
    double rows = 0.0;
    double cols = 0.0;
    TRY(operand_as_integer(calculator, &sides[0], "a size", 1.0, INFINITY, &rows));
    TRY(operand_as_integer(calculator, &sides[1], "a size", 1.0, INFINITY, &cols));
    return value_zeros(calculator, rows, cols, out);
}

static Status make_ones(Calculator *calculator, Operands operands, Value *out)
{
    TRY(make_zeros(calculator, operands, out));
    for (int i = 0; i < value_entries(out); i++) {
        out->at[i] = 1.0;
    }
    return STATUS_OK;
}

static Status make_identity(Calculator *calculator, Operands operands, Value *out)
{
    TRY(make_zeros(calculator, operands, out));
    for (int k = 0; k < min_int(out->rows, out->cols); k++) {
        out->at[k * (out->cols + 1)] = 1.0;
    }
    return STATUS_OK;
}

static Status diagonal(Calculator *calculator, Operands operands, Value *out)
{
    const Value *a = operands.at;
    const bool makes_matrix = value_is_vector(a);
    const int size = makes_matrix ? value_entries(a) : min_int(a->rows, a->cols);
    TRY(value_zeros(calculator, size, makes_matrix ? size : 1, out));
    for (int k = 0; k < size; k++) {
        out->at[makes_matrix ? k * (size + 1) : k] = a->at[makes_matrix ? k : k * (a->cols + 1)];
    }
    return STATUS_OK;
}

static Status block_diagonal(Calculator *calculator, Operands blocks, Value *out)
{
    int rows = 0;
    int cols = 0;
    for (int i = 0; i < blocks.count; i++) {
        rows += blocks.at[i].rows;
        cols += blocks.at[i].cols;
    }
    TRY(value_zeros(calculator, rows, cols, out));
    for (int i = blocks.count - 1; i >= 0; i--) {
        rows -= blocks.at[i].rows;
        cols -= blocks.at[i].cols;
        arithmetic_place(&blocks.at[i], rows, cols, out);
    }
    return STATUS_OK;
}

static Status kronecker(Calculator *calculator, Operands operands, Value *out)
{
    *out = operands.at[0];
    for (const Value *b = operands.at + 1; b < operands.at + operands.count; b++) {
        const Value a = *out;
        TRY(value_zeros(calculator, (double)a.rows * b->rows, (double)a.cols * b->cols, out));
        for (int i = 0; i < value_entries(out); i++) {
            const int row = i / out->cols;
            const int col = i % out->cols;
            out->at[i] = a.at[row / b->rows * a.cols + col / b->cols] *
                         b->at[row % b->rows * b->cols + col % b->cols];
        }
    }
    return STATUS_OK;
}

static Status sum_diagonal(Calculator *calculator, Operands operands, Value *out)
{
    const Value *a = operands.at;
    if (a->rows != a->cols) {
        return INVALID(calculator->error, "trace needs a square matrix, not %dx%d", a->rows,
                       a->cols);
    }
    TRY(value_zeros(calculator, 1, 1, out));
    for (int k = 0; k < a->rows; k++) {
        out->at[0] += a->at[k * (a->cols + 1)];
    }
    return STATUS_OK;
}

static Status shape(Calculator *calculator, Operands operands, Value *out)
{
    const double complex sides[] = {operands.at->rows, operands.at->cols};
    double dimension = 1.0;
    if (operands.count > 1) {
        TRY(operand_as_integer(calculator, &operands.at[1], "a dimension", 1.0, 2.0, &dimension));
    }
    *out = value_of_entries(&sides[(int)dimension - 1], 1, 3 - operands.count, calculator->arena);
    return STATUS_OK;
}

/* Folds each column (dimension 1) or each row (2) into one entry. With no dimension given, a row is
 * folded along itself. */
static Status fold(Calculator *calculator, Operands operands,
                   double complex (*combine)(double complex, double complex), Value *out)
{
    const Value *a = operands.at;
    double dimension = a->rows == 1 ? 2.0 : 1.0;
    if (operands.count > 1) {
        TRY(operand_as_integer(calculator, &operands.at[1], "a dimension", 1.0, 2.0, &dimension));
    }
    const bool is_down = dimension == 1.0;
    TRY(value_zeros(calculator, is_down ? 1 : a->rows, is_down ? a->cols : 1, out));
    for (int i = 0; i < value_entries(a); i++) {
        double complex *total = &out->at[is_down ? i % a->cols : i / a->cols];
        const bool is_first = (is_down ? i / a->cols : i % a->cols) == 0;
        *total = is_first ? a->at[i] : combine(*total, a->at[i]);
    }
    return STATUS_OK;
}

static double complex plus(double complex a, double complex b)
{
    return a + b;
}

static Status sum(Calculator *calculator, Operands operands, Value *out)
{
    return fold(calculator, operands, plus, out);
}

static double complex lesser(double complex a, double complex b)
{
    return creal(b) < creal(a) ? b : a;
}

static double complex greater(double complex a, double complex b)
{
    return creal(b) > creal(a) ? b : a;
}

static double complex shorter(double complex a, double complex b)
{
    return cabs(b) < cabs(a) ? b : a;
}

static double complex longer(double complex a, double complex b)
{
    return cabs(b) > cabs(a) ? b : a;
}

/* Complex numbers are compared by magnitude. */
static Status extreme(Calculator *calculator, Operands operands, bool is_least, Value *out)
{
    static double complex (*const PICKS[2][2])(double complex, double complex) = {
        {longer, shorter}, {greater, lesser}};
    const bool is_real =
        value_is_real(&operands.at[0]) && value_is_real(&operands.at[operands.count - 1]);
    return operands.count == 1 ? fold(calculator, operands, PICKS[is_real][is_least], out)
                               : arithmetic_pairwise(calculator, operands, "compare",
                                                     PICKS[is_real][is_least], out);
}

static Status minimum(Calculator *calculator, Operands operands, Value *out)
{
    return extreme(calculator, operands, true, out);
}

static Status maximum(Calculator *calculator, Operands operands, Value *out)
{
    return extreme(calculator, operands, false, out);
}

static double complex by_columns(const Value *a, int index)
{
    return a->at[index % a->rows * a->cols + index / a->rows];
}

static Status vectorise(Calculator *calculator, Operands operands, Value *out)
{
    TRY(value_zeros(calculator, value_entries(operands.at), 1, out));
    for (int i = 0; i < out->rows; i++) {
        out->at[i] = by_columns(operands.at, i);
    }
    return STATUS_OK;
}

static Status real_vector(Calculator *calculator, Operands operands, Value *out)
{
    TRY(value_zeros(calculator, 2.0 * value_entries(operands.at), 1, out));
    for (int i = 0; i < value_entries(operands.at); i++) {
        out->at[2 * i] = creal(by_columns(operands.at, i));
        out->at[2 * i + 1] = cimag(by_columns(operands.at, i));
    }
    return STATUS_OK;
}

static Status reshape(Calculator *calculator, Operands operands, Value *out)
{
    const Value *a = operands.at;
    TRY(make_zeros(calculator, (Operands){operands.at + 1, operands.count - 1}, out));
    if (value_entries(out) != value_entries(a)) {
        return INVALID(calculator->error, "cannot reshape %dx%d as %dx%d", a->rows, a->cols,
                       out->rows, out->cols);
    }
    for (int i = 0; i < value_entries(a); i++) {
        out->at[i % out->rows * out->cols + i / out->rows] = by_columns(a, i);
    }
    return STATUS_OK;
}

static Status mark_rounded(Calculator *calculator, Operands operands, Value *out)
{
    (void)calculator;
    *out = *operands.at;
    out->is_rounded = true;
    return STATUS_OK;
}

/* A function of one number, applied to every entry. */
#define EACH(name_, each_, linearity_, unit_rule_, summary_)                                       \
    {                                                                                              \
        .name = (name_), .each = (each_), .fewest = 1, .most = 1, .linearity = (linearity_),       \
        .unit_rule = (unit_rule_), .summary = (summary_)                                           \
    }

#define WHOLE(name_, compute_, fewest_, most_, linearity_, summary_)                               \
    {                                                                                              \
        .name = (name_), .compute = (compute_), .fewest = (fewest_), .most = (most_),              \
        .linearity = (linearity_), .summary = (summary_)                                           \
    }

const Operation FUNCTIONS[] = {
    WHOLE("eye", make_identity, 1, 2, NOT_LINEAR, "eye(n) is the identity matrix."),
    WHOLE("zeros", make_zeros, 1, 2, NOT_LINEAR, "zeros(n), or zeros(rows, columns)."),
    WHOLE("ones", make_ones, 1, 2, NOT_LINEAR, "ones(n), or ones(rows, columns)."),
    WHOLE("diag", diagonal, 1, 1, LINEAR_IN_FIRST,
          "A diagonal matrix from a vector, or a matrix's diagonal."),
    WHOLE("blkdiag", block_diagonal, 1, MAX_ARGUMENTS, LINEAR_JOINTLY,
          "Its arguments as blocks along the diagonal."),
    WHOLE("kron", kronecker, 2, MAX_ARGUMENTS, LINEAR_IN_EACH, "The Kronecker product."),
    WHOLE("det", matrix_determinant, 1, 1, NOT_LINEAR, "The determinant."),
    WHOLE("rank", matrix_rank, 1, 2, NOT_LINEAR, "rank(A), or rank(A, tolerance)."),
    WHOLE("trace", sum_diagonal, 1, 1, LINEAR_IN_FIRST, "trace(A) is the sum of the diagonal."),
    WHOLE("inv", matrix_inverse, 1, 1, NOT_LINEAR, "The inverse."),
    {.name = "norm",
     .compute = matrix_norm,
     .fewest = 1,
     .most = 2,
     .takes_word = true,
     .summary = "A vector's length, or a matrix's largest singular value. Also norm(A, 'fro') and "
                "norm(A, 1)."},
    WHOLE("svd", matrix_singular_values, 1, 1, NOT_LINEAR, "The singular values, largest first."),
    WHOLE("eig", matrix_eigenvalues, 1, 1, NOT_LINEAR,
          "The eigenvalues of a Hermitian or skew-Hermitian matrix, least first."),
    WHOLE("size", shape, 1, 2, SHAPE_ONLY, "[rows columns]; size(A, 1) is the rows alone."),
    WHOLE("sum", sum, 1, 2, LINEAR_IN_FIRST,
          "The sum of a vector, or of each column; sum(A, 2) sums each row."),
    WHOLE("min", minimum, 1, 2, NOT_LINEAR, "The least of a vector, of each column, or of two."),
    WHOLE("max", maximum, 1, 2, NOT_LINEAR, "The largest of a vector, of each column, or of two."),
    WHOLE("vec", vectorise, 1, 1, LINEAR_IN_FIRST, "The columns, one under another."),
    WHOLE("realvec", real_vector, 1, 1, LINEAR_IN_FIRST,
          "vec, with each entry as its real part and then its imaginary part."),
    WHOLE("realmat", matrix_real_form, 1, 1, LINEAR_IN_FIRST,
          "Each entry a+jb as the block [a, -b; b, a]."),
    WHOLE("reshape", reshape, 2, 3, LINEAR_IN_FIRST,
          "reshape(A, rows, columns) keeps the order of vec."),
    WHOLE("rounded", mark_rounded, 1, 1, LINEAR_IN_FIRST,
          "Marks a value as known to only a few digits, as 0.70711 is by itself."),
    EACH("real", real_part, LINEAR_IN_FIRST, KEEPS_UNIT, "The real part; also re."),
    EACH("re", real_part, LINEAR_IN_FIRST, KEEPS_UNIT, NULL),
    EACH("imag", imaginary_part, LINEAR_IN_FIRST, KEEPS_UNIT, "The imaginary part; also im."),
    EACH("im", imaginary_part, LINEAR_IN_FIRST, KEEPS_UNIT, NULL),
    EACH("conj", conj, LINEAR_IN_FIRST, KEEPS_UNIT, "The conjugate, without a transpose."),
    EACH("abs", magnitude, NOT_LINEAR, KEEPS_UNIT, "The magnitude of each entry."),
    EACH("angle", phase, NOT_LINEAR, GIVES_RADIANS, "The phase of each entry, in radians."),
    EACH("round", nearest_integer, NOT_LINEAR, KEEPS_UNIT, "The nearest integer; also floor."),
    EACH("floor", integer_below, NOT_LINEAR, KEEPS_UNIT, NULL),
    EACH("sqrt", arithmetic_square_root, NOT_LINEAR, TAKES_RADIANS, "The root of each entry."),
    EACH("exp", cexp, NOT_LINEAR, TAKES_RADIANS, "e to the power of each entry."),
    EACH("log", natural_logarithm, NOT_LINEAR, TAKES_RADIANS,
         "The natural logarithm; also ln, log2 and log10."),
    EACH("ln", natural_logarithm, NOT_LINEAR, TAKES_RADIANS, NULL),
    EACH("log2", logarithm_2, NOT_LINEAR, TAKES_RADIANS, NULL),
    EACH("log10", logarithm_10, NOT_LINEAR, TAKES_RADIANS, NULL),
    EACH("sin", csin, NOT_LINEAR, TAKES_RADIANS, "Of radians, or sin(30deg); also cos and tan."),
    EACH("cos", ccos, NOT_LINEAR, TAKES_RADIANS, NULL),
    EACH("tan", ctan, NOT_LINEAR, TAKES_RADIANS, NULL),
    EACH("atan", catan, NOT_LINEAR, GIVES_RADIANS, "An angle in radians; also asin and acos."),
    EACH("asin", casin, NOT_LINEAR, GIVES_RADIANS, NULL),
    EACH("acos", cacos, NOT_LINEAR, GIVES_RADIANS, NULL),
    EACH("arctan", catan, NOT_LINEAR, GIVES_RADIANS, NULL),
    EACH("arcsin", casin, NOT_LINEAR, GIVES_RADIANS, NULL),
    EACH("arccos", cacos, NOT_LINEAR, GIVES_RADIANS, NULL),
};

const int FUNCTION_COUNT = COUNT_OF(FUNCTIONS);

const Operation *function_named(const char *name)
{
    for (int i = 0; i < FUNCTION_COUNT; i++) {
        if (strcasecmp(FUNCTIONS[i].name, name) == 0) {
            return &FUNCTIONS[i];
        }
    }
    return NULL;
}

const Constant *constant_named(const char *name)
{
    static const Constant CONSTANTS[] = {{"pi", M_PI, UNIT_RADIANS},
                                         {"e", M_E, UNIT_NONE},
                                         {"i", I, UNIT_NONE},
                                         {"j", I, UNIT_NONE}};
    for (int i = 0; i < COUNT_OF(CONSTANTS); i++) {
        if (strcasecmp(CONSTANTS[i].name, name) == 0) {
            return &CONSTANTS[i];
        }
    }
    return NULL;
}
