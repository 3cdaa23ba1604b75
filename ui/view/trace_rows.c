/* A table has a line for each of the step's rows of R. Above them are the columns' names and the
 * values of x, so that a line reads as a sum of products. A table that is too wide goes on below.
 */
#include "ui/view/trace_rows.h"

#include <float.h>
#include <string.h>

#include "ui/explain/symbols.h"

typedef enum { FIELD_Z, FIELD_FIXED, FIELD_SUM, FIELD_TARGET, FIELD_OWN } FieldKind;

typedef struct {
    FieldKind kind;
    int index; /* a fixed column of R; or a place in the row's group, from 0 */
} Field;

typedef struct {
    int count;
    Field at[MAX_REALS + 3];
} Fields;

static double largest_diagonal(const System *system)
{
    double largest = 0.0;
    for (int column = 0; column < system->size; column++) {
        largest = fmax(largest, system->r[column].at[column]);
    }
    return largest;
}

static bool is_zero(const StepSheet *sheet, int row, int column)
{
    return fabs(sheet->system->r[column].at[row]) <= 1e-10 * sheet->largest;
}

/* Each factor gets enough decimals for its products to be right to two. */
static int decimals_beside(double other_factor)
{
    return clamp_int(2 + (int)ceil(log10(fmax(other_factor, 1.0) / 3.5)), 2, 8);
}

Label step_sheet_entry(const StepSheet *sheet, int row, int column)
{
    const Axis *axis = &sheet->model->scheme.constellation.axes[0];
    const double largest_x = sheet->scale * axis->levels[axis->count - 1];
    const int for_faint = clamp_int(1 - (int)floor(log10(sheet->largest / sheet->scale)), 2, 8);
    return format_fixed(sheet->system->r[column].at[row] / sheet->scale,
                        max_int(decimals_beside(largest_x), for_faint));
}

static Label coordinate(const StepSheet *sheet, int column)
{
    const bool is_whole = sheet->model->scheme.constellation.on_grid;
    return format_fixed(sheet->scale * sheet->taken.x[column],
                        is_whole ? 0 : decimals_beside(sheet->largest));
}

/* The column at a place in the group that a row belongs to, or −1. */
static int own_column(const StepSheet *sheet, int row, int place)
{
    const IndexSet *group = sheet->working.groups;
    while (!set_has(*group, row)) {
        group++;
    }
    for (int column = 0; column < sheet->system->size; column++) {
        if (set_has(*group, column) && place-- == 0) {
            return column;
        }
    }
    return -1;
}

/* The column of R that a field is in every row, or −1. */
static int column_of(const StepSheet *sheet, Field field)
{
    if (field.kind == FIELD_OWN && sheet->working.group_count == 1) {
        return own_column(sheet, set_first(sheet->event->columns), field.index);
    }
    return field.kind == FIELD_FIXED ? field.index : -1;
}

static Label heading(const StepSheet *sheet, Field field)
{
    static const char *const WORDS[] = {
        [FIELD_Z] = "z", [FIELD_SUM] = "Σr·x", [FIELD_TARGET] = "target"};
    if (column_of(sheet, field) >= 0) {
        return column_name(&sheet->model->scheme, column_of(sheet, field));
    }
    return field.kind == FIELD_OWN ? label_format("own%d", field.index + 1)
                                   : label_format("%s", WORDS[field.kind]);
}

static Label value_under(const StepSheet *sheet, Field field)
{
    const bool is_known =
        field.kind == FIELD_FIXED || (field.kind == FIELD_OWN && !event_is_score(sheet->event));
    return is_known ? coordinate(sheet, column_of(sheet, field)) : (Label){""};
}

static Label cell(const StepSheet *sheet, Field field, int row)
{
    const double z = sheet->system->z.at[row];
    const double target = sheet->working.targets[row];
    switch (field.kind) {
    case FIELD_Z:
        return format_fixed(z, 2);
    case FIELD_SUM:
        return format_fixed(z - target, 2);
    case FIELD_TARGET:
        return format_fixed(target, 2);
    case FIELD_FIXED:
    case FIELD_OWN:
        break;
    }
    const int column = field.kind == FIELD_OWN ? own_column(sheet, row, field.index) : field.index;
    return column < row || is_zero(sheet, row, column) ? label_format("·")
                                                       : step_sheet_entry(sheet, row, column);
}

/* The step's rows, group by group. Returns their number. */
static int list_rows(const StepSheet *sheet, int rows[MAX_REALS])
{
    int count = 0;
    for (int group = 0; group < sheet->working.group_count; group++) {
        for (int row = 0; row < sheet->system->size; row++) {
            if (set_has(sheet->working.groups[group], row)) {
                rows[count++] = row;
            }
        }
    }
    return count;
}

/* With the space before it. Room is kept for a sign, so that a table keeps its shape. */
static int width_of(const StepSheet *sheet, Field field)
{
    const Label name = heading(sheet, field);
    const Label value = value_under(sheet, field);
    int width = max_int(
        5, max_int(pane_measure(sheet->paper, name.text), pane_measure(sheet->paper, value.text)));
    for (int row = 0; row < sheet->system->size; row++) {
        if (set_has(sheet->event->columns, row)) {
            const Label text = cell(sheet, field, row);
            width = max_int(width, pane_measure(sheet->paper, text.text));
        }
    }
    return width + 1;
}

static int margin_of(const StepSheet *sheet)
{
    return sheet->model->scheme.code.symbols < 10 ? 3 : 4;
}

static void add_field(Fields *fields, FieldKind kind, int index)
{
    fields->at[fields->count++] = (Field){kind, index};
}

/* Columns that are zero in all of the rows are left out. */
static void add_fixed_fields(Fields *fields, const StepSheet *sheet)
{
    for (int column = 0; column < sheet->system->size; column++) {
        bool counts = false;
        for (int row = 0; row < column && set_has(sheet->working.fixed, column); row++) {
            counts |= set_has(sheet->event->columns, row) && !is_zero(sheet, row, column);
        }
        if (counts) {
            add_field(fields, FIELD_FIXED, column);
        }
    }
}

static Fields target_fields(const StepSheet *sheet, bool has_fixed, bool has_sum)
{
    Fields fields = {0};
    add_field(&fields, FIELD_Z, 0);
    if (has_fixed) {
        add_fixed_fields(&fields, sheet);
    }
    if (has_sum) {
        add_field(&fields, FIELD_SUM, 0);
    }
    add_field(&fields, FIELD_TARGET, 0);
    int widest = 0;
    for (int group = 0; group < sheet->working.group_count; group++) {
        widest = max_int(widest, set_size(sheet->working.groups[group]));
    }
    for (int place = 0; place < widest; place++) {
        add_field(&fields, FIELD_OWN, place);
    }
    return fields;
}

/* Where the fields that fit across the paper end. There is always one. */
static int end_of_band(const StepSheet *sheet, const Fields *fields, int first)
{
    int x = margin_of(sheet) + width_of(sheet, fields->at[first]);
    int end = first + 1;
    for (; end < fields->count; end++) {
        x += width_of(sheet, fields->at[end]);
        if (x > sheet->paper.width) {
            break;
        }
    }
    return end;
}

static Style style_of_column(const StepSheet *sheet, int column)
{
    const Scheme *scheme = &sheet->model->scheme;
    return column < 0 ? FAINT : hue(code_layer_of(&scheme->code, scheme->order[column / 2]));
}

static void add_band(StepSheet *sheet, const Field *fields, int count)
{
    const Pane paper = sheet->paper;
    int rows[MAX_REALS];
    const int row_count = list_rows(sheet, rows);
    bool has_values = false;
    for (int i = 0; i < count; i++) {
        const Label value = value_under(sheet, fields[i]);
        has_values |= value.text[0] != '\0';
    }
    const int top = sheet->y + 1 + has_values;
    pane_text(paper, 0, sheet->y, FAINT, "row");
    pane_text(paper, 0, sheet->y + 1, FAINT, has_values ? "x" : "");
    for (int k = 0; k < row_count; k++) {
        const Label name = column_name(&sheet->model->scheme, rows[k]);
        pane_text(paper, 0, top + k, style_of_column(sheet, rows[k]), name.text);
    }
    int x = margin_of(sheet);
    for (const Field *field = fields; field < fields + count; field++) {
        x += width_of(sheet, *field);
        const Label name = heading(sheet, *field);
        const Label value = value_under(sheet, *field);
        pane_text_right(paper, x, sheet->y, style_of_column(sheet, column_of(sheet, *field)),
                        name.text);
        pane_text_right(paper, x, sheet->y + 1, BOLD, value.text);
        for (int k = 0; k < row_count; k++) {
            const Label text = cell(sheet, *field, rows[k]);
            pane_text_right(paper, x, top + k, field->kind == FIELD_TARGET ? BOLD : PLAIN,
                            text.text);
        }
    }
    sheet->y = top + row_count;
}

static void add_table(StepSheet *sheet, const Fields *fields)
{
    for (int first = 0; first < fields->count;) {
        const int end = end_of_band(sheet, fields, first);
        add_band(sheet, &fields->at[first], end - first);
        first = end;
    }
}

static bool fits(const StepSheet *sheet, bool has_sum)
{
    const Fields fields = target_fields(sheet, true, has_sum);
    return end_of_band(sheet, &fields, 0) == fields.count;
}

void step_sheet_add_targets(StepSheet *sheet)
{
    Fields fixed = {0};
    add_fixed_fields(&fixed, sheet);
    const bool has_fixed = fits(sheet, false);
    const bool has_sum = fixed.count > 0 && (!has_fixed || fits(sheet, true));
    const Fields fields = target_fields(sheet, has_fixed, has_sum);
    add_table(sheet, &fields);
}

void step_sheet_add_fixed(StepSheet *sheet)
{
    Fields fields = {0};
    if (!fits(sheet, false)) {
        add_fixed_fields(&fields, sheet);
    }
    add_table(sheet, &fields);
}

void step_sheet_start(StepSheet *sheet, Pane paper, const Model *model, Arena *arena)
{
    const Constellation *constellation = &model->scheme.constellation;
    const Trace *trace = model->trace;
    const TracePath *path = &trace_state(trace)->path;
    *sheet = (StepSheet){.paper = paper,
                         .model = model,
                         .system = &trace_problem(trace)->plain,
                         .event = &path->events[path->length - 1],
                         .scale = constellation->on_grid ? constellation->grid_scale : 1.0,
                         .arena = arena};
    sheet->largest = fmax(largest_diagonal(sheet->system), DBL_MIN);
    working_of_step(&sheet->working, trace);
    if (event_is_score(sheet->event)) {
        memcpy(sheet->taken.x, path->x, sizeof path->x);
    } else {
        working_taken(&sheet->taken, trace, &sheet->working);
    }
}
