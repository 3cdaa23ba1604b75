/* Heat maps and histograms. Their cells and bins are drawn equally wide, and ticks name them. */
#include "ui/export/looks.h"
#include "ui/export/picture.h"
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

static void add_ticks(PictureSheet *sheet, char name, const HeatAxis *axis, int stride)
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

static void add_colour_bar(PictureSheet *sheet, const HeatMap *map, const PlotFrame *frame)
{
    const HeatScale scale = heat_map_scale(map);
    const PlotSpan bar = heat_scale_bar(&scale);
    buffer_format(&sheet->setup,
                  "set palette defined " PALETTE "; set cbrange [%.17g:%.17g]\n"
                  "set colorbox user origin sx(%.1f), sy(%.1f) size sx(%d) - sx(0), "
                  "sy(%.1f) - sy(%.1f)\n",
                  bar.low, bar.high, frame->right + TICK_GAP, frame->bottom, COLOUR_BAR_WIDTH,
                  frame->top, frame->bottom);
    if (scale.is_log) {
        buffer_add(&sheet->setup, "set logscale cb\n");
        buffer_add(&sheet->setup,
                   bar.high >= 99.0 * bar.low ? "set format cb '10^{%T}'\n" : "set cbtics nolog\n");
    }
    sheet_label(sheet, sheet->width - TYPE_SIZE, (frame->bottom + frame->top) / 2.0, TYPE_SIZE,
                "center rotate by 90", map->label);
}

void picture_heat_map(PictureSheet *sheet, const HeatMap *map)
{
    const int best = heat_map_best(map);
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

    const HeatScale scale = heat_map_scale(map);
    buffer_add(&sheet->setup, "$cells << END\n");
    for (int i = 0; i < map->x.count * map->y.count; i++) {
        if (isfinite(map->cells[i])) {
            buffer_format(&sheet->setup, "%d %d %.17g %d\n", i % map->x.count, i / map->x.count,
                          fmax(map->cells[i], scale.least),
                          heat_scale_holds(&scale, map->cells[i]));
        }
    }
    buffer_format(&sheet->setup, "END\n$best << END\n%d %d\nEND\n", best % map->x.count,
                  best / map->x.count);
    sheet_plot(sheet, NULL,
               "$cells using 1:2:(0.5):(0.5):3 with boxxyerror fillstyle solid linecolor palette");
    sheet_plot(sheet, NULL,
               "$cells using 1:($4 > 0 ? NaN : $2):(0.5):(0.5) with boxxyerror fillstyle solid"
               " linecolor " LIGHT_GREY);
    sheet_plot(sheet, NULL, "$best with points linecolor 'white' pointtype 7 pointsize 2 * marker");
    sheet_plot(sheet, NULL,
               "$best with points linecolor 'black' linewidth 2 pointtype 2 pointsize marker");
    Arena scratch = {0};
    const char *legend = arena_format(&scratch, "× %s", heat_map_legend(map, &scratch));
    sheet_fitted_label(sheet, frame.top + LEGEND_HEIGHT, TYPE_SIZE - 2, "center", legend);
    arena_clear(&scratch);
}

void picture_histogram(PictureSheet *sheet, const Histogram *histogram,
                       const FigureOptions *options)
{
    Arena scratch = {0};
    const UprightBars bars = histogram_upright(histogram, &scratch);
    const Label highest = format_real(bars.counts.high, 6);
    const PlotFrame frame = sheet_frame(sheet, sheet_text_width(highest.text, TYPE_SIZE));
    sheet_use_frame(sheet, &frame, bars.ticks.label,
                    options->y_label != NULL ? options->y_label : "count");
    buffer_format(&sheet->setup,
                  "set xrange [%g:%g]; set yrange [0:%.17g]; set ytics %.17g\n"
                  "set grid ytics linetype 1 linecolor " LIGHT_GREY "\n",
                  bars.first - 1.0, bars.first + histogram->count, bars.counts.high,
                  bars.counts.step);
    add_ticks(sheet, 'x', &bars.ticks,
              heat_axis_stride((frame.right - frame.left) / (histogram->count + 1),
                               widest_tick(&bars.ticks) + TICK_GAP));
    buffer_add(&sheet->setup, "$bins << END\n");
    for (int i = 0; i < histogram->count; i++) {
        buffer_format(&sheet->setup, "%g %d\n", bars.first + i, histogram->bins[i].count);
    }
    buffer_add(&sheet->setup, "END\n");
    sheet_plot(sheet, NULL, "$bins using 1:2:(%g) with boxes linecolor '#%s' fillstyle solid 0.7",
               bars.width, look_colour(0));
    arena_clear(&scratch);
}
