/* What the R view shows beyond the result of `rmatrix`, for `export` and `expect`. */
#include "ui/explain/structure.h"
#include "ui/explain/symbols.h"
#include "ui/result/heat_map.h"
#include "ui/view/rmatrix.h"
#include "ui/view/views.h"

/* While a symbol is held, the forms that have two parts give way to the pattern. */
static RmatrixForm form_shown(Session *session)
{
    const RmatrixForm form = (RmatrixForm)knob_position(session, KNOB_ENTRIES);
    return form > RMATRIX_VALUES && knob_position(session, KNOB_PICK) == 1 ? RMATRIX_PATTERN : form;
}

bool rmatrix_shows_pinned(Session *session)
{
    return knob_position(session, KNOB_ENTRIES) <= (int)RMATRIX_VALUES;
}

static void add_magnitudes(Model *model, Result *result)
{
    const RMatrix *r = &model_structure(model)->factor.r;
    const int size = r->cols;
    const char **labels = column_labels(&model->scheme, 'x', &result->arena);
    Item *item = result_add_matrix(result, "magnitudes", "|R| in this trial", size, size);
    item->is_main = item->matrix.is_real = true;
    item->matrix.row_labels = item->matrix.col_labels = labels;

    /* A heat map's rows go upwards. */
    const char **upwards = arena_allocate(&result->arena, (size_t)size, sizeof *upwards);
    for (int row = 0; row < size; row++) {
        upwards[size - 1 - row] = labels[row];
    }
    HeatMap *map = result_add_heat_map(result, "|R|", (HeatAxis){"column", size, NULL, labels},
                                       (HeatAxis){"row", size, NULL, upwards});
    for (int i = 0; i < size * size; i++) {
        const double magnitude = fabs(r->at[i / size][i % size]);
        item->matrix.values[i] = magnitude;
        map->cells[heat_map_index(map, i % size, size - 1 - i / size)] = magnitude;
    }
}

/* The coupling, and then R's pattern again, so that files have them in the order of the screen. */
static void add_coupling(Model *model, Result *result)
{
    const Structure *structure = model_structure(model);
    const Pattern coupled = pattern_of_coupling(&structure->coupling);
    Item *left = result_add(result, ITEM_SPARSITY, "coupling", "Where A·Bᴴ + B·Aᴴ ≠ 0");
    left->sparsity = sparsity_of(&model->scheme, &coupled, &result->arena);
    Item *right = result_add(result, ITEM_SPARSITY, NULL, "The pattern of R");
    right->sparsity = sparsity_of(&model->scheme, &structure->pattern, &result->arena);
    left->is_main = right->is_main = true;
}

static void add_steps(Model *model, int col, Result *result)
{
    static const Column COLUMNS[] = {
        {"row", "row i", SHOW_PLAIN}, {"inner", "hi·hk", SHOW_SHORT}, {"overlap", "Σ", SHOW_SHORT},
        {"pivot", "Rii", SHOW_SHORT}, {"entry", "Rik", SHOW_SHORT},
    };
    const Scheme *scheme = &model->scheme;
    const Structure *structure = model_structure(model);
    RMatrix *columns = arena_allocate(&result->arena, 1, sizeof *columns);
    rmatrix_from_columns(columns, &model->trial.observation.channel, scheme->rotated,
                         scheme->reals);
    const char **labels = column_labels(scheme, 'x', &result->arena);
    Item *table = result_add_table(result, "gram_schmidt", COLUMNS, COUNT_OF(COLUMNS));
    table->title = result_text(result, "Gram-Schmidt for column k = %s", labels[col]);
    table->is_main = true;
    for (int row = 0; row <= col; row++) {
        const GramSchmidtStep step = gram_schmidt_step(columns, &structure->factor.r, row, col);
        json_array_append_new(table->table.rows,
                              json_pack("{ss sf sf sf sf}", "row", labels[row], "inner", step.inner,
                                        "overlap", step.overlap, "pivot",
                                        row < col ? step.pivot : step.entry, "entry", step.entry));
    }

    const Sparsity whole = sparsity_of(scheme, &structure->pattern, &result->arena);
    Item *so_far = result_add(result, ITEM_SPARSITY, "pattern_so_far",
                              result_text(result, "The pattern of R, as far as %s", labels[col]));
    so_far->is_main = true;
    so_far->sparsity = whole;
    so_far->sparsity.size = col + 1;
    for (int i = 0; i < (col + 1) * (col + 1); i++) {
        whole.nonzero[i] = whole.nonzero[i / (col + 1) * whole.size + i % (col + 1)];
    }
}

void rmatrix_add_shown(Session *session, Model *model, Result *result)
{
    const RmatrixForm form = form_shown(session);
    if (form == RMATRIX_PATTERN) {
        return;
    }
    view_set_aside(result);
    if (form == RMATRIX_VALUES) {
        add_magnitudes(model, result);
    } else if (form == RMATRIX_COUPLING) {
        add_coupling(model, result);
    } else {
        add_steps(model, knob_position(session, KNOB_COLUMN), result);
    }
}
