#include "ui/result/plot_survey.h"

static void cover(PlotSpan *span, double value)
{
    if (isfinite(value)) {
        *span = (PlotSpan){fmin(span->low, value), fmax(span->high, value)};
    }
}

bool plot_shows(const Plot *plot, const PlotPoint *point)
{
    return isfinite(point->x) && isfinite(point->y) &&
           (plot->kind != PLOT_LOG_LINES || point->y > 0.0);
}

static void take_point(PlotSurvey *survey, const Plot *plot, const PlotPoint *point)
{
    cover(&survey->x, point->x);
    survey->is_x_whole &= point->x == round(point->x);
    if (!plot_shows(plot, point)) {
        return;
    }
    cover(&survey->y, point->y);
    survey->has_bounds |= point->is_bound;
    survey->has_unreliable |= point->is_unreliable;
    if (!point->is_bound && point->low < point->high) {
        survey->has_intervals = true;
        cover(&survey->y, point->high);
        /* An interval may reach 0, which a logarithmic axis cannot. */
        cover(&survey->y, plot->kind == PLOT_LOG_LINES ? point->y : point->low);
    }
}

PlotSurvey plot_survey(const Plot *plot)
{
    PlotSurvey survey = {
        .x = {INFINITY, -INFINITY}, .y = {INFINITY, -INFINITY}, .is_x_whole = true};
    for (int i = 0; i < plot->count; i++) {
        for (int k = 0; k < plot->series[i].count; k++) {
            take_point(&survey, plot, &plot->series[i].points[k]);
        }
    }
    return survey;
}

PlotAxis plot_x_axis(const PlotSurvey *survey, PlotSpan span, int ticks)
{
    return survey->is_x_whole ? axis_fit_whole(span.low, span.high, ticks, false)
                              : axis_fit(span.low, span.high, false, ticks, false);
}

int plot_rank_in_style(const Plot *plot, int series)
{
    int rank = 0;
    for (int i = 0; i < series; i++) {
        rank += plot->series[i].style == plot->series[series].style;
    }
    return rank;
}
