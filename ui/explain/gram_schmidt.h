/* The arithmetic of one entry of R, written out so that it can be checked by hand. */
#ifndef STBCX_UI_EXPLAIN_GRAM_SCHMIDT_H
#define STBCX_UI_EXPLAIN_GRAM_SCHMIDT_H

#include "src/base/rmatrix.h"
#include "src/code/scheme.h"
#include "ui/base/format.h"
#include "ui/base/memory.h"

typedef struct {
    const Scheme *scheme;
    const RMatrix *columns; /* Heq·F */
    const RMatrix *r;
    int row; /* no later than the column */
    int col;
} GramSchmidtEntry;

/* In at most seven characters. */
Label gram_schmidt_number(double value);

/* "Column 5 of 16: R[x2I, x3I] = (0 − 0.412)/1.830 = −0.225" */
const char *explain_gram_schmidt(const GramSchmidtEntry *entry, Arena *arena);

/* The terms of its sum that are not zero. Those beyond `room` characters are added up as one. */
const char *explain_overlap(const GramSchmidtEntry *entry, int room, Arena *arena);

#endif
