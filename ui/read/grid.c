#include "ui/read/grid.h"

#include "ui/read/section.h"

static const char *const CELL_PROBLEMS[] = {
    [CELL_WORD] = "is not a number",
    [CELL_MISTYPED] = "is not a number",
    [CELL_NOT_FINITE] = "is not a finite number",
    [CELL_ELLIPSIS] = "stands for entries that were left out, so print or save all of them",
    [CELL_NUMBER] = "is not a finite number once it is scaled",
};

static Status check_cell(Reader *reader, const Grid *grid, int row, int col)
{
    const Row *own = &grid->rows[row];
    const Cell *cell = col < own->count ? &own->cells[col] : &(Cell){.kind = CELL_EMPTY};
    const double complex value = cell->number.value;
    if (cell->kind == CELL_NUMBER && isfinite(creal(value)) && isfinite(cimag(value))) {
        return STATUS_OK;
    }
    const Label place = label_format("row %d, column %d of the %d×%d found", row + 1, col + 1,
                                     grid->height, grid->width);
    if (cell->kind == CELL_EMPTY) {
        return REFUSE(reader, own->line, "%s is empty, so write 0 if it is zero; expected %s",
                      place.text, reader->wanted->shape);
    }
    const Label text = span_quoted(cell->text);
    const bool may_be_title =
        row == 0 && !own->is_bracketed && (cell->kind == CELL_WORD || cell->kind == CELL_MISTYPED);
    return REFUSE(reader, own->line, "%s, in %s, %s%s; expected %s", text.text, place.text,
                  CELL_PROBLEMS[cell->kind], may_be_title ? " (put # before a title)" : "",
                  reader->wanted->shape);
}

static Status check_row(Reader *reader, const Grid *grid, int row, const Row *model)
{
    const Row *own = &grid->rows[row];
    for (int col = 0; col < own->count + (own->count < grid->width && own->ends_empty); col++) {
        TRY(check_cell(reader, grid, row, col));
    }
    if (own->count != grid->width) {
        return REFUSE(
            reader, own->line,
            "the %d rows are ragged: row %d has %d entr%s, and row %d has %d; expected %s",
            grid->height, row + 1, own->count, own->count == 1 ? "y" : "ies",
            (int)(model - grid->rows) + 1, grid->width, reader->wanted->shape);
    }
    return STATUS_OK;
}

/* A ragged row is measured against one of the wanted width, or else against the first. */
Status grid_at(Reader *reader, int first, Grid *grid)
{
    *grid = (Grid){.rows = &reader->rows[first],
                   .height = reader_matrix_height(reader, first),
                   .is_real = true};
    const Row *model = grid->rows;
    for (int row = grid->height - 1; row >= 0; row--) {
        model = grid->rows[row].count == reader->wanted->columns ? &grid->rows[row] : model;
    }
    grid->width = model->count;
    for (int row = 0; row < grid->height; row++) {
        TRY(check_row(reader, grid, row, model));
        for (int col = 0; col < grid->width; col++) {
            grid->is_real &= !grid->rows[row].cells[col].number.is_complex;
        }
    }
    return STATUS_OK;
}

/* Beside a decimal comma, a point may mark thousands, and the other way round. */
static Status check_decimal_marks(Reader *reader)
{
    const Cell *comma = NULL;
    const Cell *point = NULL;
    for (const Row *row = reader->rows; row < reader->rows + reader->row_count; row++) {
        for (const Cell *cell = row->cells; cell < row->cells + row->count; cell++) {
            comma = cell->number.has_decimal_comma ? cell : comma;
            point = cell->number.has_decimal_point ? cell : point;
            if (comma != NULL && point != NULL) {
                const Label texts[] = {span_quoted(comma->text), span_quoted(point->text)};
                return REFUSE(reader, row->line,
                              "%s has a decimal comma and %s a decimal point; use one kind, and "
                              "no marks for thousands",
                              texts[0].text, texts[1].text);
            }
        }
    }
    if (comma != NULL) {
        reader_note(reader, "Read the commas inside numbers as decimal commas.");
    }
    return STATUS_OK;
}

Status grid_read_text(Reader *reader, const char *text)
{
    TRY(sections_read(reader, text));
    if (reader->row_count == 0) {
        return REFUSE(reader, 0, "found no rows of numbers; expected %s", reader->wanted->shape);
    }
    return check_decimal_marks(reader);
}
