/* Reads figures off a plot's curves, as one would with a ruler.
 *
 * Between its points a curve is the straight line that the plot draws, so on a logarithmic axis
 * log y is interpolated. Nothing is extrapolated, and no line reaches an upper bound. */
#ifndef STBCX_UI_RESULT_READING_H
#define STBCX_UI_RESULT_READING_H

#include "ui/result/shapes.h"

/* Each figure is NAN where the curve does not give it. */
typedef struct {
    double y;
    /* On a logarithmic axis, the decades that y falls in 10 units of x: for an error rate against
     * dB, the local diversity order. On a linear axis, the rise of y in 10 units of x. */
    double slope;
    /* How much further along x this curve has the y that the reference has at the cursor: the dB
     * that it loses at that error rate. Of several crossings, the nearest counts. */
    double gap;
    bool is_bound;
    bool is_interpolated;
    bool is_unreliable; /* one of these figures rests on a point that is */
} CurveReading;

/* Reads the curve `series` at x, against the curve `reference`. At one of its points, the slope is
 * that of the chord between the point's neighbours. */
CurveReading plot_read(const Plot *plot, int series, int reference, double x);

#endif
