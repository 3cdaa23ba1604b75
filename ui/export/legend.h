/* The legend of a plot, drawn over the sheet by hand. gnuplot's own drops the entries that it has
 * no room for, and cannot say how large it will be. */
#ifndef STBCX_UI_EXPORT_LEGEND_H
#define STBCX_UI_EXPORT_LEGEND_H

#include "ui/export/figure_options.h"
#include "ui/export/sheet.h"

/* `line` and `marker` are gnuplot's options for each, or NULL. */
typedef struct {
    const char *name;
    const char *line;
    const char *marker;
    bool is_upright; /* the line stands for an interval */
} LegendEntry;

typedef struct {
    LegendEntry *entries;
    int count;
    LegendPlace place;
} Legend;

/* Of the legend in one column. */
double legend_width(const Legend *legend);
double legend_height(const Legend *legend);

/* Takes the legend's room from the frame, if it stands outside. The sheet grows where that would
 * leave the frame too small. The place must not be automatic. */
void legend_make_room(const Legend *legend, PictureSheet *sheet, PlotFrame *frame);

/* Ends the plot that the sheet holds, and draws the legend on top. */
void legend_draw(const Legend *legend, PictureSheet *sheet, const PlotFrame *frame);

#endif
