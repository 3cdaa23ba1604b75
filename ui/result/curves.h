/* Makes a plot from the rows of a table. */
#ifndef STBCX_UI_RESULT_CURVES_H
#define STBCX_UI_RESULT_CURVES_H

#include "ui/result/result.h"

/* A row may give an interval for its y, under KEY_low and KEY_high. If y is 0 and has an interval,
 * or the row's `proven` is false, the point is an upper bound. */
typedef struct {
    const char *x;
    const char *y;
    const char *name; /* of the one curve; NULL for a curve for each row's `code` */
    bool by_snr;      /* and for each of its `snr`s */
} CurveKeys;

Plot *result_add_plot(Result *result, PlotKind kind, const char *x_label, const char *y_label);

/* Adds the row's point to its curve, unless that already has one at the same x. */
void plot_add_row(Result *result, Plot *plot, const json_t *row, const CurveKeys *keys);

#endif
