/* What an expression comes to: a matrix, a matrix that is linear in the symbols, or a word. A
 * number is a 1x1 matrix, an angle is a number with a unit, and a range is a row.
 *
 * A linear matrix is C + x1I·A1 + x1Q·A2 + …, and is held as its pages C, A1, A2, …. So whatever is
 * linear can be done one page at a time, and the pages of a codeword are its weights. */
#ifndef STBCX_UI_LANG_VALUE_H
#define STBCX_UI_LANG_VALUE_H

#include "src/base/cmatrix.h"
#include "src/base/index_set.h"
#include "ui/base/format.h"
#include "ui/base/memory.h"

typedef enum { VALUE_MATRIX, VALUE_LINEAR, VALUE_WORD } ValueKind;

/* π or an inverse trigonometric function implies radians. Degrees stay as they were typed for as
 * long as they can, so that 30deg is exactly 30. */
typedef enum { UNIT_NONE, UNIT_DEGREES, UNIT_RADIANS, UNIT_DECIBELS } Unit;

/* A value is never changed once it is made, so copies share its numbers. */
typedef struct Value {
    ValueKind kind;
    int rows;
    int cols;
    double complex *at; /* page by page, and each row by row */
    IndexSet reals;     /* the real symbols that have a page: 0 is x1I, 1 is x1Q, … */
    char letter;        /* x or s, as the symbols were written */
    Unit unit;
    bool is_rounded;  /* it comes from a number that was given to only a few digits */
    const char *word; /* a word's text; or a count's digits, which a double might round */
} Value;

enum { CONSTANT_PAGE = -1 };

/* Where new values go, and what they have cost so far. */
typedef struct {
    Arena *arena;
    double work;
    Error *error;
} Calculator;

/* Counts so many operations, and refuses them past MAX_WORK. */
Status calculator_spend(Calculator *calculator, double operations);

/* A matrix of zeros, with a page for each of `reals`. Refuses one past MAX_MATRIX_NUMBERS. */
Status value_create(Calculator *calculator, double rows, double cols, IndexSet reals, Value *out);
Status value_zeros(Calculator *calculator, double rows, double cols, Value *out);

Value value_of_number(double complex number, Unit unit, Arena *arena);
Value value_of_entries(const double complex *entries, int rows, int cols, Arena *arena);
Value value_of_cmatrix(const CMatrix *matrix, Arena *arena);
Value value_of_word(const char *word);

/* Symbol number `symbol`, from 0. `part` is I or Q for that part alone, and otherwise 0. */
Value value_of_symbol(char letter, int symbol, char part, Arena *arena);

/* The codeword Σ x_k·weights[k], over `count` real symbols. */
Value value_of_weights(const CMatrix *weights, int count, Arena *arena);

Value value_copy(const Value *value, Arena *arena);

static inline int value_entries(const Value *value)
{
    return value->rows * value->cols;
}

/* The entries of all its pages. */
static inline int value_numbers(const Value *value)
{
    return value_entries(value) * (1 + set_size(value->reals));
}

static inline bool value_is_number(const Value *value)
{
    return value->kind == VALUE_MATRIX && value_entries(value) == 1;
}

static inline bool value_is_vector(const Value *value)
{
    return value->rows == 1 || value->cols == 1;
}

/* The entries of one page, or NULL if that symbol does not appear. */
double complex *value_page(const Value *value, int real);

/* The same, of a value no larger than a CMatrix. An absent page is zero. */
CMatrix value_page_as_cmatrix(const Value *value, int real);

/* The largest magnitude on any page. */
double value_largest(const Value *value);

/* Whether it is constant, and no entry has more of an imaginary part than rounding leaves. */
bool value_is_real(const Value *value);
bool value_is_finite(const Value *value);

/* As a plain number, an angle is its radians. */
Value value_without_degrees(const Value *value, Arena *arena);

/* For messages: "a number", "4x2" or "a word". */
Label value_shape(const Value *value);

#endif
