#include "ui/export/subfigure.h"

#include <string.h>

#include "ui/result/heat_map.h"

/* A segment of a curve is looked at in so many places, to see whether a legend would hide it. */
enum { SEGMENT_SAMPLES = 16 };

bool subfigure_shows(const Item *item)
{
    switch (item->kind) {
    case ITEM_PLOT:
        return item->plot.count > 0;
    case ITEM_TREE:
        return item->title != NULL && item->tree.count > 0;
    case ITEM_SPARSITY:
        return item->title != NULL;
    case ITEM_HEAT_MAP:
    case ITEM_HISTOGRAM:
        return true;
    case ITEM_FIGURE:
    case ITEM_TABLE:
    case ITEM_MATRIX:
    case ITEM_PROSE:
        break;
    }
    return false;
}

static bool is_curves(const Item *item)
{
    return item->kind == ITEM_PLOT && item->plot.kind != PLOT_PLANE;
}

static const char *prefixed(const char *half, const char *text, Arena *arena)
{
    return arena_format(arena, "%s%s%s", half, *half != '\0' && *text != '\0' ? ": " : "", text);
}

/* `half` is "pinned", "present" or empty. */
static void add_half(Subfigures *all, const Result *result, const char *half, Arena *arena)
{
    bool has_patterns = false; /* the first stands for them all */
    for (const Item *item = result->first; item != NULL; item = item->next) {
        if (subfigure_shows(item) && (item->kind != ITEM_SPARSITY || !has_patterns)) {
            has_patterns |= item->kind == ITEM_SPARSITY;
            /* Each pattern has its title above it. */
            const bool is_titled = item->kind != ITEM_SPARSITY && item->title != NULL;
            all->at[all->count++] = (Subfigure){
                *item, prefixed(half, is_titled ? item->title : "", arena), result->caption};
        }
    }
}

static bool share_axes(const Item *one, const Item *other)
{
    return is_curves(one) && is_curves(other) && one->plot.kind == other->plot.kind &&
           strcmp(one->plot.x_label, other->plot.x_label) == 0 &&
           strcmp(one->plot.y_label, other->plot.y_label) == 0;
}

static Subfigure merged(const Subfigure *pinned, const Plot *chosen, const Subfigure *present,
                        Arena *arena)
{
    const Plot *old = chosen != NULL ? chosen : &pinned->item.plot;
    Subfigure both = {present->item, present->item.title != NULL ? present->item.title : "",
                      arena_format(arena, "%s\n%s", prefixed("present", present->caption, arena),
                                   prefixed("pinned", pinned->caption, arena))};
    Plot *plot = &both.item.plot;
    plot->series = arena_allocate(arena, (size_t)plot->count + (size_t)old->count, sizeof(Series));
    memcpy(plot->series, present->item.plot.series, (size_t)plot->count * sizeof(Series));
    for (int i = 0; i < old->count; i++) {
        Series *series = &plot->series[plot->count++];
        *series = old->series[i];
        series->name = series->name != NULL ? prefixed("pinned", series->name, arena) : NULL;
    }
    return both;
}

static void relabel(const char **label, const char *replacement)
{
    *label = replacement != NULL ? replacement : *label;
}

static void apply_options(Subfigure *subfigure, const FigureOptions *options)
{
    Item *item = &subfigure->item;
    relabel(&subfigure->caption, options->hides_settings ? "" : NULL);
    if (item->kind == ITEM_PLOT) {
        relabel(&item->plot.x_label, options->x_label);
        relabel(&item->plot.y_label, options->y_label);
    } else if (item->kind == ITEM_HEAT_MAP) {
        relabel(&item->heat_map.x.label, options->x_label);
        relabel(&item->heat_map.y.label, options->y_label);
    } else if (item->kind == ITEM_HISTOGRAM) {
        relabel(&item->histogram.label, options->x_label);
    }
}

static Status check_curves(const Plot *plot, const FigureOptions *options, Error *error)
{
    const PlotSurvey survey = plot_survey(plot);
    if (survey.y.low > survey.y.high) {
        return INVALID(error, "the plot has no point that can be drawn");
    }
    const FigureRange ranges[] = {options->x_range, options->y_range};
    const PlotSpan data[] = {survey.x, survey.y};
    for (int i = 0; i < COUNT_OF(ranges); i++) {
        const FigureRange range = ranges[i];
        if (range.is_set && !(range.low < range.high && isfinite(range.high - range.low))) {
            return INVALID(error, "the %c range must go from a lower number to a higher one",
                           "xy"[i]);
        }
        if (range.is_set && (range.high < data[i].low || range.low > data[i].high)) {
            return INVALID(error, "the %c range holds none of the points, which are from %g to %g",
                           "xy"[i], data[i].low, data[i].high);
        }
    }
    if (plot->kind == PLOT_LOG_LINES && options->y_range.is_set && options->y_range.low <= 0.0) {
        return INVALID(error, "the y axis is logarithmic, so its range must start above 0");
    }
    return STATUS_OK;
}

static Status check_content(const Item *item, const FigureOptions *options, Error *error)
{
    if (item->kind == ITEM_HEAT_MAP && heat_map_best(&item->heat_map) < 0) {
        return INVALID(error, "the heat map has no cell that can be drawn");
    }
    if (item->kind == ITEM_HISTOGRAM && item->histogram.count == 0) {
        return INVALID(error, "the histogram has no value that can be drawn");
    }
    return is_curves(item) ? check_curves(&item->plot, options, error) : STATUS_OK;
}

static Status check(const Subfigures *all, const FigureOptions *options, Error *error)
{
    bool has_curves = false;
    bool has_plot = false;
    bool has_axes = false;
    for (const Subfigure *each = all->at; each < all->at + all->count; each++) {
        TRY(check_content(&each->item, options, error));
        has_curves |= is_curves(&each->item);
        has_plot |= each->item.kind == ITEM_PLOT;
        has_axes |= each->item.kind != ITEM_TREE && each->item.kind != ITEM_SPARSITY;
    }
    if (!has_curves && (options->x_range.is_set || options->y_range.is_set)) {
        return INVALID(error, "ranges are for curves, and this picture has none");
    }
    if (!has_plot && options->legend != LEGEND_AUTOMATIC) {
        return INVALID(error, "only the legend of curves or a constellation can be moved");
    }
    if (!has_axes && (options->x_label != NULL || options->y_label != NULL)) {
        return INVALID(error, "the axes of a pattern or a tree cannot be renamed");
    }
    return STATUS_OK;
}

static size_t item_count(const Result *result)
{
    size_t count = 0;
    for (const Item *item = result != NULL ? result->first : NULL; item != NULL;
         item = item->next) {
        count++;
    }
    return count;
}

Status subfigures_gather(const ExportRequest *request, Arena *arena, Subfigures *out, Error *error)
{
    const FigureOptions *options = &request->figure;
    const size_t most = item_count(request->result) + item_count(request->pinned);
    *out = (Subfigures){arena_allocate(arena, most, sizeof(Subfigure)), 0};
    if (request->pinned != NULL) {
        add_half(out, request->pinned, "pinned", arena);
    }
    const int pinned = out->count;
    add_half(out, request->result, pinned > 0 ? "present" : "", arena);
    if (pinned == 1 && out->count == 2 && share_axes(&out->at[0].item, &out->at[1].item)) {
        out->at[0] = merged(&out->at[0], request->pinned_curves, &out->at[1], arena);
        out->count = 1;
    }
    for (int i = 0; i < out->count; i++) {
        apply_options(&out->at[i], options);
        if (options->title != NULL) {
            const char *half = i < pinned ? "pinned" : "present";
            out->at[i].title =
                prefixed(pinned > 0 && out->count > 1 ? half : "", options->title, arena);
        }
    }
    return check(out, options, error);
}

static PlotSpan padded(PlotSpan span, double share)
{
    const double size = fmax(fabs(span.low), fabs(span.high));
    const double length = span.high - span.low;
    const double pad = length > 1e-9 * size ? share * length : fmax(0.1 * size, size > 0 ? 0 : 1);
    return (PlotSpan){span.low - pad, span.high + pad};
}

static PlotSpan chosen(FigureRange range, PlotSpan otherwise)
{
    return range.is_set ? (PlotSpan){range.low, range.high} : otherwise;
}

PlotWindow subfigure_window(const Plot *plot, const FigureOptions *options)
{
    const PlotSurvey survey = plot_survey(plot);
    if (plot->kind == PLOT_PLANE) {
        const double farthest =
            fmax(fmax(-survey.x.low, survey.x.high), fmax(-survey.y.low, survey.y.high));
        const double reach = farthest > 0.0 ? 1.18 * farthest : 1.0;
        return (PlotWindow){{-reach, reach}, {-reach, reach}};
    }
    PlotSpan y = padded(survey.y, 0.05);
    if (plot->kind == PLOT_LOG_LINES) {
        /* With room for a marker at the bottom. */
        y = (PlotSpan){pow(10.0, floor(log10(survey.y.low) - 0.05)),
                       pow(10.0, ceil(log10(survey.y.high)))};
    }
    return (PlotWindow){chosen(options->x_range, padded(survey.x, 0.03)),
                        chosen(options->y_range, y)};
}

/* Whether a curve passes through the area, which is in shares of the frame. */
static bool is_crossed(const Plot *plot, const PlotWindow *window, const PlotWindow *area)
{
    const bool is_log = plot->kind == PLOT_LOG_LINES;
    const PlotAxis x = {.low = window->x.low, .high = window->x.high};
    const PlotAxis y = {.is_log = is_log,
                        .low = is_log ? log10(window->y.low) : window->y.low,
                        .high = is_log ? log10(window->y.high) : window->y.high};
    for (const Series *series = plot->series; series < plot->series + plot->count; series++) {
        for (int i = 0; i < series->count * SEGMENT_SAMPLES; i++) {
            const PlotPoint *to = &series->points[i / SEGMENT_SAMPLES];
            const bool is_joined = to > series->points && plot->kind != PLOT_PLANE;
            const PlotPoint *from = is_joined && plot_shows(plot, to - 1) ? to - 1 : to;
            const double back = (double)(i % SEGMENT_SAMPLES) / SEGMENT_SAMPLES;
            const double across =
                back * axis_share(&x, from->x) + (1 - back) * axis_share(&x, to->x);
            const double up = back * axis_share(&y, from->y) + (1 - back) * axis_share(&y, to->y);
            if (plot_shows(plot, to) && across >= area->x.low && across <= area->x.high &&
                up >= area->y.low && up <= area->y.high) {
                return true;
            }
        }
    }
    return false;
}

LegendPlace subfigure_free_corner(const Plot *plot, const PlotWindow *window, double width,
                                  double height)
{
    /* Error rates leave the first two free, and capacities the others. */
    static const LegendPlace CORNERS[] = {LEGEND_BOTTOM_LEFT, LEGEND_TOP_RIGHT, LEGEND_TOP_LEFT,
                                          LEGEND_BOTTOM_RIGHT};
    for (int i = 0; i < COUNT_OF(CORNERS) && width < 1.0 && height < 1.0; i++) {
        const PlotWindow area = {
            legend_is_left(CORNERS[i]) ? (PlotSpan){0.0, width} : (PlotSpan){1.0 - width, 1.0},
            legend_is_top(CORNERS[i]) ? (PlotSpan){1.0 - height, 1.0} : (PlotSpan){0.0, height}};
        if (!is_crossed(plot, window, &area)) {
            return CORNERS[i];
        }
    }
    return LEGEND_BELOW;
}
