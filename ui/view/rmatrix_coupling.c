/* The coupling of the weights beside R. Where they differ, earlier columns are the cause. */
#include "ui/explain/structure.h"
#include "ui/explain/symbols.h"
#include "ui/render/flow.h"
#include "ui/view/rmatrix.h"

enum { GAP = 2, LEAST_TEXT_ROWS = 3, ROWS_FOR_SPACING = 8, WIDEST_TEXT = 110 };

void rmatrix_draw_weights(Pane pane, const Scheme *scheme, int row, int col)
{
    if (row >= col) {
        return;
    }
    const bool is_zero =
        coupling_strength(&scheme->rotated[row], &scheme->rotated[col]) <= EXACT_TOLERANCE;
    const CMatrix sum = is_zero ? cmatrix_zero(scheme->code.nt, scheme->code.nt)
                                : coupling_matrix(&scheme->rotated[row], &scheme->rotated[col]);
    const Label titles[] = {column_weight_name(scheme, row), column_weight_name(scheme, col),
                            coupling_name(scheme, row, col)};
    const CMatrix *matrices[] = {&scheme->rotated[row], &scheme->rotated[col], &sum};
    Canvas draft = {.ascii = pane.canvas->ascii};
    Flow rehearsal = {.pane = pane_screen(&draft, pane.width, pane.height), .is_optional = true};
    bool all_fit = true;
    for (int i = 0; i < COUNT_OF(titles) && all_fit; i++) {
        all_fit = flow_cmatrix(&rehearsal, PLAIN, titles[i].text, matrices[i]);
    }
    if (all_fit) {
        pane_copy(pane, &draft, 0, 0);
    } else if (!is_zero) {
        flow_cmatrix(&(Flow){.pane = pane, .is_optional = true}, PLAIN, titles[2].text, &sum);
    }
    canvas_clear(&draft);
}

void rmatrix_draw_coupling(Pane pane, Model *model, const SparsityLook *look, Arena *arena)
{
    const Structure *structure = model_structure(model);
    const Pattern coupled = pattern_of_coupling(&structure->coupling);
    const Sparsity coupling = sparsity_of(&model->scheme, &coupled, arena);
    const int filled = pattern_count_beyond(&structure->pattern, &coupled);
    const int cancelled = pattern_count_beyond(&coupled, &structure->pattern);

    SparsityLook left = *look;
    left.sparsity = &coupling;
    left.title = "coupling: A·Bᴴ + B·Aᴴ ≠ 0";
    SparsityLook right = *look;
    right.other = &coupling;
    right.title = arena_format(arena, "R: %d fill in (+), %d vanish (○)", filled, cancelled);

    const Pane half = pane_part(pane, 0, 0, (pane.width + 1) / 2, pane.height - LEAST_TEXT_ROWS);
    const Extent extent = draw_sparsity(half, &left);
    const int x = max_int(extent.width + GAP, pane_measure(pane, right.title) + GAP);
    draw_sparsity(pane_part(pane, pane.is_paper ? x : min_int(x, pane.width - half.width), 0,
                            half.width, half.height),
                  &right);

    const bool is_spaced = pane.is_paper || pane.height - extent.height >= ROWS_FOR_SPACING;
    const char *paragraphs[] = {
        arena_format(arena, "%s. %s", explain_entry_value(model, look->row, look->col, arena),
                     explain_entry(model, look->row, look->col, arena)),
        "Each + is orthogonal in the weights, but filled in by earlier columns. Each ○ is coupled "
        "in the weights, but nothing of that is left once the earlier columns are taken away.",
        sparsity_legend(half, look, arena),
    };
    const int y = rmatrix_write(pane_part(pane, 0, 0, WIDEST_TEXT, pane.height), extent.height,
                                paragraphs, COUNT_OF(paragraphs), is_spaced);
    rmatrix_draw_weights(pane_from(pane, 0, y + 1), &model->scheme, look->row, look->col);
}
