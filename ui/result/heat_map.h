/* Heat maps: making one, and what every way of drawing it needs to know. */
#ifndef STBCX_UI_RESULT_HEAT_MAP_H
#define STBCX_UI_RESULT_HEAT_MAP_H

#include "ui/base/format.h"
#include "ui/result/plot_survey.h"
#include "ui/result/result.h"

/* Adds a map of the figure that `label` names, with every cell missing. The axes are copied, and
 * have at least one place each. */
HeatMap *result_add_heat_map(Result *result, const char *label, HeatAxis x, HeatAxis y) NEVER_NULL;

static inline int heat_map_index(const HeatMap *map, int column, int row)
{
    return row * map->x.count + column;
}

/* Whether `value` is present, and better than `other` by more than rounding. `other` may be
 * missing. */
bool heat_map_beats(const HeatMap *map, double value, double other);

/* The index of the first of the best cells, or −1 if all are missing. */
int heat_map_best(const HeatMap *map);

/* The name of a column or a row. */
Label heat_axis_tick(const HeatAxis *axis, int place);

/* Every how many places to put a tick, if they are `pitch` apart and a tick takes `room`. */
int heat_axis_stride(double pitch, double room);

/* A cell's figure, as people see it. */
Label heat_map_figure(const HeatMap *map, double value);

/* Such as "greatest 10.24 at θ = 30, φ = 45". The map must have a best cell. */
const char *heat_map_describe_best(const HeatMap *map, Arena *arena) NEVER_NULL;

/* For a picture: the same, and what its grey cells mean if it has any. */
const char *heat_map_legend(const HeatMap *map, Arena *arena) NEVER_NULL;

/* The figures that the colours span. A logarithmic scale leaves out those that are not positive. */
typedef struct {
    bool is_log;
    double least;
    double greatest;
} HeatScale;

HeatScale heat_map_scale(const HeatMap *map);

/* Whether the figure has a colour. */
bool heat_scale_holds(const HeatScale *scale, double value);

/* The ends of a colour bar, which differ even if all the figures are the same. */
PlotSpan heat_scale_bar(const HeatScale *scale);

/* From 0 for the least to 1 for the greatest; and the inverse of that. */
double heat_scale_share(const HeatScale *scale, double value);
double heat_scale_value(const HeatScale *scale, double share);

#endif
