/* What a plot holds, as every way of drawing it needs to know. */
#ifndef STBCX_UI_RESULT_PLOT_SURVEY_H
#define STBCX_UI_RESULT_PLOT_SURVEY_H

#include "ui/result/axis.h"
#include "ui/result/shapes.h"

/* The least and the greatest of some values. It is empty while `low` is above `high`. */
typedef struct {
    double low;
    double high;
} PlotSpan;

typedef struct {
    PlotSpan x; /* of all the points, so that a curve which ends early is seen to */
    PlotSpan y; /* of those that are drawn, with their intervals */
    bool is_x_whole;
    bool has_intervals;
    bool has_bounds;
    bool has_unreliable;
} PlotSurvey;

/* Whether the point has a place on the plot's axes. */
bool plot_shows(const Plot *plot, const PlotPoint *point);

PlotSurvey plot_survey(const Plot *plot);

/* An x axis over the span, with about `ticks` ticks at most, and whole ones for whole data. */
PlotAxis plot_x_axis(const PlotSurvey *survey, PlotSpan span, int ticks);

/* How many of the series before this one have the same style. */
int plot_rank_in_style(const Plot *plot, int series);

#endif
