#include "ui/export/legend.h"

#include <assert.h>

#include "src/base/scalar.h"

enum { LEGEND_TYPE = TYPE_SIZE - 2, ROW_HEIGHT = 26, SAMPLE_WIDTH = 50, PADDING = 8 };

/* The frame keeps this share of the sheet's width, and this ratio of height to width. */
#define LEAST_FRAME_SHARE 0.6
#define LEAST_FRAME_RATIO 0.5

double legend_width(const Legend *legend)
{
    double widest = 0.0;
    for (int i = 0; i < legend->count; i++) {
        widest = fmax(widest, sheet_text_width(legend->entries[i].name, LEGEND_TYPE));
    }
    return SAMPLE_WIDTH + 3 * PADDING + fmin(widest, SLIDE_WIDTH);
}

double legend_height(const Legend *legend)
{
    return legend->count * ROW_HEIGHT + PADDING;
}

/* Below the frame, the entries stand in as many columns as fit. */
static int row_count(const Legend *legend, const PictureSheet *sheet)
{
    const int columns =
        legend->place == LEGEND_BELOW ? max_int(1, (int)(sheet->width / legend_width(legend))) : 1;
    return max_int(1, (legend->count + columns - 1) / columns);
}

void legend_make_room(const Legend *legend, PictureSheet *sheet, PlotFrame *frame)
{
    assert(legend->place != LEGEND_AUTOMATIC);
    const double width = legend_width(legend);
    double wider = 0.0;
    double taller = 0.0;
    if (legend->place == LEGEND_RIGHT) {
        const double right = fmin(
            frame->right, fmax(sheet->width - width - PADDING, LEAST_FRAME_SHARE * sheet->width));
        wider = right + PADDING + width - sheet->width;
        taller = legend_height(legend) - frame->top;
        frame->right = right;
    } else if (legend->place == LEGEND_BELOW) {
        const double height = row_count(legend, sheet) * ROW_HEIGHT + PADDING;
        frame->bottom += height;
        wider = width - sheet->width;
        taller = sheet->has_fixed_height
                     ? LEAST_FRAME_RATIO * (frame->top - frame->bottom + height) -
                           (frame->top - frame->bottom)
                     : height;
    } else if (legend->place != LEGEND_NONE) {
        wider = width + 2 * PADDING - (frame->right - frame->left);
        taller = legend_height(legend) + 2 * PADDING - (frame->top - frame->bottom);
        frame->right += fmax(wider, 0.0);
    }
    sheet->width += (int)ceil(fmax(wider, 0.0));
    sheet->height += (int)ceil(fmax(taller, 0.0));
    frame->top += fmax(taller, 0.0);
}

/* The rectangle that the legend takes. */
static PlotFrame box_of(const Legend *legend, const PictureSheet *sheet, const PlotFrame *frame)
{
    const int rows = row_count(legend, sheet);
    const int columns = (legend->count + rows - 1) / rows;
    const double width = columns * legend_width(legend);
    const double height = rows * ROW_HEIGHT + PADDING;
    double left = frame->right + PADDING;
    double top = frame->top;
    if (legend->place == LEGEND_BELOW) {
        left = (sheet->width - width) / 2.0;
        top = height;
    } else if (legend->place != LEGEND_RIGHT) {
        left =
            legend_is_left(legend->place) ? frame->left + PADDING : frame->right - PADDING - width;
        top =
            legend_is_top(legend->place) ? frame->top - PADDING : frame->bottom + PADDING + height;
    }
    return (PlotFrame){left, left + width, top - height, top};
}

static void draw_entry(PictureSheet *sheet, const LegendEntry *entry, int index, double left,
                       double y)
{
    const double middle = left + PADDING + SAMPLE_WIDTH / 2.0;
    const double across = entry->is_upright ? 0.0 : SAMPLE_WIDTH / 2.0;
    const double up = entry->is_upright ? 0.4 * ROW_HEIGHT : 0.0;
    buffer_format(&sheet->setup, "$key%d << END\n%.1f %.1f\n%.1f %.1f\nEND\n", index,
                  middle - across, y - up, middle + across, y + up);
    if (entry->line != NULL) {
        sheet_plot(sheet, NULL, "$key%d with lines %s", index, entry->line);
    }
    if (entry->marker != NULL) {
        sheet_plot(sheet, NULL, "$key%d every 2 using (%.1f):(%.1f) with points %s", index, middle,
                   y, entry->marker);
    }
    sheet_label(sheet, left + SAMPLE_WIDTH + 2 * PADDING, y, LEGEND_TYPE, "left", entry->name);
}

void legend_draw(const Legend *legend, PictureSheet *sheet, const PlotFrame *frame)
{
    if (legend->place == LEGEND_NONE || legend->count == 0) {
        return;
    }
    sheet_end_layer(sheet);
    sheet_use_as_canvas(sheet);
    const PlotFrame box = box_of(legend, sheet, frame);
    if (legend->place != LEGEND_RIGHT && legend->place != LEGEND_BELOW) {
        buffer_format(&sheet->setup,
                      "set object rectangle from %.1f, %.1f to %.1f, %.1f back fillcolor 'white'"
                      " fillstyle solid border linecolor " LIGHT_GREY "\n",
                      box.left, box.bottom, box.right, box.top);
    }
    const int rows = row_count(legend, sheet);
    for (int i = 0; i < legend->count; i++) {
        const int column = i / rows;
        draw_entry(sheet, &legend->entries[i], i, box.left + column * legend_width(legend),
                   box.top - PADDING / 2.0 - (i % rows + 0.5) * ROW_HEIGHT);
    }
}
