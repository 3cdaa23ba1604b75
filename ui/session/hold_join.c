/* Joins held curves to a plot, and names each by what tells it from the others. */
#include <assert.h>
#include <string.h>

#include "ui/base/phrases.h"
#include "ui/session/hold.h"

/* What is shared goes to the caption. A curve with nothing of its own left takes its first phrase,
 * which is its code, and then so do the others. */
static const char *name_by_differences(Plot *plot, Arena *arena)
{
    const Series *end = plot->series + plot->count;
    const char *shared = NULL;
    for (const Series *series = plot->series; series < end; series++) {
        if (series->about != NULL) {
            shared = phrases_among(shared != NULL ? shared : series->about, series->about, arena);
        }
    }
    assert(shared != NULL);
    const char *unsaid = shared;
    for (const Series *series = plot->series; series < end; series++) {
        if (series->about != NULL && *phrases_without(series->about, shared, arena) == '\0') {
            unsaid =
                phrases_without(shared, arena_copy(arena, shared, strcspn(shared, ",")), arena);
        }
    }
    for (Series *series = plot->series; series < end; series++) {
        series->name =
            series->about != NULL ? phrases_without(series->about, unsaid, arena) : series->name;
    }
    return shared;
}

static void number_namesakes(Plot *plot, Arena *arena)
{
    for (int i = plot->count - 1; i > 0; i--) {
        int number = 1;
        for (int k = 0; k < i; k++) {
            number += strcmp(plot->series[k].name, plot->series[i].name) == 0;
        }
        if (number > 1) {
            plot->series[i].name = arena_format(arena, "%s (%d)", plot->series[i].name, number);
        }
    }
}

static void join_curve(Plot *joined, const Plot *from, Series series, bool names_figure,
                       Arena *arena)
{
    if (series.about != NULL && names_figure) {
        series.about = arena_format(arena, "%s, %s", series.about, from->y_label);
    }
    joined->series[joined->count++] = series;
}

Plot hold_join_plot(const Hold *hold, const Plot *plot, const char **shared, Arena *arena)
{
    Plot joined = {plot->kind, plot->x_label, plot->y_label,
                   arena_allocate(arena, (size_t)hold->count + (size_t)plot->count, sizeof(Series)),
                   0};
    bool is_mixed = false;
    for (int i = 0; i < hold->count; i++) {
        const Plot *held = held_plot(hold, i);
        is_mixed |= held_fits(held, plot) && held->series->about != NULL &&
                    strcmp(held->y_label, plot->y_label) != 0;
    }
    joined.y_label = is_mixed ? "probability" : plot->y_label;
    /* In the order that they came, so that each keeps its marker; but overlays last. */
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < hold->count; i++) {
            const Plot *held = held_plot(hold, i);
            if (held_fits(held, plot) && (held->series->style == SERIES_MARKERS) == (pass == 1)) {
                join_curve(&joined, held, *held->series, is_mixed, arena);
            }
        }
        for (int i = 0; pass == 0 && i < plot->count; i++) {
            if (!hold_has(hold, plot, &plot->series[i])) {
                join_curve(&joined, plot, plot->series[i], is_mixed, arena);
            }
        }
    }
    int described = 0;
    for (int i = 0; i < joined.count; i++) {
        described +=
            (joined.series[i].about != NULL) - (i < plot->count && plot->series[i].about != NULL);
    }
    *shared = described > 0 ? name_by_differences(&joined, arena) : NULL;
    number_namesakes(&joined, arena);
    return joined;
}

static void add_all_points(Result *result, const Plot *plot)
{
    static const Column COLUMNS[] = {{"curve", "curve", SHOW_PLAIN},
                                     {"x", "x", SHOW_PLAIN},
                                     {"y", "y", SHOW_PLAIN},
                                     {"low", "low", SHOW_PLAIN},
                                     {"high", "high", SHOW_PLAIN},
                                     {"bound", "bound", SHOW_PLAIN},
                                     {"reliable", "reliable", SHOW_PLAIN}};
    Item *item = result_add_table(result, "curves", COLUMNS, COUNT_OF(COLUMNS));
    item->title = NULL;
    item->is_main = true;
    for (const Series *series = plot->series; series < plot->series + plot->count; series++) {
        for (const PlotPoint *point = series->points; point < series->points + series->count;
             point++) {
            json_array_append_new(item->table.rows,
                                  json_pack("{ss sf sf sf sf sb sb}", "curve", series->name, "x",
                                            point->x, "y", point->y, "low", point->low, "high",
                                            point->high, "bound", point->is_bound, "reliable",
                                            !point->is_unreliable));
        }
    }
}

Result *hold_join(const Hold *hold, Result *result)
{
    const Plot *plot = hold_plot_of(result);
    if (plot == NULL || hold->count == 0) {
        return result_share(result);
    }
    Result *both = result_derive(result);
    const char *shared = NULL;
    const Plot joined = hold_join_plot(hold, plot, &shared, &both->arena);
    if (joined.count == plot->count) {
        result_replace(&both, NULL);
        return result_share(result);
    }
    for (Item *item = both->first; item != NULL; item = item->next) {
        item->is_main = false;
        if (item->kind == ITEM_PLOT) {
            item->plot = joined;
            item->title = "";
        }
    }
    for (int i = 0; i < hold->count; i++) {
        result_keep(both, hold->curves[i]);
    }
    add_all_points(both, &joined);
    both->caption = shared != NULL
                        ? result_text(both, "%s%s", shared, result->is_partial ? " (partial)" : "")
                        : result->caption;
    return both;
}
