#include "ui/read/load.h"

#include "ui/read/native.h"
#include "ui/read/section.h"

/* Rows of equal length, every cell of which is a finite number. */
typedef struct {
    const Row *rows;
    int height;
    int width;
    bool is_real; /* no entry is written with an imaginary part */
} Grid;

static const char *const CHANNEL_NAMES[] = {"channel", "H", NULL};
static const char *const RECEIVED_NAMES[] = {"received", "Y", NULL};
static const char *const POINT_NAMES[] = {"points", "constellation", NULL};
static const char *const WEIGHT_NAMES[] = {"weights", NULL};
static const char *const MATRIX_NAMES[] = {"value", NULL};

static const char *const REAL_HEADINGS[] = {"re", "real", "i", "x", NULL};
static const char *const IMAGINARY_HEADINGS[] = {"im", "imag", "imaginary", "q", NULL};
static const char *const PHASE_HEADINGS[] = {"phase", "angle", "arg", "deg", "phi", "theta", NULL};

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
static Status grid_at(Reader *reader, int first, Grid *grid)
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

static double complex entry(const Grid *grid, int row, int col)
{
    return grid->rows[row].cells[col].number.value;
}

static CMatrix to_cmatrix(const Grid *grid)
{
    CMatrix matrix = cmatrix_zero(grid->height, grid->width);
    for (int row = 0; row < grid->height; row++) {
        for (int col = 0; col < grid->width; col++) {
            matrix.at[row][col] = entry(grid, row, col);
        }
    }
    return matrix;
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

static NativeReader *native_reader_of(const DataFile *file)
{
    return native_reader((Span){file->text, file->text + file->length});
}

static bool has_arrays(const DataFile *file)
{
    return native_reader_of(file) != NULL || file->list_arrays != NULL;
}

static Status select_matrices(Reader *reader, const DataFile *file, MatrixStack *out)
{
    NativeReader *read_native = native_reader_of(file);
    if (read_native != NULL) {
        return read_native(reader, (Span){file->text, file->text + file->length}, &file->selection,
                           out);
    }
    Arrays arrays = {0};
    Status status = file->list_arrays(reader, file->text, &arrays);
    if (status == STATUS_OK) {
        status = arrays_select(reader, &arrays, &file->selection, out);
    }
    arrays_free(&arrays);
    return status;
}

/* As rows of cells, arrays meet the same checks of their shape as text does. */
static Status read_array_rows(Reader *reader, const DataFile *file)
{
    MatrixStack stack;
    TRY(select_matrices(reader, file, &stack));
    Cell *cells = arena_allocate(&reader->arena, matrix_stack_size(&stack), sizeof *cells);
    for (size_t i = 0; i < matrix_stack_size(&stack); i++) {
        cells[i] = (Cell){.kind = CELL_NUMBER,
                          .number = {.value = stack.values[i], .is_complex = stack.is_complex}};
    }
    for (int row = 0; row < stack.count * stack.rows; row++, cells += stack.cols) {
        reader_add_row(reader, &(Row){.cells = cells,
                                      .count = stack.cols,
                                      .starts_matrix = row % stack.rows == 0,
                                      .is_bracketed = true});
    }
    return STATUS_OK;
}

static Status read_rows(Reader *reader, const DataFile *file)
{
    if (has_arrays(file)) {
        return read_array_rows(reader, file);
    }
    if (!selection_is_empty(&file->selection)) {
        return REFUSE(reader, 0, "this is a table of text, which has no arrays to choose from");
    }
    TRY(sections_read(reader, file->text));
    if (reader->row_count == 0) {
        return REFUSE(reader, 0, "found no rows of numbers; expected %s", reader->wanted->shape);
    }
    return check_decimal_marks(reader);
}

static Status read_one_grid(Reader *reader, const DataFile *file, Grid *grid)
{
    TRY(read_rows(reader, file));
    TRY(grid_at(reader, 0, grid));
    if (grid->height < reader->row_count) {
        return REFUSE(reader, reader->rows[grid->height].line,
                      "a second matrix starts here, after one of %d×%d; expected only %s",
                      grid->height, grid->width, reader->wanted->shape);
    }
    return STATUS_OK;
}

/* Whether the header's last cell but `back` starts with one of these words, as Im(h4) does. */
static bool is_headed(const Grid *grid, int back, const char *const *words)
{
    const Row *header = grid->rows[0].header;
    if (header == NULL || header->count < max_int(grid->width, back + 1)) {
        return false;
    }
    Span heading = header->cells[header->count - 1 - back].text;
    return span_is_among(span_take(&heading, LETTERS), words);
}

static bool has_paired_columns(const Grid *grid)
{
    return grid->is_real &&
           ((is_headed(grid, 1, REAL_HEADINGS) && is_headed(grid, 0, IMAGINARY_HEADINGS)) ||
            is_headed(grid, 0, PHASE_HEADINGS));
}

static const char *shape_advice(const Grid *grid, int least_rows, int most_rows, int cols)
{
    if (has_paired_columns(grid) || (grid->is_real && grid->width == 2 * cols)) {
        return "; if the columns hold real and imaginary parts, join each pair as a+bi";
    }
    if (grid->height == cols && grid->width >= least_rows && grid->width <= most_rows) {
        return "; it may be transposed, since each row is a receive antenna";
    }
    return "";
}

static Status read_matrix(Reader *reader, const DataFile *file, CMatrix *out)
{
    Grid grid;
    TRY(read_one_grid(reader, file, &grid));
    const int cols = reader->wanted->columns;
    const int least_rows = reader->wanted->least_rows;
    const int most_rows = reader->wanted->most_rows;
    if (grid.width != cols || grid.height < least_rows || grid.height > most_rows ||
        has_paired_columns(&grid)) {
        return REFUSE(reader, grid.rows[0].line, "found a %s%d×%d matrix; expected %s%s",
                      grid.is_real ? "real " : "", grid.height, grid.width, reader->wanted->shape,
                      shape_advice(&grid, least_rows, most_rows, cols));
    }
    if (grid.is_real) {
        reader_note(reader, "No entry has an imaginary part.");
    }
    *out = to_cmatrix(&grid);
    return STATUS_OK;
}

Status load_channel(const DataFile *file, int nt, CMatrix *out, Error *error)
{
    const Label shape =
        label_format("nr×%d: 1 to %d rows, and a column for each transmit antenna", nt, MAX_SIDE);
    const Wanted wanted = {RANK_MATRIX, nt, 1, MAX_SIDE, CHANNEL_NAMES, shape.text};
    Reader reader = {.name = file->name, .wanted = &wanted, .error = error};
    return reader_finish(&reader, read_matrix(&reader, file, out), file->notes);
}

Status load_received(const DataFile *file, int nr, int slots, CMatrix *out, Error *error)
{
    const Label shape = label_format(
        "%d×%d: a row for each receive antenna, and a column for each time slot", nr, slots);
    const Wanted wanted = {RANK_MATRIX, slots, nr, nr, RECEIVED_NAMES, shape.text};
    Reader reader = {.name = file->name, .wanted = &wanted, .error = error};
    return reader_finish(&reader, read_matrix(&reader, file, out), file->notes);
}

static Status read_points(Reader *reader, const DataFile *file, Constellation *out)
{
    Grid grid;
    TRY(read_one_grid(reader, file, &grid));
    const bool is_paired =
        grid.is_real && grid.width == 2 && (grid.height > 1 || !grid.rows->is_bracketed);
    const int count = is_paired ? grid.height : grid.height * grid.width;
    if ((!is_paired && grid.width > 1 && grid.height > 1) || count > MAX_POINTS) {
        return REFUSE(reader, grid.rows[0].line, "found a %d×%d matrix; expected %s", grid.height,
                      grid.width, reader->wanted->shape);
    }
    if (is_paired && is_headed(&grid, 0, PHASE_HEADINGS)) {
        return REFUSE(reader, grid.rows[0].header->line,
                      "by this header, the points are in polar form; expected %s",
                      reader->wanted->shape);
    }

    const int re = is_headed(&grid, 1, IMAGINARY_HEADINGS) ? 1 : 0;
    double complex points[MAX_POINTS];
    for (int k = 0; k < count; k++) {
        points[k] = is_paired ? CMPLX(creal(entry(&grid, k, re)), creal(entry(&grid, k, 1 - re)))
                              : entry(&grid, k / grid.width, k % grid.width);
    }
    if (constellation_from_points(out, points, count, reader->error) != STATUS_OK) {
        return REFUSE(reader, 0, "%s", reader->error->message);
    }
    if (is_paired) {
        reader_note(reader, "Read each row as the %s parts of a point.",
                    re == 0 ? "real and imaginary" : "imaginary and real");
    } else if (grid.is_real) {
        reader_note(reader, "No point has an imaginary part.");
    }
    return STATUS_OK;
}

Status load_constellation(const DataFile *file, Constellation *out, Error *error)
{
    const Label shape = label_format("2 to %d %s, each a complex point or a pair 're im'",
                                     MAX_POINTS, has_arrays(file) ? "rows" : "lines");
    const Wanted wanted = {.rank = RANK_POINTS, .names = POINT_NAMES, .shape = shape.text};
    Reader reader = {.name = file->name, .wanted = &wanted, .error = error};
    return reader_finish(&reader, read_points(&reader, file, out), file->notes);
}

static Status read_weights(Reader *reader, const DataFile *file, CMatrix *weights, int *count)
{
    TRY(read_rows(reader, file));
    const char *shape = reader->wanted->shape;
    Grid grids[MAX_REALS];
    int found = 0;
    for (int first = 0; first < reader->row_count; first += grids[found++].height) {
        const int line = reader->rows[first].line;
        if (found == MAX_REALS) {
            return REFUSE(reader, line, "matrix %d starts here, and a code has at most %d weights",
                          found + 1, MAX_REALS);
        }
        Grid *grid = &grids[found];
        TRY(grid_at(reader, first, grid));
        if (grid->height > MAX_SIDE || grid->width > MAX_SIDE) {
            return REFUSE(reader, line, "matrix %d is %d×%d; expected %s", found + 1, grid->height,
                          grid->width, shape);
        }
        if (grid->height != grids[0].height || grid->width != grids[0].width) {
            return REFUSE(reader, line, "matrix %d is %d×%d; expected %d×%d, as the first is",
                          found + 1, grid->height, grid->width, grids[0].height, grids[0].width);
        }
    }
    if (found % 2 != 0) {
        return REFUSE(reader, 0,
                      "found %d matri%s of %d×%d, and each complex symbol needs two; expected %s",
                      found, found == 1 ? "x" : "ces", grids[0].height, grids[0].width, shape);
    }
    for (int k = 0; k < found; k++) {
        weights[k] = to_cmatrix(&grids[k]);
    }
    *count = found;
    return STATUS_OK;
}

Status load_weights(const DataFile *file, CMatrix *weights, int *count, Error *error)
{
    const Label shape = label_format(
        "an even number of matrices, %d×%d at most, %s", MAX_SIDE, MAX_SIDE,
        has_arrays(file) ? "in a 3-D array or a cell array" : "with blank lines between");
    const Wanted wanted = {.rank = RANK_MATRICES, .names = WEIGHT_NAMES, .shape = shape.text};
    Reader reader = {.name = file->name, .wanted = &wanted, .error = error};
    return reader_finish(&reader, read_weights(&reader, file, weights, count), file->notes);
}

static Status read_any_matrix(Reader *reader, const DataFile *file, Arena *arena, MatrixStack *out)
{
    Grid grid;
    TRY(read_one_grid(reader, file, &grid));
    *out = (MatrixStack){1, grid.height, grid.width, !grid.is_real, NULL};
    out->values = arena_allocate(arena, matrix_stack_size(out), sizeof *out->values);
    for (int i = 0; i < grid.height * grid.width; i++) {
        out->values[i] = entry(&grid, i / grid.width, i % grid.width);
    }
    return STATUS_OK;
}

Status load_matrix(const DataFile *file, Arena *arena, MatrixStack *out, Error *error)
{
    const Label shape = label_format("a matrix of at most %d entries", MAX_CELLS);
    const Wanted wanted = {RANK_MATRIX, 0, 1, MAX_CELLS, MATRIX_NAMES, shape.text};
    Reader reader = {.name = file->name, .wanted = &wanted, .error = error};
    return reader_finish(&reader, read_any_matrix(&reader, file, arena, out), file->notes);
}
