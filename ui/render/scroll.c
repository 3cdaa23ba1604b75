#include "ui/render/scroll.h"

#include "ui/base/format.h"

void draw_scrolled(Pane pane, const Canvas *document, int left, int *top)
{
    const bool is_too_wide = canvas_width(document) > pane.width;
    if (pane.is_paper || (document->height <= pane.height && !is_too_wide)) {
        *top = 0;
        pane_copy(pane, document, 0, 0);
        return;
    }
    const int rows = pane.height - 1;
    *top = clamp_int(*top, 0, document->height - rows);
    pane_copy(pane_part(pane, 0, 0, pane.width, rows), document, left, *top);
    const Label place =
        label_format("%s%s%slines %d to %d of %d", is_too_wide ? "← → wider  " : "",
                     *top > 0 ? "↑ " : "", *top + rows < document->height ? "↓ more: " : "",
                     *top + 1, min_int(*top + rows, document->height), document->height);
    pane_text_right(pane, pane.width, rows, FAINT, place.text);
}
