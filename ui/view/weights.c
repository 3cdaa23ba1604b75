#include "ui/explain/symbols.h"
#include "ui/explain/weight.h"
#include "ui/render/draw.h"
#include "ui/render/gallery.h"
#include "ui/view/views.h"

enum { NARROWEST_TEXT = 24, WIDEST_TEXT = 70 };

static Gallery make_gallery(const Model *model, int chosen, int *partners, Arena *arena)
{
    const Code *code = &model->scheme.code;
    const double tolerance = settings_tolerance(&model->settings);
    Tile *tiles = arena_allocate(arena, (size_t)model->scheme.reals, sizeof *tiles);
    for (int k = 0; k < model->scheme.reals; k++) {
        const Label symbol = real_name('s', k);
        const bool is_partner =
            coupling_strength(&code->weights[k], &code->weights[chosen]) <= tolerance;
        const char *mark = is_partner ? " ⊥" : "  ";
        *partners += is_partner;
        tiles[k] =
            (Tile){.title = label_format("%s%s", symbol.text, k == chosen ? " ◀" : mark),
                   .matrix = code->weights[k],
                   .style = hue(code_layer_of(code, k / 2)) | (k == chosen ? REVERSE : PLAIN),
                   .command = label_format("view weights weight=%d", k + 1)};
    }
    return (Gallery){tiles, model->scheme.reals, chosen};
}

static void draw_detail(Pane pane, const Model *model, int chosen, int partners, Arena *arena)
{
    const Code *code = &model->scheme.code;
    const int layer = code_layer_of(code, chosen / 2);
    const int x = pane_text(pane, 0, 0, BOLD, weight_title(code, chosen, arena));
    pane_format(pane, x + 2, 0, hue(layer), "layer %d, weight %d of %d", layer + 1, chosen + 1,
                model->scheme.reals);
    const Extent matrix = draw_cmatrix(pane_from(pane, 0, 1), &code->weights[chosen]);

    const char *text = arena_format(arena,
                                    "⊥ marks the %d weight%s B with A·Bᴴ + B·Aᴴ = 0, which no "
                                    "channel can mix with this one. %s",
                                    partners, plural(partners),
                                    gallery_is_exact(&code->weights[chosen])
                                        ? "Tiles leave out the common factor."
                                        : "An arrow in a tile is an entry's phase.");
    const bool fits_beside = pane.width - matrix.width - 3 >= NARROWEST_TEXT;
    pane_wrap(pane_part(pane, fits_beside ? matrix.width + 3 : 0, 0,
                        fits_beside ? WIDEST_TEXT : pane.width, pane.height),
              fits_beside ? 1 : 1 + matrix.height, PLAIN, text);
}

void weights_draw(Pane pane, Session *session)
{
    const Model *model = session->model;
    const int chosen = knob_position(session, KNOB_WEIGHT);
    Arena arena = {0};
    int partners = 0;
    const Gallery gallery = make_gallery(model, chosen, &partners, &arena);
    const int detail_height = max_int(model->scheme.code.nt, 3) + 2;
    const int used =
        draw_gallery(pane_part(pane, 0, 0, pane.width, pane.height - detail_height), &gallery);
    draw_detail(pane_from(pane, 0, used + (used + detail_height <= pane.height)), model, chosen,
                partners, &arena);
    arena_clear(&arena);
}
