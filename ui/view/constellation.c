/* The rotated points, their projections, and the product distance against θ. */
#include "ui/explain/points.h"
#include "ui/render/plot.h"
#include "ui/view/views.h"

enum {
    TEXT_WIDTH = 36,
    WIDEST_SIDE = 100,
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
    draw_curves(pane, &(Plot){PLOT_LINES, "θ", "product distance", series, COUNT_OF(series)}, &now);
}

/* Whether the first symbol's coordinates along axes at this angle are sent in orthogonal ways, as
 * when they leave from different antennas. */
static bool sends_axes_apart(const Code *code, double angle)
{
    CMatrix along = cmatrix_scaled(&code->weights[0], cos(angle));
    CMatrix across = cmatrix_scaled(&code->weights[0], -sin(angle));
    cmatrix_add_scaled(&along, &code->weights[1], sin(angle));
    cmatrix_add_scaled(&across, &code->weights[1], cos(angle));
    const CMatrix adjoint = cmatrix_adjoint(&along);
    const CMatrix overlap = cmatrix_product(&adjoint, &across);
    return cmatrix_norm(&overlap) <= 1e-4 * cmatrix_norm(&adjoint);
}

static const char *why_it_matters(const Scheme *scheme, double cpd, Arena *arena)
{
    if (sends_axes_apart(&scheme->code, M_PI_4)) {
        const Label diagonal =
            format_real(constellation_cpd(&scheme->constellation, scheme->theta - M_PI_4), 4);
        return arena_format(arena,
                            "This code sends I + Q and I − Q apart, so it relies on projections on "
                            "the diagonals. Their product distance is %s.",
                            diagonal.text);
    }
    if (!sends_axes_apart(&scheme->code, 0.0)) {
        return "▲ ▶ are the projections, and a digit counts points that share one. This code sends "
               "I and Q from the same antennas, so it does not rely on them. The CIOD does.";
    }
    return cpd > 0.0 ? "Every point has its own projection (▲ ▶) on each axis. If the antennas "
                       "that carry one coordinate fade, the other still tells the points apart."
                     : "Points share a projection; a digit says how many. If the antennas that "
                       "carry the other coordinate fade, those points look the same.";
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
    const int y = pane_wrap(side, 3, PLAIN, why_it_matters(scheme, cpd, &arena));
    if (side.height - y - 1 >= LEAST_CURVE_HEIGHT) {
        draw_distance_curve(
            pane_part(side, 0, y + 1, side.width, min_int(side.height - y - 1, side.width / 2)),
            scheme, cpd);
    }
    arena_clear(&arena);
}
