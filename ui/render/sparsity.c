#include "ui/render/sparsity.h"

#include <string.h>

#include "ui/base/format.h"
#include "ui/render/sparsity_grid.h"

typedef struct {
    Pane pane;
    const SparsityLook *look;
    const Sparsity *sparsity;
    SparsityGrid grid;
    double largest;
} SparsityDrawing;

/* The entries that one cell shows. */
typedef struct {
    int row;
    int end_row;
    int col;
    int end_col;
} EntryBlock;

/* Of the entries on and above the diagonal. */
typedef struct {
    int entries;
    int nonzeros;
    int gained; /* against the other pattern */
    int lost;
} EntryCount;

static const char *const SHADES[] = {"░", "▒", "▓", "█"};

static bool is_nonzero(const Sparsity *sparsity, int row, int col)
{
    return sparsity->nonzero[row * sparsity->size + col];
}

static EntryCount count_entries(const SparsityLook *look, EntryBlock block)
{
    const bool has_other = look->other != NULL && look->other->size == look->sparsity->size;
    const int end_col = min_int(block.end_col, look->sparsity->size - look->unknown_cols);
    EntryCount count = {0};
    for (int row = block.row; row < block.end_row; row++) {
        for (int col = max_int(row, block.col); col < end_col; col++) {
            const bool now = is_nonzero(look->sparsity, row, col);
            const bool before = has_other ? is_nonzero(look->other, row, col) : now;
            count.entries++;
            count.nonzeros += now;
            count.gained += now && !before;
            count.lost += before && !now;
        }
    }
    return count;
}

static Label magnitude_text(const SparsityDrawing *drawing, int row, int col)
{
    const double magnitude = drawing->look->magnitudes[row * drawing->sparsity->size + col];
    const double share = drawing->largest > 0.0 ? magnitude / drawing->largest : 0.0;
    if (!drawing->grid.has_numbers) {
        return label_format("%s", SHADES[clamp_int((int)(4.0 * sqrt(share)), 0, 3)]);
    }
    return drawing->largest < 9.99 && drawing->largest >= 0.1 ? format_fixed(magnitude, 2)
                                                              : label_format("%.0f%%", 100 * share);
}

/* Half blocks where each half is all of one kind, and otherwise a shade for the share. */
static const char *block_glyph(const SparsityLook *look, EntryBlock block, EntryCount count)
{
    static const char *const HALVES[2][2] = {{"·", "▄"}, {"▀", "█"}};
    const int middle = (block.row + block.end_row + 1) / 2;
    const EntryCount upper =
        count_entries(look, (EntryBlock){block.row, middle, block.col, block.end_col});
    const int lower = count.nonzeros - upper.nonzeros;
    if ((upper.nonzeros > 0 && upper.nonzeros < upper.entries) ||
        (lower > 0 && lower < count.entries - upper.entries)) {
        return SHADES[3 * count.nonzeros / count.entries];
    }
    return HALVES[upper.nonzeros > 0][lower > 0];
}

static Label cell_text(const SparsityDrawing *drawing, EntryBlock block, EntryCount count)
{
    const SparsityLook *look = drawing->look;
    if (count.entries == 0) {
        return label_format(block.row < block.end_col ? "?" : " ");
    }
    if (count.gained + count.lost > 0 && !(drawing->grid.has_numbers && count.nonzeros > 0)) {
        return label_format(count.gained > 0 ? "+" : "○");
    }
    if (count.nonzeros == 0) {
        return label_format("·");
    }
    if (look->magnitudes != NULL) {
        return magnitude_text(drawing, block.row, block.col);
    }
    return label_format("%s",
                        block.end_row - block.row > 1 ? block_glyph(look, block, count) : "█");
}

static bool meets(IndexSet set, int first, int end)
{
    return !set_is_empty(set) && !set_is_empty(set_common(set, set_range(first, end)));
}

static bool rows_have_cursor(const SparsityLook *look, EntryBlock block)
{
    return look->has_cursor && look->row >= block.row && look->row < block.end_row;
}

static Style cell_style(const SparsityLook *look, EntryBlock block, EntryCount count)
{
    if (count.gained + count.lost > 0) {
        return BOLD;
    }
    if (meets(look->held, block.row, block.end_row) ||
        meets(look->held, block.col, block.end_col)) {
        return BOLD;
    }
    const bool is_lit =
        set_is_empty(look->lit_rows) || meets(look->lit_rows, block.row, block.end_row);
    return count.nonzeros > 0 && is_lit ? hue(look->sparsity->layers[block.col]) : FAINT;
}

static int x_of(const SparsityGrid *grid, int cell)
{
    return grid->margin + grid->x_of[cell] - grid->x_of[grid->first_cell];
}

/* A large cell is a tile of one glyph, with half a line and one column left clear. */
static void fill_cell(const SparsityDrawing *drawing, int x, int y, Style style, const char *glyph)
{
    const SparsityGrid *grid = &drawing->grid;
    const bool has_half = strcmp(glyph, "█") == 0 && !drawing->pane.canvas->ascii;
    for (int below = 0; below < grid->line_height - !has_half; below++) {
        pane_repeat(drawing->pane, x, y + below, grid->cell_width - 1, style,
                    below + 1 < grid->line_height ? glyph : "▀");
    }
}

static void draw_cell(const SparsityDrawing *drawing, EntryBlock block, int x, int y)
{
    const SparsityLook *look = drawing->look;
    const SparsityGrid *grid = &drawing->grid;
    const EntryCount count = count_entries(look, block);
    const bool is_cursor =
        rows_have_cursor(look, block) && look->col >= block.col && look->col < block.end_col;
    const Style style = cell_style(look, block, count);
    const Label text = cell_text(drawing, block, count);
    if (grid->has_numbers) {
        pane_text(drawing->pane, x, y, BOLD, is_cursor ? "▶" : "");
        pane_text_right(drawing->pane, x + SPARSITY_NUMBER_WIDTH, y,
                        is_cursor ? BOLD | REVERSE : style, text.text);
    } else {
        if (grid->line_height > 1 && count.nonzeros > 0) {
            fill_cell(drawing, x, y, style, text.text);
        }
        const char *cursor =
            is_cursor && is_nonzero(look->sparsity, look->row, look->col) ? "◆" : "◇";
        pane_text(drawing->pane, x + grid->line_height - 1, y + (grid->line_height - 1) / 2,
                  is_cursor ? BOLD | REVERSE : style, is_cursor ? cursor : text.text);
    }

    /* Another click on a line of several rows picks the next of them. */
    const int picked = is_cursor && look->row + 1 < block.end_row ? look->row + 1 : block.row;
    for (int below = 0; look->has_cursor && below < grid->line_height; below++) {
        pane_hotspot(drawing->pane, x, y + below, grid->cell_width, "view rmatrix row=%d column=%d",
                     picked + 1, block.col + 1);
    }
}

static void draw_label(const SparsityDrawing *drawing, EntryBlock line, int y)
{
    const SparsityLook *look = drawing->look;
    const bool has_cursor = rows_have_cursor(look, line);
    const bool is_held = meets(look->held, line.row, line.end_row);
    const int row = has_cursor ? look->row : line.row;
    Label label = label_format("%s", drawing->sparsity->labels[row]);
    if (line.end_row - line.row > 1 && !has_cursor) {
        label.text[strlen(label.text) - 1] = '\0'; /* x1I and x1Q make x1 */
    }
    pane_text(drawing->pane, 0, y,
              hue(drawing->sparsity->layers[row]) | (has_cursor || is_held ? REVERSE : PLAIN),
              look->is_bare ? "" : label.text);
    pane_text(drawing->pane, drawing->grid.margin - 1, y, BOLD,
              is_held || meets(look->lit_rows, line.row, line.end_row) ? "▶" : "");
}

static void draw_layer_names(const SparsityDrawing *drawing)
{
    const SparsityGrid *grid = &drawing->grid;
    const int *layers = drawing->sparsity->layers;
    const bool in_order = sparsity_layers_are_in_order(drawing->sparsity);
    for (int cell = grid->first_cell; cell < grid->cells;) {
        const int layer = layers[cell * grid->block];
        int end = cell + 1;
        while (in_order && end < grid->cells && layers[end * grid->block] == layer) {
            end++;
        }
        const int room = grid->x_of[end] - grid->x_of[cell];
        pane_format(drawing->pane, x_of(grid, cell), 0, hue(layer) | BOLD, "%s%d",
                    in_order && room >= 8 ? "layer " : "", in_order ? layer + 1 : (layer + 1) % 10);
        cell = end;
    }
}

static void draw_heading(const SparsityDrawing *drawing)
{
    const SparsityGrid *grid = &drawing->grid;
    if (drawing->look->title != NULL) {
        pane_text_within(drawing->pane, grid->margin, 0, drawing->pane.width - grid->margin, BOLD,
                         drawing->look->title);
        return;
    }
    draw_layer_names(drawing);
    for (int cell = grid->first_cell; cell < grid->cells; cell++) {
        if (meets(drawing->look->held, cell * grid->block, (cell + 1) * grid->block)) {
            pane_repeat(drawing->pane, x_of(grid, cell), 0, grid->cell_width, BOLD, "▼");
        }
    }
}

/* Arrows at the edges beyond which there is more. */
static void mark_what_is_hidden(const SparsityDrawing *drawing, Extent extent, int end_line)
{
    const SparsityGrid *grid = &drawing->grid;
    const Pane pane = drawing->pane;
    pane_text(pane, 0, 0, BOLD, grid->first_line > 0 ? "↑" : "");
    pane_text(pane, 1, 0, BOLD, grid->first_cell > 0 ? "←" : "");
    pane_text(pane, grid->margin - 1, extent.height - 1, BOLD, end_line < grid->lines ? "↓" : "");
    if (x_of(grid, grid->cells - 1) >= extent.width) {
        pane_text(pane, extent.width - 2, 0, BOLD, " →");
    }
}

Extent draw_sparsity(Pane pane, const SparsityLook *look)
{
    const int size = look->sparsity->size;
    SparsityDrawing drawing = {pane, look, look->sparsity, sparsity_grid(pane, look), 0.0};
    for (int i = 0; look->magnitudes != NULL && i < size * size; i++) {
        drawing.largest = fmax(drawing.largest, look->magnitudes[i]);
    }
    const SparsityGrid *grid = &drawing.grid;
    Extent extent = {grid->margin + grid->x_of[grid->cells], 1 + grid->lines * grid->line_height};
    if (!pane.is_paper) {
        extent = (Extent){min_int(extent.width, pane.width), min_int(extent.height, pane.height)};
    }

    draw_heading(&drawing);
    int line = grid->first_line;
    for (int y = 1; y < extent.height && line < grid->lines; y += grid->line_height, line++) {
        EntryBlock block = {.row = grid->row_of[line], .end_row = grid->row_of[line + 1]};
        draw_label(&drawing, block, y + (grid->has_numbers ? 0 : (grid->line_height - 1) / 2));
        for (int cell = grid->first_cell; cell < grid->cells; cell++) {
            block.col = cell * grid->block;
            block.end_col = min_int(block.col + grid->block, size);
            /* A number that is cut short would be misread. */
            if (x_of(grid, cell) + (grid->has_numbers ? SPARSITY_NUMBER_WIDTH : 1) <=
                extent.width) {
                draw_cell(&drawing, block, x_of(grid, cell), y);
            }
        }
    }
    mark_what_is_hidden(&drawing, extent, line);
    return extent;
}

const char *sparsity_legend(Pane pane, const SparsityLook *look, Arena *arena)
{
    const SparsityGrid grid = sparsity_grid(pane, look);
    if (look->magnitudes != NULL) {
        return grid.has_numbers ? "These are the magnitudes in this trial."
                                : "Magnitudes in this trial go from ░ up to █. Z zooms to numbers.";
    }
    if (grid.block > 1) {
        return arena_format(arena, "A cell is %dx%d entries, and ░▒▓ are partly zero. Z zooms.",
                            2 * grid.block, grid.block);
    }
    if (grid.lines == look->sparsity->size) {
        return "";
    }
    return grid.row_of[1] > 1 ? "A line holds two rows: ▀ I, ▄ Q."
                              : "The last lines hold two rows each: ▀ I, ▄ Q.";
}

bool sparsity_is_reduced(Pane pane, const SparsityLook *look)
{
    return sparsity_grid(pane, look).block > 1;
}
