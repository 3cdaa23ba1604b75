/* Gram-Schmidt, one column at a time, with this trial's numbers. */
#include "ui/explain/gram_schmidt.h"
#include "ui/explain/structure.h"
#include "ui/explain/symbols.h"
#include "ui/view/rmatrix.h"

enum {
    GAP = 2,
    LABEL_WIDTH = 5,
    NUMBER_WIDTH = 8,
    NUMBERS = 4,
    NARROW_TABLE = LABEL_WIDTH + NUMBERS * NUMBER_WIDTH + 2,
    WIDE_TABLE = NARROW_TABLE + 14,
    LEAST_TEXT_ROWS = 3,
    ROWS_FOR_SPACING = 9,
    WIDEST_TEXT = 130,
};

static const struct {
    const char *mark;
    const char *words;
    Style style;
} VERDICTS[] = {
    [REASON_BELOW_DIAGONAL] = {"", "", PLAIN},
    [REASON_DEPENDENT_COLUMN] = {"○", "nothing new", BOLD},
    [REASON_DIAGONAL] = {"█", "length left", PLAIN},
    [REASON_ORTHOGONAL] = {"·", "zero survives", FAINT},
    [REASON_SUM_VANISHES] = {"·", "terms cancel", FAINT},
    [REASON_CANCELLED] = {"○", "vanishes", BOLD},
    [REASON_COUPLED] = {"█", "coupled", PLAIN},
    [REASON_FILL_IN] = {"+", "fills in", BOLD},
};

static void draw_numbers(Pane pane, int y, Style style, const char *const texts[NUMBERS])
{
    for (int i = 0; i < NUMBERS; i++) {
        pane_text_right(pane, LABEL_WIDTH + (i + 1) * NUMBER_WIDTH, y, style, texts[i]);
    }
}

static void draw_step(Pane pane, int y, Model *model, const RMatrix *columns,
                      const SparsityLook *look, int row)
{
    const Structure *structure = model_structure(model);
    const GramSchmidtStep step = gram_schmidt_step(columns, &structure->factor.r, row, look->col);
    const Reason reason =
        pattern_explain(&structure->pattern, &structure->coupling, row, look->col).reason;
    const Label numbers[] = {gram_schmidt_number(step.inner), gram_schmidt_number(step.overlap),
                             row < look->col ? gram_schmidt_number(step.pivot) : label_format("√"),
                             gram_schmidt_number(step.entry)};
    pane_text(pane, 0, y, hue(look->sparsity->layers[row]) | (row == look->row ? REVERSE : PLAIN),
              look->sparsity->labels[row]);
    draw_numbers(
        pane, y, row == look->row ? BOLD : PLAIN,
        (const char *[]){numbers[0].text, numbers[1].text, numbers[2].text, numbers[3].text});
    pane_format(pane, NARROW_TABLE - 1, y, VERDICTS[reason].style, "%s %s", VERDICTS[reason].mark,
                pane.width >= WIDE_TABLE ? VERDICTS[reason].words : "");
    pane_hotspot(pane, 0, y, NARROW_TABLE, "view rmatrix row=%d", row + 1);
}

/* A line for each entry of the column, with the cursor's in sight. Returns the rows that it took.
 */
static int draw_column(Pane pane, Model *model, const RMatrix *columns, const SparsityLook *look,
                       int pitch)
{
    draw_numbers(pane, 0, BOLD, (const char *[]){"hi·hk", "− Σ", "/ Rii", "= Rik"});
    const int count = look->col + 1;
    const int shown = pane.is_paper ? count : min_int(count, pane.height - 1);
    const int first = clamp_int(look->row - shown / 2, 0, count - shown);
    for (int i = 0; i < shown; i++) {
        draw_step(pane, 1 + i * pitch + (pitch - 1) / 2, model, columns, look, first + i);
    }
    pane_text(pane, 0, 0, BOLD, first > 0 ? "↑" : "");
    pane_text(pane, LABEL_WIDTH - 1, shown, BOLD, first + shown < count ? "↓" : "");
    return 1 + shown * pitch;
}

void rmatrix_draw_steps(Pane pane, Model *model, const SparsityLook *look, Arena *arena)
{
    const Scheme *scheme = &model->scheme;
    const Structure *structure = model_structure(model);
    RMatrix *columns = arena_allocate(arena, 1, sizeof *columns);
    rmatrix_from_columns(columns, &model->trial.observation.channel, scheme->rotated,
                         scheme->reals);
    const Pattern coupled = pattern_of_coupling(&structure->coupling);
    const Sparsity coupling = sparsity_of(scheme, &coupled, arena);

    SparsityLook so_far = *look;
    so_far.row = min_int(look->row, look->col);
    so_far.unknown_cols = scheme->reals - 1 - look->col;
    so_far.other = &coupling;
    Pane left = pane_part(pane, 0, 0, pane.width - WIDE_TABLE - GAP, pane.height - LEAST_TEXT_ROWS);
    if (sparsity_is_reduced(left, &so_far)) {
        left = pane_part(pane, 0, 0, pane.width - NARROW_TABLE - 1, left.height);
    }
    const Extent extent = draw_sparsity(left, &so_far);
    const int x = extent.width + (extent.width + GAP + NARROW_TABLE <= pane.width ? GAP : 1);
    const int pitch = max_int(1, (extent.height - 1) / scheme->reals); /* level with R's rows */
    const int height =
        draw_column(pane_part(pane, x, 0, pane.width, left.height), model, columns, &so_far, pitch);

    const int y = max_int(extent.height, height);
    const Pane text = pane_part(pane, 0, 0, WIDEST_TEXT, pane.height);
    const bool is_spaced = pane.is_paper || pane.height - y >= ROWS_FOR_SPACING;
    const GramSchmidtEntry entry = {scheme, columns, &structure->factor.r, so_far.row, look->col};
    const char *paragraphs[] = {
        explain_gram_schmidt(&entry, arena),
        explain_overlap(&entry, text.width * (is_spaced ? 3 : 2) - text.width / 3, arena),
        "Column k of Heq·F is hk. Its part along each earlier direction i is "
        "Rik = (hi·hk − Σ)/Rii, where Σ adds up Rli·Rlk over the rows l above i.",
        explain_entry(model, so_far.row, look->col, arena),
    };
    rmatrix_write(text, y, paragraphs, COUNT_OF(paragraphs), is_spaced);
}
