/* The syntax tree of an expression. Text is parsed into one once, and evaluated as often as needed.
 */
#ifndef STBCX_UI_LANG_SYNTAX_H
#define STBCX_UI_LANG_SYNTAX_H

#include "ui/lang/arithmetic.h"

typedef enum {
    SYNTAX_NUMBER,
    SYNTAX_WORD, /* 'fro' */
    SYNTAX_NAME,
    SYNTAX_CALL,  /* a name and its arguments: a function's, or a matrix's subscripts */
    SYNTAX_PART,  /* any matrix, and then its subscripts */
    SYNTAX_ALL,   /* the : of A(:,1) */
    SYNTAX_GROUP, /* round brackets */
    SYNTAX_UNARY, /* `operation`, on its one child */
    SYNTAX_SUM,   /* in these three, each child after the first is `joined_by` its operator */
    SYNTAX_PRODUCT,
    SYNTAX_POWER,
    SYNTAX_UNIT,   /* its child, in `unit` */
    SYNTAX_RANGE,  /* first and last; or first, step and last */
    SYNTAX_ROW,    /* blocks side by side */
    SYNTAX_MATRIX, /* rows */
} SyntaxKind;

/* Children are a list, so a sum of any length is one level of the tree. */
typedef struct Syntax {
    SyntaxKind kind;
    const char *start; /* where it stands in the text */
    const char *end;
    struct Syntax *first;
    struct Syntax *last;
    struct Syntax *next;
    int count; /* of its children */

    Operator joined_by;
    bool is_juxtaposed; /* it multiplies with no sign before it, as the x of 2x */
    Operator operation;
    Unit unit;
    const char *name; /* or a word's text */
    double number;
    bool is_imaginary; /* the number is written 2i */
    bool is_rounded;
} Syntax;

/* NAME = EXPR, NAME(a, b) = EXPR or NAME(1, 2) = EXPR. */
typedef struct {
    const Syntax *target; /* a name or a call */
    const Syntax *value;
} Equation;

#endif
