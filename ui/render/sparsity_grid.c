#include "ui/render/sparsity_grid.h"

enum {
    TALLEST_LINE = 3,
    SQUEEZED_SHARE =
        8, /* a pattern may be one part in so many too tall, and keep its full height */
};

bool sparsity_layers_are_in_order(const Sparsity *sparsity)
{
    for (int i = 1; i < sparsity->size; i++) {
        if (sparsity->layers[i] < sparsity->layers[i - 1]) {
            return false;
        }
    }
    return true;
}

/* The first `single` rows get a line each, and the rest share lines. */
static void place_rows(SparsityGrid *grid, int size, int single, int sharing)
{
    grid->lines = 0;
    for (int row = 0; row < size; row += row < single ? 1 : sharing) {
        grid->row_of[grid->lines++] = row;
    }
    grid->row_of[grid->lines] = size;
}

/* Layers are set apart by a gap. Returns the width. */
static int place_columns(SparsityGrid *grid, const Sparsity *sparsity, int cell_width)
{
    const bool has_gaps = sparsity_layers_are_in_order(sparsity);
    grid->cell_width = cell_width;
    grid->cells = 0;
    int x = 0;
    for (int col = 0; col < sparsity->size; col += grid->block) {
        x += has_gaps && col > 0 && sparsity->layers[col] != sparsity->layers[col - grid->block];
        grid->x_of[grid->cells++] = x;
        x += cell_width;
    }
    grid->x_of[grid->cells] = x;
    return grid->margin + x;
}

/* A character is about twice as tall as it is wide, which keeps these cells square. */
static void enlarge(SparsityGrid *grid, Pane pane, const Sparsity *sparsity)
{
    for (int height = TALLEST_LINE; height > 1; height--) {
        const int width = grid->has_numbers ? SPARSITY_NUMBER_WIDTH + height - 1 : 2 * height;
        SparsityGrid larger = *grid;
        if (height * sparsity->size < pane.height &&
            place_columns(&larger, sparsity, width) <= pane.width) {
            *grid = larger;
            grid->line_height = height;
            return;
        }
    }
}

static void reduce(SparsityGrid *grid, Pane pane, const Sparsity *sparsity)
{
    /* Blocks hide more than scrolling through a few lines does. */
    const bool nearly_fits = 3 * grid->lines <= 4 * (pane.height - 1);
    while (((grid->lines >= pane.height && !nearly_fits) ||
            grid->margin + grid->x_of[grid->cells] > pane.width) &&
           4 * grid->block <= sparsity->size) {
        grid->block *= 2;
        place_rows(grid, sparsity->size, 0, 2 * grid->block);
        place_columns(grid, sparsity, 1);
    }
}

static void scroll_to_cursor(SparsityGrid *grid, Pane pane, const SparsityLook *look)
{
    const int row = set_is_empty(look->lit_rows) ? look->row : set_first(look->lit_rows);
    int line = 0;
    while (line + 1 < grid->lines && grid->row_of[line + 1] <= row) {
        line++;
    }
    const int shown = (pane.height - 1) / grid->line_height;
    grid->first_line = clamp_int(line - shown / 2, 0, grid->lines - shown);

    const int cell = min_int(look->col / grid->block, grid->cells - 1);
    const int room = pane.width - grid->margin;
    const int right = min_int(grid->x_of[cell + 1] + room / 2, grid->x_of[grid->cells]);
    while (grid->first_cell < cell && right - grid->x_of[grid->first_cell] > room) {
        grid->first_cell++;
    }
}

SparsityGrid sparsity_grid(Pane pane, const SparsityLook *look)
{
    const Sparsity *sparsity = look->sparsity;
    const int size = sparsity->size;
    SparsityGrid grid = {.line_height = 1, .block = 1};
    for (int i = 0; i < size && !look->is_bare; i++) {
        grid.margin = max_int(grid.margin, pane_measure(pane, sparsity->labels[i]) + 1);
    }

    /* Shades need a whole cell, so they scroll where a plain pattern is halved. */
    const bool may_halve = look->magnitudes == NULL && look->scale != SCALE_CLOSE;
    const bool fits_pane = look->scale == SCALE_WHOLE && !pane.is_paper;
    const int excess = may_halve ? max_int(0, size - (pane.height - 1)) : 0;
    const bool is_halved = excess > (fits_pane ? size / SQUEEZED_SHARE : 0);
    place_rows(&grid, size, is_halved ? 0 : size - 2 * excess, 2);

    grid.has_numbers = look->magnitudes != NULL &&
                       (place_columns(&grid, sparsity, SPARSITY_NUMBER_WIDTH) <= pane.width ||
                        (look->scale == SCALE_CLOSE && !pane.is_paper));
    if (!grid.has_numbers) {
        const bool is_narrow = place_columns(&grid, sparsity, 2) > pane.width;
        place_columns(&grid, sparsity,
                      is_halved || (is_narrow && look->scale != SCALE_CLOSE) ? 1 : 2);
    }
    if (look->scale != SCALE_COMPACT && !pane.is_paper) {
        enlarge(&grid, pane, sparsity);
    }
    if (fits_pane && may_halve) {
        reduce(&grid, pane, sparsity);
    }
    if (!pane.is_paper) {
        scroll_to_cursor(&grid, pane, look);
    }
    return grid;
}
