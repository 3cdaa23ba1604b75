#include "ui/lang/linear.h"

#include "src/link/draw.h"
#include "ui/base/format.h"
#include "ui/lang/expression.h"
#include "ui/lang/literal.h"

typedef struct {
    double complex of[MAX_REALS]; /* x1I, x1Q, x2I, ... */
    int symbols;
} Coefficients;

static void draw_probe(uint64_t index, double scale, double complex x[MAX_SYMBOLS])
{
    const CMatrix drawn =
        draw_gaussian((DrawAddress){.trial = index}, STREAM_PROBE, MAX_SIDE, MAX_SIDE);
    for (int k = 0; k < MAX_SYMBOLS; k++) {
        x[k] = scale * drawn.at[k / MAX_SIDE][k % MAX_SIDE];
    }
}

/* Whether the entry equals its linear part at this point. */
static bool agrees_at(const char *entry, const Coefficients *linear, const double complex *x)
{
    double complex expected = 0.0;
    double size = 0.0;
    for (int k = 0; k < linear->symbols; k++) {
        expected += linear->of[2 * k] * creal(x[k]) + linear->of[2 * k + 1] * cimag(x[k]);
        size += (cabs(linear->of[2 * k]) + cabs(linear->of[2 * k + 1])) * cabs(x[k]);
    }
    Evaluation actual;
    Error ignored;
    return expression_evaluate(entry, x, &actual, &ignored) == STATUS_OK &&
           cabs(actual.value - expected) <= 1e-11 * size + 1e-15;
}

/* The coefficients are the entry's values at the unit vectors. It is linear if they also give its
 * values at random points of both signs and several sizes. */
static Status find_coefficients(const char *entry, Coefficients *out, bool *is_linear, Error *error)
{
    static const double SCALES[] = {1.0, -1.0, 100.0, -0.01};
    double complex x[MAX_SYMBOLS];
    Evaluation evaluation;
    draw_probe(0, 1.0, x);
    TRY(expression_evaluate(entry, x, &evaluation, error));
    out->symbols = evaluation.symbols;

    *is_linear = true;
    for (int k = 0; k < 2 * out->symbols && *is_linear; k++) {
        double complex unit[MAX_SYMBOLS] = {0};
        unit[k / 2] = k % 2 == 0 ? 1.0 : J;
        *is_linear = expression_evaluate(entry, unit, &evaluation, error) == STATUS_OK;
        out->of[k] = evaluation.value;
    }
    for (int i = 0; i < COUNT_OF(SCALES) && *is_linear; i++) {
        draw_probe((uint64_t)i / 2, SCALES[i], x);
        *is_linear = agrees_at(entry, out, x);
    }
    return STATUS_OK;
}

static Status derive_weights(const Literal *literal, CMatrix *weights, int *count, Error *error)
{
    if (literal->rows > MAX_SIDE || literal->cols > MAX_SIDE) {
        return INVALID(error, "the codeword is %dx%d, and nt and T go from 1 to %d", literal->rows,
                       literal->cols, MAX_SIDE);
    }
    for (int k = 0; k < MAX_REALS; k++) {
        weights[k] = cmatrix_zero(literal->rows, literal->cols);
    }
    *count = 0;
    for (int index = 0; index < literal->rows * literal->cols; index++) {
        const int row = index / literal->cols;
        const int col = index % literal->cols;
        Coefficients linear = {0};
        bool is_linear = false;
        if (find_coefficients(literal->entries[index], &linear, &is_linear, error) != STATUS_OK) {
            return INVALID(error, "entry (%d,%d): %s", row + 1, col + 1, error->message);
        }
        if (!is_linear) {
            const Label quoted = format_quoted(literal->entries[index]);
            return INVALID(error,
                           "entry (%d,%d), %s, is not linear over the reals. Each term must be a "
                           "constant times one symbol, its conjugate, or its re or im",
                           row + 1, col + 1, quoted.text);
        }
        for (int k = 0; k < 2 * linear.symbols; k++) {
            weights[k].at[row][col] = literal->factor * linear.of[k];
        }
        *count = max_int(*count, 2 * linear.symbols);
    }
    return *count > 0 ? STATUS_OK
                      : INVALID(error, "the codeword has no symbols; write them x1, x2, ...");
}

Status linear_parse(const char *text, CMatrix *weights, int *count, Error *error)
{
    Arena arena = {0};
    Literal literal;
    Status status = literal_split(text, &arena, &literal, error);
    if (status == STATUS_OK) {
        status = derive_weights(&literal, weights, count, error);
    }
    arena_clear(&arena);
    return status;
}

static void write_entry(const CMatrix *weights, int count, int row, int col, Buffer *out)
{
    int terms = 0;
    for (int k = 0; k < count; k++) {
        if (weights[k].at[row][col] != 0.0) {
            const Label coefficient = format_lossless_complex(weights[k].at[row][col]);
            buffer_format(out, "%s(%s)*x%d%c", terms++ > 0 ? "+" : "", coefficient.text, k / 2 + 1,
                          "IQ"[k % 2]);
        }
    }
    buffer_add(out, terms == 0 ? "0" : "");
}

void linear_write(const CMatrix *weights, int count, Buffer *out)
{
    for (int row = 0; row < weights->rows; row++) {
        buffer_add(out, row == 0 ? "[" : ";\n    ");
        for (int col = 0; col < weights->cols; col++) {
            buffer_add(out, col > 0 ? ", " : "");
            write_entry(weights, count, row, col, out);
        }
    }
    buffer_add(out, "]");
}
