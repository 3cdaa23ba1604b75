/* A grid of styled characters. Everything that people see is drawn on one, and then either printed
 * or handed to curses. It grows as it is drawn on. */
#ifndef STBCX_UI_RENDER_CANVAS_H
#define STBCX_UI_RENDER_CANVAS_H

#include <stdbool.h>
#include <stdint.h>

#include "ui/base/buffer.h"

/* A style is one colour and any of the attributes. */
typedef uint8_t Style;
enum {
    PLAIN,
    FAINT,
    ALERT,
    FIRST_HUE, /* one of HUES, for layers and curves */
    HUES = 6,
    FIRST_HEAT = FIRST_HUE + HUES, /* one of HEATS, from cold to hot */
    HEATS = 5,
    COLOUR_COUNT = FIRST_HEAT + HEATS,
    COLOUR_MASK = 0x0F,
    BOLD = 0x10,
    REVERSE = 0x20,
};

static inline Style hue(int index)
{
    return (Style)(FIRST_HUE + index % HUES);
}

/* The terminal's number for a style's colour, or −1 for its default. The choices read well on light
 * and dark backgrounds, and stay apart for colour-blind viewers. */
int style_colour(Style style, bool has_256_colours);

enum { CELL_CHARACTERS = 3 };

typedef struct {
    uint32_t characters[CELL_CHARACTERS]; /* one, and then its accents; none behind a wide one */
    Style style;
} CanvasCell;

typedef struct {
    CanvasCell *cells;
    int length;
} CanvasRow;

/* A stretch of one row that runs a command when it is clicked. */
typedef struct {
    int x;
    int y;
    int width;
    char command[48];
} Hotspot;

/* A zeroed Canvas is blank. */
typedef struct {
    bool ascii;
    CanvasRow *rows;
    int height;
    Hotspot *hotspots;
    int hotspot_count;
} Canvas;

void canvas_clear(Canvas *canvas);

/* Grows the canvas to hold the cell. */
CanvasCell *canvas_cell(Canvas *canvas, int x, int y) NEVER_NULL;

/* A blank, outside what has been drawn. */
CanvasCell canvas_peek(const Canvas *canvas, int x, int y);

int canvas_width(const Canvas *canvas);

/* The command under a click, or NULL. */
const char *canvas_command_at(const Canvas *canvas, int x, int y);

/* Adds the rows as lines, without trailing blanks, and with ANSI styles if `colour`. */
void canvas_print(const Canvas *canvas, bool colour, Buffer *out);

#endif
