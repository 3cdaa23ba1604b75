#include "ui/result/heat_map.h"

#include <assert.h>

#include "ui/result/axis.h"

/* Figures that differ by less than this share of their size are the same but for rounding. */
#define ROUNDING 1e-12

static HeatAxis copy_axis(Result *result, HeatAxis axis)
{
    assert(axis.count > 0 && (axis.values != NULL || axis.words != NULL));
    const size_t count = (size_t)axis.count;
    double *values = arena_allocate(&result->arena, count, sizeof *values);
    const char **words =
        axis.words != NULL ? arena_allocate(&result->arena, count, sizeof *words) : NULL;
    for (int i = 0; i < axis.count; i++) {
        values[i] = axis.values != NULL ? axis.values[i] : i;
        if (words != NULL) {
            words[i] = result_text(result, "%s", axis.words[i]);
        }
    }
    return (HeatAxis){result_text(result, "%s", axis.label), axis.count, values, words};
}

HeatMap *result_add_heat_map(Result *result, const char *label, HeatAxis x, HeatAxis y)
{
    HeatMap *map = &result_add(result, ITEM_HEAT_MAP, NULL, "")->heat_map;
    *map = (HeatMap){.label = result_text(result, "%s", label),
                     .x = copy_axis(result, x),
                     .y = copy_axis(result, y)};
    map->cells = arena_allocate(&result->arena, (size_t)x.count * (size_t)y.count, sizeof(double));
    for (int i = 0; i < x.count * y.count; i++) {
        map->cells[i] = NAN;
    }
    return map;
}

bool heat_map_beats(const HeatMap *map, double value, double other)
{
    const double lead = map->least_is_best ? other - value : value - other;
    return isfinite(value) && (!isfinite(other) || lead > ROUNDING * fabs(other));
}

int heat_map_best(const HeatMap *map)
{
    int best = -1;
    for (int i = 0; i < map->x.count * map->y.count; i++) {
        best = heat_map_beats(map, map->cells[i], best >= 0 ? map->cells[best] : NAN) ? i : best;
    }
    return best;
}

Label heat_axis_tick(const HeatAxis *axis, int place)
{
    assert(place >= 0 && place < axis->count);
    return axis->words != NULL ? label_format("%s", axis->words[place])
                               : format_real(axis->values[place], 6);
}

int heat_axis_stride(double pitch, double room)
{
    return (int)lround(axis_round_step(fmax(1.0, room / pitch)));
}

Label heat_map_figure(const HeatMap *map, double value)
{
    return map->is_log && value > 0.0 && value < 1.0 ? format_rate(value) : format_real(value, 4);
}

const char *heat_map_describe_best(const HeatMap *map, Arena *arena)
{
    const int best = heat_map_best(map);
    assert(best >= 0);
    const Label figure = heat_map_figure(map, map->cells[best]);
    const Label x = heat_axis_tick(&map->x, best % map->x.count);
    const Label y = heat_axis_tick(&map->y, best / map->x.count);
    return arena_format(arena, "%s %s at %s = %s, %s = %s",
                        map->least_is_best ? "least" : "greatest", figure.text, map->x.label,
                        x.text, map->y.label, y.text);
}

const char *heat_map_legend(const HeatMap *map, Arena *arena)
{
    const HeatScale scale = heat_map_scale(map);
    bool has_grey = false;
    for (int i = 0; i < map->x.count * map->y.count; i++) {
        has_grey |= isfinite(map->cells[i]) && !heat_scale_holds(&scale, map->cells[i]);
    }
    return arena_format(arena, "%s%s", heat_map_describe_best(map, arena),
                        has_grey ? "; grey is not above 0" : "");
}

bool heat_scale_holds(const HeatScale *scale, double value)
{
    return isfinite(value) && (!scale->is_log || value > 0.0);
}

PlotSpan heat_scale_bar(const HeatScale *scale)
{
    if (scale->least < scale->greatest) {
        return (PlotSpan){scale->least, scale->greatest};
    }
    return scale->is_log ? (PlotSpan){scale->least / 10.0, scale->least * 10.0}
                         : (PlotSpan){scale->least - fmax(1.0, 0.1 * fabs(scale->least)),
                                      scale->least + fmax(1.0, 0.1 * fabs(scale->least))};
}

HeatScale heat_map_scale(const HeatMap *map)
{
    HeatScale scale = {map->is_log, INFINITY, -INFINITY};
    for (int i = 0; i < map->x.count * map->y.count; i++) {
        if (heat_scale_holds(&scale, map->cells[i])) {
            scale.least = fmin(scale.least, map->cells[i]);
            scale.greatest = fmax(scale.greatest, map->cells[i]);
        }
    }
    if (scale.least > scale.greatest) {
        return (HeatScale){false, 0.0, 0.0};
    }
    /* Rounding errors must not be stretched over all the colours. */
    if (scale.greatest - scale.least <= 1e3 * ROUNDING * fabs(scale.greatest)) {
        scale.least = scale.greatest;
    }
    return scale;
}

double heat_scale_share(const HeatScale *scale, double value)
{
    assert(heat_scale_holds(scale, value));
    if (scale->least == scale->greatest) {
        return 0.5;
    }
    return scale->is_log ? log(value / scale->least) / log(scale->greatest / scale->least)
                         : (value - scale->least) / (scale->greatest - scale->least);
}

double heat_scale_value(const HeatScale *scale, double share)
{
    return scale->is_log ? scale->least * pow(scale->greatest / scale->least, share)
                         : scale->least + share * (scale->greatest - scale->least);
}
