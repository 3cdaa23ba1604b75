/* Matrices written as in MATLAB: [1+2i, 0; -i, 3], perhaps with a factor before or after. */
#ifndef STBCX_UI_LANG_LITERAL_H
#define STBCX_UI_LANG_LITERAL_H

#include "src/base/cmatrix.h"
#include "ui/base/buffer.h"

typedef struct {
    int rows;
    int cols;
    const char **entries; /* row by row, not yet evaluated */
    double complex factor;
} Literal;

/* Text without square brackets is one row. */
Status literal_split(const char *text, Arena *arena, Literal *out, Error *error);

Status literal_parse_matrix(const char *text, CMatrix *out, Error *error);

/* One row or one column, of at most `capacity` values. */
Status literal_parse_vector(const char *text, int capacity, double complex *values, int *count,
                            Error *error);

/* These write what the two above read back exactly. */
void literal_write_matrix(const CMatrix *matrix, Buffer *out);
void literal_write_vector(const double complex *values, int count, Buffer *out);

#endif
