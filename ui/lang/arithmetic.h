/* The operators, as MATLAB has them. */
#ifndef STBCX_UI_LANG_ARITHMETIC_H
#define STBCX_UI_LANG_ARITHMETIC_H

#include "ui/lang/operation.h"

typedef enum {
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_POWER,
    OPERATOR_MULTIPLY_EACH, /* .* */
    OPERATOR_DIVIDE_EACH,
    OPERATOR_POWER_EACH,
    OPERATOR_NEGATE,
    OPERATOR_ROOT,
    OPERATOR_CONJUGATE,
    OPERATOR_TRANSPOSE, /* .' */
    OPERATOR_ADJOINT,   /* ' */
    OPERATOR_BESIDE,    /* [A, B] */
    OPERATOR_ABOVE,     /* [A; B] */
    OPERATOR_END,
} Operator;

extern const Operation OPERATORS[OPERATOR_END];

/* `combine` on each pair of entries. A number, a row or a column is repeated to fit the other. */
Status arithmetic_pairwise(Calculator *calculator, Operands operands, const char *verb,
                           double complex (*combine)(double complex, double complex), Value *out);

/* The principal root: √−4 is 2j. */
double complex arithmetic_square_root(double complex z);

/* Copies a block into a matrix, with its first entry at (row, col). */
void arithmetic_place(const Value *block, int row, int col, const Value *matrix);

#endif
