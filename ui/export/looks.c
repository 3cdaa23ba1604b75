#include "ui/export/looks.h"

#include "src/base/bounds.h"
#include "ui/result/plot_survey.h"

enum { MOST_MARKERS = 25 };

/* Okabe and Ito's palette, without the yellow that fades on a projector. */
static const char *const COLOURS[] = {"0072B2", "D55E00", "009E73", "CC79A7",
                                      "E69F00", "56B4E9", "000000"};

/* Filled and open shapes take turns, so that two curves that coincide both show. */
static const MarkerLook MARKERS[] = {
    {7, "*", 1.1},          {4, "square", 1.6}, {9, "triangle*", 1.5}, {12, "diamond", 2.0},
    {5, "square*", 1.0},    {6, "o", 1.7},      {13, "diamond*", 1.4}, {8, "triangle", 1.9},
    {15, "pentagon*", 1.3}, {2, "x", 1.5},      {3, "asterisk", 1.5},  {1, "+", 1.8},
};

#define PATTERN "dash pattern=on "

static const DashLook DASHES[] = {
    {"solid", "solid"},
    {"(6, 4)", PATTERN "3pt off 2pt"},
    {"(1, 3)", PATTERN "0.8pt off 1.4pt"},
    {"(8, 4, 1, 4)", PATTERN "4pt off 1.5pt on 0.8pt off 1.5pt"},
    {"(14, 5)", PATTERN "7pt off 2.5pt"},
    {"(8, 3, 1, 3, 1, 3)", PATTERN "4pt off 1.2pt on 0.8pt off 1.2pt on 0.8pt off 1.2pt"},
    {"(1, 7)", PATTERN "0.8pt off 3.5pt"},
    {"(14, 4, 4, 4)", PATTERN "7pt off 2pt on 2pt off 2pt"},
    {"(4, 9)", PATTERN "2pt off 4.5pt"},
    {"(1, 3, 1, 9)", PATTERN "0.8pt off 1.2pt on 0.8pt off 4.5pt"},
    {"(5, 3, 5, 10)", PATTERN "2.5pt off 1.5pt on 2.5pt off 5pt"},
    {"(3, 3)", PATTERN "1.6pt off 1.2pt"},
};

const char *look_colour(int index)
{
    return COLOURS[index % COUNT_OF(COLOURS)];
}

const MarkerLook *look_marker(int index)
{
    return &MARKERS[index % COUNT_OF(MARKERS)];
}

SeriesLook series_look(const Plot *plot, int index)
{
    const Series *series = &plot->series[index];
    const int rank = plot_rank_in_style(plot, index);
    SeriesLook look = {.colour = look_colour(index), .marker_stride = 1};
    if (series->style != SERIES_LINE) {
        look.marker = look_marker(index);
    }
    if (series->style != SERIES_MARKERS) {
        /* A bare line often lies under a solid one with markers, and so starts dashed. */
        const bool follows_others = series->style == SERIES_LINE && rank < index;
        look.dashes = &DASHES[(rank + follows_others) % COUNT_OF(DASHES)];
        look.marker_stride += series->count / MOST_MARKERS;
    }
    return look;
}
