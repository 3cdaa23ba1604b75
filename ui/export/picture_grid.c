/* Heat maps and histograms. Their cells and bins are drawn equally wide, and ticks name them. */
#include "ui/export/picture.h"
#include "ui/result/axis.h"
#include "ui/result/heat_map.h"
#include "ui/result/histogram.h"

enum { COLOUR_BAR_WIDTH = 22, COLOUR_BAR_ROOM = 150, TICK_GAP = 14 };

/* Viridis, which grows lighter at an even pace, so that it also reads in greyscale. */
#define PALETTE "(0 '#440154', 1 '#3B528B', 2 '#21918C', 3 '#5EC962', 4 '#FDE725')"

static double widest_tick(const HeatAxis *axis)
{
    double widest = 0.0;
    for (int place = 0; place < axis->count; place++) {
        const Label tick = heat_axis_tick(axis, place);
        widest = fmax(widest, sheet_text_width(tick.text, TYPE_SIZE));
    }
    return widest;
}

static void add_ticks(Sheet *sheet, char name, const HeatAxis *axis, int stride)
{
    buffer_format(&sheet->setup, "set %ctics out scale 0.5 noenhanced (", name);
    for (int place = 0; place < axis->count; place += stride) {
        const Label tick = heat_axis_tick(axis, place);
        buffer_add(&sheet->setup, place > 0 ? ", " : "");
        sheet_add_string(&sheet->setup, tick.text);
        buffer_format(&sheet->setup, " %d", place);
    }
    buffer_add(&sheet->setup, ")\n");
}

static void add_colour_bar(Sheet *sheet, const HeatMap *map, const PlotFrame *frame)
{
    const HeatScale scale = heat_map_scale(map);
    /* gnuplot wants a range even where all the figures are the same. */
    const double size = scale.least != 0.0 ? fabs(scale.least) : 1.0;
    const double pad = scale.least < scale.greatest ? 0.0 : 0.1 * size;
    buffer_format(&sheet->setup,
                  "set palette defined " PALETTE "; set cbrange [%.17g:%.17g]\n"
                  "set colorbox user origin sx(%.1f), sy(%.1f) size sx(%d) - sx(0), "
                  "sy(%.1f) - sy(%.1f)\n",
                  scale.least - pad, scale.greatest + pad, frame->right + TICK_GAP, frame->bottom,
                  COLOUR_BAR_WIDTH, frame->top, frame->bottom);
    if (scale.is_log) {
        buffer_add(&sheet->setup, "set logscale cb\n");
        buffer_add(&sheet->setup, scale.greatest >= 100.0 * scale.least
                                      ? "set format cb '10^{%T}'\n"
                                      : "set cbtics nolog\n");
    }
    sheet_label(sheet, sheet->width - TYPE_SIZE, (frame->bottom + frame->top) / 2.0, TYPE_SIZE,
                "center rotate by 90", map->label);
}

Status picture_heat_map(Sheet *sheet, const HeatMap *map, Error *error)
{
    const int best = heat_map_best(map);
    if (best < 0) {
        return INVALID(error, "the heat map has no cell that can be drawn");
    }
    PlotFrame frame = sheet_frame(sheet, widest_tick(&map->y));
    frame.right = sheet->width - COLOUR_BAR_ROOM;
    frame.top -= LEGEND_HEIGHT;
    sheet_use_frame(sheet, &frame, map->x.label, map->y.label);
    buffer_format(&sheet->setup, "set xrange [-0.5:%d.5]; set yrange [-0.5:%d.5]\n",
                  map->x.count - 1, map->y.count - 1);
    add_ticks(sheet, 'x', &map->x,
              heat_axis_stride((frame.right - frame.left) / map->x.count,
                               widest_tick(&map->x) + TICK_GAP));
    add_ticks(sheet, 'y', &map->y,
              heat_axis_stride((frame.top - frame.bottom) / map->y.count, 1.4 * TYPE_SIZE));
    add_colour_bar(sheet, map, &frame);

    const double least = heat_map_scale(map).least;
    buffer_add(&sheet->setup, "$cells << END\n");
    for (int i = 0; i < map->x.count * map->y.count; i++) {
        if (isfinite(map->cells[i])) {
            buffer_format(&sheet->setup, "%d %d %.17g\n", i % map->x.count, i / map->x.count,
                          fmax(map->cells[i], least));
        }
    }
    buffer_format(&sheet->setup, "END\n$best << END\n%d %d\nEND\n", best % map->x.count,
                  best / map->x.count);
    sheet_plot(sheet, NULL,
               "$cells using 1:2:(0.5):(0.5):3 with boxxyerror fillstyle solid linecolor palette");
    sheet_plot(sheet, NULL, "$best with points linecolor 'white' pointtype 7 pointsize 2 * marker");
    sheet_plot(sheet, NULL,
               "$best with points linecolor 'black' linewidth 2 pointtype 2 pointsize marker");
    Arena scratch = {0};
    const char *legend = arena_format(&scratch, "× %s", heat_map_describe_best(map, &scratch));
    sheet_fitted_label(sheet, frame.top + 0.6 * LEGEND_HEIGHT, TYPE_SIZE - 2, "center", legend);
    arena_clear(&scratch);
    return STATUS_OK;
}

Status picture_histogram(Sheet *sheet, const Histogram *histogram, Error *error)
{
    if (histogram->count == 0) {
        return INVALID(error, "the histogram has no value that can be drawn");
    }
    Arena scratch = {0};
    const HeatAxis ticks = histogram_ticks(histogram, &scratch);
    const PlotAxis counts = axis_fit_whole(0.0, histogram_tallest(histogram), 8, true);
    const Label highest = format_real(counts.high, 6);
    const PlotFrame frame = sheet_frame(sheet, sheet_text_width(highest.text, TYPE_SIZE));
    sheet_use_frame(sheet, &frame, histogram_axis_label(histogram, &scratch), "count");

    /* A bin of one value stands on its tick, and any other between the ticks of its edges. */
    const double offset = ticks.count > histogram->count ? 0.5 : 0.0;
    buffer_format(&sheet->setup,
                  "set xrange [%g:%g]; set yrange [0:%.17g]; set ytics %.17g\n"
                  "set grid ytics linetype 1 linecolor " LIGHT_GREY "\n",
                  offset - 1.0, offset + histogram->count, counts.high, counts.step);
    add_ticks(sheet, 'x', &ticks,
              heat_axis_stride((frame.right - frame.left) / (histogram->count + 1),
                               widest_tick(&ticks) + TICK_GAP));
    buffer_add(&sheet->setup, "$bins << END\n");
    for (int i = 0; i < histogram->count; i++) {
        buffer_format(&sheet->setup, "%g %d\n", i + offset, histogram->bins[i].count);
    }
    buffer_add(&sheet->setup, "END\n");
    sheet_plot(sheet, NULL,
               "$bins using 1:2:(%g) with boxes fillstyle solid 0.7 border linecolor %s",
               offset > 0.0 ? 1.0 : 0.6, sheet_colour(0));
    arena_clear(&scratch);
    return STATUS_OK;
}
