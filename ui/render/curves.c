#include <stdlib.h>

#include "ui/base/utf8.h"
#include "ui/render/glyph.h"
#include "ui/render/plot.h"
#include "ui/result/plot_survey.h"

enum { DOTS_ACROSS = 2, DOTS_DOWN = 4, LEGEND_GAP = 2, MOST_FLOWING_ROWS = 2 };

#define BOUND_MARK "▼"
#define UNRELIABLE_MARK "?"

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
    static const char *const MARKERS[] = {"●", "▲", "■", "◆", "○", "□",
                                          "×", "★", "△", "◇", "+", "§"};
    return MARKERS[series % COUNT_OF(MARKERS)];
}

const char *plot_series_mark(const Plot *plot, int series)
{
    static const char *const LETTERS[] = {"a", "b", "c", "d", "e", "f",
                                          "g", "h", "k", "m", "n", "p"};
    return plot->series[series].style == SERIES_LINE
               ? LETTERS[plot_rank_in_style(plot, series) % COUNT_OF(LETTERS)]
               : plot_marker(series);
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
        if (!plot_shows(chart->plot, point) || point->is_bound) {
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
    const char *mark =
        point->is_unreliable ? UNRELIABLE_MARK : plot_series_mark(chart->plot, series);
    /* A line's letter stands after its end, where the markers of other curves do not hide it. */
    const bool is_after = chart->plot->series[series].style == SERIES_LINE &&
                          point != chart->cursor && !point->is_bound && !point->is_unreliable;
    Pane area = chart->area;
    area.width++;
    pane_text(area, dot.x / DOTS_ACROSS + is_after, dot.y / DOTS_DOWN,
              hue(series) | (point == chart->cursor ? REVERSE : PLAIN),
              point->is_bound ? BOUND_MARK : mark);
}

static void draw_cursor(const Chart *chart, const PlotPoint *point, int series)
{
    if (point == chart->cursor) {
        draw_marker(chart, point, series);
    }
}

/* A line without markers has its letter at its last point. Markers that touch would hide a line, so
 * a dense curve gets only some. */
static bool is_marked(const Chart *chart, const Series *series, int index)
{
    const PlotPoint *point = &series->points[index];
    if (point == chart->cursor || point->is_bound || point->is_unreliable) {
        return true;
    }
    if (series->style == SERIES_LINE) {
        return index + 1 == series->count || !plot_shows(chart->plot, point + 1);
    }
    const int stride = 1 + 3 * series->count / max_int(1, chart->area.width);
    return series->style == SERIES_MARKERS || index % stride == 0;
}

/* Goes through the marked points, the first curve's last so that they lie on top. */
static void draw_points(const Chart *chart, void (*draw)(const Chart *, const PlotPoint *, int))
{
    for (int index = chart->plot->count - 1; index >= 0; index--) {
        const Series *series = &chart->plot->series[index];
        for (int i = 0; i < series->count && series->name != NULL; i++) {
            if (is_marked(chart, series, i) && plot_shows(chart->plot, &series->points[i])) {
                draw(chart, &series->points[i], index);
            }
        }
    }
}

typedef struct {
    const char *text;
    Style style;
} KeyEntry;

/* The entries start at x on the first row. Each takes `pitch` columns, or its own width if that is
 * 0. Returns the rows taken. */
static int flow_entries(Pane pane, const KeyEntry *entries, int count, int x, int pitch)
{
    int y = 0;
    for (const KeyEntry *entry = entries; entry < entries + count; entry++) {
        const int width = pane_measure(pane, entry->text);
        if (x > 0 && x + max_int(width, pitch - LEGEND_GAP) > pane.width) {
            x = 0;
            y++;
        }
        pane_text_within(pane, x, y, pane.width - x, entry->style, entry->text);
        x += max_int(pitch, width + LEGEND_GAP);
    }
    return y + 1;
}

/* The y axis's name, and then the curves' names. A long legend stands in columns, unless those take
 * many more rows. Returns the rows taken. */
static int draw_legend(Pane pane, const Plot *plot)
{
    Arena scratch = {0};
    const PlotSurvey survey = plot_survey(plot);
    KeyEntry *entries = arena_allocate(&scratch, (size_t)plot->count + 2, sizeof *entries);
    int count = 0;
    for (int i = 0; i < plot->count; i++) {
        if (plot->series[i].name != NULL) {
            entries[count++] = (KeyEntry){
                arena_format(&scratch, "%s %s", plot_series_mark(plot, i), plot->series[i].name),
                hue(i)};
        }
    }
    if (survey.has_bounds) {
        entries[count++] = (KeyEntry){BOUND_MARK " upper bound", PLAIN};
    }
    if (survey.has_unreliable) {
        entries[count++] = (KeyEntry){UNRELIABLE_MARK " not reliable", PLAIN};
    }
    int pitch = 0;
    for (int i = 0; i < count; i++) {
        pitch = max_int(pitch, pane_measure(pane, entries[i].text) + LEGEND_GAP);
    }

    const int start = pane_text(pane, 0, 0, BOLD, plot->y_label) + 3;
    const int aligned_start = (start + pitch - 1) / max_int(1, pitch) * pitch;
    Canvas trial = {.ascii = pane.canvas->ascii};
    const int flowing = flow_entries(pane_screen(&trial, pane.width, 1), entries, count, start, 0);
    const int aligned =
        flow_entries(pane_screen(&trial, pane.width, 1), entries, count, aligned_start, pitch);
    canvas_clear(&trial);
    const bool is_aligned = flowing > MOST_FLOWING_ROWS && aligned <= flowing + 1;
    const int rows = is_aligned ? flow_entries(pane, entries, count, aligned_start, pitch)
                                : flow_entries(pane, entries, count, start, 0);
    arena_clear(&scratch);
    return rows;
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

void draw_curves(Pane pane, const Plot *plot, const PlotPoint *cursor)
{
    const int top = draw_legend(pane, plot);
    const PlotSurvey survey = plot_survey(plot);
    const int height = pane.height - top - 2;
    if (survey.y.low > survey.y.high || height < 2) {
        pane_text(pane, 0, top, FAINT, height < 2 ? "(no room to plot)" : "(no points to plot)");
        return;
    }

    Chart chart = {.plot = plot, .cursor = cursor};
    const bool is_log = plot->kind == PLOT_LOG_LINES;
    chart.y = axis_fit(survey.y.low, survey.y.high, is_log, 1 + height / 2, true);
    int left = 0;
    for (int i = 0; i < axis_tick_count(&chart.y); i++) {
        const Label label = axis_tick_label(&chart.y, i);
        left = max_int(left, pane_measure(pane, label.text) + 2);
    }
    const int width = max_int(2, pane.width - left - 3 - pane_measure(pane, plot->x_label));
    chart.x = plot_x_axis(&survey, survey.x, 1 + width / 6);
    chart.area = pane_part(pane, left, top, width, height);
    if (chart.area.width < 2) {
        return;
    }

    draw_axes(pane, &chart);
    for (int i = plot->count - 1; i >= 0; i--) {
        if (plot->series[i].style != SERIES_MARKERS) {
            draw_strokes(&chart, &plot->series[i], hue(i));
        }
    }
    draw_points(&chart, draw_interval);
    draw_points(&chart, draw_marker);
    draw_points(&chart, draw_cursor);
}
