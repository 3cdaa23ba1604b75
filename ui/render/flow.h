/* Sets titled matrices side by side, like words on a page, in as many rows as they need. */
#ifndef STBCX_UI_RENDER_FLOW_H
#define STBCX_UI_RENDER_FLOW_H

#include "ui/render/draw.h"

/* Begin with the pane, and zeros. */
typedef struct {
    Pane pane;
    bool is_optional; /* then a matrix is left out unless it fits the pane, in one piece */
    int x;
    int y;
    int bottom; /* the rows that have been taken */
} Flow;

/* These return whether the matrix was drawn. */
bool flow_matrix(Flow *flow, Style style, const char *title, const Matrix *matrix);
bool flow_cmatrix(Flow *flow, Style style, const char *title, const CMatrix *matrix);

#endif
