#include "ui/render/sparsity.h"

#include <string.h>

#include "ui/base/format.h"

enum { NUMBER_WIDTH = 5, LARGE_WIDTH = 4 };

typedef struct {
    Pane pane;
    const SparsityLook *look;
    const Sparsity *sparsity;
    int cell_width;
    int rows_per_line; /* 2 with half blocks */
    int line_height;   /* 2 with large cells */
    int margin;        /* for the rows' labels */
    int first_row;     /* of those in sight */
    int first_col;
    int x_of[MAX_REALS + 1];
    double largest;
} Layout;

/* Layers are set apart by a gap, unless the order has mixed them up. */
static bool layers_are_in_order(const Sparsity *sparsity)
{
    for (int i = 1; i < sparsity->size; i++) {
        if (sparsity->layers[i] < sparsity->layers[i - 1]) {
            return false;
        }
    }
    return true;
}

static bool starts_layer(const Sparsity *sparsity, int index)
{
    return index == 0 || sparsity->layers[index] != sparsity->layers[index - 1];
}

static int place_columns(Layout *layout, int cell_width)
{
    const Sparsity *sparsity = layout->sparsity;
    const bool has_gaps = layers_are_in_order(sparsity);
    layout->cell_width = cell_width;
    int x = 0;
    for (int col = 0; col < sparsity->size; col++) {
        x += has_gaps && col > 0 && starts_layer(sparsity, col);
        layout->x_of[col] = x;
        x += cell_width;
    }
    layout->x_of[sparsity->size] = x;
    return layout->margin + x;
}

static int line_count(const Layout *layout)
{
    return (layout->sparsity->size + layout->rows_per_line - 1) / layout->rows_per_line;
}

static void scroll_to_cursor(Layout *layout)
{
    const SparsityLook *look = layout->look;
    const int row = set_is_empty(look->lit_rows) ? look->row : set_first(look->lit_rows);
    const int lines = layout->pane.height - 1;
    const int line =
        clamp_int(row / layout->rows_per_line - lines / 2, 0, line_count(layout) - lines);
    layout->first_row = line * layout->rows_per_line;
    const int room = layout->pane.width - layout->margin;
    while (layout->first_col < look->col &&
           layout->x_of[look->col + 1] - layout->x_of[layout->first_col] > room) {
        layout->first_col++;
    }
}

static Layout lay_out(Pane pane, const SparsityLook *look)
{
    const Sparsity *sparsity = look->sparsity;
    Layout layout = {.pane = pane, .look = look, .sparsity = sparsity};
    for (int i = 0; i < sparsity->size && !look->is_bare; i++) {
        layout.margin = max_int(layout.margin, pane_measure(pane, sparsity->labels[i]) + 1);
    }
    for (int i = 0; look->magnitudes != NULL && i < sparsity->size * sparsity->size; i++) {
        layout.largest = fmax(layout.largest, look->magnitudes[i]);
    }

    /* Shades need a whole cell, so they scroll where a plain pattern is halved. */
    layout.rows_per_line = look->magnitudes == NULL && sparsity->size >= pane.height ? 2 : 1;
    const bool has_numbers =
        look->magnitudes != NULL && place_columns(&layout, NUMBER_WIDTH) <= pane.width;
    if (!has_numbers && (layout.rows_per_line == 2 || place_columns(&layout, 2) > pane.width)) {
        place_columns(&layout, 1);
    }
    layout.line_height = 1;
    if (look->has_cursor && look->magnitudes == NULL && !pane.is_paper &&
        2 * sparsity->size < pane.height) {
        const int usual_width = layout.cell_width;
        layout.line_height =
            place_columns(&layout, LARGE_WIDTH) <= pane.width && look->other == NULL ? 2 : 1;
        place_columns(&layout, layout.line_height == 2 ? LARGE_WIDTH : usual_width);
    }
    if (!pane.is_paper) {
        scroll_to_cursor(&layout);
    }
    return layout;
}

static Extent extent_of(const Layout *layout)
{
    const Extent whole = {layout->margin + layout->x_of[layout->sparsity->size],
                          1 + line_count(layout) * layout->line_height};
    if (layout->pane.is_paper) {
        return whole;
    }
    return (Extent){min_int(whole.width, layout->pane.width),
                    min_int(whole.height, layout->pane.height)};
}

static bool is_nonzero(const Sparsity *sparsity, int row, int col)
{
    return row < sparsity->size && sparsity->nonzero[row * sparsity->size + col];
}

static bool differs(const Layout *layout, int row, int col)
{
    const Sparsity *other = layout->look->other;
    return other != NULL && other->size == layout->sparsity->size &&
           is_nonzero(other, row, col) != is_nonzero(layout->sparsity, row, col);
}

static Label full_cell(const Layout *layout, int row, int col)
{
    static const char *const SHADES[] = {"░", "▒", "▓", "█"};
    const SparsityLook *look = layout->look;
    const bool nonzero = is_nonzero(layout->sparsity, row, col);
    const bool is_wide = layout->cell_width == NUMBER_WIDTH;
    if (differs(layout, row, col) && !(is_wide && nonzero)) {
        return label_format(nonzero ? "+" : "○");
    }
    if (!nonzero) {
        return label_format(row <= col ? "·" : " ");
    }
    if (look->magnitudes == NULL) {
        return label_format("█");
    }
    const double magnitude = look->magnitudes[row * layout->sparsity->size + col];
    const double share = layout->largest > 0.0 ? magnitude / layout->largest : 0.0;
    if (is_wide) {
        return layout->largest < 9.99 && layout->largest >= 0.1
                   ? format_fixed(magnitude, 2)
                   : label_format("%.0f%%", 100 * share);
    }
    return label_format("%s", SHADES[clamp_int((int)(4.0 * sqrt(share)), 0, 3)]);
}

static Label half_cell(const Layout *layout, int row, int col)
{
    static const char *const HALVES[2][2] = {{"·", "▄"}, {"▀", "█"}};
    const bool upper = is_nonzero(layout->sparsity, row, col);
    const bool lower = is_nonzero(layout->sparsity, row + 1, col);
    if (differs(layout, row, col) || differs(layout, row + 1, col)) {
        const bool gained = differs(layout, row, col) ? upper : lower;
        return label_format(gained ? "+" : "○");
    }
    return label_format("%s", row > col ? " " : HALVES[upper][lower]);
}

static bool line_is_lit(const Layout *layout, int row)
{
    const IndexSet line = set_range(row, row + layout->rows_per_line);
    return !set_is_empty(set_common(layout->look->lit_rows, line));
}

static bool line_has_cursor(const Layout *layout, int row)
{
    const SparsityLook *look = layout->look;
    return look->has_cursor && look->row >= row && look->row < row + layout->rows_per_line;
}

static int x_of(const Layout *layout, int col)
{
    return layout->margin + layout->x_of[col] - layout->x_of[layout->first_col];
}

static void put_cell(const Layout *layout, int x, int y, Style style, const char *text,
                     bool is_inked)
{
    const Pane pane = layout->pane;
    if (layout->line_height == 1) {
        pane_text_right(pane, x + (layout->cell_width == NUMBER_WIDTH ? NUMBER_WIDTH : 1), y, style,
                        text);
        return;
    }
    if (is_inked) {
        pane_text(pane, x, y, style & COLOUR_MASK, "███");
        pane_text(pane, x, y + 1, style & COLOUR_MASK, pane.canvas->ascii ? "" : "▀▀▀");
    }
    pane_text(pane, x + 1, y, style, text);
}

static void draw_cell(const Layout *layout, int row, int col, int y)
{
    const SparsityLook *look = layout->look;
    const Sparsity *sparsity = layout->sparsity;
    const bool is_halved = layout->rows_per_line == 2;
    const bool is_inked =
        is_nonzero(sparsity, row, col) || (is_halved && is_nonzero(sparsity, row + 1, col));
    const bool is_lit = set_is_empty(look->lit_rows) || line_is_lit(layout, row);
    Label text = is_halved ? half_cell(layout, row, col) : full_cell(layout, row, col);
    Style style = is_inked && is_lit ? hue(sparsity->layers[col]) : FAINT;
    style = differs(layout, row, col) ? BOLD : style;

    const int x = x_of(layout, col);
    const bool is_cursor = line_has_cursor(layout, row) && look->col == col;
    if (is_cursor && layout->cell_width == NUMBER_WIDTH) {
        pane_text(layout->pane, x, y, BOLD, "▶");
    } else if (is_cursor) {
        text = label_format(is_nonzero(sparsity, look->row, col) ? "◆" : "◇");
    }
    put_cell(layout, x, y, is_cursor ? BOLD | REVERSE : style, text.text, is_inked);

    /* A second click on a half block picks its other half. */
    const int picked = row + (is_halved && is_cursor && look->row == row);
    for (int below = 0; look->has_cursor && below < layout->line_height; below++) {
        pane_hotspot(layout->pane, x, y + below, layout->cell_width,
                     "view rmatrix row=%d column=%d", picked + 1, col + 1);
    }
}

static void draw_label(const Layout *layout, int row, int y)
{
    const Sparsity *sparsity = layout->sparsity;
    const bool has_cursor = line_has_cursor(layout, row);
    Label label = label_format("%s", sparsity->labels[has_cursor ? layout->look->row : row]);
    if (layout->rows_per_line == 2 && !has_cursor) {
        label.text[strlen(label.text) - 1] = '\0'; /* x1I and x1Q make x1 */
    }
    pane_text(layout->pane, 0, y, hue(sparsity->layers[row]) | (has_cursor ? REVERSE : PLAIN),
              layout->look->is_bare ? "" : label.text);
    pane_text(layout->pane, layout->margin - 1, y, BOLD, line_is_lit(layout, row) ? "▶" : "");
}

static void draw_heading(const Layout *layout)
{
    const Sparsity *sparsity = layout->sparsity;
    const bool in_order = layers_are_in_order(sparsity);
    for (int col = layout->first_col; col < sparsity->size; col++) {
        const int layer = sparsity->layers[col];
        int end = col;
        while (end < sparsity->size && sparsity->layers[end] == layer) {
            end++;
        }
        const int room = layout->x_of[end] - layout->x_of[col];
        if (!in_order || col == layout->first_col || starts_layer(sparsity, col)) {
            pane_format(layout->pane, x_of(layout, col), 0, hue(layer) | BOLD, "%s%d",
                        in_order && room >= 8 ? "layer " : "",
                        in_order ? layer + 1 : (layer + 1) % 10);
        }
    }
}

Extent draw_sparsity(Pane pane, const SparsityLook *look)
{
    const Layout layout = lay_out(pane, look);
    const Sparsity *sparsity = look->sparsity;
    const Extent extent = extent_of(&layout);
    draw_heading(&layout);
    for (int y = 1; y < extent.height; y += layout.line_height) {
        const int row = layout.first_row + (y - 1) / layout.line_height * layout.rows_per_line;
        draw_label(&layout, row, y);
        for (int col = layout.first_col; col < sparsity->size; col++) {
            draw_cell(&layout, row, col, y);
        }
    }
    if (layout.first_row + (extent.height - 1) * layout.rows_per_line < sparsity->size) {
        pane_text(pane, layout.margin - 1, extent.height - 1, BOLD, "↓");
    }
    pane_text(pane, 0, 0, BOLD, layout.first_row > 0 ? "↑" : "");
    return extent;
}
