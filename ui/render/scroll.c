#include "ui/render/scroll.h"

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

int scroll_window(Scroll *scroll, int lines, int rows, int at_rest)
{
    const int last = max_int(0, lines - rows);
    at_rest = clamp_int(at_rest, 0, last);
    scroll->least = min_int(scroll->least, -at_rest);
    scroll->most = max_int(scroll->most, last - at_rest);
    if (last > 0) {
        const int page = max_int(1, rows - 1);
        scroll->page = scroll->page > 0 ? min_int(scroll->page, page) : page;
    }
    return clamp_int(at_rest + scroll->offset, 0, last);
}

Label scroll_mark(int above, int below, const char *keys)
{
    const Label up = above > 0 ? label_format("↑%d ", above) : (Label){""};
    const Label down = below > 0 ? label_format("↓%d ", below) : (Label){""};
    return above > 0 || below > 0 ? label_format("%s%smore: %s", up.text, down.text, keys)
                                  : (Label){""};
}
