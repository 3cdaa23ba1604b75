#include <string.h>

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

static Result *result_of(Session *session, bool of_pinned)
{
    return !of_pinned && session->growing != NULL ? session->growing
                                                  : panel_result(session, VIEW_CURVES, of_pinned);
}

/* No curve is drawn twice: neither just after pinning, nor if it is also held. */
Plot curves_pinned_plot(Session *session, Arena *arena)
{
    const Result *pinned = result_of(session, true);
    const Plot *all = pinned != result_of(session, false) ? hold_plot_of(pinned) : NULL;
    if (all == NULL) {
        return (Plot){0};
    }
    Plot drawn = *all;
    drawn.series = arena_allocate(arena, (size_t)all->count, sizeof *drawn.series);
    drawn.count = 0;
    for (int i = 0; i < all->count; i++) {
        if (!hold_has(&session->hold, all, &all->series[i])) {
            drawn.series[drawn.count++] = all->series[i];
        }
    }
    return drawn;
}

static void add_pinned(Plot *plot, Session *session, Arena *arena)
{
    const Plot old = curves_pinned_plot(session, arena);
    Series *all = arena_allocate(arena, (size_t)plot->count + (size_t)old.count, sizeof *all);
    memcpy(all, plot->series, (size_t)plot->count * sizeof *all);
    plot->series = all;
    for (int i = 0; i < old.count; i++) {
        all[plot->count] = old.series[i];
        all[plot->count++].name = arena_format(arena, "pinned: %s", old.series[i].name);
    }
}

/* The held, the present and the pinned curves, on one pair of axes. It may have none. */
static Plot plot_of(Session *session, Arena *arena)
{
    const Plot *own = hold_plot_of(result_of(session, false));
    if (own == NULL) {
        return (Plot){0};
    }
    const char *shared = NULL;
    Plot plot = hold_join_plot(&session->hold, own, &shared, arena);
    add_pinned(&plot, session, arena);
    return plot;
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
    const HeatMap *map = map_of(session, false);
    Arena arena = {0};
    const int count = map != NULL ? map->y.count : plot_of(session, &arena).count;
    arena_clear(&arena);
    return max_int(1, count);
}

int curves_point_count(Session *session)
{
    const HeatMap *map = map_of(session, false);
    if (map != NULL) {
        return map->x.count;
    }
    Arena arena = {0};
    const Plot plot = plot_of(session, &arena);
    const int count = plot.count > 0 ? plot.series[knob_position(session, KNOB_CURVE)].count : 1;
    arena_clear(&arena);
    return count;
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

static void draw_plot(Pane pane, Session *session, const Plot *plot)
{
    if (session->pinned != NULL) {
        view_draw_side_title(pane_part(pane, 0, 0, pane.width / 2 - 1, 1), session, true);
        view_draw_side_title(pane_part(pane, pane.width / 2, 0, pane.width / 2, 1), session, false);
        pane = pane_from(pane, 0, 1);
    }
    const int curve = knob_position(session, KNOB_CURVE);
    const PlotPoint *cursor = &plot->series[curve].points[knob_position(session, KNOB_POINT)];
    const int rows = readings_height(plot, pane.height / 3);
    draw_curves(pane_part(pane, 0, 0, pane.width, pane.height - rows), plot, cursor);
    draw_readings(pane_part(pane, 0, pane.height - rows, pane.width, rows), plot, curve, cursor);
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
    int x = pane_text(pane, 0, 0, ALERT | BOLD, result->is_partial ? "partial  " : "");
    x = pane_text(pane, x, 0, BOLD, session->hold.is_on ? "hold on  " : "");
    pane_text_within(pane, x, 0, pane.width - x - pane_measure(pane, buffer_text(&figure)), FAINT,
                     session->growing != NULL ? "computing…"
                                              : panel_query(session, VIEW_CURVES)->text);
    pane_text_right(pane, pane.width, 0, BOLD, buffer_text(&figure));
    buffer_free(&figure);
}

/* Every row is drawn for each frame, so there is a limit to them. */
static void draw_as_table(Pane pane, Session *session, Result *result)
{
    enum { MOST_ROWS = 2000 };
    Result *joined = hold_join(&session->hold, result);
    Result *shown = result_derive(joined);
    for (Item *item = shown->first; item != NULL; item = item->next) {
        if (item->kind == ITEM_TABLE && item->table.shown_rows == 0 && !pane.is_paper) {
            item->table.shown_rows = MOST_ROWS;
        }
    }
    view_draw_document(pane, shown, &session->views.scroll);
    result_replace(&shown, NULL);
    result_replace(&joined, NULL);
}

void curves_draw(Pane pane, Session *session)
{
    Result *result = result_of(session, false);
    if (result == NULL) {
        return;
    }
    if (knob_position(session, KNOB_FORM) == 1) {
        draw_as_table(pane, session, result);
        return;
    }
    Arena arena = {0};
    const Plot plot = plot_of(session, &arena);
    const HeatMap *map = map_of(session, false);
    const Item *histogram = result_find(result, ITEM_HISTOGRAM);
    draw_heading(pane, session, result);
    if (map != NULL) {
        draw_map(pane_from(pane, 0, 1), session, map);
    } else if (histogram != NULL) {
        draw_histogram(pane_from(pane, 0, 2), &histogram->histogram);
    } else if (plot.count > 0) {
        draw_plot(pane_from(pane, 0, 1), session, &plot);
    }
    arena_clear(&arena);
}
