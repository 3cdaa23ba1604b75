/* A heat map in five shades, each with a colour of its own. Where the cells outnumber the
 * characters, neighbours are pooled into tiles, and a tile shows the best of its cells. */
#include "ui/result/heat_map.h"

#include "ui/render/plot.h"

enum { WIDEST_TILE = 12, TALLEST_TILE = 2, ROWS_AROUND = 4, NO_CELL = -1 };

static const char *const SHADES[HEATS] = {"·", "░", "▒", "▓", "█"};

/* How one axis is divided. */
typedef struct {
    int pooled; /* cells in a tile */
    int tiles;
    int size; /* of a tile, in characters */
} Tiling;

typedef struct {
    const HeatMap *map;
    HeatScale scale;
    Tiling across;
    Tiling up;
    int left; /* the first column of the tiles */
    int best;
    int cursor;
    bool has_figures; /* the tiles are wide enough for them */
} HeatLayout;

static Tiling tile_axis(int cells, int room, int largest)
{
    Tiling tiling = {.pooled = (cells + room - 1) / room};
    tiling.tiles = (cells + tiling.pooled - 1) / tiling.pooled;
    tiling.size = min_int(largest, room / tiling.tiles);
    return tiling;
}

static int level_of(const HeatScale *scale, double value)
{
    return max_int(0, min_int(HEATS - 1, (int)(heat_scale_share(scale, value) * HEATS)));
}

static bool tile_holds(const HeatLayout *layout, int column, int row, int cell)
{
    const int columns = layout->map->x.count;
    return cell != NO_CELL && cell % columns / layout->across.pooled == column &&
           cell / columns / layout->up.pooled == row;
}

static double tile_value(const HeatLayout *layout, int column, int row)
{
    const HeatMap *map = layout->map;
    const int right = min_int(map->x.count, (column + 1) * layout->across.pooled);
    const int top = min_int(map->y.count, (row + 1) * layout->up.pooled);
    double best = NAN;
    for (int y = row * layout->up.pooled; y < top; y++) {
        for (int x = column * layout->across.pooled; x < right; x++) {
            const double value = map->cells[heat_map_index(map, x, y)];
            best = heat_map_beats(map, value, best) ? value : best;
        }
    }
    return best;
}

/* The first row is at the bottom. The pane's row 0 has the headings. */
static int top_of_row(const HeatLayout *layout, int row)
{
    return 1 + (layout->up.tiles - 1 - row) * layout->up.size;
}

static void draw_tile(Pane pane, const HeatLayout *layout, int column, int row)
{
    const int width = layout->across.size;
    const int x = layout->left + column * width;
    const int y = top_of_row(layout, row);
    const double value = tile_value(layout, column, row);
    if (heat_scale_holds(&layout->scale, value)) {
        const int level = level_of(&layout->scale, value);
        for (int line = 0; line < layout->up.size; line++) {
            pane_repeat(pane, x, y + line, width, (Style)(FIRST_HEAT + level), SHADES[level]);
        }
    } else if (isfinite(value)) {
        pane_text(pane, x + (width - 1) / 2, y, PLAIN, value == 0.0 ? "0" : "−");
    }
    const bool is_best = tile_holds(layout, column, row, layout->best);
    const bool is_cursor = tile_holds(layout, column, row, layout->cursor);
    const Label figure = heat_map_figure(layout->map, value);
    const Label text = label_format("%s%.40s", is_best ? "★" : "",
                                    layout->has_figures && isfinite(value) ? figure.text : "");
    const char *shown = is_cursor && text.text[0] == '\0' ? "○" : text.text;
    pane_text(pane, x + (width - pane_measure(pane, shown)) / 2, y,
              (is_best ? BOLD : PLAIN) | (is_cursor ? REVERSE : PLAIN), shown);
}

static void draw_axes(Pane pane, const HeatLayout *layout)
{
    const HeatMap *map = layout->map;
    const int bottom = top_of_row(layout, -1);
    const int width = layout->across.tiles * layout->across.size;
    for (int y = 1; y < bottom; y++) {
        pane_text(pane, layout->left - 1, y, PLAIN, "│");
    }
    for (int row = 0; row < layout->up.tiles; row++) {
        const Label tick = heat_axis_tick(&map->y, row * layout->up.pooled);
        pane_text_right(pane, layout->left - 2, top_of_row(layout, row), PLAIN, tick.text);
        pane_text(pane, layout->left - 1, top_of_row(layout, row), PLAIN, "┤");
    }
    pane_text(pane, layout->left - 1, bottom, PLAIN, "└");
    pane_repeat(pane, layout->left, bottom, width, PLAIN, "─");
    pane_text(pane, layout->left + width + 1, bottom, BOLD, map->x.label);
    pane_text(pane, 0, 0, BOLD, map->y.label);

    int widest = 0;
    for (int column = 0; column < layout->across.tiles; column++) {
        const Label tick = heat_axis_tick(&map->x, column * layout->across.pooled);
        widest = max_int(widest, pane_measure(pane, tick.text));
    }
    const int stride = heat_axis_stride(layout->across.size, widest + 1);
    for (int column = 0; column < layout->across.tiles; column += stride) {
        const int x = layout->left + column * layout->across.size + (layout->across.size - 1) / 2;
        const Label tick = heat_axis_tick(&map->x, column * layout->across.pooled);
        pane_text(pane, x, bottom, PLAIN, "┬");
        pane_text(pane, max_int(0, x - (pane_measure(pane, tick.text) - 1) / 2), bottom + 1, PLAIN,
                  tick.text);
    }
}

/* The shades from least to greatest, with the figures at which they change. */
static void draw_colour_bar(Pane pane, int x, const HeatLayout *layout)
{
    const HeatScale *scale = &layout->scale;
    x = pane_format(pane, x, 0, BOLD, "%s ", layout->map->label);
    const bool is_flat = scale->least == scale->greatest;
    const bool has_room = pane.width - x >= HEATS * (scale->is_log ? 11 : 10) + 8;
    for (int level = 0; level <= HEATS; level++) {
        const double value = heat_scale_value(scale, (double)level / HEATS);
        const Label figure = heat_map_figure(layout->map, value);
        if (level == HEATS || (!is_flat && (level == 0 || has_room))) {
            x = pane_format(pane, x, 0, PLAIN, " %s ", figure.text);
        }
        if (level < HEATS && (!is_flat || level == level_of(scale, value))) {
            x = pane_format(pane, x, 0, (Style)(FIRST_HEAT + level), "%s%s", SHADES[level],
                            SHADES[level]);
        }
    }
}

static bool figures_fit(Pane pane, const HeatLayout *layout)
{
    const HeatMap *map = layout->map;
    bool fit = layout->across.pooled == 1 && layout->up.pooled == 1;
    for (int i = 0; fit && i < map->x.count * map->y.count; i++) {
        const Label figure = heat_map_figure(map, map->cells[i]);
        fit = pane_measure(pane, figure.text) + 2 <= layout->across.size;
    }
    return fit;
}

Extent draw_heat_map(Pane pane, const HeatMap *map, int cursor)
{
    HeatLayout layout = {
        .map = map, .scale = heat_map_scale(map), .best = heat_map_best(map), .cursor = cursor};
    for (int row = 0; row < map->y.count; row++) {
        const Label tick = heat_axis_tick(&map->y, row);
        layout.left = max_int(layout.left, pane_measure(pane, tick.text) + 2);
    }
    const int width = pane.width - layout.left - 1 - pane_measure(pane, map->x.label);
    const int height = pane.height - ROWS_AROUND;
    if (layout.best == NO_CELL || width < 1 || height < 1) {
        pane_text(pane, 0, 0, FAINT,
                  layout.best == NO_CELL ? "(no points to plot)" : "(no room to plot)");
        return (Extent){pane.width, 1};
    }
    layout.across = tile_axis(map->x.count, width, WIDEST_TILE);
    layout.up = tile_axis(map->y.count, height, TALLEST_TILE);
    layout.has_figures = figures_fit(pane, &layout);

    draw_axes(pane, &layout);
    draw_colour_bar(pane, pane_measure(pane, map->y.label) + 3, &layout);
    for (int row = 0; row < layout.up.tiles; row++) {
        for (int column = 0; column < layout.across.tiles; column++) {
            draw_tile(pane, &layout, column, row);
        }
    }
    const int y = top_of_row(&layout, -1) + 2;
    Arena scratch = {0};
    const int x = pane_format(pane, 0, y, BOLD, "★ %s", heat_map_describe_best(map, &scratch));
    arena_clear(&scratch);
    if (layout.across.pooled > 1 || layout.up.pooled > 1) {
        pane_format(pane, x, y, FAINT, "  (%s of each %d×%d)",
                    map->least_is_best ? "least" : "greatest", layout.across.pooled,
                    layout.up.pooled);
    }
    return (Extent){pane.width, y + 1};
}
