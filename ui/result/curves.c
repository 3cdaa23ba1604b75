#include "ui/result/curves.h"

#include <string.h>

#include "ui/base/format.h"

Plot *result_add_plot(Result *result, PlotKind kind, const char *x_label, const char *y_label)
{
    Item *item = result_add(result, ITEM_PLOT, NULL, "");
    item->plot =
        (Plot){.kind = kind, .x_label = x_label, .y_label = result_text(result, "%s", y_label)};
    return &item->plot;
}

Series *plot_series_named(Result *result, Plot *plot, const char *name)
{
    for (int i = plot->count - 1; i >= 0; i--) {
        if (strcmp(plot->series[i].name, name) == 0) {
            return &plot->series[i];
        }
    }
    plot->series =
        arena_grow(&result->arena, plot->series, (size_t)plot->count, sizeof *plot->series);
    plot->series[plot->count] = (Series){.name = result_text(result, "%s", name)};
    return &plot->series[plot->count++];
}

static double number_or(const json_t *row, const char *key, const char *suffix, double otherwise)
{
    const Label name = label_format("%s%s", key, suffix);
    const json_t *value = json_object_get(row, name.text);
    return json_is_number(value) ? json_number_value(value) : otherwise;
}

bool row_has_point(const json_t *row, const CurveKeys *keys)
{
    return json_is_number(json_object_get(row, keys->x)) &&
           json_is_number(json_object_get(row, keys->y));
}

void series_add_row(Result *result, Series *series, const json_t *row, const CurveKeys *keys)
{
    if (!row_has_point(row, keys)) {
        return;
    }
    PlotPoint point = {.x = number_or(row, keys->x, "", NAN),
                       .y = number_or(row, keys->y, "", NAN)};
    point.low = number_or(row, keys->y, "_low", point.y);
    point.high = number_or(row, keys->y, "_high", point.y);
    point.is_unreliable = json_is_false(json_object_get(row, "reliable"));
    point.is_bound = json_is_false(json_object_get(row, "proven"));
    const double ceiling =
        keys->ceiling != NULL ? number_or(row, keys->ceiling, "", 0.0) : point.high;
    if (point.y == 0.0 && ceiling > 0.0) {
        point.y = point.low = point.high = ceiling;
        point.is_bound = true;
    }
    series_add_point(result, series, point);
}

void series_add_point(Result *result, Series *series, PlotPoint point)
{
    int place = series->count;
    while (place > 0 && series->points[place - 1].x > point.x) {
        place--;
    }
    if (place > 0 && series->points[place - 1].x == point.x) {
        return;
    }
    series->points =
        arena_grow(&result->arena, series->points, (size_t)series->count, sizeof point);
    memmove(&series->points[place + 1], &series->points[place],
            (size_t)(series->count++ - place) * sizeof point);
    series->points[place] = point;
}
