/* Source for LaTeX's pgfplots package, to \input into a figure. The type is then the document's. */
#include <string.h>

#include "ui/export/content.h"
#include "ui/export/formats.h"
#include "ui/export/latex_text.h"
#include "ui/export/looks.h"
#include "ui/export/subfigure.h"
#include "ui/result/heat_map.h"
#include "ui/result/histogram.h"

/* What a legend takes of a frame in one column of a paper, by its rows and its letters. */
#define ROW_SHARE 0.08
#define SAMPLE_SHARE 0.2
#define LETTER_SHARE 0.02

enum { X_TICKS = 8, GRID_TICKS = 8, NOTE_ROWS = 2 };

#define BOUND_MARKS "only marks, mark=triangle, mark size=3pt, mark options={solid, rotate=180}"
#define UNRELIABLE_MARKS "gray, only marks, mark=o, mark size=4.5pt"

static void add_braced(Buffer *out, const char *before, const char *text, const char *after)
{
    buffer_format(out, "%s{", before);
    latex_add_text(out, text);
    buffer_format(out, "}%s", after);
}

static void add_axis_labels(Buffer *out, const char *x, const char *y)
{
    add_braced(out, "  xlabel=", x, ",\n");
    add_braced(out, "  ylabel=", y, ",\n");
}

static void add_legend_place(Buffer *out, LegendPlace place)
{
    static const char *const STYLES[LEGEND_PLACE_COUNT] = {
        [LEGEND_RIGHT] = "legend pos=outer north east",
        [LEGEND_BELOW] = "legend style={at={(0.5,0)}, anchor=north, yshift=-3.2em, draw=none}",
        [LEGEND_TOP_LEFT] = "legend pos=north west",
        [LEGEND_TOP_RIGHT] = "legend pos=north east",
        [LEGEND_BOTTOM_LEFT] = "legend pos=south west",
        [LEGEND_BOTTOM_RIGHT] = "legend pos=south east",
    };
    if (STYLES[place] != NULL) {
        buffer_format(out, "  legend cell align=left, legend style={font=\\footnotesize},\n  %s,\n",
                      STYLES[place]);
    }
}

static LegendPlace legend_place(const Plot *plot, const FigureOptions *options)
{
    if (options->legend != LEGEND_AUTOMATIC) {
        return options->legend;
    }
    size_t longest = strlen("not reliable");
    for (int i = 0; i < plot->count; i++) {
        const size_t length = plot->series[i].name != NULL ? strlen(plot->series[i].name) : 0;
        longest = length > longest ? length : longest;
    }
    const PlotWindow window = subfigure_window(plot, options);
    return subfigure_free_corner(plot, &window, SAMPLE_SHARE + LETTER_SHARE * (double)longest,
                                 ROW_SHARE * (plot->count + NOTE_ROWS));
}

static void add_colour(Buffer *out, const char *colour)
{
    buffer_format(out, "\\definecolor{stbcx%s}{HTML}{%s}\n", colour, colour);
}

typedef enum { POINTS_OF_CURVE, POINTS_BOUNDING, POINTS_UNRELIABLE } PointChoice;

static bool is_chosen(const Plot *plot, const PlotPoint *point, PointChoice choice)
{
    const bool is_of_kind = choice == POINTS_UNRELIABLE
                                ? point->is_unreliable
                                : point->is_bound == (choice == POINTS_BOUNDING);
    return is_of_kind && plot_shows(plot, point);
}

/* The chosen points as one \addplot, unless there are none. Intervals are cut off at `floor`. */
static void add_points(Buffer *out, const Plot *plot, int index, PointChoice choice, double floor,
                       const char *style)
{
    const Series *series = &plot->series[index];
    Buffer rows = {0};
    bool has_intervals = false;
    bool is_joined = false;
    for (const PlotPoint *point = series->points; point < series->points + series->count; point++) {
        const bool is_drawn = is_chosen(plot, point, choice);
        if (is_drawn) {
            buffer_format(&rows, "  (%.9g,%.9g)", point->x, point->y);
            if (choice == POINTS_OF_CURVE && point->low < point->high) {
                has_intervals = true;
                buffer_format(&rows, " += (0,%.6g) -= (0,%.6g)", point->high - point->y,
                              fmax(0.0, point->y - fmax(point->low, floor)));
            }
            buffer_add(&rows, "\n");
        } else if (is_joined && choice == POINTS_OF_CURVE) {
            buffer_format(&rows, "  (%.9g,nan)\n", point->x);
        }
        is_joined = is_drawn;
    }
    if (rows.length > 0) {
        buffer_format(out, "\\addplot[%s, forget plot%s] coordinates {\n%s};\n", style,
                      has_intervals ? ",\n  error bars/.cd, y dir=both, y explicit, "
                                      "error bar style={solid, thin}"
                                    : "",
                      buffer_text(&rows));
    }
    buffer_free(&rows);
}

static void add_legend_entry(Buffer *out, const char *style, const char *name)
{
    buffer_format(out, "\\addlegendimage{%s}\n", style);
    add_braced(out, "\\addlegendentry", name, "\n");
}

static const char *style_of(const Plot *plot, int index, Arena *arena)
{
    const SeriesLook look = series_look(plot, index);
    const bool has_line = look.dashes != NULL && plot->kind != PLOT_PLANE;
    const char *marks =
        look.marker == NULL
            ? "no marks"
            : arena_format(arena, "mark=%s, mark size=%.1fpt, mark repeat=%d, mark options={solid}",
                           look.marker->pgfplots, 1.4 * look.marker->size,
                           has_line ? look.marker_stride : 1);
    return arena_format(arena, "stbcx%s, thick, %s,\n  %s", look.colour,
                        has_line ? look.dashes->pgfplots : "only marks", marks);
}

static void add_legend(Buffer *out, const Plot *plot, const PlotSurvey *survey, Arena *arena)
{
    for (int i = 0; i < plot->count; i++) {
        if (plot->series[i].name != NULL) {
            add_legend_entry(out, style_of(plot, i, arena), plot->series[i].name);
        }
    }
    if (survey->has_intervals) {
        add_legend_entry(out, "gray, only marks, mark=|, mark size=3pt", "95% interval");
    }
    if (survey->has_bounds) {
        add_legend_entry(out, "gray, " BOUND_MARKS, "upper bound");
    }
    if (survey->has_unreliable) {
        add_legend_entry(out, UNRELIABLE_MARKS, "not reliable");
    }
}

static void add_point_labels(Buffer *out, const Series *series)
{
    for (int i = 0; i < series->count && series->count <= MOST_LABELLED_POINTS; i++) {
        const PlotPoint *point = &series->points[i];
        if (point->label != NULL) {
            buffer_format(out, "\\node[%s, font=\\scriptsize] at (axis cs:%.6g,%.6g) ",
                          point->y < 0.0 ? "below" : "above", point->x, point->y);
            add_braced(out, "", point->label, ";\n");
        }
    }
}

/* Each of these ends the options of the axis, and adds its content. */
static void add_plot(Buffer *out, const Plot *plot, const FigureOptions *options, Arena *arena)
{
    const PlotSurvey survey = plot_survey(plot);
    const PlotWindow window = subfigure_window(plot, options);
    const LegendPlace place = legend_place(plot, options);
    add_axis_labels(out, plot->x_label, plot->y_label);
    add_legend_place(out, place);
    buffer_format(out, "  xmin=%.9g, xmax=%.9g, ymin=%.9g, ymax=%.9g, xtick distance=%g,\n",
                  window.x.low, window.x.high, window.y.low, window.y.high,
                  plot_x_axis(&survey, window.x, X_TICKS).step);
    buffer_format(out, "  %s%sgrid=major, unbounded coords=jump]\n",
                  plot->kind == PLOT_LOG_LINES ? "ymode=log, " : "",
                  plot->kind == PLOT_PLANE ? "axis equal image, " : "");
    for (int i = plot->count - 1; i >= 0; i--) {
        const char *bound = arena_format(arena, "stbcx%s, " BOUND_MARKS, look_colour(i));
        add_points(out, plot, i, POINTS_OF_CURVE, window.y.low, style_of(plot, i, arena));
        add_points(out, plot, i, POINTS_BOUNDING, window.y.low, bound);
        add_points(out, plot, i, POINTS_UNRELIABLE, window.y.low, UNRELIABLE_MARKS);
        add_point_labels(out, &plot->series[i]);
    }
    if (place != LEGEND_NONE) {
        add_legend(out, plot, &survey, arena);
    }
}

static void add_ticks(Buffer *out, char name, const HeatAxis *axis)
{
    const int stride = heat_axis_stride(GRID_TICKS, axis->count);
    Buffer labels = {0};
    buffer_format(out, "  %ctick={", name);
    for (int place = 0; place < axis->count; place += stride) {
        const Label tick = heat_axis_tick(axis, place);
        buffer_format(out, "%s%d", place > 0 ? "," : "", place);
        add_braced(&labels, place > 0 ? "," : "", tick.text, "");
    }
    buffer_format(out, "}, %cticklabels={%s},\n", name, buffer_text(&labels));
    buffer_free(&labels);
}

static void add_heat_map(Buffer *out, const HeatMap *map)
{
    const HeatScale scale = heat_map_scale(map);
    const PlotSpan bar = heat_scale_bar(&scale);
    add_axis_labels(out, map->x.label, map->y.label);
    add_ticks(out, 'x', &map->x);
    add_ticks(out, 'y', &map->y);
    buffer_format(out,
                  "  xmin=-0.5, xmax=%d.5, ymin=-0.5, ymax=%d.5, axis on top,\n"
                  "  colormap/viridis, colorbar, point meta min=%.9g, point meta max=%.9g,\n"
                  "  colorbar style={width=2.5mm, %s",
                  map->x.count - 1, map->y.count - 1, scale.is_log ? log10(bar.low) : bar.low,
                  scale.is_log ? log10(bar.high) : bar.high,
                  scale.is_log ? "yticklabel={$10^{\\pgfmathprintnumber{\\tick}}$}, " : "");
    add_braced(out, "ylabel=", map->label, "}]\n");
    for (int i = 0; i < map->x.count * map->y.count; i++) {
        const int column = i % map->x.count;
        const int row = i / map->x.count;
        if (!isfinite(map->cells[i])) {
            continue;
        }
        if (heat_scale_holds(&scale, map->cells[i])) {
            buffer_format(out, "\\fill[/pgfplots/color of colormap=%.0f]",
                          1000.0 * heat_scale_share(&scale, map->cells[i]));
        } else {
            buffer_add(out, "\\fill[lightgray]");
        }
        buffer_format(out, " (axis cs:%.1f,%.1f) rectangle (axis cs:%.1f,%.1f);\n", column - 0.5,
                      row - 0.5, column + 0.5, row + 0.5);
    }
    const int best = heat_map_best(map);
    buffer_format(out, "\\addplot[only marks, mark=otimes*, fill=white] coordinates {(%d,%d)};\n",
                  best % map->x.count, best / map->x.count);
}

static void add_histogram(Buffer *out, const Histogram *histogram, const FigureOptions *options,
                          Arena *arena)
{
    const UprightBars bars = histogram_upright(histogram, arena);
    add_axis_labels(out, bars.ticks.label, options->y_label != NULL ? options->y_label : "count");
    add_ticks(out, 'x', &bars.ticks);
    buffer_format(out, "  xmin=%g, xmax=%g, ymin=0, ymax=%.9g, ytick distance=%.9g, ymajorgrids]\n",
                  bars.first - 1.0, bars.first + histogram->count, bars.counts.high,
                  bars.counts.step);
    for (int i = 0; i < histogram->count; i++) {
        buffer_format(out,
                      "\\filldraw[fill=stbcx%s!70] (axis cs:%g,0) rectangle (axis cs:%g,%d);\n",
                      look_colour(0), bars.first + i - bars.width / 2.0,
                      bars.first + i + bars.width / 2.0, histogram->bins[i].count);
    }
}

static void add_size(Buffer *out, FigureSize size, const Item *item)
{
    /* A colour bar stands outside the width that pgfplots is given, and labels stick out a little.
     */
    const double share = item->kind == ITEM_HEAT_MAP ? 0.8 : 0.97;
    const bool is_square = item->kind == ITEM_PLOT && item->plot.kind == PLOT_PLANE;
    const double ratio = is_square ? 1.0 : 0.75;
    if (size.width > 0.0) {
        buffer_format(out, "  width=%.3gin, height=%.3gin,\n", share * size.width,
                      size.height > 0.0 ? size.height : ratio * size.width);
    } else {
        buffer_format(out, "  width=%g\\linewidth, height=%g\\linewidth,\n", share, ratio);
    }
}

static void add_caption(Buffer *out, const Subfigure *subfigure, Arena *arena)
{
    Buffer lines = {0};
    if (subfigure->item.kind == ITEM_HEAT_MAP) {
        add_braced(&lines, "$\\otimes$ ", heat_map_legend(&subfigure->item.heat_map, arena), "");
    }
    for (const char *line = subfigure->caption; *line != '\0';) {
        const size_t length = strcspn(line, "\n");
        add_braced(&lines, lines.length > 0 ? "\\\\\n  " : "", arena_copy(arena, line, length), "");
        line += length + (line[length] == '\n');
    }
    if (lines.length > 0) {
        buffer_format(out,
                      "\\node[below, font=\\scriptsize, text width=0.9\\linewidth, align=flush "
                      "center]\n  at (current bounding box.south) {%s};\n",
                      buffer_text(&lines));
    }
    buffer_free(&lines);
}

static void add_subfigure(Buffer *out, const Subfigure *subfigure, const FigureOptions *options,
                          Arena *arena)
{
    const Item *item = &subfigure->item;
    buffer_add(out, "\\begin{tikzpicture}\n");
    for (int i = 0; i < (item->kind == ITEM_PLOT ? item->plot.count : 1); i++) {
        add_colour(out, look_colour(i));
    }
    buffer_add(out, "\\pgfplotsset{compat=1.16}\n\\begin{axis}[font=\\small,\n");
    add_size(out, options->size, item);
    if (*subfigure->title != '\0') {
        add_braced(out, "  title=", subfigure->title, ",\n");
    }
    if (item->kind == ITEM_PLOT) {
        add_plot(out, &item->plot, options, arena);
    } else if (item->kind == ITEM_HEAT_MAP) {
        add_heat_map(out, &item->heat_map);
    } else {
        add_histogram(out, &item->histogram, options, arena);
    }
    buffer_add(out, "\\end{axis}\n");
    add_caption(out, subfigure, arena);
    buffer_add(out, "\\end{tikzpicture}\n");
}

bool pgfplots_holds(const Result *result, const Item *item)
{
    (void)result;
    return subfigure_shows(item) && item->kind != ITEM_TREE && item->kind != ITEM_SPARSITY;
}

Status pgfplots_write(Buffer *out, const ExportRequest *request, Error *error)
{
    Arena scratch = {0};
    Subfigures subfigures;
    const Status status = subfigures_gather(request, &scratch, &subfigures, error);
    buffer_add(out, "% In the preamble: \\usepackage{pgfplots} \\pgfplotsset{compat=1.16}\n");
    content_add_comment(out, "%", request->result->caption);
    for (int i = 0; status == STATUS_OK && i < subfigures.count; i++) {
        if (pgfplots_holds(request->result, &subfigures.at[i].item)) {
            buffer_add(out, i > 0 ? "\n" : "");
            add_subfigure(out, &subfigures.at[i], &request->figure, &scratch);
        }
    }
    arena_clear(&scratch);
    return status;
}
