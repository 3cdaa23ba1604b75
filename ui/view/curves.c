#include "ui/query/panel.h"
#include "ui/render/plot.h"
#include "ui/result/datum.h"
#include "ui/result/heat_map.h"
#include "ui/view/views.h"

Status curves_prepare(Session *session, Error *error)
{
    TRY(panel_refresh(session, VIEW_CURVES, false, error));
    return panel_refresh(session, VIEW_CURVES, true, error);
}

static const Result *result_of(Session *session, bool of_pinned)
{
    return !of_pinned && session->growing != NULL ? session->growing
                                                  : panel_result(session, VIEW_CURVES, of_pinned);
}

static const Plot *plot_of(Session *session, bool of_pinned)
{
    const Result *result = result_of(session, of_pinned);
    const Item *item = result != NULL ? result_find(result, ITEM_PLOT) : NULL;
    return item != NULL && item->plot.count > 0 ? &item->plot : NULL;
}

static const HeatMap *map_of(Session *session, bool of_pinned)
{
    const Result *result = result_of(session, of_pinned);
    const Item *item = result != NULL ? result_find(result, ITEM_HEAT_MAP) : NULL;
    return item != NULL ? &item->heat_map : NULL;
}

/* On a heat map, a curve is a row, counted from the top, and a point is a column. */
int curves_curve_count(Session *session)
{
    const Plot *plot = plot_of(session, false);
    const HeatMap *map = map_of(session, false);
    if (map != NULL) {
        return map->y.count;
    }
    return plot != NULL ? plot->count : 1;
}

int curves_point_count(Session *session)
{
    const Plot *plot = plot_of(session, false);
    const HeatMap *map = map_of(session, false);
    if (map != NULL) {
        return map->x.count;
    }
    return plot != NULL ? plot->series[knob_position(session, KNOB_CURVE)].count : 1;
}

static void draw_map(Pane pane, Session *session, const HeatMap *map)
{
    const int column = knob_position(session, KNOB_POINT);
    const int row = map->y.count - 1 - knob_position(session, KNOB_CURVE);
    const int cell = heat_map_index(map, column, row);
    draw_heat_map(pane_part(pane, 0, 0, pane.width, pane.height - 1), map, cell);
    const Label x = heat_axis_tick(&map->x, column);
    const Label y = heat_axis_tick(&map->y, row);
    const Label figure = heat_map_figure(map, map->cells[cell]);
    int at = pane_format(pane, 0, pane.height - 1, PLAIN, "%s %s, %s %s: ", map->x.label, x.text,
                         map->y.label, y.text);
    at = pane_text(pane, at, pane.height - 1, BOLD, figure.text);
    const HeatMap *pinned = map_of(session, true);
    if (pinned != NULL) {
        const Label other = heat_map_figure(pinned, pinned->cells[cell]);
        pane_format(pane, at, pane.height - 1, PLAIN, "  pinned %s", other.text);
    }
}

static Label reading(const Plot *plot, double y)
{
    if (plot->kind == PLOT_LOG_LINES) {
        return format_rate(y);
    }
    return fabs(y) >= 1.0 && y != round(y) ? format_fixed(y, 3) : format_real(y, 4);
}

/* The point of the pinned plot that stands for the same thing; or NULL. */
static const PlotPoint *counterpart(const Plot *pinned, int curve, const PlotPoint *point)
{
    for (int i = 0; pinned != NULL && curve < pinned->count && i < pinned->series[curve].count;
         i++) {
        if (pinned->series[curve].points[i].x == point->x) {
            return &pinned->series[curve].points[i];
        }
    }
    return NULL;
}

static void draw_reading(Pane pane, const Plot *plot, int curve, const PlotPoint *point,
                         const PlotPoint *pinned)
{
    const Label x = format_real(point->x, 5);
    const Label y = reading(plot, point->y);
    int at = pane_format(pane, 0, 0, hue(curve) | BOLD, "%s %s", plot_marker(curve),
                         plot->series[curve].name);
    at = pane_format(pane, at, 0, PLAIN, ", %s %s: ", plot->x_label, x.text);
    at = pane_format(pane, at, 0, BOLD, "%s%s", point->is_bound ? "at most " : "", y.text);
    if (pinned != NULL) {
        const Label other = reading(plot, pinned->y);
        const Label ratio = format_real(point->y / pinned->y, 3);
        at = pane_format(pane, at, 0, PLAIN, "  %s pinned %s%s", point->y == pinned->y ? "=" : "≠",
                         pinned->is_bound ? "≤ " : "", other.text);
        if (point->y != pinned->y && pinned->y > 0.0 && !point->is_bound && !pinned->is_bound) {
            pane_format(pane, at, 0, BOLD, ", ratio %s", ratio.text);
        }
    } else if (point->low < point->high) {
        const Label low = reading(plot, point->low);
        const Label high = reading(plot, point->high);
        pane_format(pane, at, 0, PLAIN, "  (95%%: %s to %s)", low.text, high.text);
    }
}

static void draw_plots(Pane pane, Session *session, const Plot *plot)
{
    const Plot *pinned = plot_of(session, true);
    const int curve = knob_position(session, KNOB_CURVE);
    const PlotPoint *cursor = &plot->series[curve].points[knob_position(session, KNOB_POINT)];
    const PlotPoint *pinned_cursor = counterpart(pinned, curve, cursor);
    const Pane above = pane_part(pane, 0, 0, pane.width, pane.height - 1);
    draw_reading(pane_from(pane, 0, above.height), plot, curve, cursor, pinned_cursor);
    if (session->pinned == NULL) {
        draw_curves(above, plot, NULL, cursor);
        return;
    }
    const Pane left = pane_part(above, 0, 0, above.width / 2 - 1, above.height);
    const Pane right = pane_part(above, above.width / 2, 0, left.width, above.height);
    view_draw_side_title(left, session, true);
    view_draw_side_title(right, session, false);
    if (pinned != NULL) {
        draw_curves(pane_from(left, 0, 1), pinned, plot, pinned_cursor);
    }
    draw_curves(pane_from(right, 0, 1), plot, pinned, cursor);
}

/* The command, and the result's first figure if it has one, such as a sweep's peak. */
static void draw_heading(Pane pane, Session *session, const Result *result)
{
    Buffer figure = {0};
    for (const Item *item = result->first; item != NULL && figure.length == 0; item = item->next) {
        if (item->kind == ITEM_FIGURE && item->title != NULL && item->figure.remark != NULL) {
            buffer_format(&figure, "  %s ", item->title);
            datum_show(&figure, item->figure.value, item->figure.show);
            buffer_format(&figure, " %s", item->figure.remark);
        }
    }
    const int x = pane_text(pane, 0, 0, ALERT | BOLD, result->is_partial ? "partial  " : "");
    pane_text_within(pane, x, 0, pane.width - x - pane_measure(pane, buffer_text(&figure)), FAINT,
                     session->growing != NULL ? "computing…"
                                              : panel_query(session, VIEW_CURVES)->text);
    pane_text_right(pane, pane.width, 0, BOLD, buffer_text(&figure));
    buffer_free(&figure);
}

void curves_draw(Pane pane, Session *session)
{
    const Result *result = result_of(session, false);
    const Plot *plot = plot_of(session, false);
    const Item *heat = result != NULL ? result_find(result, ITEM_HEAT_MAP) : NULL;
    const Item *histogram = result != NULL ? result_find(result, ITEM_HISTOGRAM) : NULL;
    if (plot == NULL && heat == NULL && histogram == NULL) {
        return;
    }
    if (knob_position(session, KNOB_FORM) == 1) {
        view_draw_document(pane, result, &session->views.scroll);
        return;
    }
    draw_heading(pane, session, result);
    if (heat != NULL) {
        draw_map(pane_from(pane, 0, 1), session, &heat->heat_map);
    } else if (histogram != NULL) {
        draw_histogram(pane_from(pane, 0, 2), &histogram->histogram);
    } else {
        draw_plots(pane_from(pane, 0, 1), session, plot);
    }
}
