/* The values that a search may give to one real column after another. It goes from the last column
 * to the first, so a symbol's quadrature level comes first, and then an in-phase level that makes a
 * point with it. For rectangular QAM that is any; for a cross or PSK, only some. */
#ifndef STBCX_DECODE_LEVEL_TABLE_H
#define STBCX_DECODE_LEVEL_TABLE_H

#include "src/code/constellation.h"

/* In increasing order. */
typedef struct {
    int count;
    const double *levels;
} Levels;

/* It points into itself and into its constellation, so it cannot be copied. */
typedef struct {
    Levels quadrature;
    Levels partners[MAX_POINTS]; /* for each quadrature level */
    double storage[MAX_POINTS];
} LevelTable;

/* `allowed` tells for each point whether it may be used; NULL allows them all. */
void level_table_build(LevelTable *table, const Constellation *constellation, const bool *allowed);

/* What the next column may take, once this column has the level of this index. */
static inline Levels level_table_after(const LevelTable *table, int column, int level)
{
    return column % 2 == 1 ? table->partners[level] : table->quadrature;
}

#endif
