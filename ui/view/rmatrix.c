/* R's pattern, with the reason for the entry under the cursor. */
#include "ui/view/rmatrix.h"

#include "ui/explain/structure.h"
#include "ui/explain/symbols.h"
#include "ui/view/views.h"

enum {
    GAP = 3,
    NARROWEST_TEXT = 27,
    WIDEST_TEXT = 70,
    NARROWEST_FOR_TEXT_BESIDE = 64,
    LEAST_CLOSE_UP_ROWS = 9,
};

int rmatrix_height(Session *session)
{
    return session->pinned == NULL ? session->model->scheme.reals / 2 + 1 : 0;
}

static const double *magnitudes_of(Model *model, Arena *arena)
{
    const RMatrix *r = &model_structure(model)->factor.r;
    double *magnitudes =
        arena_allocate(arena, (size_t)r->rows * (size_t)r->cols, sizeof *magnitudes);
    for (int i = 0; i < r->rows * r->cols; i++) {
        magnitudes[i] = fabs(r->at[i / r->cols][i % r->cols]);
    }
    return magnitudes;
}

static SparsityLook look_of(Model *model, const RmatrixOptions *options, Arena *arena)
{
    Sparsity *sparsity = arena_allocate(arena, 1, sizeof *sparsity);
    *sparsity = sparsity_of(&model->scheme, &model_structure(model)->pattern, arena);
    const int col = clamp_int(options->col, 0, sparsity->size - 1);
    const int held = col - col % 2;
    return (SparsityLook){
        .sparsity = sparsity,
        .magnitudes = options->form == RMATRIX_VALUES ? magnitudes_of(model, arena) : NULL,
        .scale = options->is_zoomed ? SCALE_CLOSE : SCALE_WHOLE,
        .has_cursor = !options->is_holding,
        .row = options->is_holding ? held : clamp_int(options->row, 0, sparsity->size - 1),
        .col = col,
        .held = set_range(held, options->is_holding ? held + 2 : held),
    };
}

int rmatrix_write(Pane pane, int y, const char *const *paragraphs, int count, bool is_spaced)
{
    for (int i = 0; i < count; i++) {
        const int height = pane_wrapped_height(pane, paragraphs[i]);
        if (height > 0 && (pane.is_paper || y + is_spaced + height <= pane.height)) {
            y = pane_wrap(pane, y + is_spaced, PLAIN, paragraphs[i]);
        }
    }
    return y;
}

/* "Order: x1 x2 [x5] x3 x4 x6..x8" */
static const char *order_around(const Scheme *scheme, IndexSet held, Arena *arena)
{
    const IndexSet after = set_range(set_last(held) + 1, scheme->reals);
    return arena_format(arena, "Order: %s%s[%s]%s%s",
                        columns_name(scheme, set_range(0, set_first(held)), arena),
                        set_first(held) > 0 ? " " : "", columns_name(scheme, held, arena),
                        set_is_empty(after) ? "" : " ", columns_name(scheme, after, arena));
}

static const char *count_of_nonzeros(Model *model, Arena *arena)
{
    const int size = model->scheme.reals;
    return arena_format(arena, "%d of %d entries are non-zero.",
                        pattern_nonzeros(&model_structure(model)->pattern), size * (size + 1) / 2);
}

/* Returns the rows that it took. */
static int draw_explanation(Pane pane, Model *model, const SparsityLook *look, const char *legend,
                            bool is_spaced, Arena *arena)
{
    const Scheme *scheme = &model->scheme;
    const bool is_square = constellation_is_square(&scheme->constellation);
    const bool is_holding = !set_is_empty(look->held);
    const char *heading =
        is_holding ? arena_format(arena, "%s is picked up. Arrows move it, and Space puts it down.",
                                  columns_name(scheme, look->held, arena))
                   : explain_entry_value(model, look->row, look->col, arena);
    const char *paragraphs[] = {
        is_holding ? order_around(scheme, look->held, arena)
                   : explain_entry(model, look->row, look->col, arena),
        arena_format(arena, "%s %s", count_of_nonzeros(model, arena),
                     explain_groups(model, is_square, arena)),
        explain_better_order(model, is_square, arena),
        legend,
        model->settings.family->is_rounded || model->settings.tolerance > 0.0
            ? arena_format(arena, "The tolerance is %g.", settings_tolerance(&model->settings))
            : "",
    };
    return rmatrix_write(pane, pane_wrap(pane, 0, BOLD, heading), paragraphs, COUNT_OF(paragraphs),
                         is_spaced);
}

/* Room that the text leaves goes to a close-up of an overview, or else to the entry's weights. */
static void draw_with_text_beside(Pane pane, Model *model, const SparsityLook *look, Arena *arena)
{
    const int text_width = max_int(NARROWEST_TEXT, look->magnitudes == NULL ? pane.width / 4 : 0);
    const Pane left = pane_part(pane, 0, 0, pane.width - text_width - GAP, pane.height);
    const Extent extent = draw_sparsity(left, look);
    const bool is_too_wide = extent.width > left.width; /* as only paper can be */
    const Pane side = is_too_wide ? pane_from(pane, 0, extent.height + 1)
                                  : pane_from(pane, extent.width + GAP, 1);
    const int y = draw_explanation(pane_part(side, 0, 0, WIDEST_TEXT, side.height), model, look,
                                   sparsity_legend(left, look, arena), true, arena);
    const Pane spare = pane_from(side, 0, y + 1);
    if (sparsity_is_reduced(left, look) && spare.height >= LEAST_CLOSE_UP_ROWS) {
        SparsityLook close = *look;
        close.scale = SCALE_CLOSE;
        draw_sparsity(spare, &close);
    } else if (look->has_cursor && !pane.is_paper) {
        rmatrix_draw_weights(spare, &model->scheme, look->row, look->col);
    }
}

void rmatrix_draw_model(Pane pane, Model *model, const RmatrixOptions *options)
{
    Arena arena = {0};
    const SparsityLook look = look_of(model, options, &arena);
    if (options->form == RMATRIX_COUPLING && !options->is_holding) {
        rmatrix_draw_coupling(pane, model, &look, &arena);
    } else if (options->form == RMATRIX_STEPS && !options->is_holding) {
        rmatrix_draw_steps(pane, model, &look, &arena);
    } else if (pane.width >= NARROWEST_FOR_TEXT_BESIDE) {
        draw_with_text_beside(pane, model, &look, &arena);
    } else {
        const Pane above = pane_part(pane, 0, 0, pane.width, pane.height - 3);
        const Extent extent = draw_sparsity(above, &look);
        draw_explanation(pane_from(pane, 0, extent.height), model, &look,
                         sparsity_legend(above, &look, &arena), false, &arena);
    }
    arena_clear(&arena);
}

static void draw_with_pinned(Pane pane, Session *session, const RmatrixOptions *options,
                             Arena *arena)
{
    Model *models[] = {session->pinned, session->model};
    SparsityLook looks[] = {look_of(models[0], options, arena), look_of(models[1], options, arena)};
    looks[0].has_cursor = false;
    looks[0].held = (IndexSet){0, 0};
    looks[1].other = looks[0].sparsity;
    const int half = min_int(
        pane.width / 2, 6 * max_int(models[0]->scheme.reals, max_int(models[1]->scheme.reals, 8)));
    int bottom = 0;
    for (int side = 0; side < 2; side++) {
        const Pane part = pane_part(pane, side * half, 0, half, pane.height - 2);
        view_draw_side_title(pane_part(part, 0, 0, half - 1, 1), session, side == 0);
        bottom = max_int(bottom, 1 + draw_sparsity(pane_from(part, 0, 1), &looks[side]).height);
    }
    for (int side = 0; side < 2; side++) {
        const Structure *structure = model_structure(models[side]);
        pane_format(pane, side * half, bottom, BOLD, "%d non-zeros, M^%g for square QAM",
                    pattern_nonzeros(&structure->pattern), structure->complexity.square);
    }
    const bool is_comparable = looks[0].sparsity->size == looks[1].sparsity->size;
    pane_text(pane, 0, bottom + 1, PLAIN,
              is_comparable ? "+ has become non-zero, and ○ has become zero."
                            : "The sizes differ.");
    if (pane.is_paper || pane.height > bottom + 5) {
        draw_explanation(pane_part(pane, 0, bottom + 3, 2 * WIDEST_TEXT, pane.height),
                         session->model, &looks[1], "", false, arena);
    }
}

void rmatrix_draw(Pane pane, Session *session)
{
    const RmatrixOptions options = {
        .form = (RmatrixForm)knob_position(session, KNOB_ENTRIES),
        .row = knob_position(session, KNOB_ROW),
        .col = knob_position(session, KNOB_COLUMN),
        .is_zoomed = knob_position(session, KNOB_ZOOM) == 1,
        .is_holding = knob_position(session, KNOB_PICK) == 1,
    };
    if (session->pinned == NULL || !rmatrix_shows_pinned(session)) {
        rmatrix_draw_model(pane, session->model, &options);
        return;
    }
    Arena arena = {0};
    draw_with_pinned(pane, session, &options, &arena);
    arena_clear(&arena);
}
