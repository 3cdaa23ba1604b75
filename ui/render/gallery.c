#include "ui/render/gallery.h"

#include "ui/base/exact.h"

#define NEGLIGIBLE 1e-4

enum { MOST_ACROSS = 8 };

typedef struct {
    int entry_width;
    int tile_width;
    int tile_height;
    int across;
} Layout;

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
    const int eighths = (int)lround(carg(entry) / M_PI_4 + 8.0) % 8;
    return is_exact ? UNITS[eighths / 2] : ARROWS[eighths];
}

static Layout lay_out(Pane pane, const Gallery *gallery)
{
    const CMatrix *shape = &gallery->tiles[0].matrix;
    int title_width = 0;
    for (int i = 0; i < gallery->count; i++) {
        title_width = max_int(title_width, pane_measure(pane, gallery->tiles[i].title.text));
    }
    Layout layout = {.tile_height = shape->rows + 1};
    const int wanted = min_int(gallery->count, MOST_ACROSS);
    layout.entry_width = wanted * (3 * shape->cols + 2) <= pane.width ? 3 : 2;
    layout.tile_width = max_int(layout.entry_width * shape->cols, title_width) + 2;
    layout.across = clamp_int((pane.width + 2) / layout.tile_width, 1, wanted);
    layout.across -= layout.across > 1 && layout.across % 2 == 1; /* I and Q stay together */
    layout.tile_height +=
        !pane.is_paper &&
        pane.height >= (layout.tile_height + 1) * ((gallery->count - 1) / layout.across + 1) &&
        layout.entry_width == 3;
    return layout;
}

static void draw_tile(Pane pane, const Tile *tile, int entry_width)
{
    const CMatrix *matrix = &tile->matrix;
    double complex entries[MAX_SYMBOLS];
    normalise(matrix, entries);
    const bool is_exact = gallery_is_exact(matrix);
    pane_text(pane, 0, 0, tile->style | BOLD, tile->title.text);
    for (int i = 0; i < matrix->rows * matrix->cols; i++) {
        const Style style = cabs(entries[i]) > NEGLIGIBLE ? tile->style & COLOUR_MASK : FAINT;
        pane_text_right(pane, (i % matrix->cols) * entry_width + 2, 1 + i / matrix->cols, style,
                        mark_of(entries[i], is_exact));
    }
    for (int y = 0; y <= matrix->rows && *tile->command.text != '\0'; y++) {
        pane_hotspot(pane, 0, y, matrix->cols * entry_width, "%s", tile->command.text);
    }
}

int draw_gallery(Pane pane, const Gallery *gallery)
{
    const Layout layout = lay_out(pane, gallery);
    const int lines = (gallery->count - 1) / layout.across + 1;
    const int shown = pane.is_paper ? lines : clamp_int(pane.height / layout.tile_height, 1, lines);
    const int first =
        min_int(gallery->focus / layout.across / shown * shown, lines - shown) * layout.across;
    for (int i = first; i < gallery->count && i < first + shown * layout.across; i++) {
        const int place = i - first;
        draw_tile(pane_from(pane, place % layout.across * layout.tile_width,
                            place / layout.across * layout.tile_height),
                  &gallery->tiles[i], layout.entry_width);
    }
    return shown * layout.tile_height;
}
