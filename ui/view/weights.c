/* A gallery of the weights, and one of them in detail. */
#include <string.h>

#include "ui/explain/formula.h"
#include "ui/explain/symbols.h"
#include "ui/explain/weight.h"
#include "ui/render/flow.h"
#include "ui/render/gallery.h"
#include "ui/render/scroll.h"
#include "ui/session/own_code.h"
#include "ui/view/views.h"

enum { GAP = 3, NARROWEST_TEXT = 24, WIDEST_TEXT = 90, MOST_ANTENNAS_WITH_NOTES = 4 };

static Gallery make_gallery(const Model *model, int chosen, int *partners, Arena *arena)
{
    const Code *code = &model->scheme.code;
    const double tolerance = settings_tolerance(&model->settings);
    Tile *tiles = arena_allocate(arena, (size_t)model->scheme.reals, sizeof *tiles);
    for (int k = 0; k < model->scheme.reals; k++) {
        const Label symbol = real_name('s', k);
        const bool is_partner =
            coupling_strength(&code->weights[k], &code->weights[chosen]) <= tolerance;
        const char *mark = is_partner ? " ⊥" : "";
        *partners += is_partner;
        tiles[k] = (Tile){
            .title = label_format("%s%s", symbol.text, k == chosen ? " ◀" : mark),
            .note = code->nt <= MOST_ANTENNAS_WITH_NOTES ? weight_expression(code, k, arena) : NULL,
            .matrix = code->weights[k],
            .style = hue(code_layer_of(code, k / 2)) | (k == chosen ? REVERSE : PLAIN),
            .command = label_format("view weights weight=%d", k + 1)};
    }
    return (Gallery){tiles, model->scheme.reals, chosen, 0};
}

static const char *about_weight(const Code *code, int chosen, int partners, Arena *arena)
{
    const bool has_own_generators = code->nt == 2 && code->slots == 2;
    return arena_format(
        arena,
        "⊥ marks the %d weight%s B with A·Bᴴ + B·Aᴴ = 0, which no channel can mix "
        "with this one. %s%s",
        partners, plural(partners),
        gallery_is_exact(&code->weights[chosen]) ? "Tiles leave out the common factor."
                                                 : "An arrow in a tile is an entry's phase.",
        has_own_generators ? " For two antennas, F1 = [j, 0; 0, −j] and F2 = [0, 1; −1, 0]." : "");
}

/* On paper, so that it can be measured and scrolled. */
static void write_detail(Pane paper, const Code *code, int chosen, int partners, Arena *arena)
{
    const int layer = code_layer_of(code, chosen / 2);
    const char *title = weight_title(code, chosen, arena);
    const Label place =
        label_format("layer %d, weight %d of %d", layer + 1, chosen + 1, 2 * code->symbols);
    const int x = pane_text(paper, 0, 0, BOLD, title) + 2;
    if (x + pane_measure(paper, place.text) <= paper.width) {
        pane_text(paper, x, 0, hue(layer), place.text);
    }
    int y = 1;
    const char *expression = weight_expression(code, chosen, arena);
    if (expression != NULL && strstr(title, expression) == NULL) {
        y = pane_wrap(paper, y, PLAIN, arena_format(arena, "∝ %s", expression));
    }
    const Extent matrix = draw_cmatrix(pane_from(paper, 0, y), &code->weights[chosen]);
    const bool fits_beside = paper.width - matrix.width - GAP >= NARROWEST_TEXT;
    pane_wrap(pane_part(paper, fits_beside ? matrix.width + GAP : 0, 0, WIDEST_TEXT, paper.height),
              fits_beside ? y : y + matrix.height, PLAIN,
              about_weight(code, chosen, partners, arena));
}

/* What becomes of the weight, as far as there is room. */
static void draw_uses(Pane pane, const Model *model, int chosen, Arena *arena)
{
    const Scheme *scheme = &model->scheme;
    if (pane.height <= scheme->code.nt) {
        return;
    }
    int column = 0;
    while (scheme_real_in_column(scheme, column) != chosen) {
        column++;
    }
    const Label name = column_weight_name(scheme, column);
    Flow flow = {.pane = pane, .is_optional = true};
    if (scheme->theta != 0.0) {
        flow_cmatrix(&flow, PLAIN, arena_format(arena, "%s, after the rotation by θ", name.text),
                     &scheme->rotated[column]);
    }
    const CMatrix seen =
        cmatrix_product(&model->trial.observation.channel, &scheme->rotated[column]);
    flow_cmatrix(
        &flow, PLAIN,
        arena_format(arena, "H·%s in this trial: column %d of Heq·F", name.text, column + 1),
        &seen);
    const Matrix part = formula_of_codeword(&scheme->code, chosen / 2, chosen / 2 + 1, arena);
    flow_matrix(&flow, PLAIN, arena_format(arena, "s%d in the codeword", chosen / 2 + 1), &part);
}

/* What an edit has done to the diversity. Returns the rows that it took. */
static int draw_diversity(Pane pane, Model *model, Arena *arena)
{
    const CodeFamily *family = model->settings.family;
    const Mindet *found = code_original(family) != family ? model_mindet_at_a_glance(model) : NULL;
    if (found == NULL) {
        return 0;
    }
    const int nt = model->scheme.code.nt;
    if (found->min_rank < nt) {
        return pane_wrap(pane, 0, ALERT | BOLD,
                         arena_format(arena,
                                      "No full diversity: two codewords differ by a matrix of rank "
                                      "%d, not %d.",
                                      found->min_rank, nt));
    }
    return pane_wrap(pane, 0, BOLD,
                     found->rank_proven
                         ? "Full diversity: every difference of two codewords has full rank."
                         : "The simplest differences have full rank; mindet searches further.");
}

void weights_draw(Pane pane, Session *session)
{
    const Model *model = session->model;
    const Code *code = &model->scheme.code;
    const int chosen = knob_position(session, KNOB_WEIGHT);
    Arena arena = {0};
    int partners = 0;
    const Gallery gallery = make_gallery(model, chosen, &partners, &arena);
    Canvas detail = {.ascii = pane.canvas->ascii};
    const Pane paper = pane_paper(&detail, pane.width, pane.height);
    const int top = draw_diversity(paper, session->model, &arena);
    write_detail(pane_from(paper, 0, top), code, chosen, partners, &arena);

    /* The tiles keep their size from one weight to the next, so their room does not depend on it.
     */
    const int reserved = max_int(max_int(code->nt, 3) + 2, pane.height / 5);
    int y = draw_gallery(pane_part(pane, 0, 0, pane.width, pane.height - reserved), &gallery);
    y += pane.is_paper || y + detail.height < pane.height;
    draw_scrolled(pane_from(pane, 0, y), &detail, 0, &session->views.scroll);
    if (!pane.is_paper) {
        draw_uses(pane_from(pane, 0, y + detail.height + 1), model, chosen, &arena);
    }
    canvas_clear(&detail);
    arena_clear(&arena);
}
