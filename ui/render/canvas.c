#include "ui/render/canvas.h"

#include <stdlib.h>

#include "src/base/scalar.h"
#include "ui/base/utf8.h"

static const CanvasCell BLANK = {.characters = {' '}};

int style_colour(Style style, bool has_256_colours)
{
    /* The hues are mid-tone neighbours of Okabe and Ito's: blue, vermilion, bluish green, reddish
     * purple, dark yellow and violet. */
    static const struct {
        int of_8;
        int of_256;
    } PALETTE[COLOUR_COUNT] = {
        [PLAIN] = {-1, -1},
        [FAINT] = {-1, 244},
        [ALERT] = {1, 160},
        [FIRST_HUE] = {4, 32},
        {1, 166},
        {6, 29},
        {5, 169},
        {3, 136},
        {2, 99},
        [FIRST_HEAT] = {4, 61},
        {6, 32},
        {2, 36},
        {3, 178},
        {1, 202},
    };
    const int colour = style & COLOUR_MASK;
    return has_256_colours ? PALETTE[colour].of_256 : PALETTE[colour].of_8;
}

void canvas_clear(Canvas *canvas)
{
    for (int y = 0; y < canvas->height; y++) {
        free(canvas->rows[y].cells);
    }
    free(canvas->rows);
    free(canvas->hotspots);
    *canvas = (Canvas){.ascii = canvas->ascii};
}

CanvasCell *canvas_cell(Canvas *canvas, int x, int y)
{
    while (canvas->height <= y) {
        canvas->rows = grow(canvas->rows, (size_t)canvas->height, sizeof *canvas->rows);
        canvas->rows[canvas->height++] = (CanvasRow){0};
    }
    CanvasRow *row = &canvas->rows[y];
    while (row->length <= x) {
        row->cells = grow(row->cells, (size_t)row->length, sizeof *row->cells);
        row->cells[row->length++] = BLANK;
    }
    return &row->cells[x];
}

CanvasCell canvas_peek(const Canvas *canvas, int x, int y)
{
    const bool is_drawn = y >= 0 && y < canvas->height && x >= 0 && x < canvas->rows[y].length;
    return is_drawn ? canvas->rows[y].cells[x] : BLANK;
}

int canvas_width(const Canvas *canvas)
{
    int width = 0;
    for (int y = 0; y < canvas->height; y++) {
        width = max_int(width, canvas->rows[y].length);
    }
    return width;
}

const char *canvas_command_at(const Canvas *canvas, int x, int y)
{
    for (int i = 0; i < canvas->hotspot_count; i++) {
        const Hotspot *spot = &canvas->hotspots[i];
        if (y == spot->y && x >= spot->x && x < spot->x + spot->width) {
            return spot->command;
        }
    }
    return NULL;
}

static void print_style(Style style, Buffer *out)
{
    buffer_format(out, "\033[0%s%s", style & BOLD ? ";1" : "", style & REVERSE ? ";7" : "");
    if (style_colour(style, true) >= 0) {
        buffer_format(out, ";38;5;%d", style_colour(style, true));
    }
    buffer_add(out, "m");
}

static void print_row(const CanvasRow *row, bool colour, Buffer *out)
{
    int length = row->length;
    while (length > 0 && row->cells[length - 1].characters[0] == ' ') {
        length--;
    }
    Style style = PLAIN;
    for (const CanvasCell *cell = row->cells; length-- > 0; cell++) {
        if (colour && cell->style != style) {
            style = cell->style;
            print_style(style, out);
        }
        for (int i = 0; i < CELL_CHARACTERS && cell->characters[i] != 0; i++) {
            utf8_add(out, cell->characters[i]);
        }
    }
    buffer_add(out, style != PLAIN ? "\033[0m\n" : "\n");
}

void canvas_print(const Canvas *canvas, bool colour, Buffer *out)
{
    for (int y = 0; y < canvas->height; y++) {
        print_row(&canvas->rows[y], colour, out);
    }
}
