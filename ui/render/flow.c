#include "ui/render/flow.h"

enum { GAP = 3, SHORTEST_SPACED_PANE = 24 };

bool flow_matrix(Flow *flow, Style style, const char *title, const Matrix *matrix)
{
    Canvas block = {.ascii = flow->pane.canvas->ascii};
    const Pane paper = pane_paper(&block, flow->pane.width, flow->pane.height);
    pane_text(paper, 0, 0, style | BOLD, title);
    const Extent extent = draw_matrix(pane_from(paper, 0, 1), matrix);
    const int width = canvas_width(&block);

    const bool starts_row = flow->x > 0 && flow->x + width > flow->pane.width;
    const int x = starts_row ? 0 : flow->x;
    const int y = starts_row ? flow->bottom + (flow->pane.height >= SHORTEST_SPACED_PANE) : flow->y;
    const bool is_in_one_piece = extent.height <= matrix->rows + 1; /* a line may name a phase */
    const bool fits =
        is_in_one_piece && width <= flow->pane.width && y + block.height <= flow->pane.height;
    const bool is_drawn = fits || !flow->is_optional;
    if (is_drawn) {
        pane_copy(pane_from(flow->pane, x, y), &block, 0, 0);
        flow->x = x + width + GAP;
        flow->y = y;
        flow->bottom = max_int(flow->bottom, y + block.height);
    }
    canvas_clear(&block);
    return is_drawn;
}

bool flow_cmatrix(Flow *flow, Style style, const char *title, const CMatrix *matrix)
{
    double complex values[MAX_SYMBOLS];
    cmatrix_flatten(matrix, values);
    return flow_matrix(flow, style, title,
                       &(Matrix){.rows = matrix->rows, .cols = matrix->cols, .values = values});
}
