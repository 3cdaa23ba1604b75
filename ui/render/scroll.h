#ifndef STBCX_UI_RENDER_SCROLL_H
#define STBCX_UI_RENDER_SCROLL_H

#include "ui/render/pane.h"

/* Shows a canvas from column `left` and row *top, which is clamped, and says where there is more.
 * Paper gets all of it. */
void draw_scrolled(Pane pane, const Canvas *document, int left, int *top);

#endif
