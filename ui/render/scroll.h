#ifndef STBCX_UI_RENDER_SCROLL_H
#define STBCX_UI_RENDER_SCROLL_H

#include "ui/base/format.h"
#include "ui/render/pane.h"

/* Shows a canvas from column `left` and row *top, which is clamped, and says where there is more.
 * Paper gets all of it. */
void draw_scrolled(Pane pane, const Canvas *document, int left, int *top);

/* One offset that scrolls all the windows of a screen, each as far as it can go. Set the offset,
 * and the rest to 0; each window then widens the range, and may shorten the page. */
typedef struct {
    int offset; /* in lines, from where each window is at rest */
    int least;  /* the offsets that make a difference */
    int most;
    int page; /* the longest move that skips no line; 0 if nothing scrolls */
} Scroll;

/* The first line in sight, from 0, in a window of `rows` that shows line `at_rest` first. */
int scroll_window(Scroll *scroll, int lines, int rows, int at_rest);

/* Says how many lines are out of sight each way, and the keys that reach them; or is empty. */
Label scroll_mark(int above, int below, const char *keys);

#endif
