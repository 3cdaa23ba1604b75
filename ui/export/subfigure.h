/* What a picture shows, whichever program draws it: a row of subfigures, one for each plot, heat
 * map, histogram or tree of a result, and one for all its patterns. */
#ifndef STBCX_UI_EXPORT_SUBFIGURE_H
#define STBCX_UI_EXPORT_SUBFIGURE_H

#include "ui/export/export.h"
#include "ui/result/plot_survey.h"

typedef struct {
    Item item;           /* a copy, with the options' labels; of patterns, the first */
    const char *title;   /* may be empty */
    const char *caption; /* the settings, a line for each half that it shows; may be empty */
} Subfigure;

typedef struct {
    Subfigure *at;
    int count;
} Subfigures;

/* Whether a picture can show the item. */
bool subfigure_shows(const Item *item);

/* The pinned half comes first, except that its curves join the present ones where the axes are the
 * same. Fails if there is nothing to draw, or if an option suits none of it. */
Status subfigures_gather(const ExportRequest *request, Arena *arena, Subfigures *out, Error *error);

/* The ends of a plot's axes: the options', or else the data's with some room. A logarithmic axis
 * then has whole decades, and the plane is a square about the origin. */
typedef struct {
    PlotSpan x;
    PlotSpan y;
} PlotWindow;

PlotWindow subfigure_window(const Plot *plot, const FigureOptions *options);

/* A corner where a legend hides no curve, given its share of the frame's width and height; or
 * LEGEND_BELOW. */
LegendPlace subfigure_free_corner(const Plot *plot, const PlotWindow *window, double width,
                                  double height);

#endif
