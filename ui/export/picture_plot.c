/* Curves, and points in the complex plane. */
#include "ui/export/legend.h"
#include "ui/export/looks.h"
#include "ui/export/picture.h"

enum {
    LOG_TICK_WIDTH = 52,
    X_TICK_PITCH = 70,
    Y_TICK_PITCH = 40,
    LEAST_WIDTH_FOR_SIDE_LEGEND = 900,
    NOTE_ENTRIES = 3, /* of a legend, beside those of the series */
};

#define BOUND_MARKER "linewidth 2 pointtype 10 pointsize 2 * marker"
#define UNRELIABLE_MARKER "linewidth 1.5 pointtype 6 pointsize 3 * marker"
#define INTERVAL_LINE "linewidth 1.5"

/* Columns: x, y, low, high, whether y is a bound, and whether it is unreliable. An interval is cut
 * off at `floor`. A blank line breaks the curve at a point that has no place. */
static void add_points(PictureSheet *sheet, const Plot *plot, int index, double floor)
{
    const Series *series = &plot->series[index];
    buffer_format(&sheet->setup, "$series%d << END\n", index);
    for (const PlotPoint *point = series->points; point < series->points + series->count; point++) {
        if (plot_shows(plot, point)) {
            buffer_format(&sheet->setup, "%.17g %.17g %.17g %.17g %d %d", point->x, point->y,
                          fmax(point->low, floor), point->high, point->is_bound,
                          point->is_unreliable);
        }
        buffer_add(&sheet->setup, "\n");
    }
    buffer_add(&sheet->setup, "NaN NaN NaN NaN 0 0\nEND\n"); /* gnuplot wants at least one line */
}

static LegendEntry entry_of(const Plot *plot, int index, Arena *arena)
{
    const SeriesLook look = series_look(plot, index);
    LegendEntry entry = {.name = plot->series[index].name};
    if (look.dashes != NULL) {
        entry.line = arena_format(arena, "linecolor '#%s' linewidth 2.2 dashtype %s", look.colour,
                                  look.dashes->gnuplot);
    }
    if (look.marker != NULL) {
        entry.marker =
            arena_format(arena, "linecolor '#%s' linewidth 2 pointtype %d pointsize %.1f * marker",
                         look.colour, look.marker->gnuplot, look.marker->size);
    }
    return entry;
}

static void add_curve(PictureSheet *sheet, const Plot *plot, int index, Arena *arena)
{
    const SeriesLook look = series_look(plot, index);
    const LegendEntry entry = entry_of(plot, index, arena);
    sheet_plot(sheet, NULL,
               "$series%d using 1:($5 > 0 || $3 >= $4 ? NaN : $2):3:4 with yerrorbars"
               " linecolor '#%s' " INTERVAL_LINE " pointtype -1",
               index, look.colour);
    if (entry.line != NULL) {
        sheet_plot(sheet, NULL, "$series%d using 1:($5 > 0 ? NaN : $2) with lines %s", index,
                   entry.line);
    }
    if (entry.marker != NULL) {
        sheet_plot(sheet, NULL, "$series%d every %d using 1:($5 > 0 ? NaN : $2) with points %s",
                   index, look.marker_stride, entry.marker);
    }
    sheet_plot(sheet, NULL,
               "$series%d using 1:($5 > 0 ? $2 : NaN) with points linecolor '#%s' " BOUND_MARKER,
               index, look.colour);
    sheet_plot(sheet, NULL,
               "$series%d using 1:($6 > 0 ? $2 : NaN) with points linecolor " GREY
               " " UNRELIABLE_MARKER,
               index);
}

static Legend legend_of(const Plot *plot, const PlotSurvey *survey, Arena *arena)
{
    Legend legend = {
        .entries = arena_allocate(arena, (size_t)plot->count + NOTE_ENTRIES, sizeof(LegendEntry))};
    for (int i = 0; i < plot->count; i++) {
        if (plot->series[i].name != NULL) {
            legend.entries[legend.count++] = entry_of(plot, i, arena);
        }
    }
    if (survey->has_intervals) {
        legend.entries[legend.count++] = (LegendEntry){.name = "95% interval",
                                                       .line = "linecolor " GREY " " INTERVAL_LINE,
                                                       .is_upright = true};
    }
    if (survey->has_bounds) {
        legend.entries[legend.count++] =
            (LegendEntry){.name = "upper bound", .marker = "linecolor " GREY " " BOUND_MARKER};
    }
    if (survey->has_unreliable) {
        legend.entries[legend.count++] = (LegendEntry){
            .name = "not reliable", .marker = "linecolor " GREY " " UNRELIABLE_MARKER};
    }
    return legend;
}

static void place_legend(Legend *legend, PictureSheet *sheet, PlotFrame *frame, const Plot *plot,
                         const FigureOptions *options)
{
    const PlotWindow window = subfigure_window(plot, options);
    legend->place = options->legend;
    if (legend->place == LEGEND_AUTOMATIC && sheet->width >= LEAST_WIDTH_FOR_SIDE_LEGEND) {
        legend->place = LEGEND_RIGHT;
    } else if (legend->place == LEGEND_AUTOMATIC) {
        legend->place = subfigure_free_corner(
            plot, &window, (legend_width(legend) + TYPE_SIZE) / (frame->right - frame->left),
            (legend_height(legend) + TYPE_SIZE) / (frame->top - frame->bottom));
    }
    legend_make_room(legend, sheet, frame);
}

static void use_window(PictureSheet *sheet, const PlotFrame *frame, const Plot *plot,
                       const PlotWindow *window)
{
    sheet_use_frame(sheet, frame, plot->x_label, plot->y_label);
    buffer_format(&sheet->setup, "set xrange [%.17g:%.17g]; set yrange [%.17g:%.17g]\n",
                  window->x.low, window->x.high, window->y.low, window->y.high);
}

/* Less than a decade may hold no power of ten, and so gets the ticks of a linear axis. */
static PlotAxis y_ticks_of(const Plot *plot, PlotSpan span, double height)
{
    const bool has_decades = plot->kind == PLOT_LOG_LINES && span.high >= 9.999 * span.low;
    return axis_fit(span.low, span.high, has_decades, 1 + (int)(height / Y_TICK_PITCH), false);
}

static double widest_tick(const PlotAxis *axis)
{
    double widest = LOG_TICK_WIDTH;
    for (int i = 0; !axis->is_log && i < axis_tick_count(axis); i++) {
        const Label tick = axis_tick_label(axis, i);
        widest = fmax(widest, sheet_text_width(tick.text, TYPE_SIZE));
    }
    return widest;
}

static void add_y_ticks(PictureSheet *sheet, const PlotAxis *axis)
{
    buffer_format(&sheet->setup, "set ytics %s (", axis->is_log ? "enhanced" : "noenhanced");
    for (int i = 0; i < axis_tick_count(axis); i++) {
        const double value = axis_tick(axis, i);
        const Label power = format_real(axis->is_log ? round(log10(value)) : 0.0, 6);
        const Label tick =
            axis->is_log ? label_format("10^{%.20s}", power.text) : axis_tick_label(axis, i);
        buffer_format(&sheet->setup, "%s'%s' %.17g", i > 0 ? ", " : "", tick.text, value);
    }
    /* Minor ticks: within each decade, or at the decades that have no label. */
    for (int decade = (int)axis->low; axis->is_log && decade < (int)axis->high; decade++) {
        for (int digit = 1; digit <= (axis->step > 1.0 ? 1 : 9); digit++) {
            if (digit > 1 || decade % (int)axis->step != 0) {
                buffer_format(&sheet->setup, ", '' %de%d 1", digit, decade);
            }
        }
    }
    buffer_add(&sheet->setup, ")\n");
}

void picture_curves(PictureSheet *sheet, const Plot *plot, const FigureOptions *options)
{
    Arena scratch = {0};
    const PlotSurvey survey = plot_survey(plot);
    const PlotWindow window = subfigure_window(plot, options);
    const PlotAxis rough = y_ticks_of(plot, window.y, sheet->height);
    PlotFrame frame = sheet_frame(sheet, widest_tick(&rough));
    Legend legend = legend_of(plot, &survey, &scratch);
    place_legend(&legend, sheet, &frame, plot, options);

    use_window(sheet, &frame, plot, &window);
    const PlotAxis x =
        plot_x_axis(&survey, window.x, 1 + (int)((frame.right - frame.left) / X_TICK_PITCH));
    const PlotAxis y = y_ticks_of(plot, window.y, frame.top - frame.bottom);
    buffer_format(&sheet->setup,
                  "%s set xtics %.17g; set clip two; set errorbars 1.2; set pointintervalbox 0\n"
                  "set grid xtics ytics mytics linetype 1 linecolor " LIGHT_GREY
                  ", linetype 1 linecolor '#EFEFEF'\n",
                  plot->kind == PLOT_LOG_LINES ? "set logscale y;" : "", x.step);
    add_y_ticks(sheet, &y);
    /* Curves often coincide, and the first, which the user is studying, goes on top. */
    for (int i = plot->count - 1; i >= 0; i--) {
        add_points(sheet, plot, i, window.y.low);
        add_curve(sheet, plot, i, &scratch);
    }
    legend_draw(&legend, sheet, &frame);
    arena_clear(&scratch);
}

static const char *plane_marker(const Series *series, int index, Arena *arena)
{
    return arena_format(arena, "linecolor '#%s' linewidth 2 pointtype %d pointsize %.1f * marker",
                        look_colour(index > 0 ? index + 1 : 0), look_marker(index)->gnuplot,
                        series->count <= MOST_LABELLED_POINTS ? 1.6 : 0.9);
}

static void add_projections(PictureSheet *sheet, const Series *series, const char *marker)
{
    if (series->count <= MOST_LABELLED_POINTS) {
        sheet_plot(sheet, NULL,
                   "$series0 using 1:2:(0):(-$2) with vectors nohead linecolor " LIGHT_GREY);
        sheet_plot(sheet, NULL,
                   "$series0 using 1:2:(-$1):(0) with vectors nohead linecolor " LIGHT_GREY);
    }
    sheet_plot(sheet, NULL, "$series0 using 1:(0) with points %s", marker);
    sheet_plot(sheet, NULL, "$series0 using (0):2 with points %s", marker);
}

/* On the side away from the axes, which the projections take up. */
static void add_point_label(PictureSheet *sheet, const PlotFrame *frame, const PlotPoint *point,
                            double reach)
{
    const double side = frame->right - frame->left;
    const double x = frame->left + side * (point->x + reach) / (2.0 * reach);
    const double y = frame->bottom + side * (point->y + reach) / (2.0 * reach);
    const char *away = point->x < 0.0 ? "right" : "left";
    sheet_label(sheet, x, y + copysign(19.0, point->y), SMALL_TYPE_SIZE,
                fabs(point->x) < 0.12 * reach ? away : "center", point->label);
}

static Legend plane_legend(const Plot *plot, Arena *arena)
{
    Legend legend = {.entries =
                         arena_allocate(arena, (size_t)plot->count + 1, sizeof(LegendEntry))};
    for (int i = 0; i < plot->count; i++) {
        if (plot->series[i].name != NULL) {
            legend.entries[legend.count++] = (LegendEntry){
                .name = plot->series[i].name, .marker = plane_marker(&plot->series[i], i, arena)};
        }
    }
    legend.entries[legend.count++] =
        (LegendEntry){.name = "projections",
                      .marker = arena_format(
                          arena, "linecolor '#%s' pointtype 13 pointsize %.1f * marker",
                          look_colour(1), plot->series->count <= MOST_LABELLED_POINTS ? 1.2 : 0.5)};
    return legend;
}

void picture_plane(PictureSheet *sheet, const Plot *plot, const FigureOptions *options)
{
    Arena scratch = {0};
    const PlotWindow window = subfigure_window(plot, options);
    PlotFrame frame = sheet_frame(sheet, LOG_TICK_WIDTH);
    Legend legend = plane_legend(plot, &scratch);
    place_legend(&legend, sheet, &frame, plot, options);
    /* The frame is a square, and the sheet gives or takes the difference. */
    const double width = frame.right - frame.left;
    const double height = frame.top - frame.bottom;
    const double side = sheet->has_fixed_height ? fmin(width, height) : width;
    frame.right = frame.left + side;
    frame.top = frame.bottom + side;
    sheet->height += (int)ceil(side - height);

    use_window(sheet, &frame, plot, &window);
    const PlotAxis ticks =
        axis_fit(window.x.low, window.x.high, false, 1 + (int)(side / X_TICK_PITCH), false);
    buffer_format(&sheet->setup,
                  "set xtics %g; set ytics %g; set zeroaxis linetype 1 linecolor " GREY "\n",
                  ticks.step, ticks.step);
    add_projections(sheet, plot->series, legend.entries[legend.count - 1].marker);
    for (int i = 0; i < plot->count; i++) {
        const Series *series = &plot->series[i];
        add_points(sheet, plot, i, -INFINITY);
        sheet_plot(sheet, NULL, "$series%d with points %s", i, plane_marker(series, i, &scratch));
        for (int k = 0; k < series->count && series->count <= MOST_LABELLED_POINTS; k++) {
            add_point_label(sheet, &frame, &series->points[k], window.x.high);
        }
    }
    legend_draw(&legend, sheet, &frame);
    arena_clear(&scratch);
}
