#include "ui/render/plot.h"

enum { MOST_GUIDED_POINTS = 8, MOST_LABELLED_POINTS = 16 };

/* A square of the complex plane. A cell is about twice as tall as it is wide. */
typedef struct {
    Pane pane;
    int half_height;
    double reach; /* from the origin to an edge */
} Square;

enum { LEFT_EDGE = 2 };

static int column_of(const Square *square, double x)
{
    return LEFT_EDGE + 2 * square->half_height +
           (int)lround(2.0 * square->half_height * x / square->reach);
}

static int row_of(const Square *square, double y)
{
    return square->half_height - (int)lround(square->half_height * y / square->reach);
}

/* How many of the first `among` points have the same projection as this one. */
static int sharing(const Series *series, int among, const PlotPoint *point, bool imaginary)
{
    int count = 0;
    for (const PlotPoint *other = series->points; other < series->points + among; other++) {
        count += fabs(imaginary ? other->y - point->y : other->x - point->x) < 1e-9;
    }
    return count;
}

int plane_distinct_projections(const Series *series, bool imaginary)
{
    int distinct = 0;
    for (int i = 0; i < series->count; i++) {
        distinct += sharing(series, i, &series->points[i], imaginary) == 0;
    }
    return distinct;
}

static void draw_frame(const Square *square, const Plot *plot)
{
    const int size = 2 * square->half_height + 1;
    const int right = LEFT_EDGE + 2 * size - 1;
    for (int y = 0; y < size; y++) {
        pane_text(square->pane, LEFT_EDGE - 1, y, FAINT, "│");
        pane_text(square->pane, column_of(square, 0.0), y, FAINT, "│");
    }
    pane_repeat(square->pane, LEFT_EDGE, square->half_height, right - LEFT_EDGE, FAINT, "─");
    pane_text(square->pane, column_of(square, 0.0), square->half_height, FAINT, "┼");
    pane_repeat(square->pane, LEFT_EDGE, size, right - LEFT_EDGE, FAINT, "─");
    pane_text(square->pane, LEFT_EDGE - 1, size, FAINT, "└");
    pane_format(square->pane, right + 1, size, BOLD, "%.1s", plot->x_label);
    pane_format(square->pane, column_of(square, 0.0) + 1, 0, BOLD, "%.1s", plot->y_label);
}

static void draw_guides(const Square *square, const PlotPoint *point)
{
    const int x = column_of(square, point->x);
    const int y = row_of(square, point->y);
    pane_repeat(square->pane, LEFT_EDGE, y, x - LEFT_EDGE, FAINT, "┈");
    for (int below = y + 1; below <= 2 * square->half_height; below++) {
        pane_text(square->pane, x, below, FAINT, "┊");
    }
}

/* A mark for one point alone, or the number of points that share the projection. */
static void draw_projection(const Square *square, int x, int y, int count, const char *mark)
{
    if (count == 1) {
        pane_text(square->pane, x, y, hue(0), mark);
    } else {
        pane_format(square->pane, x, y, hue(1) | BOLD, "%c", count < 10 ? '0' + count : '+');
    }
}

Extent draw_plane(Pane pane, const Plot *plot)
{
    const Series *series = &plot->series[0];
    Square square = {.pane = pane};
    square.half_height = max_int(1, min_int((pane.height - 3) / 2, (pane.width - 6) / 4));
    for (int i = 0; i < series->count; i++) {
        square.reach = fmax(square.reach, 1.1 * hypot(series->points[i].x, series->points[i].y));
    }
    const int size = 2 * square.half_height + 1;

    for (int i = 0; series->count <= MOST_GUIDED_POINTS && i < series->count; i++) {
        draw_guides(&square, &series->points[i]);
    }
    draw_frame(&square, plot);
    const bool has_labels = series->count <= min_int(MOST_LABELLED_POINTS, size + 1);
    for (const PlotPoint *point = series->points; point < series->points + series->count; point++) {
        const int x = column_of(&square, point->x);
        const int y = row_of(&square, point->y);
        pane_text(pane, x, y, hue(0) | BOLD, series->count > 4 * size ? "·" : "●");
        pane_text(pane, x + 1, y, PLAIN, has_labels && point->label != NULL ? point->label : "");
        draw_projection(&square, 0, y, sharing(series, series->count, point, true), "▶");
        draw_projection(&square, x, size + 1, sharing(series, series->count, point, false), "▲");
    }
    return (Extent){LEFT_EDGE + 2 * size + 2, size + 2};
}
