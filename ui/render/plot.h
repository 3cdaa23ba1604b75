/* Draws plots in braille dots, or in ASCII. */
#ifndef STBCX_UI_RENDER_PLOT_H
#define STBCX_UI_RENDER_PLOT_H

#include "ui/render/draw.h"

/* Curves, with axes, ticks, intervals and a legend, filling the pane. The cursor is one of the
 * plot's points, or NULL. A curve with no name is a bare line. */
void draw_curves(Pane pane, const Plot *plot, const PlotPoint *cursor);

/* A table of what each curve reads at the cursor, which is a point of the curve `reference`. If the
 * pane lacks rows, it has the curves around that one. */
void draw_readings(Pane pane, const Plot *plot, int reference, const PlotPoint *cursor);

/* The rows that it needs, but no more than `most` unless that is too few for one curve. */
int readings_height(const Plot *plot, int most);

/* Points to scale in the complex plane, with their projections along the left and bottom edges. */
Extent draw_plane(Pane pane, const Plot *plot);

/* With its axes, a colour bar and its best cell. The cursor is the index of a cell, or −1. */
Extent draw_heat_map(Pane pane, const HeatMap *map, int cursor);

/* A row for each bin, under a row of headings. */
Extent draw_histogram(Pane pane, const Histogram *histogram);

/* The mark of a curve, so that colour is never needed to tell them apart. */
const char *plot_marker(int series);

/* The same, but a letter for a line without markers. */
const char *plot_series_mark(const Plot *plot, int series);

/* How many of the points have distinct real parts, or distinct imaginary parts. */
int plane_distinct_projections(const Series *series, bool imaginary);

#endif
