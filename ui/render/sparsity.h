/* Draws the pattern of a triangular matrix, as large as the pane allows. */
#ifndef STBCX_UI_RENDER_SPARSITY_H
#define STBCX_UI_RENDER_SPARSITY_H

#include "src/base/index_set.h"
#include "ui/render/draw.h"

typedef enum {
    SCALE_COMPACT, /* every entry can be seen, two rows to a line if need be; it may scroll */
    SCALE_WHOLE,   /* enlarged or reduced to fit; then a cell may stand for a block of entries */
    SCALE_CLOSE,   /* a line for each row; it may scroll */
} SparsityScale;

typedef struct {
    const Sparsity *sparsity;
    const double *magnitudes; /* row by row, to shade or number the entries by; or NULL */
    const Sparsity *other;    /* entries that differ from this one's are marked; or NULL */
    const char *title;        /* in place of the layers' names; or NULL */
    SparsityScale scale;
    bool is_bare;    /* without the rows' labels */
    bool has_cursor; /* which stays in sight, and can be moved by a click */
    int row;
    int col;
    int unknown_cols;  /* so many of the last columns are not shown yet */
    IndexSet lit_rows; /* unless it is empty, the other rows are faint and these are pointed at */
    IndexSet held;     /* rows, and the same columns, that stand out */
} SparsityLook;

Extent draw_sparsity(Pane pane, const SparsityLook *look);

/* What a reader needs to be told about the cells that draw_sparsity uses here; or "". */
const char *sparsity_legend(Pane pane, const SparsityLook *look, Arena *arena);

/* Whether a cell would stand for more than one column. */
bool sparsity_is_reduced(Pane pane, const SparsityLook *look);

#endif
