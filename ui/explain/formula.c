#include "ui/explain/formula.h"

#include <string.h>

#include "ui/base/buffer.h"
#include "ui/base/exact.h"
#include "ui/explain/symbols.h"

#define CLOSE 1e-11

typedef struct {
    double complex coefficient;
    Label symbol; /* s1, s1*, s1I or s1Q */
} Term;

static double complex coefficient_of(const Value *value, int real, int index)
{
    const double complex *page = value_page(value, real);
    return page != NULL ? page[index] : 0.0;
}

/* The part of a matrix that carries the symbols from `first` up to `end`. */
typedef struct {
    const Value *value;
    int first;
    int end;
} Portion;

/* a·sI + b·sQ is a·s when b = j·a, and a·s* when b = −j·a. */
static int collect_terms(const Portion *portion, int index, double scale, Term *terms)
{
    const Value *value = portion->value;
    int count = 0;
    for (int k = portion->first; k < portion->end; k++) {
        const double complex parts[2] = {coefficient_of(value, 2 * k, index) / scale,
                                         coefficient_of(value, 2 * k + 1, index) / scale};
        const bool is_plain = cabs(parts[1] - J * parts[0]) < CLOSE;
        const bool is_whole = is_plain || cabs(parts[1] + J * parts[0]) < CLOSE;
        for (int part = 0; part < (is_whole ? 1 : 2); part++) {
            if (cabs(parts[part]) > CLOSE) {
                terms[count++] =
                    (Term){parts[part], is_whole ? label_format("%c%d%s", value->letter, k + 1,
                                                                is_plain ? "" : "*")
                                                 : real_name(value->letter, 2 * k + part)};
            }
        }
    }
    return count;
}

/* The quarter turns in the value: 0 for the first quadrant, with the positive real axis. */
static int quadrant(double complex value)
{
    return (int)floor(carg(value) / M_PI_2 + 4.0 + CLOSE) % 4;
}

static double complex in_first_quadrant(double complex value)
{
    static const double complex TURNS_BACK[] = {1, -I, -1, I};
    return value * TURNS_BACK[quadrant(value)];
}

/* Writes the terms whose coefficients are `common` times ±1 or ±j, and clears them. Real terms come
 * before imaginary ones, so that s1I+js3Q reads as one number. */
static int write_like_terms(Term *terms, int count, double complex common, Buffer *out)
{
    static const char *const UNITS[] = {"+", "+j", "−", "−j"};
    int written = 0;
    for (int imaginary = 0; imaginary < 2; imaginary++) {
        for (Term *term = terms; term < terms + count; term++) {
            const int turns = quadrant(term->coefficient);
            if (turns % 2 == imaginary &&
                cabs(in_first_quadrant(term->coefficient) - common) < CLOSE) {
                buffer_format(out, "%s%s", UNITS[turns] + (written == 0 && turns < 2),
                              term->symbol.text);
                term->coefficient = 0.0;
                written++;
            }
        }
    }
    return written;
}

static void write_group(Term *terms, int count, Buffer *out)
{
    const double complex first = terms->coefficient;
    const double complex common = in_first_quadrant(first);
    Buffer group = {0};
    const int written = write_like_terms(terms, count, common, &group);
    const bool is_bare = cabs(common - 1.0) < CLOSE;
    Label factor;
    exact_form(written == 1 ? first : common, 3, &factor);
    const bool is_sum =
        strchr(factor.text, 'e') == NULL && fabs(creal(first) * cimag(first)) > CLOSE;
    const char *exponent_end = strchr(factor.text, '}');
    const bool is_fraction = strchr(exponent_end != NULL ? exponent_end : factor.text, '/') != NULL;

    Buffer whole = {0};
    if (!is_bare) {
        buffer_format(&whole, is_sum || is_fraction ? "(%s)" : "%s", factor.text);
    }
    buffer_format(&whole, is_bare || written == 1 ? "%s" : "(%s)",
                  is_bare || written > 1 ? buffer_text(&group) : terms->symbol.text);
    const char *text = buffer_text(&whole);
    if (out->length > 0 && strncmp(text, "−", strlen("−")) == 0) {
        buffer_format(out, " − %s", text + strlen("−"));
    } else {
        buffer_add_item(out, " + ", text);
    }
    buffer_free(&group);
    buffer_free(&whole);
}

/* The magnitude that all coefficients share; or failing that, 1, unless they are far from 1. */
static double common_magnitude(const Value *value)
{
    const Portion whole = {value, 0, set_last(value->reals) / 2 + 1};
    const double largest = value_largest(value);
    const double unit = largest > 1e4 || (largest < 1e-2 && largest > 0.0) ? largest : 1.0;
    double common = 0.0;
    for (int index = 0; index < value_entries(value); index++) {
        Term terms[MAX_REALS];
        const int count = collect_terms(&whole, index, unit, terms);
        for (int i = 0; i < count; i++) {
            if (common > 0.0 && fabs(cabs(terms[i].coefficient) - common) > CLOSE) {
                return unit;
            }
            common = cabs(terms[i].coefficient);
        }
    }
    return common > 0.0 ? common * unit : unit;
}

static const char *write_entry(const Portion *portion, int index, double scale, Arena *arena)
{
    Term terms[MAX_REALS];
    const int count = collect_terms(portion, index, scale, terms);
    const double complex constant = portion->value->at[index] / scale;
    Buffer text = {0};
    if (cabs(constant) > CLOSE || count == 0) {
        Label number;
        exact_form(cabs(constant) > CLOSE ? constant : 0.0, 3, &number);
        buffer_add(&text, number.text);
    }
    for (int i = 0; i < count; i++) {
        if (terms[i].coefficient != 0.0) {
            write_group(terms + i, count - i, &text);
        }
    }
    return buffer_finish(&text, arena);
}

static Matrix formula_of_portion(const Portion *portion, Arena *arena)
{
    const Value *value = portion->value;
    Matrix matrix = {.rows = value->rows, .cols = value->cols};
    matrix.formulas = arena_allocate(arena, (size_t)value_entries(value), sizeof(char *));
    const double scale = common_magnitude(value);
    if (fabs(scale - 1.0) > CLOSE) {
        Label factor;
        exact_form(scale, 4, &factor);
        matrix.factor = arena_format(arena, "%s", factor.text);
    }
    for (int index = 0; index < value_entries(value); index++) {
        matrix.formulas[index] = write_entry(portion, index, scale, arena);
    }
    return matrix;
}

Matrix formula_of_value(const Value *value, Arena *arena)
{
    return formula_of_portion(&(Portion){value, 0, set_last(value->reals) / 2 + 1}, arena);
}

Matrix formula_of_codeword(const Code *code, int first, int end, Arena *arena)
{
    Arena scratch = {0};
    Value codeword = value_of_weights(code->weights, 2 * code->symbols, &scratch);
    codeword.letter = 's';
    const Matrix matrix = formula_of_portion(&(Portion){&codeword, first, end}, arena);
    arena_clear(&scratch);
    return matrix;
}
