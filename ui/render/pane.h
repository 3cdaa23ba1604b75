/* A rectangle of a canvas to draw in. Coordinates are the pane's own, and what falls outside it is
 * dropped, so drawing code works at any size. */
#ifndef STBCX_UI_RENDER_PANE_H
#define STBCX_UI_RENDER_PANE_H

#include "ui/render/canvas.h"

typedef struct {
    Canvas *canvas;
    int x;
    int y;
    int width;
    int height;
    bool is_paper; /* then its size only guides the layout, and nothing is dropped */
} Pane;

Pane pane_screen(Canvas *canvas, int width, int height);
Pane pane_paper(Canvas *canvas, int width, int height);

/* A part of the pane, which is no larger than what is left of it there. */
Pane pane_part(Pane pane, int x, int y, int width, int height);

/* All that is right of x and below y. */
Pane pane_from(Pane pane, int x, int y);

/* The columns that the text takes. */
int pane_measure(Pane pane, const char *text);

/* These write one line, and return the x after it. */
int pane_text(Pane pane, int x, int y, Style style, const char *text);
int pane_format(Pane pane, int x, int y, Style style, const char *format, ...) PRINTF_LIKE(5, 6);

/* Text that ends just before x. */
void pane_text_right(Pane pane, int x, int y, Style style, const char *text);

/* Text that is cut short with … if it is wider than `width`. */
void pane_text_within(Pane pane, int x, int y, int width, Style style, const char *text);

void pane_repeat(Pane pane, int x, int y, int count, Style style, const char *glyph);

/* Wraps paragraphs to the pane's width, from row y on, and returns the row after them. */
int pane_wrap(Pane pane, int y, Style style, const char *text);

/* The rows that pane_wrap would take. */
int pane_wrapped_height(Pane pane, const char *text);

/* Copies a canvas, from its column `left` and its row `top` on. */
void pane_copy(Pane pane, const Canvas *source, int left, int top);

void pane_hotspot(Pane pane, int x, int y, int width, const char *format, ...) PRINTF_LIKE(5, 6);

#endif
