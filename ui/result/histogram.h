/* Histograms: choosing the bins, and counting values into them. */
#ifndef STBCX_UI_RESULT_HISTOGRAM_H
#define STBCX_UI_RESULT_HISTOGRAM_H

#include "ui/result/axis.h"
#include "ui/result/result.h"

enum { MOST_BINS = 16 };

/* Adds the distribution of the values of the figure that `label` names, under the key `histogram`.
 * A few distinct values get a bin each. Otherwise the bins have round edges, which are whole if the
 * values are, and which grow by factors if the values span three decades. */
Histogram *result_add_histogram(Result *result, const char *label, const double *values,
                                int count) NEVER_NULL;

/* Such as "16" or "20 to 40". */
Label histogram_bin_name(const HistogramBin *bin);

int histogram_tallest(const Histogram *histogram);

/* Upright bars, one unit apart. The ticks stand at 0, 1, 2 and so on: a bin of one value stands on
 * its tick, and any other between the ticks of its edges. */
typedef struct {
    HeatAxis ticks; /* its label says how many values are missing */
    PlotAxis counts;
    double first; /* the middle of the first bar */
    double width;
} UprightBars;

/* The histogram must have a bin. */
UprightBars histogram_upright(const Histogram *histogram, Arena *arena);

/* The bins as rows of `low`, `high` and `count`. The caller owns the rows. */
Table histogram_table(const Histogram *histogram);

#endif
