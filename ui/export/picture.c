/* Each subfigure is drawn on a sheet of its own. The sheets stand in a row, with their titles above
 * and their captions below, and the row is scaled to the size that was asked for. Type is always
 * TYPE_SIZE on a sheet, so a small picture with legible type is one with a small sheet. */
#include "ui/export/picture.h"

#include <string.h>

#include "ui/export/gnuplot.h"

#define FONT "font 'sans,20' background 'white' rounded"

_Static_assert(TYPE_SIZE == 20, "FONT names the size");

enum {
    PNG_PIXELS_PER_UNIT = 2,
    POINTS_PER_INCH = 72,
    TITLE_HEIGHT = 40,
    CAPTION_LINE_HEIGHT = 20,
    CAPTION_GAP = 14,
    PRINT_TYPE_SIZE = 9, /* points: the least that a picture is laid out for */
    LEGIBLE_TYPE_SIZE = 7,
    WIDEST_SHEET_IN_COLUMN = 700,
    NARROWEST_SHEET = 420,
    LOWEST_SHEET = 200,
};

typedef struct {
    Subfigures subfigures;
    PictureSheet *sheets;
    int width;
    int top; /* of the sheets, below the titles */
    int height;
    double scale; /* printer's points to one unit of a sheet */
} PicturePage;

/* The length of the caption's first line. It is broken after a comma, or else at a space. */
static size_t first_line(const char *caption, int width, Arena *arena)
{
    const size_t whole = strcspn(caption, "\n");
    size_t at_space = 0;
    size_t at_comma = 0;
    for (size_t end = 1; end <= whole; end++) {
        if (end < whole && caption[end] != ' ') {
            continue;
        }
        if (at_space > 0 && sheet_text_width(arena_copy(arena, caption, end), SMALL_TYPE_SIZE) >
                                width - 2 * SIDE_MARGIN) {
            return at_comma > 0 ? at_comma : at_space;
        }
        at_space = end;
        at_comma = caption[end - 1] == ',' ? end : at_comma;
    }
    return whole;
}

/* Returns the height that it takes below the sheet. Draws it only if `is_drawn`. */
static int lay_caption(PictureSheet *sheet, const char *caption, bool is_drawn)
{
    Arena scratch = {0};
    int height = 0;
    while (*caption != '\0') {
        const size_t length = first_line(caption, sheet->width, &scratch);
        height += CAPTION_LINE_HEIGHT;
        if (is_drawn) {
            sheet_fitted_label(sheet, CAPTION_GAP / 4.0 - height, SMALL_TYPE_SIZE,
                               "center textcolor " GREY, arena_copy(&scratch, caption, length));
        }
        caption += length + strspn(caption + length, " \n");
    }
    arena_clear(&scratch);
    return height > 0 ? height + CAPTION_GAP : 0;
}

/* The sheet that a subfigure is offered, with room for its title and caption still in it. */
static PictureSheet blank_sheet(FigureSize size, int abreast)
{
    if (size.width == 0.0) {
        return (PictureSheet){.width = abreast > 1 ? WIDEST_SHEET_IN_COLUMN : SLIDE_WIDTH,
                              .height = SLIDE_HEIGHT};
    }
    const double width = size.width * POINTS_PER_INCH / abreast;
    const double height = size.height * POINTS_PER_INCH;
    /* As on a slide, but no smaller than print can bear. */
    const double scale =
        fmax(fmin(width / SLIDE_WIDTH, height > 0.0 ? height / SLIDE_HEIGHT : INFINITY),
             fmin((double)PRINT_TYPE_SIZE / TYPE_SIZE, width / NARROWEST_SHEET));
    PictureSheet sheet = {.width = (int)lround(width / scale), .has_fixed_height = height > 0.0};
    sheet.height = sheet.width > WIDEST_SHEET_IN_COLUMN ? SLIDE_HEIGHT : sheet.width * 7 / 8;
    sheet.height = height > 0.0 ? (int)lround(height / scale) : sheet.height;
    return sheet;
}

static void draw(PictureSheet *sheet, const Item *item, const FigureOptions *options)
{
    if (item->kind == ITEM_SPARSITY) {
        picture_patterns(sheet, item);
    } else if (item->kind == ITEM_TREE) {
        picture_tree(sheet, &item->tree);
    } else if (item->kind == ITEM_HEAT_MAP) {
        picture_heat_map(sheet, &item->heat_map);
    } else if (item->kind == ITEM_HISTOGRAM) {
        picture_histogram(sheet, &item->histogram, options);
    } else if (item->plot.kind == PLOT_PLANE) {
        picture_plane(sheet, &item->plot, options);
    } else {
        picture_curves(sheet, &item->plot, options);
    }
}

static void lay_out(PicturePage *page, const FigureOptions *options)
{
    int titles = 0;
    for (int i = 0; i < page->subfigures.count; i++) {
        const Subfigure *subfigure = &page->subfigures.at[i];
        PictureSheet *sheet = &page->sheets[i];
        const int title = *subfigure->title != '\0' ? TITLE_HEIGHT : 0;
        *sheet = blank_sheet(options->size, page->subfigures.count);
        sheet->height = max_int(LOWEST_SHEET, sheet->height - title -
                                                  lay_caption(sheet, subfigure->caption, false));
        draw(sheet, &subfigure->item, options);
        if (title > 0) {
            sheet_fitted_label(sheet, sheet->height + 0.4 * TITLE_HEIGHT, TYPE_SIZE + 2, "center",
                               subfigure->title);
        }
        page->top =
            max_int(page->top, sheet->height + lay_caption(sheet, subfigure->caption, true));
        page->width += sheet->width;
        titles = max_int(titles, title);
        sheet_end_layer(sheet);
    }
    page->height = page->top + titles;
    const FigureSize size = options->size;
    page->scale = size.width > 0.0 ? size.width * POINTS_PER_INCH / page->width : 1.0;
    if (size.height > 0.0) {
        page->scale = fmin(page->scale, size.height * POINTS_PER_INCH / page->height);
    }
}

/* Each terminal has its own idea of the size of type, lines and markers. These even them out. */
static void add_terminal(Buffer *script, const PicturePage *page, PictureType type)
{
    const double inches = page->scale / POINTS_PER_INCH;
    switch (type) {
    case PICTURE_SVG:
        buffer_format(script,
                      "set terminal svg size %d, %d dynamic " FONT " dashlength 2\nmarker = 0.6\n",
                      page->width, page->height);
        break;
    case PICTURE_PNG:
        buffer_format(script,
                      "set terminal pngcairo size %d, %d " FONT
                      " fontscale 1.5 linewidth 2 dashlength 4\nmarker = 3.0\n",
                      page->width * PNG_PIXELS_PER_UNIT, page->height * PNG_PIXELS_PER_UNIT);
        break;
    case PICTURE_PDF:
        buffer_format(script,
                      "set terminal pdfcairo size %.4fin, %.4fin " FONT
                      " fontscale %.4f linewidth %.4f dashlength 3\nmarker = %.4f\n",
                      page->width * inches, page->height * inches, 0.75 * page->scale,
                      2.0 * page->scale, 1.5 * page->scale);
        break;
    }
}

static void write_script(Buffer *script, const PicturePage *page, PictureType type)
{
    buffer_add(script, "set encoding utf8; set minussign\n");
    add_terminal(script, page, type);
    buffer_add(script, "set multiplot\n");
    int left = 0;
    for (const PictureSheet *sheet = page->sheets; sheet < page->sheets + page->subfigures.count;
         sheet++) {
        buffer_format(script, "sx(x) = (x + %d) / %d.0; sy(y) = (y + %d) / %d.0\n%s", left,
                      page->width, page->top - sheet->height, page->height,
                      buffer_text(&sheet->setup));
        left += sheet->width;
    }
    buffer_add(script, "unset multiplot\n");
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

/* Without a size, an SVG fills whatever holds it. */
static void give_svg_its_size(Buffer *svg, const PicturePage *page)
{
    const char *text = buffer_text(svg);
    const char *element = strstr(text, "<svg");
    if (element != NULL) {
        const char *rest = element + strlen("<svg");
        Buffer sized = {0};
        buffer_format(&sized, "%.*s width=\"%.0fpt\" height=\"%.0fpt\"%s", (int)(rest - text), text,
                      page->width * page->scale, page->height * page->scale, rest);
        buffer_free(svg);
        *svg = sized;
    }
}

static Status render(Buffer *out, const PicturePage *page, PictureType type, Error *error)
{
    Buffer script = {0};
    write_script(&script, page, type);
    const Status status = gnuplot_run(buffer_text(&script), out, error);
    buffer_free(&script);
    if (status == STATUS_OK && !is_whole(out, type)) {
        return FAIL(error, STATUS_SYSTEM, "gnuplot stopped before the picture was whole");
    }
    return status;
}

Status picture_write(Buffer *out, const ExportRequest *request, PictureType type, Error *error)
{
    Arena scratch = {0};
    PicturePage page = {0};
    Status status = subfigures_gather(request, &scratch, &page.subfigures, error);
    if (status == STATUS_OK) {
        page.sheets = arena_allocate(&scratch, (size_t)page.subfigures.count, sizeof(PictureSheet));
        lay_out(&page, &request->figure);
        status = render(out, &page, type, error);
        for (int i = 0; i < page.subfigures.count; i++) {
            buffer_free(&page.sheets[i].setup);
        }
    }
    if (status == STATUS_OK && type == PICTURE_SVG && request->figure.size.width > 0.0) {
        give_svg_its_size(out, &page);
    }
    if (status == STATUS_OK && request->notes != NULL &&
        page.scale * TYPE_SIZE < LEGIBLE_TYPE_SIZE) {
        buffer_format(request->notes, "to fit that size, the type is only %.1f points or less\n",
                      page.scale * TYPE_SIZE);
    }
    arena_clear(&scratch);
    return status;
}
