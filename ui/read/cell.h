/* What stands between two separators: a number, or one of the things that stand in for one. */
#ifndef STBCX_UI_READ_CELL_H
#define STBCX_UI_READ_CELL_H

#include "ui/read/numeral.h"

typedef enum {
    CELL_EMPTY,
    CELL_NUMBER,
    CELL_WORD,       /* it could be part of a title, a heading or a label */
    CELL_MISTYPED,   /* it is too like a number to be a word */
    CELL_NOT_FINITE, /* NaN, Inf, or a mark for a missing value */
    CELL_ELLIPSIS,   /* the program that printed the matrix left entries out */
} CellKind;

typedef struct {
    CellKind kind;
    Span text; /* without quotes */
    Numeral number;
} Cell;

Cell cell_read(Span text);

/* Written in digits alone, as an index is. */
bool cell_is_whole_number(const Cell *cell);

#endif
