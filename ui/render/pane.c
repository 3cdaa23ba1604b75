#include "ui/render/pane.h"

#include <stdio.h>
#include <string.h>

#include "src/base/scalar.h"
#include "ui/base/utf8.h"
#include "ui/render/glyph.h"

Pane pane_screen(Canvas *canvas, int width, int height)
{
    return (Pane){.canvas = canvas, .width = width, .height = height};
}

Pane pane_paper(Canvas *canvas, int width, int height)
{
    return (Pane){.canvas = canvas, .width = width, .height = height, .is_paper = true};
}

Pane pane_part(Pane pane, int x, int y, int width, int height)
{
    Pane part = pane;
    part.x += max_int(0, x);
    part.y += max_int(0, y);
    part.width = clamp_int(width, 0, pane.width - max_int(0, x));
    part.height = pane.is_paper ? height : clamp_int(height, 0, pane.height - max_int(0, y));
    return part;
}

Pane pane_from(Pane pane, int x, int y)
{
    return pane_part(pane, x, y, pane.width, pane.height - y);
}

static bool holds(Pane pane, int x, int y)
{
    return x >= 0 && y >= 0 && (pane.is_paper || (x < pane.width && y < pane.height));
}

static void add_accent(Pane pane, int x, int y, uint32_t accent)
{
    CanvasCell *cell = holds(pane, x, y) ? canvas_cell(pane.canvas, pane.x + x, pane.y + y) : NULL;
    for (int i = 1; cell != NULL && i < CELL_CHARACTERS; i++) {
        if (cell->characters[i] == 0 && cell->characters[0] != 0) {
            cell->characters[i] = accent;
            return;
        }
    }
}

/* Writes text that is already printable, up to `end`. */
static int put(Pane pane, int x, int y, Style style, const char *text, const char *end)
{
    while (text < end) {
        const uint32_t character = utf8_next(&text);
        const int width = glyph_width(character);
        if (width == 0) {
            add_accent(pane, x - 1, y, character);
        } else if (holds(pane, x, y) && holds(pane, x + width - 1, y)) {
            *canvas_cell(pane.canvas, pane.x + x + width - 1, pane.y + y) =
                (CanvasCell){.style = style};
            *canvas_cell(pane.canvas, pane.x + x, pane.y + y) =
                (CanvasCell){{character == '\n' ? ' ' : character}, style};
        }
        x += width;
    }
    return x;
}

static Buffer printable(Pane pane, const char *text)
{
    Buffer shown = {0};
    glyph_add_printable(&shown, text, pane.canvas->ascii);
    return shown;
}

int pane_text(Pane pane, int x, int y, Style style, const char *text)
{
    Buffer shown = printable(pane, text);
    x = put(pane, x, y, style, buffer_text(&shown), buffer_text(&shown) + shown.length);
    buffer_free(&shown);
    return x;
}

int pane_measure(Pane pane, const char *text)
{
    return pane_text(pane, 0, -1, PLAIN, text);
}

int pane_format(Pane pane, int x, int y, Style style, const char *format, ...)
{
    Arena scratch = {0};
    va_list arguments;
    va_start(arguments, format);
    x = pane_text(pane, x, y, style, arena_vformat(&scratch, format, arguments));
    va_end(arguments);
    arena_clear(&scratch);
    return x;
}

void pane_text_right(Pane pane, int x, int y, Style style, const char *text)
{
    pane_text(pane, x - pane_measure(pane, text), y, style, text);
}

void pane_text_within(Pane pane, int x, int y, int width, Style style, const char *text)
{
    if (pane_measure(pane, text) <= width) {
        pane_text(pane, x, y, style, text);
        return;
    }
    const char *mark = pane.canvas->ascii ? "~" : "…";
    Pane room = pane_part(pane, x, y, width, 1);
    room.is_paper = false;
    pane_text(room, 0, 0, style, text);
    pane_text(room, room.width - 1, 0, style, mark);
}

void pane_repeat(Pane pane, int x, int y, int count, Style style, const char *glyph)
{
    for (int i = 0; i < count; i++) {
        x = pane_text(pane, x, y, style, glyph);
    }
}

/* Where the line that starts here should end: at a newline, at the last space that fits, or inside
 * a word that is wider than the pane. Paper keeps such a word whole. */
static const char *end_of_line(Pane pane, const char *text)
{
    const char *space = NULL;
    int used = 0;
    for (const char *at = text;;) {
        const char *here = at;
        if (*here == '\0' || *here == '\n') {
            return here;
        }
        space = *here == ' ' && here > text ? here : space;
        used += glyph_width(utf8_next(&at));
        if (used > pane.width && here > text && (space != NULL || !pane.is_paper)) {
            return space != NULL ? space : here;
        }
    }
}

int pane_wrap(Pane pane, int y, Style style, const char *text)
{
    Buffer shown = printable(pane, text);
    for (const char *at = buffer_text(&shown); *at != '\0'; y++) {
        const char *end = end_of_line(pane, at);
        put(pane, 0, y, style, at, end);
        at = *end == '\n' ? end + 1 : end + strspn(end, " ");
    }
    buffer_free(&shown);
    return y;
}

int pane_wrapped_height(Pane pane, const char *text)
{
    const int far_above = -(1 << 28);
    return pane_wrap(pane, far_above, PLAIN, text) - far_above;
}

void pane_copy(Pane pane, const Canvas *source, int left, int top)
{
    for (int y = 0; top + y < source->height && holds(pane, 0, y); y++) {
        canvas_cell(pane.canvas, pane.x, pane.y + y);
        for (int x = 0; left + x < source->rows[top + y].length && holds(pane, x, y); x++) {
            *canvas_cell(pane.canvas, pane.x + x, pane.y + y) =
                canvas_peek(source, left + x, top + y);
        }
    }
}

void pane_hotspot(Pane pane, int x, int y, int width, const char *format, ...)
{
    if (!holds(pane, x, y)) {
        return;
    }
    Canvas *canvas = pane.canvas;
    canvas->hotspots = grow(canvas->hotspots, (size_t)canvas->hotspot_count, sizeof(Hotspot));
    Hotspot *spot = &canvas->hotspots[canvas->hotspot_count++];
    *spot = (Hotspot){.x = pane.x + x, .y = pane.y + y, .width = width};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(spot->command, sizeof spot->command, format, arguments);
    va_end(arguments);
}
