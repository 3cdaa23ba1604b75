#include "ui/explain/structure.h"
#include "ui/explain/symbols.h"
#include "ui/render/sparsity.h"
#include "ui/view/views.h"

enum { GAP = 3, NARROWEST_TEXT = 27, WIDEST_TEXT = 60, NARROWEST_FOR_TEXT_BESIDE = 64 };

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

static SparsityLook look_of(Session *session, Model *model, Arena *arena)
{
    Sparsity *sparsity = arena_allocate(arena, 1, sizeof *sparsity);
    *sparsity = sparsity_of(&model->scheme, &model_structure(model)->pattern, arena);
    return (SparsityLook){
        .sparsity = sparsity,
        .magnitudes =
            knob_position(session, KNOB_ENTRIES) == 1 ? magnitudes_of(model, arena) : NULL,
        .has_cursor = model == session->model,
        .row = min_int(knob_position(session, KNOB_ROW), sparsity->size - 1),
        .col = min_int(knob_position(session, KNOB_COLUMN), sparsity->size - 1),
    };
}

static const char *count_of_nonzeros(Model *model, Arena *arena)
{
    const int size = model->scheme.reals;
    return arena_format(arena, "%d of %d entries are non-zero.",
                        pattern_nonzeros(&model_structure(model)->pattern), size * (size + 1) / 2);
}

static void draw_explanation(Pane pane, Model *model, const SparsityLook *look, const char *legend,
                             bool is_spaced, Arena *arena)
{
    const Constellation *constellation = &model->scheme.constellation;
    const bool is_square =
        constellation->separable && constellation->axes[0].count == constellation->axes[1].count;
    int y = pane_wrap(pane, 0, BOLD, explain_entry_value(model, look->row, look->col, arena));
    const char *paragraphs[] = {
        explain_entry(model, look->row, look->col, arena),
        arena_format(arena, "%s %s", count_of_nonzeros(model, arena),
                     explain_groups(model, is_square, arena)),
        legend,
        model->settings.family->is_rounded || model->settings.tolerance > 0.0
            ? arena_format(arena, "The tolerance is %g.", settings_tolerance(&model->settings))
            : "",
    };
    /* A paragraph that would be cut short gives way to the next. */
    for (int i = 0; i < COUNT_OF(paragraphs); i++) {
        const int height = pane_wrapped_height(pane, paragraphs[i]);
        if (height > 0 && (pane.is_paper || y + is_spaced + height <= pane.height)) {
            y = pane_wrap(pane, y + is_spaced, PLAIN, paragraphs[i]);
        }
    }
}

static const char *legend_of(const SparsityLook *look, Pane pane)
{
    if (look->magnitudes != NULL) {
        return "Magnitudes are numbers where there is room, and otherwise shades, from ░ up to █.";
    }
    return look->sparsity->size >= pane.height ? "A line holds two rows: ▀ I, ▄ Q." : "";
}

static void draw_alone(Pane pane, Session *session, Arena *arena)
{
    const SparsityLook look = look_of(session, session->model, arena);
    if (pane.width >= NARROWEST_FOR_TEXT_BESIDE) {
        const Extent extent = draw_sparsity(
            pane_part(pane, 0, 0, pane.width - NARROWEST_TEXT - GAP, pane.height), &look);
        draw_explanation(pane_part(pane, extent.width + GAP, 1, WIDEST_TEXT, pane.height),
                         session->model, &look, legend_of(&look, pane), true, arena);
    } else {
        const Extent extent =
            draw_sparsity(pane_part(pane, 0, 0, pane.width, pane.height - 3), &look);
        draw_explanation(pane_from(pane, 0, extent.height), session->model, &look,
                         legend_of(&look, pane), false, arena);
    }
}

static void draw_with_pinned(Pane pane, Session *session, Arena *arena)
{
    Model *models[] = {session->pinned, session->model};
    SparsityLook looks[] = {look_of(session, models[0], arena), look_of(session, models[1], arena)};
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
    Arena arena = {0};
    (session->pinned != NULL ? draw_with_pinned : draw_alone)(pane, session, &arena);
    arena_clear(&arena);
}
