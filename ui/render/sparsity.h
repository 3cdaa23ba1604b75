/* Draws the pattern of a triangular matrix, as large as the pane allows. */
#ifndef STBCX_UI_RENDER_SPARSITY_H
#define STBCX_UI_RENDER_SPARSITY_H

#include "src/base/index_set.h"
#include "ui/render/draw.h"

typedef struct {
    const Sparsity *sparsity;
    const double *magnitudes; /* row by row, to shade or number the entries by; or NULL */
    const Sparsity *other;    /* entries that differ from this one's are marked; or NULL */
    bool is_bare;             /* without the rows' labels */
    bool has_cursor;          /* which stays in sight, and can be moved by a click */
    int row;
    int col;
    IndexSet lit_rows; /* unless it is empty, the other rows are faint and these are pointed at */
} SparsityLook;

Extent draw_sparsity(Pane pane, const SparsityLook *look);

#endif
