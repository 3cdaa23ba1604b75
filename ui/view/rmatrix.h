/* The ways to look at R. Each draws one model with explicit options, and knows no session. */
#ifndef STBCX_UI_VIEW_RMATRIX_H
#define STBCX_UI_VIEW_RMATRIX_H

#include "ui/render/sparsity.h"
#include "ui/session/model.h"

typedef enum {
    RMATRIX_PATTERN,
    RMATRIX_VALUES,   /* this trial's magnitudes */
    RMATRIX_COUPLING, /* the weights' coupling beside R, with the fill-in marked */
    RMATRIX_STEPS,    /* Gram-Schmidt, as far as the cursor's column */
} RmatrixForm;

typedef struct {
    RmatrixForm form;
    int row; /* the cursor, from 0; it is clamped */
    int col;
    bool is_zoomed;  /* a line for each row, in place of the whole matrix */
    bool is_holding; /* the symbol in the cursor's column has been picked up */
} RmatrixOptions;

void rmatrix_draw_model(Pane pane, Model *model, const RmatrixOptions *options);

/* The parts that the forms share. */
void rmatrix_draw_coupling(Pane pane, Model *model, const SparsityLook *look, Arena *arena);
void rmatrix_draw_steps(Pane pane, Model *model, const SparsityLook *look, Arena *arena);

/* The two weights behind an entry, and A·Bᴴ + B·Aᴴ, as far as there is room. */
void rmatrix_draw_weights(Pane pane, const Scheme *scheme, int row, int col);

/* Writes from row y on, and returns the row after. A paragraph that would be cut short gives way to
 * the next. */
int rmatrix_write(Pane pane, int y, const char *const *paragraphs, int count, bool is_spaced);

#endif
