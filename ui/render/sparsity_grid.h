/* Cuts a pattern into the cells of a screen. A line shows a band of rows, and a cell the part of
 * it in a band of columns. Most bands are one entry wide. */
#ifndef STBCX_UI_RENDER_SPARSITY_GRID_H
#define STBCX_UI_RENDER_SPARSITY_GRID_H

#include "ui/render/sparsity.h"

enum { SPARSITY_NUMBER_WIDTH = 5 };

typedef struct {
    int lines;
    int row_of[MAX_REALS + 1]; /* the first row of each line, and then the size */
    int line_height;
    int block; /* the columns in a cell */
    int cells; /* in a line */
    int x_of[MAX_REALS + 1];
    int cell_width;
    bool has_numbers;
    int margin;     /* for the rows' labels */
    int first_line; /* of those in sight */
    int first_cell;
} SparsityGrid;

SparsityGrid sparsity_grid(Pane pane, const SparsityLook *look);

/* False if the order of the symbols has mixed the layers up. */
bool sparsity_layers_are_in_order(const Sparsity *sparsity);

#endif
