#include "ui/explain/points.h"
#include "ui/render/plot.h"
#include "ui/view/views.h"

enum {
    TEXT_WIDTH = 36,
    WIDEST_SIDE = 80,
    LEAST_CURVE_HEIGHT = 8,
    LAST_DEGREE = 90,
    ANGLES = 8 * LAST_DEGREE + 1
};

/* The product distance against θ, with the present angle as the cursor. */
static void draw_distance_curve(Pane pane, const Scheme *scheme, double cpd)
{
    double curve[ANGLES];
    Error ignored;
    if (constellation_cpd_curve(&scheme->constellation, ANGLES, curve, &ignored) != STATUS_OK) {
        return;
    }
    PlotPoint points[ANGLES];
    for (int i = 0; i < ANGLES; i++) {
        points[i] = (PlotPoint){.x = (double)LAST_DEGREE * i / (ANGLES - 1),
                                .y = curve[i],
                                .low = curve[i],
                                .high = curve[i]};
    }
    /* A quarter turn only swaps the axes. */
    const double degrees =
        to_degrees(scheme->theta) - LAST_DEGREE * floor(to_degrees(scheme->theta) / LAST_DEGREE);
    PlotPoint now = {.x = degrees, .y = cpd, .low = cpd, .high = cpd};
    Series series[] = {{.name = "now", .points = &now, .count = 1},
                       {.points = points, .count = ANGLES}};
    draw_curves(pane, &(Plot){PLOT_LINES, "θ", "product distance", series, COUNT_OF(series)}, NULL,
                &now);
}

static const char *why_it_matters(const Code *code, double cpd)
{
    /* The product is zero when s1I and s1Q leave from different antennas. */
    const CMatrix adjoint = cmatrix_adjoint(&code->weights[0]);
    const CMatrix overlap = cmatrix_product(&adjoint, &code->weights[1]);
    if (cmatrix_norm(&overlap) > 1e-4 * cmatrix_norm(&adjoint)) {
        return "▲ ▶ are the projections, and a digit counts points that share one. This code sends "
               "I "
               "and Q from the same antennas, so it does not rely on them. The CIOD does.";
    }
    return cpd > 0.0 ? "Every point has its own projection (▲ ▶) on each axis. If the antennas "
                       "that carry one "
                       "coordinate fade, the other still tells the points apart."
                     : "Points share a projection; a digit says how many. If the antennas that "
                       "carry the other "
                       "coordinate fade, those points look the same.";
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
    const int y = pane_wrap(side, 3, PLAIN, why_it_matters(&scheme->code, cpd));
    if (side.height - y - 1 >= LEAST_CURVE_HEIGHT) {
        draw_distance_curve(
            pane_part(side, 0, y + 1, side.width, min_int(side.height - y - 1, side.width / 3 + 4)),
            scheme, cpd);
    }
    arena_clear(&arena);
}
