/* A subfigure, as a gnuplot script in the making. Lengths are from the bottom left, in units that
 * are points on a slide. The script reaches the page through the functions sx and sy of these. */
#ifndef STBCX_UI_EXPORT_SHEET_H
#define STBCX_UI_EXPORT_SHEET_H

#include <stdbool.h>

#include "ui/base/buffer.h"

/* A slide, and sizes of type that can be read on it from the back of a room. */
enum { SLIDE_WIDTH = 960, SLIDE_HEIGHT = 600, TYPE_SIZE = 20, SMALL_TYPE_SIZE = 15 };

/* The row of a legend, and the room at the edges. */
enum { LEGEND_HEIGHT = 30, SIDE_MARGIN = 20, TOP_MARGIN = 24 };

#define GREY "'#6B6B6B'"
#define LIGHT_GREY "'#D0D0D0'"

typedef struct {
    Buffer setup; /* the finished layers, and the data and settings of the one in hand */
    Buffer plots; /* the parts of that layer's plot command */
    int width;
    int height;
    bool has_fixed_height; /* the user gave it, so it should change only where it must */
} PictureSheet;

/* An estimate that errs on the wide side. */
double sheet_text_width(const char *text, double size);

/* `options` are those of gnuplot's `set label`, such as "center". The text may be NULL. */
void sheet_label(PictureSheet *sheet, double x, double y, double size, const char *options,
                 const char *text);

/* A label in the middle of the sheet's width, in smaller type if it would not fit. */
void sheet_fitted_label(PictureSheet *sheet, double y, double size, const char *options,
                        const char *text);

/* Adds the text in quotes, for a place where gnuplot has been told to read no markup. */
void sheet_add_string(Buffer *out, const char *text);

/* The rectangle inside a plot's axes. */
typedef struct {
    double left;
    double right;
    double bottom;
    double top;
} PlotFrame;

/* All of the sheet that the axes leave, with y ticks that wide. */
PlotFrame sheet_frame(const PictureSheet *sheet, double tick_width);

/* Puts the plot there, and names its axes. */
void sheet_use_frame(PictureSheet *sheet, const PlotFrame *frame, const char *x_label,
                     const char *y_label);

/* Makes the plot's coordinates those of the sheet. Named parts get a legend in a row along its
 * bottom. */
void sheet_use_as_canvas(PictureSheet *sheet);

/* Plots the parts so far. What is added after this is drawn over them, with fresh settings. */
void sheet_end_layer(PictureSheet *sheet);

/* Adds a part to the plot command. Without a name, it stays out of the legend. A pointsize is to be
 * multiplied by the variable `marker`. */
void sheet_plot(PictureSheet *sheet, const char *name, const char *format, ...) PRINTF_LIKE(3, 4);

#endif
