/* The range and the ticks of one axis of a plot. */
#ifndef STBCX_UI_RESULT_AXIS_H
#define STBCX_UI_RESULT_AXIS_H

#include <stdbool.h>

#include "ui/base/format.h"

/* Positions are values, or on a logarithmic axis their base-10 logarithms. */
typedef struct {
    bool is_log;
    double low;
    double high;
    double step; /* ticks stand at its multiples */
} PlotAxis;

/* Covers least..greatest with about `ticks` round ticks at most. With `ends_on_ticks` the range is
 * widened to them. */
PlotAxis axis_fit(double least, double greatest, bool is_log, int ticks, bool ends_on_ticks);

/* The same for a linear axis of whole numbers, such as antennas: no tick falls between two. */
PlotAxis axis_fit_whole(double least, double greatest, int ticks, bool ends_on_ticks);

/* The least of 1, 2 and 5 times a power of ten that is at least `rough`. */
double axis_round_step(double rough);

/* From 0 at the low end to 1 at the high end, and no further. */
double axis_share(const PlotAxis *axis, double value);

int axis_tick_count(const PlotAxis *axis);
double axis_tick(const PlotAxis *axis, int index);
Label axis_tick_label(const PlotAxis *axis, int index);

#endif
