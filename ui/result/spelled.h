/* A matrix as people read it: exact entries after their common factor, or else decimals. */
#ifndef STBCX_UI_RESULT_SPELLED_H
#define STBCX_UI_RESULT_SPELLED_H

#include "ui/base/memory.h"
#include "ui/result/shapes.h"

typedef struct {
    const char **entries; /* row by row */
    const char *factor;   /* "" for 1 */
} SpelledMatrix;

/* The text is the matrix's own, or in the arena. */
SpelledMatrix spelled_matrix(const Matrix *matrix, Arena *arena);

#endif
