#include <stdlib.h>

#include "ui/base/utf8.h"
#include "ui/render/glyph.h"
#include "ui/render/plot.h"
#include "ui/result/axis.h"

enum { DOTS_ACROSS = 2, DOTS_DOWN = 4 };

typedef struct {
    const Plot *plot;
    const PlotPoint *cursor;
    Pane area; /* inside the axes */
    PlotAxis x;
    PlotAxis y;
} Chart;

typedef struct {
    int x;
    int y;
} Dot;

const char *plot_marker(int series)
{
    static const char *const MARKERS[] = {"●", "▲", "■", "◆", "○", "□", "×", "★"};
    return MARKERS[series % COUNT_OF(MARKERS)];
}

static bool is_shown(const Plot *plot, const PlotPoint *point)
{
    return isfinite(point->y) && (plot->kind != PLOT_LOG_LINES || point->y > 0.0);
}

/* The ends of an axis fall in the middle of a cell, where its ticks and the markers are. */
static Dot dot_at(const Chart *chart, double x, double y)
{
    const double across = axis_share(&chart->x, x) * (chart->area.width - 1) + 0.5;
    const double down = (1.0 - axis_share(&chart->y, y)) * (chart->area.height - 1) + 0.5;
    return (Dot){(int)(across * DOTS_ACROSS), (int)(down * DOTS_DOWN)};
}

static void set_dot(const Chart *chart, Dot dot, Style style)
{
    static const uint32_t BITS[DOTS_DOWN][DOTS_ACROSS] = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};
    const Pane area = chart->area;
    const int x = dot.x / DOTS_ACROSS;
    const int y = dot.y / DOTS_DOWN;
    const uint32_t old = canvas_peek(area.canvas, area.x + x, area.y + y).characters[0];
    const uint32_t dots = (old & ~0xFFU) == BRAILLE_BLANK ? old : BRAILLE_BLANK;
    Buffer glyph = {0};
    utf8_add(&glyph, dots | BITS[dot.y % DOTS_DOWN][dot.x % DOTS_ACROSS]);
    pane_text(area, x, y, style, buffer_text(&glyph));
    buffer_free(&glyph);
}

static void draw_line(const Chart *chart, Dot from, Dot to, Style style)
{
    const int steps = max_int(1, max_int(abs(to.x - from.x), abs(to.y - from.y)));
    for (int i = 0; i <= steps; i++) {
        const double share = (double)i / steps;
        set_dot(chart,
                (Dot){from.x + (int)lround(share * (to.x - from.x)),
                      from.y + (int)lround(share * (to.y - from.y))},
                style);
    }
}

static void draw_strokes(const Chart *chart, const Series *series, Style style)
{
    const PlotPoint *previous = NULL;
    for (const PlotPoint *point = series->points; point < series->points + series->count; point++) {
        if (!is_shown(chart->plot, point) || point->is_bound) {
            previous = NULL;
            continue;
        }
        previous = previous != NULL ? previous : point;
        draw_line(chart, dot_at(chart, previous->x, previous->y), dot_at(chart, point->x, point->y),
                  style);
        previous = point;
    }
}

static void draw_interval(const Chart *chart, const PlotPoint *point, int series)
{
    const Dot top = dot_at(chart, point->x, point->high);
    const Dot bottom = dot_at(chart, point->x, point->low);
    /* One that is shorter than half a cell would look longer than it is. */
    for (int y = top.y / DOTS_DOWN; bottom.y - top.y >= DOTS_DOWN / 2 && y <= bottom.y / DOTS_DOWN;
         y++) {
        pane_text(chart->area, top.x / DOTS_ACROSS, y, hue(series), "│");
    }
}

static void draw_marker(const Chart *chart, const PlotPoint *point, int series)
{
    const Dot dot = dot_at(chart, point->x, point->y);
    pane_text(chart->area, dot.x / DOTS_ACROSS, dot.y / DOTS_DOWN,
              hue(series) | (point == chart->cursor ? REVERSE : PLAIN),
              point->is_bound ? "▼" : plot_marker(series));
}

static void draw_cursor(const Chart *chart, const PlotPoint *point, int series)
{
    if (point == chart->cursor) {
        draw_marker(chart, point, series);
    }
}

/* Goes through the marked points, the first curve's last so that they lie on top. */
static void draw_points(const Chart *chart, void (*draw)(const Chart *, const PlotPoint *, int))
{
    for (int index = chart->plot->count - 1; index >= 0; index--) {
        const Series *series = &chart->plot->series[index];
        /* Markers that touch would hide the line, so a dense curve gets only some. */
        const int stride = 1 + 3 * series->count / max_int(1, chart->area.width);
        for (int i = 0; i < series->count && series->name != NULL; i++) {
            const PlotPoint *point = &series->points[i];
            if ((point == chart->cursor || point->is_bound || i % stride == 0) &&
                is_shown(chart->plot, point)) {
                draw(chart, point, index);
            }
        }
    }
}

/* The y axis's name, and then the curves' names. Returns the rows taken. */
static int draw_legend(Pane pane, const Plot *plot)
{
    int x = pane_text(pane, 0, 0, BOLD, plot->y_label) + 3;
    int y = 0;
    bool has_bounds = false;
    for (int i = 0; i <= plot->count; i++) {
        const bool is_series = i < plot->count;
        const char *name = is_series ? plot->series[i].name : "upper bound";
        for (int k = 0; is_series && k < plot->series[i].count; k++) {
            has_bounds |= plot->series[i].points[k].is_bound;
        }
        if (name == NULL || (!is_series && !has_bounds)) {
            continue;
        }
        if (x + 2 + pane_measure(pane, name) > pane.width) {
            x = 0;
            y++;
        }
        x = pane_format(pane, x, y, is_series ? hue(i) : PLAIN, "%s %s",
                        is_series ? plot_marker(i) : "▼", name) +
            2;
    }
    return y + 1;
}

typedef struct {
    double left;
    double right;
    double bottom;
    double top;
} Bounds;

static Bounds widened(Bounds bounds, const Plot *plot)
{
    for (const Series *series = plot->series; series < plot->series + plot->count; series++) {
        for (int i = 0; i < series->count; i++) {
            const PlotPoint *point = &series->points[i];
            bounds.left = fmin(bounds.left, point->x);
            bounds.right = fmax(bounds.right, point->x);
            if (is_shown(plot, point)) {
                bounds.bottom = fmin(bounds.bottom, point->y);
                bounds.top = fmax(bounds.top, fmax(point->y, point->high));
            }
        }
    }
    return bounds;
}

static void draw_axes(Pane pane, const Chart *chart)
{
    const int left = chart->area.x - pane.x - 1;
    const int top = chart->area.y - pane.y;
    const int bottom = top + chart->area.height;
    for (int y = top; y < bottom; y++) {
        pane_text(pane, left, y, PLAIN, "│");
    }
    pane_text(pane, left, bottom, PLAIN, "└");
    pane_repeat(pane, left + 1, bottom, chart->area.width, PLAIN, "─");
    for (int i = 0; i < axis_tick_count(&chart->y); i++) {
        const int y = top + dot_at(chart, 0.0, axis_tick(&chart->y, i)).y / DOTS_DOWN;
        const Label label = axis_tick_label(&chart->y, i);
        pane_text_right(pane, left - 1, y, PLAIN, label.text);
        pane_text(pane, left, y, PLAIN, "┤");
    }
    for (int i = 0; i < axis_tick_count(&chart->x); i++) {
        const int x = left + 1 + dot_at(chart, axis_tick(&chart->x, i), 1.0).x / DOTS_ACROSS;
        const Label label = axis_tick_label(&chart->x, i);
        pane_text(pane, x, bottom, PLAIN, "┬");
        pane_text(pane, x - pane_measure(pane, label.text) / 2, bottom + 1, PLAIN, label.text);
    }
    pane_text(pane, left + chart->area.width + 4, bottom + 1, BOLD, chart->plot->x_label);
}

void draw_curves(Pane pane, const Plot *plot, const Plot *companion, const PlotPoint *cursor)
{
    const int top = draw_legend(pane, plot);
    Bounds bounds = widened((Bounds){INFINITY, -INFINITY, INFINITY, -INFINITY}, plot);
    bounds = companion != NULL ? widened(bounds, companion) : bounds;
    const int height = pane.height - top - 2;
    if (bounds.bottom > bounds.top || height < 2) {
        pane_text(pane, 0, top, FAINT, height < 2 ? "(no room to plot)" : "(no points to plot)");
        return;
    }

    Chart chart = {.plot = plot, .cursor = cursor};
    const bool is_log = plot->kind == PLOT_LOG_LINES;
    chart.y = axis_fit(bounds.bottom, bounds.top, is_log, 1 + height / 2, true);
    int left = 0;
    for (int i = 0; i < axis_tick_count(&chart.y); i++) {
        const Label label = axis_tick_label(&chart.y, i);
        left = max_int(left, pane_measure(pane, label.text) + 2);
    }
    const int width = max_int(2, pane.width - left - 3 - pane_measure(pane, plot->x_label));
    chart.x = axis_fit(bounds.left, bounds.right, false, 1 + width / 6, false);
    chart.area = pane_part(pane, left, top, width, height);
    if (chart.area.width < 2) {
        return;
    }

    draw_axes(pane, &chart);
    for (int i = plot->count - 1; i >= 0; i--) {
        draw_strokes(&chart, &plot->series[i], hue(i));
    }
    draw_points(&chart, draw_interval);
    draw_points(&chart, draw_marker);
    draw_points(&chart, draw_cursor);
}
