#include "ui/explain/points.h"
#include "ui/render/plot.h"
#include "ui/view/views.h"

enum { TEXT_WIDTH = 36, WIDEST_SIDE = 80, LEAST_CURVE_HEIGHT = 8, LAST_DEGREE = 90 };

/* The product distance against θ, with the present angle as the cursor. */
static void draw_distance_curve(Pane pane, const Scheme *scheme, double cpd)
{
    /* The work grows as the square of the constellation's size, and a key must stay quick. */
    const int step = scheme->constellation.size > 64 ? 3 : 1;
    PlotPoint points[LAST_DEGREE + 1];
    int count = 0;
    for (int degrees = 0; degrees <= LAST_DEGREE; degrees += step) {
        const double y = constellation_cpd(&scheme->constellation, to_radians(degrees));
        points[count++] = (PlotPoint){.x = degrees, .y = y, .low = y, .high = y};
    }
    /* A quarter turn only swaps the axes. */
    const double degrees =
        to_degrees(scheme->theta) - LAST_DEGREE * floor(to_degrees(scheme->theta) / LAST_DEGREE);
    PlotPoint now = {.x = degrees, .y = cpd, .low = cpd, .high = cpd};
    Series series[] = {{.name = "now", .points = &now, .count = 1},
                       {.points = points, .count = count}};
    draw_curves(pane, &(Plot){PLOT_LINES, "θ", "product distance", series, COUNT_OF(series)}, NULL,
                &now);
}

void constellation_draw(Pane pane, Session *session)
{
    const Scheme *scheme = &session->model->scheme;
    Arena arena = {0};
    const Plot plot = points_plot(scheme, &arena);
    const Extent plane =
        draw_plane(pane_part(pane, 0, 0, pane.width - TEXT_WIDTH, pane.height), &plot);

    const Pane side = pane_part(pane, plane.width + 2, 0, WIDEST_SIDE, pane.height);
    const int size = scheme->constellation.size;
    const double cpd = constellation_cpd(&scheme->constellation, scheme->theta);
    const Label distance = format_real(cpd, 4);
    pane_format(side, 0, 0, BOLD, "product distance %s", distance.text);
    pane_format(side, 0, 1, PLAIN, "%d points: %d values of I, %d of Q", size,
                plane_distinct_projections(plot.series, false),
                plane_distinct_projections(plot.series, true));
    const int y = pane_wrap(side, 3, PLAIN,
                            cpd > 0.0 ? "Every point has its own projection (▲ ▶) on each axis. If "
                                        "the antennas that carry one "
                                        "coordinate fade, the other still tells the points apart."
                                      : "Points share a projection; a digit says how many. If the "
                                        "antennas that carry the other "
                                        "coordinate fade, those points look the same.");
    if (side.height - y - 1 >= LEAST_CURVE_HEIGHT) {
        draw_distance_curve(
            pane_part(side, 0, y + 1, side.width, min_int(side.height - y - 1, side.width / 3 + 4)),
            scheme, cpd);
    }
    arena_clear(&arena);
}
