#include <string.h>

#include "ui/base/format.h"
#include "ui/render/plot.h"
#include "ui/result/curves.h"
#include "ui/result/reading.h"

enum { READ_Y, READ_SLOPE, READ_GAP, READ_RATIO, READ_INTERVAL, READING_COLUMNS };
enum { GAP = 2, NARROWEST_NAME = 24 };

typedef struct {
    Label cells[READING_COLUMNS];
} ReadingRow;

int readings_height(const Plot *plot, int most)
{
    return 1 + max_int(1, min_int(plot->count, most - 1));
}

static Label format_y(const Plot *plot, double y)
{
    if (plot->kind == PLOT_LOG_LINES) {
        return format_rate(y);
    }
    return fabs(y) >= 1.0 && y != round(y) ? format_fixed(y, 3) : format_real(y, 4);
}

static Label format_interval(const Plot *plot, const Series *series, double x)
{
    for (const PlotPoint *point = series->points; point < series->points + series->count; point++) {
        if (point->x == x && point->low < point->high) {
            const Label low = format_y(plot, point->low);
            const Label high = format_y(plot, point->high);
            return label_format("%.30s to %.30s", low.text, high.text);
        }
    }
    return (Label){""};
}

/* A cell is empty where there is nothing to say. A slope and a gap mean something only against dB.
 */
static ReadingRow read_row(const Plot *plot, int series, int reference, const PlotPoint *cursor)
{
    const CurveReading reading = plot_read(plot, series, reference, cursor->x);
    const bool is_in_db =
        strcmp(plot->x_label, SNR_AXIS) == 0 || strcmp(plot->x_label, EBN0_AXIS) == 0;
    const char *mark = reading.is_interpolated ? "≈ " : "";
    const Label y = format_y(plot, reading.y);
    const Label gap = format_fixed(reading.gap, 1);
    ReadingRow row = {.cells[READ_INTERVAL] =
                          format_interval(plot, &plot->series[series], cursor->x)};
    row.cells[READ_Y] = isnan(reading.y)
                            ? (Label){"–"}
                            : label_format("%s%s%.30s", reading.is_unreliable ? "? " : "",
                                           reading.is_bound ? "≤ " : mark, y.text);
    if (is_in_db && !isnan(reading.slope)) {
        row.cells[READ_SLOPE] = format_fixed(reading.slope, 1);
    }
    if (is_in_db && series != reference && !isnan(reading.gap)) {
        row.cells[READ_GAP] = label_format("%s%.30s dB", reading.gap >= 0.05 ? "+" : "", gap.text);
    }
    if (series != reference && isfinite(reading.y / cursor->y) && !reading.is_bound &&
        !cursor->is_bound) {
        row.cells[READ_RATIO] = format_real(reading.y / cursor->y, 3);
    }
    return row;
}

void draw_readings(Pane pane, const Plot *plot, int reference, const PlotPoint *cursor)
{
    const int shown = clamp_int(pane.height - 1, 0, plot->count);
    const int first = clamp_int(reference - shown / 2, 0, plot->count - shown);
    const Label x = format_real(cursor->x, 5);
    Arena arena = {0};
    const char *title = arena_format(
        &arena, "at %s %s%s", plot->x_label, x.text,
        shown < plot->count ? arena_format(&arena, ", %d of %d curves", shown, plot->count) : "");
    const char *const headings[READING_COLUMNS] = {plot->y_label, "slope", "gap", "ratio",
                                                   "95% interval"};
    ReadingRow *rows = arena_allocate(&arena, (size_t)shown, sizeof *rows);
    int widths[READING_COLUMNS] = {0};
    int name_width = pane_measure(pane, title);
    for (int i = 0; i < shown; i++) {
        rows[i] = read_row(plot, first + i, reference, cursor);
        name_width = max_int(name_width, 2 + pane_measure(pane, plot->series[first + i].name));
        for (int column = 0; column < READING_COLUMNS; column++) {
            const int width = pane_measure(pane, rows[i].cells[column].text);
            if (width > 0) {
                widths[column] = max_int(
                    widths[column], GAP + max_int(width, pane_measure(pane, headings[column])));
            }
        }
    }

    const int needed = widths[READ_Y] + widths[READ_SLOPE] + widths[READ_GAP];
    int at = min_int(name_width, max_int(NARROWEST_NAME, pane.width - needed));
    pane_text_within(pane, 0, 0, at, BOLD, title);
    for (int i = 0; i < shown; i++) {
        const int series = first + i;
        const int after =
            pane_text(pane, 0, 1 + i, hue(series) | (series == reference ? REVERSE : PLAIN),
                      plot_series_mark(plot, series));
        pane_text_within(pane, after + 1, 1 + i, at - after - 1,
                         hue(series) | (series == reference ? BOLD : PLAIN),
                         plot->series[series].name);
    }
    for (int column = 0; column < READING_COLUMNS && at + widths[column] <= pane.width; column++) {
        at += widths[column];
        for (int i = -1; i < shown && widths[column] > 0; i++) {
            pane_text_right(pane, at, 1 + i, i < 0 || first + i == reference ? BOLD : PLAIN,
                            i < 0 ? headings[column] : rows[i].cells[column].text);
        }
    }
    arena_clear(&arena);
}
