#include "ui/render/gallery.h"

#include "ui/base/exact.h"

#define NEGLIGIBLE 1e-4

enum { USUAL_ACROSS = 8, MARK_WIDTH = 2 };

/* The columns and rows from one entry of a tile to the next. */
typedef struct {
    int x;
    int y;
} TilePitch;

static const TilePitch PITCHES[] = {{7, 3}, {5, 3}, {5, 2}, {4, 2}, {3, 2}, {4, 1}, {3, 1}, {2, 1}};

/* A tile is a ruled line with its title, its entries, and a rule on its right. */
typedef struct {
    TilePitch pitch;
    int indent;
    int tile_width;
    int tile_height;
    int across;
    int lines; /* of tiles */
    bool has_notes;
} GalleryLayout;

/* The entries, with their common factor taken out and the largest made 1. */
static void normalise(const CMatrix *matrix, double complex *entries)
{
    const int count = matrix->rows * matrix->cols;
    cmatrix_flatten(matrix, entries);
    const double complex factor = exact_common_factor(entries, count);
    double largest = 0.0;
    for (int i = 0; i < count; i++) {
        entries[i] /= factor;
        largest = fmax(largest, cabs(entries[i]));
    }
    for (int i = 0; i < count; i++) {
        entries[i] /= largest;
    }
}

bool gallery_is_exact(const CMatrix *matrix)
{
    double complex entries[MAX_SYMBOLS];
    normalise(matrix, entries);
    for (int i = 0; i < matrix->rows * matrix->cols; i++) {
        if (cabs(entries[i] - CMPLX(round(creal(entries[i])), 0.0)) > NEGLIGIBLE &&
            cabs(entries[i] - CMPLX(0.0, round(cimag(entries[i])))) > NEGLIGIBLE) {
            return false;
        }
    }
    return true;
}

static const char *mark_of(double complex entry, bool is_exact)
{
    static const char *const UNITS[] = {"1", "j", "−1", "−j"};
    static const char *const ARROWS[] = {"→", "↗", "↑", "↖", "←", "↙", "↓", "↘"};
    if (cabs(entry) <= NEGLIGIBLE) {
        return "·";
    }
    const int eighths = (int)lround(carg(entry) / M_PI_4 + 8.0 + NEGLIGIBLE) % 8;
    return is_exact ? UNITS[eighths / 2] : ARROWS[eighths];
}

/* At the narrowest pitch, 1 and −1 side by side would read as 1−1. */
static bool entries_would_touch(const CMatrix *matrix)
{
    const double negligible = NEGLIGIBLE * cmatrix_norm(matrix);
    for (int row = 0; row < matrix->rows; row++) {
        for (int col = 1; col < matrix->cols; col++) {
            if (cabs(matrix->at[row][col - 1]) > negligible &&
                cabs(matrix->at[row][col]) > negligible) {
                return gallery_is_exact(matrix);
            }
        }
    }
    return false;
}

static GalleryLayout lay_out_at(Pane pane, const Gallery *gallery, TilePitch pitch)
{
    const CMatrix *shape = &gallery->tiles[0].matrix;
    int title_width = 0;
    int noted_width = 0;
    for (const Tile *tile = gallery->tiles; tile < gallery->tiles + gallery->count; tile++) {
        const int width = pane_measure(pane, tile->title.text);
        title_width = max_int(title_width, width);
        noted_width = max_int(
            noted_width, width + 2 + (tile->note != NULL ? pane_measure(pane, tile->note) : 0));
    }
    GalleryLayout layout = {.pitch = pitch, .indent = (pitch.x - 1) / 3};
    const int inside = 2 * layout.indent + pitch.x * (shape->cols - 1) + MARK_WIDTH;
    layout.tile_width = max_int(inside, title_width) + 2;
    layout.tile_height = 1 + pitch.y * shape->rows;
    layout.has_notes = noted_width < layout.tile_width;

    /* Halving keeps the parts of a symbol, and of a layer, together. */
    layout.across = min_int(gallery->count, gallery->across > 0 ? gallery->across : USUAL_ACROSS);
    while (layout.across > 1 && layout.across * layout.tile_width - 2 > pane.width) {
        layout.across = layout.across % 4 == 0 || layout.across == 2 ? layout.across / 2
                                                                     : (layout.across - 1) / 2 * 2;
    }
    layout.lines = (gallery->count - 1) / layout.across + 1;
    return layout;
}

static bool layout_fits(Pane pane, const Gallery *gallery, const GalleryLayout *layout)
{
    return layout->lines * layout->tile_height <= pane.height &&
           layout->tile_width - 2 <= pane.width &&
           (gallery->across == 0 || layout->across == min_int(gallery->across, gallery->count));
}

static GalleryLayout lay_out(Pane pane, const Gallery *gallery)
{
    bool needs_space = false;
    for (int i = 0; i < gallery->count && !needs_space; i++) {
        needs_space = entries_would_touch(&gallery->tiles[i].matrix);
    }
    const int pitches = COUNT_OF(PITCHES) - needs_space;
    const int most_across = lay_out_at(pane, gallery, PITCHES[pitches - 1]).across;
    GalleryLayout layout = {0};
    for (int i = 0; i < pitches; i++) {
        layout = lay_out_at(pane, gallery, PITCHES[i]);
        if (layout_fits(pane, gallery, &layout) && layout.across == most_across) {
            break;
        }
    }
    return layout;
}

bool gallery_fits(Pane pane, const Gallery *gallery)
{
    const GalleryLayout layout = lay_out(pane, gallery);
    return layout_fits(pane, gallery, &layout);
}

static void draw_rules(Pane pane, const GalleryLayout *layout, bool is_top, bool is_last)
{
    const int right = layout->tile_width - 1;
    pane_repeat(pane, 0, 0, right - is_last, FAINT, "─");
    for (int y = 0; y < layout->tile_height && !is_last; y++) {
        const char *crossing = is_top ? "┬" : "┼";
        pane_text(pane, right, y, FAINT, y == 0 ? crossing : "│");
    }
}

static void draw_tile(Pane pane, const Tile *tile, const GalleryLayout *layout)
{
    const CMatrix *matrix = &tile->matrix;
    double complex entries[MAX_SYMBOLS];
    normalise(matrix, entries);
    const bool is_exact = gallery_is_exact(matrix);
    const int x = pane_text(pane, 0, 0, tile->style | BOLD, tile->title.text);
    const bool is_noted = layout->has_notes && tile->note != NULL;
    pane_format(pane, x, 0, PLAIN, "%s%s ", is_noted ? " " : "", is_noted ? tile->note : "");
    for (int i = 0; i < matrix->rows * matrix->cols; i++) {
        const Style style = cabs(entries[i]) > NEGLIGIBLE ? tile->style & COLOUR_MASK : FAINT;
        pane_text_right(pane, layout->indent + (i % matrix->cols) * layout->pitch.x + MARK_WIDTH,
                        1 + (i / matrix->cols) * layout->pitch.y + (layout->pitch.y - 1) / 2, style,
                        mark_of(entries[i], is_exact));
    }
    for (int y = 0; y < layout->tile_height && *tile->command.text != '\0'; y++) {
        pane_hotspot(pane, 0, y, layout->tile_width - 1, "%s", tile->command.text);
    }
}

int draw_gallery(Pane pane, const Gallery *gallery)
{
    const GalleryLayout layout = lay_out(pane, gallery);
    const bool is_whole = pane.is_paper || layout.lines * layout.tile_height <= pane.height;
    const int shown = is_whole ? layout.lines
                               : clamp_int((pane.height - 1) / layout.tile_height, 1, layout.lines);
    const int first =
        min_int(gallery->focus / layout.across / shown * shown, layout.lines - shown) *
        layout.across;
    const int end = min_int(gallery->count, first + shown * layout.across);
    for (int place = 0; first + place < end; place++) {
        const Pane part = pane_from(pane, place % layout.across * layout.tile_width,
                                    place / layout.across * layout.tile_height);
        draw_rules(part, &layout, place < layout.across, (place + 1) % layout.across == 0);
        draw_tile(part, &gallery->tiles[first + place], &layout);
    }
    if (is_whole) {
        return shown * layout.tile_height;
    }
    const int y = min_int(shown * layout.tile_height, pane.height - 1);
    pane_repeat(pane, 0, y, layout.across * layout.tile_width - 2, FAINT, "─");
    int x = pane_format(pane, 0, y, PLAIN, "%d to %d of %d ", first + 1, end, gallery->count);
    if (first > 0) {
        x = pane_format(pane, x, y, BOLD, " ↑ %d more ", first);
    }
    if (end < gallery->count) {
        pane_format(pane, x, y, BOLD, " ↓ %d more ", gallery->count - end);
    }
    return y + 1;
}
