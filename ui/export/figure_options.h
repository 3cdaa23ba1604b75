/* How a picture is to look, for a paper or a slide. Zeroed options give a slide. */
#ifndef STBCX_UI_EXPORT_FIGURE_OPTIONS_H
#define STBCX_UI_EXPORT_FIGURE_OPTIONS_H

#include <stdbool.h>

#include "src/base/status.h"

/* In inches. Without a height, the picture takes the one that suits it. */
typedef struct {
    double width;
    double height;
} FigureSize;

/* The ends of an axis. They follow the data unless `is_set`. */
typedef struct {
    bool is_set;
    double low;
    double high;
} FigureRange;

typedef enum {
    LEGEND_AUTOMATIC, /* beside a wide plot; in a narrow one, in a free corner or else below it */
    LEGEND_RIGHT,
    LEGEND_BELOW,
    LEGEND_TOP_LEFT,
    LEGEND_TOP_RIGHT,
    LEGEND_BOTTOM_LEFT,
    LEGEND_BOTTOM_RIGHT,
    LEGEND_NONE,
    LEGEND_PLACE_COUNT
} LegendPlace;

/* As users type them: "auto", "right", "top-left" and so on. */
extern const char *const LEGEND_PLACE_NAMES[LEGEND_PLACE_COUNT];

/* Of a corner. */
static inline bool legend_is_left(LegendPlace place)
{
    return place == LEGEND_TOP_LEFT || place == LEGEND_BOTTOM_LEFT;
}

static inline bool legend_is_top(LegendPlace place)
{
    return place == LEGEND_TOP_LEFT || place == LEGEND_TOP_RIGHT;
}

/* A text that is NULL stays as the result has it, and an empty one is left out. */
typedef struct {
    FigureSize size;
    const char *title;
    const char *x_label;
    const char *y_label;
    FigureRange x_range;
    FigureRange y_range;
    LegendPlace legend;
    bool hides_settings;
} FigureOptions;

/* Reads `slide`, `column` or `page`; or a width and perhaps a height, such as 8.8cm or 3.5x2.5in.
 */
Status figure_size_parse(const char *text, FigureSize *out, Error *error);

/* Whether any option is given. */
bool figure_options_are_given(const FigureOptions *options);

#endif
