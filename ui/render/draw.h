/* Draws each shape of a result at the top left of a pane. */
#ifndef STBCX_UI_RENDER_DRAW_H
#define STBCX_UI_RENDER_DRAW_H

#include "ui/render/pane.h"
#include "ui/result/result.h"

typedef struct {
    int width;
    int height;
} Extent;

/* With exact entries and their common factor, where there are such. A matrix that is too wide is
 * drawn in runs of columns, one below the other. */
Extent draw_matrix(Pane pane, const Matrix *matrix);
Extent draw_cmatrix(Pane pane, const CMatrix *matrix);

/* Returns the rows that it took. The last column wraps if the table is too wide. */
int draw_table(Pane pane, const Table *table);

/* The same as text, a row at a time, since a canvas takes 16 bytes for a character. */
void print_table(Buffer *out, const Table *table, int width, bool ascii, bool colour);

/* Draws every item that has a title, and returns the rows that they took. */
int draw_result(Pane pane, const Result *result);

/* The same as text. */
void print_result(Buffer *out, const Result *result, int width, bool ascii, bool colour);

#endif
