#include "ui/lang/literal.h"

#include <stdlib.h>
#include <string.h>

#include "ui/base/format.h"
#include "ui/base/utf8.h"
#include "ui/lang/expression.h"

static bool skip_sign(const char **at)
{
    return utf8_skip(at, "+") || utf8_skip(at, "-") || utf8_skip(at, "−") || utf8_skip(at, "–");
}

static bool skip_operator(const char **at)
{
    return skip_sign(at) || utf8_skip(at, "*") || utf8_skip(at, "/") || utf8_skip(at, "^") ||
           utf8_skip(at, "·") || utf8_skip(at, "×");
}

/* MATLAB's rule: [1 -2] has two entries, and [1 - 2] has one. */
static bool starts_entry(const char *at)
{
    const char *after = at;
    if (skip_sign(&after)) {
        return *after != ' ';
    }
    return !skip_operator(&after);
}

static const char *end_of_entry(const char *at, const char *end)
{
    int depth = 0;
    bool awaits_operand = true;
    while (at < end && (depth > 0 || strchr(",;\n&", *at) == NULL)) {
        if (*at == ' ') {
            const char *next = at + strspn(at, " ");
            if (depth == 0 && !awaits_operand && starts_entry(next)) {
                break;
            }
            at = next;
        } else if (*at == '*' && !awaits_operand && at[-1] != ' ' && at[1] == ' ') {
            awaits_operand = false; /* a conjugate, as in [x1* x2*] */
            at++;
        } else if (skip_operator(&at)) {
            awaits_operand = true;
        } else {
            depth += (*at == '(' || *at == '{') - (*at == ')' || *at == '}');
            awaits_operand = false;
            at++;
        }
    }
    return at;
}

typedef struct {
    Literal *literal;
    const char **entries;
    int count;
    int in_row;
} Splitter;

static Status end_row(Splitter *splitter, Error *error)
{
    Literal *literal = splitter->literal;
    if (splitter->in_row == 0) {
        return STATUS_OK;
    }
    if (literal->rows > 0 && splitter->in_row != literal->cols) {
        return INVALID(error, "row %d of the matrix has %d entr%s, and row 1 has %d",
                       literal->rows + 1, splitter->in_row, splitter->in_row == 1 ? "y" : "ies",
                       literal->cols);
    }
    literal->cols = splitter->in_row;
    literal->rows++;
    splitter->in_row = 0;
    return STATUS_OK;
}

static Status split_entries(Splitter *splitter, const char *at, const char *end, Arena *arena,
                            Error *error)
{
    bool after_entry = false;
    while (at < end) {
        if (*at == ' ') {
            at++;
        } else if (*at == ';' || *at == '\n') {
            TRY(end_row(splitter, error));
            after_entry = false;
            at++;
        } else if (*at == ',' || *at == '&') {
            if (!after_entry) {
                return INVALID(error, "row %d of the matrix has an empty entry",
                               splitter->literal->rows + 1);
            }
            after_entry = false;
            at++;
        } else {
            const char *stop = end_of_entry(at, end);
            splitter->entries = grow(splitter->entries, (size_t)splitter->count, sizeof(char *));
            splitter->entries[splitter->count++] = arena_copy(arena, at, (size_t)(stop - at));
            splitter->in_row++;
            after_entry = true;
            at = stop;
        }
    }
    return end_row(splitter, error);
}

/* What stands around the brackets, with 1 in their place. */
static Status parse_factor(const char *text, const char *open, const char *close, Arena *arena,
                           double complex *factor, Error *error)
{
    if (strchr(close, '\'') != NULL) {
        return INVALID(error, "a matrix cannot be transposed with '; write it out row by row");
    }
    const char *around = arena_format(arena, "%.*s(1)%s", (int)(open - text), text, close + 1);
    const char *doubled = arena_format(arena, "%.*s(2)%s", (int)(open - text), text, close + 1);
    Evaluation once;
    Evaluation twice;
    if (expression_evaluate(around, NULL, &once, error) != STATUS_OK ||
        expression_evaluate(doubled, NULL, &twice, error) != STATUS_OK ||
        cabs(twice.value - 2.0 * once.value) > 1e-12 * cabs(once.value)) {
        return INVALID(error, "only a factor, such as 1/sqrt(2), may stand outside a matrix's "
                              "square brackets");
    }
    *factor = once.value;
    return STATUS_OK;
}

Status literal_split(const char *text, Arena *arena, Literal *out, Error *error)
{
    *out = (Literal){.factor = 1.0};
    const char *open = strchr(text, '[');
    const char *close = open != NULL ? strchr(open, ']') : NULL;
    if (open != NULL && (close == NULL || strchr(open + 1, '[') != NULL)) {
        return INVALID(error, "a matrix has one pair of square brackets, as in [1, 2i; 3, 4]");
    }
    if (open != NULL) {
        TRY(parse_factor(text, open, close, arena, &out->factor, error));
    }

    Splitter splitter = {.literal = out};
    const Status status = split_entries(&splitter, open != NULL ? open + 1 : text,
                                        open != NULL ? close : text + strlen(text), arena, error);
    out->entries = arena_allocate(arena, (size_t)splitter.count, sizeof(char *));
    for (int i = 0; i < splitter.count; i++) {
        out->entries[i] = splitter.entries[i];
    }
    free(splitter.entries);
    TRY(status);
    return out->rows > 0 ? STATUS_OK : INVALID(error, "the matrix is empty");
}

/* Nobody who types -i means its real part to be −0, which JSON would show. */
static double complex without_minus_zero(double complex value)
{
    return CMPLX(creal(value) + 0.0, cimag(value) + 0.0);
}

static Status evaluate_row(const Literal *literal, int row, double complex *values, Error *error)
{
    for (int col = 0; col < literal->cols; col++) {
        Evaluation entry;
        TRY(expression_evaluate(literal->entries[row * literal->cols + col], NULL, &entry, error));
        values[col] = without_minus_zero(literal->factor * entry.value);
        if (!isfinite(cabs(values[col]))) {
            return INVALID(error, "entry (%d,%d) is too large", row + 1, col + 1);
        }
    }
    return STATUS_OK;
}

Status literal_parse_matrix(const char *text, CMatrix *out, Error *error)
{
    Arena arena = {0};
    Literal literal;
    Status status = literal_split(text, &arena, &literal, error);
    if (status == STATUS_OK && (literal.rows > MAX_SIDE || literal.cols > MAX_SIDE)) {
        status = INVALID(error, "the matrix is %dx%d, and the largest is %dx%d", literal.rows,
                         literal.cols, MAX_SIDE, MAX_SIDE);
    }
    *out = cmatrix_zero(literal.rows, literal.cols);
    for (int row = 0; row < literal.rows && status == STATUS_OK; row++) {
        status = evaluate_row(&literal, row, out->at[row], error);
    }
    arena_clear(&arena);
    return status;
}

Status literal_parse_vector(const char *text, int capacity, double complex *values, int *count,
                            Error *error)
{
    Arena arena = {0};
    Literal literal;
    Status status = literal_split(text, &arena, &literal, error);
    *count = literal.rows * literal.cols;
    if (status == STATUS_OK && literal.rows > 1 && literal.cols > 1) {
        status = INVALID(error, "one row or one column is needed, not a %dx%d matrix", literal.rows,
                         literal.cols);
    } else if (status == STATUS_OK && *count > capacity) {
        status = INVALID(error, "there are %d values, and the most is %d", *count, capacity);
    }
    for (int row = 0; row < literal.rows && status == STATUS_OK; row++) {
        status = evaluate_row(&literal, row, &values[row], error);
    }
    arena_clear(&arena);
    return status;
}

static void write_row(const double complex *values, int count, Buffer *out)
{
    for (int i = 0; i < count; i++) {
        const double complex entry = without_minus_zero(values[i]);
        const Label value =
            cimag(entry) == 0.0 ? format_lossless(creal(entry)) : format_lossless_complex(entry);
        buffer_format(out, "%s%s", i > 0 ? ", " : "", value.text);
    }
}

void literal_write_matrix(const CMatrix *matrix, Buffer *out)
{
    for (int row = 0; row < matrix->rows; row++) {
        buffer_add(out, row == 0 ? "[" : "; ");
        write_row(matrix->at[row], matrix->cols, out);
    }
    buffer_add(out, "]");
}

void literal_write_vector(const double complex *values, int count, Buffer *out)
{
    buffer_add(out, "[");
    write_row(values, count, out);
    buffer_add(out, "]");
}
