#include "ui/result/reading.h"

#include <assert.h>

#include "ui/result/plot_survey.h"

#define SLOPE_RUN 10.0

/* The scale on which a curve is straight between its points. */
static double height_of(const Plot *plot, double y)
{
    return plot->kind == PLOT_LOG_LINES ? log10(y) : y;
}

/* The point at this index if a line may join it to its neighbours; or NULL. */
static const PlotPoint *joinable(const Plot *plot, const Series *series, int index)
{
    const PlotPoint *point = index >= 0 && index < series->count ? &series->points[index] : NULL;
    return point != NULL && plot_shows(plot, point) && !point->is_bound ? point : NULL;
}

static double gradient(const Plot *plot, const PlotPoint *from, const PlotPoint *to)
{
    return (height_of(plot, to->y) - height_of(plot, from->y)) / (to->x - from->x);
}

static CurveReading read_value(const Plot *plot, const Series *series, double x)
{
    CurveReading reading = {.y = NAN, .slope = NAN, .gap = NAN};
    int next = 0;
    while (next < series->count && series->points[next].x < x) {
        next++;
    }
    const PlotPoint *from = joinable(plot, series, next - 1);
    const PlotPoint *to = joinable(plot, series, next);
    if (next < series->count && series->points[next].x == x) {
        const PlotPoint *point = &series->points[next];
        const PlotPoint *after = joinable(plot, series, next + 1);
        reading.y = point->y;
        reading.is_bound = point->is_bound;
        reading.is_unreliable = point->is_unreliable;
        from = from != NULL ? from : to;
        to = to != NULL && after != NULL ? after : to;
    } else if (from != NULL && to != NULL) {
        const double height = height_of(plot, from->y) + gradient(plot, from, to) * (x - from->x);
        reading.y = plot->kind == PLOT_LOG_LINES ? pow(10.0, height) : height;
        reading.is_interpolated = true;
    }
    if (from != NULL && to != NULL && from != to) {
        const double rise = SLOPE_RUN * gradient(plot, from, to);
        reading.slope = plot->kind == PLOT_LOG_LINES ? 0.0 - rise : rise;
        reading.is_unreliable |= from->is_unreliable || to->is_unreliable;
    }
    return reading;
}

/* Where the line between two points has this height, as near to x as may be; or NAN. */
static double crossing(const Plot *plot, const PlotPoint *from, const PlotPoint *to, double height,
                       double x)
{
    const double start = height_of(plot, from->y);
    const double end = height_of(plot, to->y);
    if (!(height >= fmin(start, end) && height <= fmax(start, end))) {
        return NAN;
    }
    return start == end ? fmin(fmax(x, from->x), to->x)
                        : from->x + (to->x - from->x) * (height - start) / (end - start);
}

CurveReading plot_read(const Plot *plot, int series, int reference, double x)
{
    assert(series >= 0 && series < plot->count && reference >= 0 && reference < plot->count);
    const Series *curve = &plot->series[series];
    CurveReading reading = read_value(plot, curve, x);
    const CurveReading target = read_value(plot, &plot->series[reference], x);
    const double height = target.is_bound ? NAN : height_of(plot, target.y);
    bool is_gap_unreliable = false;
    for (int i = 0; i < curve->count; i++) {
        const PlotPoint *from = joinable(plot, curve, i);
        const PlotPoint *next = joinable(plot, curve, i + 1);
        const PlotPoint *to = next != NULL ? next : from;
        const double gap = from != NULL ? crossing(plot, from, to, height, x) - x : NAN;
        if (!isnan(gap) && (isnan(reading.gap) || fabs(gap) < fabs(reading.gap))) {
            reading.gap = series == reference ? 0.0 : gap;
            is_gap_unreliable = target.is_unreliable || from->is_unreliable || to->is_unreliable;
        }
    }
    reading.is_unreliable |= is_gap_unreliable;
    return reading;
}
