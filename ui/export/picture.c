#include "ui/export/picture.h"

#include <string.h>

#include "ui/export/gnuplot.h"

#define FONT "font 'sans,20' background 'white' rounded"

enum { PNG_PIXELS_PER_POINT = 2, POINTS_PER_INCH = 72 };

_Static_assert(TYPE_SIZE == 20, "FONT names the size");

const Item *picture_subject(const Result *result)
{
    const Item *plot = result_find(result, ITEM_PLOT);
    const Item *tree = result_find(result, ITEM_TREE);
    for (const Item *item = result->first; item != NULL; item = item->next) {
        if (item->kind == ITEM_HEAT_MAP || item->kind == ITEM_HISTOGRAM) {
            return item;
        }
    }
    if (plot != NULL && plot->plot.count > 0) {
        return plot;
    }
    return tree != NULL && tree->tree.count > 0 ? tree : result_find(result, ITEM_SPARSITY);
}

/* Each terminal has its own idea of the size of type, lines and markers. These even them out. */
static void add_terminal(Buffer *script, const Sheet *sheet, PictureType type)
{
    switch (type) {
    case PICTURE_SVG:
        buffer_format(script, "set terminal svg size %d, %d dynamic " FONT "\nmarker = 0.6\n",
                      sheet->width, sheet->height);
        break;
    case PICTURE_PNG:
        buffer_format(script,
                      "set terminal pngcairo size %d, %d " FONT
                      " fontscale 1.5 linewidth 2\nmarker = 3.0\n",
                      sheet->width * PNG_PIXELS_PER_POINT, sheet->height * PNG_PIXELS_PER_POINT);
        break;
    case PICTURE_PDF:
        buffer_format(script,
                      "set terminal pdfcairo size %.4fin, %.4fin " FONT
                      " fontscale 0.75 linewidth 2\nmarker = 1.5\n",
                      (double)sheet->width / POINTS_PER_INCH,
                      (double)sheet->height / POINTS_PER_INCH);
        break;
    }
}

/* On two lines, if one would be too long. */
static void add_caption(Sheet *sheet, const char *caption)
{
    static const char *const OPTIONS = "center textcolor " GREY;
    const bool fits = sheet_text_width(caption, SMALL_TYPE_SIZE) < sheet->width - 2 * SIDE_MARGIN;
    const char *middle = caption + strlen(caption) / 2;
    const char *gap = strstr(middle, "  ") != NULL ? strstr(middle, "  ") : strchr(middle, ' ');
    if (fits || gap == NULL) {
        sheet_fitted_label(sheet, 0.45 * CAPTION_HEIGHT, SMALL_TYPE_SIZE, OPTIONS, caption);
        return;
    }
    Arena scratch = {0};
    sheet_fitted_label(sheet, 0.7 * CAPTION_HEIGHT, SMALL_TYPE_SIZE, OPTIONS,
                       arena_copy(&scratch, caption, (size_t)(gap - caption)));
    sheet_fitted_label(sheet, 0.3 * CAPTION_HEIGHT, SMALL_TYPE_SIZE, OPTIONS,
                       gap + strspn(gap, " "));
    arena_clear(&scratch);
}

static Status compose(Sheet *sheet, const Result *result, Error *error)
{
    const Item *subject = picture_subject(result);
    if (subject->kind == ITEM_SPARSITY) {
        picture_patterns(sheet, subject);
    } else if (subject->kind == ITEM_TREE) {
        picture_tree(sheet, &subject->tree);
    } else if (subject->kind == ITEM_HEAT_MAP) {
        TRY(picture_heat_map(sheet, &subject->heat_map, error));
    } else if (subject->kind == ITEM_HISTOGRAM) {
        TRY(picture_histogram(sheet, &subject->histogram, error));
    } else if (subject->plot.kind == PLOT_PLANE) {
        picture_plane(sheet, &subject->plot);
    } else {
        TRY(picture_curves(sheet, &subject->plot, error));
    }
    if (subject->kind != ITEM_SPARSITY && subject->title != NULL) {
        sheet_fitted_label(sheet, sheet->height - TITLE_HEIGHT / 2.0, TYPE_SIZE + 2, "center",
                           subject->title);
    }
    add_caption(sheet, result->caption);
    return STATUS_OK;
}

/* gnuplot does not check its writes, so its success does not show that the picture is whole. */
static bool is_whole(const Buffer *picture, PictureType type)
{
    static const char *const ENDINGS[] = {
        [PICTURE_SVG] = "</svg>", [PICTURE_PNG] = "IEND\xAE\x42\x60\x82", [PICTURE_PDF] = "%%EOF"};
    const size_t length = strlen(ENDINGS[type]);
    size_t end = picture->length;
    while (end > 0 && picture->bytes[end - 1] == '\n') {
        end--;
    }
    return end >= length && memcmp(&picture->bytes[end - length], ENDINGS[type], length) == 0;
}

Status picture_write(Buffer *out, const Result *result, PictureType type, Error *error)
{
    Sheet sheet = {.width = SLIDE_WIDTH, .height = SLIDE_HEIGHT};
    Status status = compose(&sheet, result, error);
    if (status == STATUS_OK) {
        Buffer script = {0};
        buffer_add(&script, "set encoding utf8; set minussign\n");
        add_terminal(&script, &sheet, type);
        buffer_format(&script, "sx(x) = x / %d.0; sy(y) = y / %d.0\n", sheet.width, sheet.height);
        buffer_format(&script, "%splot %s\n", buffer_text(&sheet.setup), buffer_text(&sheet.plots));
        status = gnuplot_run(buffer_text(&script), out, error);
        buffer_free(&script);
    }
    if (status == STATUS_OK && !is_whole(out, type)) {
        status = FAIL(error, STATUS_SYSTEM, "gnuplot stopped before the picture was whole");
    }
    buffer_free(&sheet.setup);
    buffer_free(&sheet.plots);
    return status;
}
