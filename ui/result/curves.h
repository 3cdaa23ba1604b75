/* Makes a plot from the rows of a table. */
#ifndef STBCX_UI_RESULT_CURVES_H
#define STBCX_UI_RESULT_CURVES_H

#include "ui/result/result.h"

/* A row may give an interval for its y, under KEY_low and KEY_high. If y is 0 and has an interval,
 * or the row's `proven` is false, the point is an upper bound. If `reliable` is false, it
 * is marked so. */
typedef struct {
    const char *x;
    const char *y;
    const char *ceiling; /* the key of a bound on y, if that is not KEY_high; or NULL */
} CurveKeys;

/* The labels of the axes on which a gap is in dB. */
#define SNR_AXIS "SNR (dB)"
#define EBN0_AXIS "Eb/N0 (dB)"

Plot *result_add_plot(Result *result, PlotKind kind, const char *x_label, const char *y_label);

/* Adds the row's point to the curve, unless it has none, or the curve has one at the same x. */
void series_add_row(Result *result, Series *series, const json_t *row, const CurveKeys *keys);

/* Whether the row has that point. */
bool row_has_point(const json_t *row, const CurveKeys *keys);

/* The curve of that name, which is added if it is new. Valid until another is added. */
Series *plot_series_named(Result *result, Plot *plot, const char *name) NEVER_NULL;

/* In the order of x, unless the curve already has a point there. */
void series_add_point(Result *result, Series *series, PlotPoint point);

#endif
