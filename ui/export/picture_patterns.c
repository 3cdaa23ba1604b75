/* Sparsity patterns, side by side. An entry has the colour of its column's layer. */
#include "ui/base/format.h"
#include "ui/export/looks.h"
#include "ui/export/picture.h"

enum {
    MOST_ABREAST = 4,
    TITLE_HEIGHT = 50,
    LABELS_WIDTH = 75,
    LABELS_HEIGHT = 70,
    PANEL_GAP = 25,
    SMALLEST_LABEL = 12,
    LEGEND_ENTRY_WIDTH = 150,
};

/* The square that the entries fill. */
typedef struct {
    const Sparsity *sparsity;
    double left;
    double top;
    double side;
} PatternPanel;

typedef struct {
    Buffer entries; /* x, y, half the side, and the layer */
    Buffer zeros;
    Buffer rules; /* x, y, dx, dy */
    int layers;
    double pitch; /* the least distance between entries */
} Marks;

static const Item *next_pattern(const Item *item)
{
    do {
        item = item->next;
    } while (item != NULL && (item->kind != ITEM_SPARSITY || item->title == NULL));
    return item;
}

static void mark_entries(Marks *marks, const PatternPanel *panel)
{
    const Sparsity *sparsity = panel->sparsity;
    const double pitch = panel->side / sparsity->size;
    marks->pitch = fmin(marks->pitch, pitch);
    for (int col = 0; col < sparsity->size; col++) {
        for (int row = 0; row <= col; row++) {
            const bool is_nonzero = sparsity->nonzero[row * sparsity->size + col];
            buffer_format(is_nonzero ? &marks->entries : &marks->zeros, "%.2f %.2f %.2f %d\n",
                          panel->left + (col + 0.5) * pitch, panel->top - (row + 0.5) * pitch,
                          0.42 * pitch, sparsity->layers[col]);
        }
    }
}

/* The frame, and a rule wherever the layer changes, so that colour is not all that shows it. */
static void mark_rules(Marks *marks, const PatternPanel *panel)
{
    const Sparsity *sparsity = panel->sparsity;
    for (int i = 0; i <= sparsity->size; i++) {
        if (i == 0 || i == sparsity->size || sparsity->layers[i] != sparsity->layers[i - 1]) {
            const double offset = panel->side * i / sparsity->size;
            buffer_format(&marks->rules, "%.2f %.2f 0 %.2f\n%.2f %.2f %.2f 0\n",
                          panel->left + offset, panel->top, -panel->side, panel->left,
                          panel->top - offset, panel->side);
        }
    }
}

/* Every label, or every second, fourth and so on, as room allows. */
static void label_axes(PictureSheet *sheet, const PatternPanel *panel)
{
    const Sparsity *sparsity = panel->sparsity;
    const double pitch = panel->side / sparsity->size;
    const double bottom = panel->top - panel->side;
    int step = 1;
    while (step * pitch < SMALLEST_LABEL) {
        step *= 2;
    }
    const double size = floor(fmin(SMALL_TYPE_SIZE, 0.92 * step * pitch));
    for (int i = 0; i < sparsity->size; i += step) {
        const double offset = (i + 0.5) * pitch;
        sheet_label(sheet, panel->left - 6.0, panel->top - offset, size, "right",
                    sparsity->labels[i]);
        sheet_label(sheet, panel->left + offset, bottom - 6.0, size, "right rotate by 90",
                    sparsity->labels[i]);
    }
    sheet_label(sheet, panel->left - LABELS_WIDTH + 15.0, bottom + panel->side / 2.0, TYPE_SIZE - 3,
                "center rotate by 90", "row");
    sheet_label(sheet, panel->left + panel->side / 2.0, bottom - LABELS_HEIGHT + 12.0,
                TYPE_SIZE - 3, "center", "column");
}

static void plot_marks(PictureSheet *sheet, const Marks *marks)
{
    buffer_format(&sheet->setup,
                  "$entries << END\n%sNaN NaN 0 0\nEND\n$zeros << END\n%sNaN NaN\nEND\n"
                  "$rules << END\n%sEND\n",
                  buffer_text(&marks->entries), buffer_text(&marks->zeros),
                  buffer_text(&marks->rules));
    for (int layer = 0; layer < marks->layers; layer++) {
        const Label name = label_format("layer %d", layer + 1);
        sheet_plot(sheet, marks->layers > 1 ? name.text : "not zero",
                   "$entries using 1:($4 == %d ? $2 : NaN):3:3 with boxxyerror"
                   " fillstyle solid noborder fillcolor '#%s'",
                   layer, look_colour(layer));
    }
    sheet_plot(sheet, "zero",
               "$zeros with points linecolor " GREY " pointtype 7 pointsize %.2f * marker",
               fmin(0.4, marks->pitch / 50.0));
    sheet_plot(sheet, NULL, "$rules with vectors nohead linecolor " GREY);
}

void picture_patterns(PictureSheet *sheet, const Item *first)
{
    Marks marks = {.pitch = INFINITY};
    int count = 0;
    for (const Item *item = first; item != NULL; item = next_pattern(item)) {
        count++;
        for (int i = 0; i < item->sparsity.size; i++) {
            marks.layers = max_int(marks.layers, item->sparsity.layers[i] + 1);
        }
    }
    const int rows = 1 + (count - 1) / MOST_ABREAST;
    const int abreast = (count + rows - 1) / rows;
    const int side = count == 1 ? 480 : 290;
    const int panel_width = LABELS_WIDTH + side + PANEL_GAP;
    const int panel_height = TITLE_HEIGHT + side + LABELS_HEIGHT;
    sheet->width =
        max_int(abreast * panel_width, max_int(marks.layers + 1, 5) * LEGEND_ENTRY_WIDTH);
    sheet->height = rows * panel_height + LEGEND_HEIGHT;
    sheet_use_as_canvas(sheet);

    const int left = (sheet->width - abreast * panel_width) / 2 + LABELS_WIDTH;
    int index = 0;
    for (const Item *item = first; item != NULL; item = next_pattern(item), index++) {
        const int top = sheet->height - index / abreast * panel_height - TITLE_HEIGHT;
        const PatternPanel panel = {&item->sparsity, left + index % abreast * panel_width, top,
                                    side};
        mark_entries(&marks, &panel);
        mark_rules(&marks, &panel);
        label_axes(sheet, &panel);
        if (item->title != NULL) {
            const double fitting = (side + LABELS_WIDTH) / sheet_text_width(item->title, 1.0);
            sheet_label(sheet, panel.left + side / 2.0, top + TITLE_HEIGHT / 2.5,
                        floor(fmax(fmin(TYPE_SIZE, fitting), 6.0)), "center", item->title);
        }
    }
    plot_marks(sheet, &marks);
    buffer_free(&marks.entries);
    buffer_free(&marks.zeros);
    buffer_free(&marks.rules);
}
