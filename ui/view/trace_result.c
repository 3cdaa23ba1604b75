/* The arithmetic of the trace's present step as tables, for `export` and `expect`. As on the
 * screen, QAM is on the odd-integer grid. */
#include "ui/explain/search.h"
#include "ui/explain/symbols.h"
#include "ui/result/datum.h"
#include "ui/view/trace_rows.h"
#include "ui/view/views.h"

bool trace_shows_pinned(Session *session)
{
    return session->pinned->trace != NULL && knob_position(session, KNOB_PARTS) != PARTS_ARITHMETIC;
}

static Item *add_main_table(Result *result, const char *key, const char *title,
                            const Column *columns, int count)
{
    Item *item = result_add_table(result, key, columns, count);
    item->title = title;
    item->is_main = true;
    return item;
}

static void add_candidates(const StepSheet *sheet, Result *result)
{
    static const Column COLUMNS[] = {{"group", "symbols", SHOW_PLAIN},
                                     {"value", "candidate", SHOW_PLAIN},
                                     {"cost", "cost", SHOW_SHORT},
                                     {"score", NULL, SHOW_SHORT},
                                     {"taken", "taken", SHOW_PLAIN}};
    const Scheme *scheme = &sheet->model->scheme;
    json_t *rows = add_main_table(result, "step_candidates", "The step's candidates", COLUMNS,
                                  COUNT_OF(COLUMNS))
                       ->table.rows;
    Rivals *rivals = arena_allocate(sheet->arena, 1, sizeof *rivals);
    for (int group = 0; group < sheet->working.group_count; group++) {
        const IndexSet columns = sheet->working.groups[group];
        working_rivals(rivals, sheet->model->trace, &sheet->working, columns);
        for (const Candidate *at = rivals->at; at < rivals->at + rivals->count; at++) {
            const bool is_taken = event_is_score(sheet->event)
                                      ? at == rivals->at
                                      : candidate_is(at, columns, sheet->taken.x);
            json_array_append_new(
                rows,
                json_pack("{ss ss sf sf sb}", "group", level_name(scheme, columns, sheet->arena),
                          "value", columns_value(scheme, columns, at->x, sheet->arena), "cost",
                          at->cost, "score", at->score, "taken", is_taken));
        }
    }
}

/* The step's rows: their targets, and their entries of r. */
static void add_rows(const StepSheet *sheet, Result *result)
{
    static const Column COLUMNS[] = {{"row", "row", SHOW_PLAIN},
                                     {"z", "z", SHOW_SHORT},
                                     {"fixed", "Σ r·x", SHOW_SHORT},
                                     {"target", "target", SHOW_SHORT}};
    const System *system = sheet->system;
    IndexSet own = {0, 0};
    for (int group = 0; group < sheet->working.group_count; group++) {
        own = set_union(own, sheet->working.groups[group]);
    }
    json_t *rows =
        add_main_table(result, "step_rows", "The step's rows", COLUMNS, COUNT_OF(COLUMNS))
            ->table.rows;
    const int first = set_first(own);
    const char **labels = column_labels(&sheet->model->scheme, 'x', &result->arena);
    Item *item =
        result_add_matrix(result, "step_r", "Their entries r", set_size(own), system->size - first);
    Matrix *r = &item->matrix;
    item->is_main = r->is_real = true;
    r->col_labels = labels + first;
    r->row_labels = arena_allocate(&result->arena, (size_t)r->rows, sizeof *r->row_labels);
    for (int row = first, done = 0; row < system->size; row++) {
        if (!set_has(own, row)) {
            continue;
        }
        const double target = sheet->working.targets[row];
        json_array_append_new(rows,
                              json_pack("{ss sf sf sf}", "row", labels[row], "z", system->z.at[row],
                                        "fixed", system->z.at[row] - target, "target", target));
        for (int col = row; col < system->size; col++) {
            r->values[done * r->cols + col - first] = system->r[col].at[row] / sheet->scale;
        }
        r->row_labels[done++] = labels[row];
    }
}

static void add_totals(const StepSheet *sheet, Result *result)
{
    static const Column COLUMNS[] = {{"step", "step", SHOW_INDEX},
                                     {"before", "distance before", SHOW_SHORT},
                                     {"distance", "distance", SHOW_SHORT},
                                     {"bound", "bound", SHOW_SHORT},
                                     {"radius", "radius", SHOW_SHORT}};
    const Event *event = sheet->event;
    json_array_append_new(
        add_main_table(result, "step_totals", "The step's totals", COLUMNS, COUNT_OF(COLUMNS))
            ->table.rows,
        json_pack("{so sf sf sf so}", "step", datum_count(trace_position(sheet->model->trace)),
                  "before", sheet->working.distance_before, "distance", event->distance, "bound",
                  event->bound, "radius", datum_real(event->radius)));
}

void trace_add_shown(Session *session, Model *model, Result *result)
{
    const TraceParts parts = (TraceParts)knob_position(session, KNOB_PARTS);
    if (parts == PARTS_TREE || model != session->model || trace_position(model->trace) == 0) {
        return;
    }
    if (parts == PARTS_ARITHMETIC) {
        view_set_aside(result);
    }
    Arena arena = {0};
    StepSheet sheet;
    step_sheet_start(&sheet, (Pane){0}, model, &arena);
    add_candidates(&sheet, result);
    add_rows(&sheet, result);
    add_totals(&sheet, result);
    arena_clear(&arena);
}
