/* Curves, and points in the complex plane. */
#include "ui/export/picture.h"

enum {
    LEFT_MARGIN = 120,
    AXIS_HEIGHT = 70,
    LEGEND_SAMPLE_WIDTH = 100,
    LEGEND_LINE_HEIGHT = 34,
    DASH_TYPES = 5,
    MOST_MARKERS = 25, /* on one curve */
    MOST_SPARSE = 32,  /* points that have room for labels, and for lines to the axes */
    BOUND_MARKER = 10, /* an open triangle that points down */
};

/* Filled and open shapes take turns, so that two curves that coincide both show. */
static const struct {
    int type;
    double size;
} MARKERS[] = {{7, 1.1}, {4, 1.6}, {9, 1.5}, {12, 2.0}, {5, 1.0}, {6, 1.7}, {13, 1.4}, {8, 1.9}};

typedef struct {
    double low;
    double high;
} Interval;

static void cover(Interval *interval, double value)
{
    *interval = (Interval){fmin(interval->low, value), fmax(interval->high, value)};
}

static Interval padded(Interval interval, double share)
{
    const double size = fmax(fabs(interval.low), fabs(interval.high));
    const double length = interval.high - interval.low;
    const double pad = length > 1e-9 * size ? share * length : fmax(0.1 * size, size > 0 ? 0 : 1);
    return (Interval){interval.low - pad, interval.high + pad};
}

static bool is_drawn(const Plot *plot, const PlotPoint *point)
{
    return isfinite(point->x) && isfinite(point->y) &&
           (plot->kind != PLOT_LOG_LINES || point->y > 0);
}

static double legend_width(const Plot *plot, const char *other_entry)
{
    double widest = sheet_text_width(other_entry, TYPE_SIZE - 2);
    for (int i = 0; i < plot->count; i++) {
        const char *name = plot->series[i].name;
        widest = fmax(widest, sheet_text_width(name != NULL ? name : "", TYPE_SIZE - 2));
    }
    return LEGEND_SAMPLE_WIDTH + widest;
}

/* The legend stands to the right of the frame, where it hides nothing. */
static void add_frame(Sheet *sheet, const Plot *plot, double right, Interval x, Interval y)
{
    const double top = 1.0 - (double)TITLE_HEIGHT / sheet->height;
    buffer_format(&sheet->setup,
                  "set lmargin at screen %.5f; set rmargin at screen %.5f\n"
                  "set bmargin at screen %.5f; set tmargin at screen %.5f\n"
                  "set key at screen %.5f, %.5f left top Left reverse samplen 2.5 spacing 1.2"
                  " maxcols 1 font ',%d'\n"
                  "set xrange [%.17g:%.17g]; set yrange [%.17g:%.17g]; set tics nomirror\n",
                  (double)LEFT_MARGIN / sheet->width, right / sheet->width,
                  (double)(CAPTION_HEIGHT + AXIS_HEIGHT) / sheet->height, top,
                  (right + 10.0) / sheet->width, top, TYPE_SIZE - 2, x.low, x.high, y.low, y.high);
    const double middle = (CAPTION_HEIGHT + AXIS_HEIGHT + sheet->height - TITLE_HEIGHT) / 2.0;
    sheet_label(sheet, (LEFT_MARGIN + right) / 2.0, CAPTION_HEIGHT + 14.0, TYPE_SIZE, "center",
                plot->x_label);
    sheet_label(sheet, TYPE_SIZE, middle, TYPE_SIZE, "center rotate by 90", plot->y_label);
}

/* Columns: x, y, low, high and whether y is a bound. An interval is cut off at `floor`. */
static void add_points(Sheet *sheet, const Plot *plot, int index, double floor)
{
    const Series *series = &plot->series[index];
    buffer_format(&sheet->setup, "$series%d << END\n", index);
    for (const PlotPoint *point = series->points; point < series->points + series->count; point++) {
        if (is_drawn(plot, point)) {
            buffer_format(&sheet->setup, "%.17g %.17g %.17g %.17g %d\n", point->x, point->y,
                          fmax(point->low, floor), point->high, point->is_bound);
        }
    }
    buffer_add(&sheet->setup, "NaN NaN NaN NaN 0\nEND\n"); /* gnuplot wants at least one line */
}

static void add_curve(Sheet *sheet, const Series *series, int index)
{
    const char *colour = sheet_colour(index);
    const int marker = index % COUNT_OF(MARKERS);
    sheet_plot(sheet, NULL,
               "$series%d using 1:($5 > 0 || $3 >= $4 ? NaN : $2):3:4 with yerrorbars"
               " linecolor %s linewidth 1.5 pointtype -1",
               index, colour);
    sheet_plot(sheet, series->name,
               "$series%d using 1:($5 > 0 ? NaN : $2) with linespoints linecolor %s linewidth 2.2"
               " dashtype %d pointtype %d pointsize %.1f * marker pointinterval %d",
               index, colour, index % DASH_TYPES + 1, MARKERS[marker].type, MARKERS[marker].size,
               1 + series->count / MOST_MARKERS);
    sheet_plot(sheet, NULL,
               "$series%d using 1:($5 > 0 ? $2 : NaN) with points linecolor %s linewidth 2"
               " pointtype %d pointsize 2 * marker",
               index, colour, BOUND_MARKER);
}

typedef struct {
    Interval x;
    Interval y;
    bool has_intervals;
    bool has_bounds;
} Survey;

static Survey survey_of(const Plot *plot)
{
    Survey survey = {.x = {INFINITY, -INFINITY}, .y = {INFINITY, -INFINITY}};
    for (const Series *series = plot->series; series < plot->series + plot->count; series++) {
        for (int i = 0; i < series->count; i++) {
            const PlotPoint *point = &series->points[i];
            if (!is_drawn(plot, point)) {
                continue;
            }
            cover(&survey.x, point->x);
            cover(&survey.y, point->y);
            survey.has_bounds |= point->is_bound;
            if (!point->is_bound && point->low < point->high) {
                survey.has_intervals = true;
                cover(&survey.y, point->high);
                cover(&survey.y, plot->kind == PLOT_LOG_LINES ? point->y : point->low);
            }
        }
    }
    return survey;
}

Status picture_curves(Sheet *sheet, const Plot *plot, Error *error)
{
    const Survey survey = survey_of(plot);
    if (survey.x.low > survey.x.high) {
        return INVALID(error, "the plot has no point that can be drawn");
    }
    Interval y = padded(survey.y, 0.05);
    if (plot->kind == PLOT_LOG_LINES) {
        /* Whole decades, with room for a marker at the bottom. */
        y = (Interval){pow(10.0, floor(log10(survey.y.low) - 0.05)),
                       pow(10.0, ceil(log10(survey.y.high)))};
        buffer_add(&sheet->setup, "set logscale y; set format y '10^{%T}'; set grid mytics\n");
    }
    /* gnuplot drops the entries of a legend that is taller than the frame. */
    const int legend_height = (plot->count + 2) * LEGEND_LINE_HEIGHT;
    sheet->height =
        max_int(SLIDE_HEIGHT, TITLE_HEIGHT + legend_height + AXIS_HEIGHT + CAPTION_HEIGHT);
    const double legend = legend_width(plot, "95% interval");
    sheet->width = max_int(SLIDE_WIDTH, (int)fmin(0.7 * SLIDE_WIDTH + legend, 2.0 * SLIDE_WIDTH));
    add_frame(sheet, plot, fmax(sheet->width - legend, 0.7 * SLIDE_WIDTH), padded(survey.x, 0.03),
              y);
    buffer_add(&sheet->setup,
               "set errorbars 1.2\nset grid xtics ytics linetype 1 linecolor " LIGHT_GREY
               ", linetype 1 linecolor '#EFEFEF'\n");
    for (int i = 0; i < plot->count; i++) {
        add_points(sheet, plot, i, y.low);
        add_curve(sheet, &plot->series[i], i);
    }
    /* Curves often coincide, and the first is the one that the user is studying. */
    sheet_plot(sheet, NULL,
               "$series0 using 1:($5 > 0 ? NaN : $2) with linespoints linecolor %s linewidth 2.2 "
               "pointtype %d pointsize 0.8 * marker pointinterval %d",
               sheet_colour(0), MARKERS[0].type, 1 + plot->series[0].count / MOST_MARKERS);
    if (survey.has_intervals) {
        sheet_plot(sheet, "95% interval",
                   "keyentry with yerrorbars linecolor " GREY " linewidth 1.5 pointtype -1");
    }
    if (survey.has_bounds) {
        sheet_plot(sheet, "upper bound",
                   "keyentry with points linecolor " GREY
                   " linewidth 2 pointtype %d pointsize 2 * marker",
                   BOUND_MARKER);
    }
    return STATUS_OK;
}

static void add_projections(Sheet *sheet, const Series *series, const char *name)
{
    if (series->count <= MOST_SPARSE) {
        sheet_plot(sheet, NULL, "$series0 using 1:2:(0):(-$2) with vectors nohead linecolor %s",
                   LIGHT_GREY);
        sheet_plot(sheet, NULL, "$series0 using 1:2:(-$1):(0) with vectors nohead linecolor %s",
                   LIGHT_GREY);
    }
    const double size = series->count <= MOST_SPARSE ? 1.2 : 0.5;
    for (int axis = 0; axis < 2; axis++) {
        sheet_plot(
            sheet, axis == 0 ? name : NULL,
            "$series0 using %s with points linecolor %s pointtype 13 pointsize %.1f * marker",
            axis == 0 ? "1:(0)" : "(0):2", sheet_colour(1), size);
    }
}

/* On the side away from the axes, which the projections take up. */
static void add_point_label(Sheet *sheet, const PlotPoint *point, double side, double reach)
{
    const double x = LEFT_MARGIN + side * (point->x + reach) / (2.0 * reach);
    const double y = CAPTION_HEIGHT + AXIS_HEIGHT + side * (point->y + reach) / (2.0 * reach);
    const char *away = point->x < 0.0 ? "right" : "left";
    sheet_label(sheet, x, y + copysign(19.0, point->y), SMALL_TYPE_SIZE,
                fabs(point->x) < 0.12 * reach ? away : "center", point->label);
}

void picture_plane(Sheet *sheet, const Plot *plot)
{
    static const char *const PROJECTIONS = "projections";
    const Survey survey = survey_of(plot);
    const double farthest =
        fmax(fmax(-survey.x.low, survey.x.high), fmax(-survey.y.low, survey.y.high));
    const double reach = farthest > 0.0 ? 1.18 * farthest : 1.0;
    sheet->height = SLIDE_HEIGHT + 100;
    const double side = sheet->height - TITLE_HEIGHT - CAPTION_HEIGHT - AXIS_HEIGHT;
    sheet->width = (int)(LEFT_MARGIN + side + fmin(legend_width(plot, PROJECTIONS), SLIDE_WIDTH));
    add_frame(sheet, plot, LEFT_MARGIN + side, (Interval){-reach, reach},
              (Interval){-reach, reach});
    buffer_add(&sheet->setup, "set zeroaxis linetype 1 linecolor " GREY "\n");
    add_projections(sheet, plot->series, PROJECTIONS);

    for (int i = 0; i < plot->count; i++) {
        const Series *series = &plot->series[i];
        const bool is_sparse = series->count <= MOST_SPARSE;
        add_points(sheet, plot, i, -INFINITY);
        sheet_plot(
            sheet, series->name,
            "$series%d with points linecolor %s linewidth 2 pointtype %d pointsize %.1f * marker",
            i, sheet_colour(i > 0 ? i + 1 : 0), MARKERS[i % COUNT_OF(MARKERS)].type,
            is_sparse ? 1.6 : 0.9);
        for (int k = 0; k < series->count && is_sparse; k++) {
            add_point_label(sheet, &series->points[k], side, reach);
        }
    }
}
