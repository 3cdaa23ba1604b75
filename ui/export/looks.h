/* How each curve of a picture looks. Any two of a dozen differ without their colours, in their
 * markers or their dashes, so that a picture survives a greyscale printer. */
#ifndef STBCX_UI_EXPORT_LOOKS_H
#define STBCX_UI_EXPORT_LOOKS_H

#include "ui/result/shapes.h"

/* The points of a constellation that have room for labels, and for lines to the axes. */
enum { MOST_LABELLED_POINTS = 32 };

typedef struct {
    int gnuplot; /* its pointtype */
    const char *pgfplots;
    double size; /* evens out how large the shapes look */
} MarkerLook;

typedef struct {
    const char *gnuplot; /* its dashtype */
    const char *pgfplots;
} DashLook;

typedef struct {
    const char *colour;       /* RRGGBB */
    const MarkerLook *marker; /* or NULL */
    const DashLook *dashes;   /* or NULL, for no line */
    int marker_stride;        /* markers that touched would hide the line, so only some are drawn */
} SeriesLook;

/* RRGGBB. Any two of seven differ for colour-blind eyes too. */
const char *look_colour(int index);
const MarkerLook *look_marker(int index);

SeriesLook series_look(const Plot *plot, int index);

#endif
