/* An operator or a built-in function, and how one is applied to values.
 *
 * Each is written for constant matrices alone. Its row says how it is linear, and `operation_apply`
 * uses that to carry it over to matrices with symbols, and looks after units. */
#ifndef STBCX_UI_LANG_OPERATION_H
#define STBCX_UI_LANG_OPERATION_H

#include "ui/lang/value.h"

/* Over the reals, so conj, re and im are linear. */
typedef enum {
    NOT_LINEAR,
    LINEAR_IN_FIRST, /* A/b, or sum(A, 2) */
    LINEAR_IN_EACH,  /* a product: in any one argument, while the others are constant */
    LINEAR_JOINTLY,  /* a sum, or blocks side by side */
    SHAPE_ONLY,      /* size, for which the symbols do not matter */
} Linearity;

typedef enum {
    TAKES_RADIANS, /* degrees are turned into radians first */
    KEEPS_UNIT,    /* twice an angle in degrees is in degrees */
    GIVES_RADIANS,
} UnitRule;

typedef struct {
    const Value *at;
    int count;
} Operands;

typedef struct {
    const char *name;
    Status (*compute)(Calculator *calculator, Operands operands, Value *out);
    double complex (*each)(double complex entry); /* in place of `compute`, for every entry */
    int fewest;                                   /* operands */
    int most;
    Linearity linearity;
    UnitRule unit_rule;
    bool takes_word;     /* as its last operand */
    const char *summary; /* for help; NULL for an operator or a synonym */
} Operation;

Status operation_apply(Calculator *calculator, const Operation *operation, Operands operands,
                       Value *out);

/* Reads an operand as a whole number within limits. `what` names it in the message. */
Status operand_as_integer(Calculator *calculator, const Value *operand, const char *what,
                          double lowest, double highest, double *out);

#endif
