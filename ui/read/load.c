#include "ui/read/load.h"

#include <stdlib.h>

#include "ui/read/combine.h"
#include "ui/read/grid.h"
#include "ui/read/native.h"
#include "ui/read/program.h"
#include "ui/read/text_arrays.h"

static const char *const CHANNEL_NAMES[] = {"channel", "H", NULL};
static const char *const RECEIVED_NAMES[] = {"received", "Y", NULL};
static const char *const POINT_NAMES[] = {"points", "constellation", NULL};
static const char *const WEIGHT_NAMES[] = {"weights", NULL};
static const char *const MATRIX_NAMES[] = {"value", NULL};

static const char *const REAL_HEADINGS[] = {"re", "real", "i", "x", NULL};
static const char *const IMAGINARY_HEADINGS[] = {"im", "imag", "imaginary", "q", NULL};
static const char *const LABEL_HEADINGS[] = {"bits", "bit", "label", "labels", "gray", NULL};
static const char *const PHASE_HEADINGS[] = {"phase", "angle", "arg", "deg", "phi", "theta", NULL};

static CMatrix to_cmatrix(const Grid *grid)
{
    CMatrix matrix = cmatrix_zero(grid->height, grid->width);
    for (int row = 0; row < grid->height; row++) {
        for (int col = 0; col < grid->width; col++) {
            matrix.at[row][col] = grid_entry(grid, row, col);
        }
    }
    return matrix;
}

static NativeReader *native_reader_of(const DataFile *file)
{
    return native_reader((Span){file->text, file->text + file->length});
}

static bool has_arrays(const DataFile *file)
{
    return native_reader_of(file) != NULL || program_is_named(file->name);
}

/* As rows of cells, arrays meet the same checks of their shape as text does. */
static void add_rows(Reader *reader, MatrixStack stack)
{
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
}

/* Whether text is read as arrays: if the user chooses among them, or if only that reads it right.
 */
static Status list_text_arrays(Reader *reader, const DataFile *file, Arrays *arrays,
                               bool *is_wanted)
{
    const int dimensions = (int)reader->wanted->rank + (file->selection.index > 0);
    Status status = json_list(reader, file->text, dimensions, arrays, is_wanted);
    if (status == STATUS_OK && arrays->count == 0) {
        status = octave_list(reader, file->text, arrays, is_wanted);
    }
    if (status != STATUS_OK) {
        /* The readers of tables take more, such as weights that were all saved under one name. */
        *is_wanted = false;
        return selection_is_empty(&file->selection) ? STATUS_OK : status;
    }
    if (arrays->count == 0) {
        TRY(labelled_parts_list(reader, file->text, arrays));
        *is_wanted = arrays->count > 0;
    }
    TRY(arrays_combine(reader, arrays));
    for (int i = 0; i < arrays->count; i++) {
        *is_wanted |= arrays->at[i].origin == ARRAY_JOINED || arrays->at[i].partner != NULL;
    }
    if (!selection_is_empty(&file->selection)) {
        *is_wanted = true;
        if (arrays->count == 0) {
            return REFUSE(reader, 0, "this text names no arrays to choose from");
        }
    }
    return STATUS_OK;
}

static Status add_selected_rows(Reader *reader, const DataFile *file, Arrays *arrays)
{
    MatrixStack stack;
    TRY(arrays_select(reader, arrays, &file->selection, &stack));
    add_rows(reader, stack);
    return STATUS_OK;
}

static bool has_wanted_width(const Reader *reader)
{
    return reader->wanted->columns == 0 || reader->rows[0].count == reader->wanted->columns;
}

static bool is_read_as_lists(const Reader *reader, const DataFile *file)
{
    Error ignored;
    Buffer notes = {0};
    Reader lists = {.name = reader->name, .wanted = reader->wanted, .error = &ignored};
    const Status status = grid_read_text(&lists, file->text);
    const bool is_read = status == STATUS_OK && has_wanted_width(&lists);
    reader_finish(&lists, status, &notes);
    buffer_free(&notes);
    return is_read;
}

/* Text of any name is run as a script if it must be. If it only writes matrices out, the reader of
 * lists gets it too, since that takes more spellings, and weights of any names in their order. */
static Status read_script_rows(Reader *reader, const DataFile *file, bool *is_read)
{
    Arrays arrays = {0};
    ProgramKind kind = PROGRAM_NONE;
    Status status = program_list(reader, file->text, &file->selection, &arrays, &kind);
    const bool must_run = kind == PROGRAM_COMPUTED || !selection_is_empty(&file->selection);
    *is_read = kind != PROGRAM_NONE && (must_run || program_is_named(file->name));
    if (*is_read && status == STATUS_OK) {
        status = add_selected_rows(reader, file, &arrays);
    }
    arrays_free(&arrays);
    if (*is_read && !must_run && (status != STATUS_OK || !has_wanted_width(reader))) {
        *is_read = !is_read_as_lists(reader, file);
    }
    if (!*is_read) {
        buffer_free(&reader->notes);
        reader->skipped_count = reader->row_count = 0;
    }
    return *is_read ? status : STATUS_OK;
}

static Status read_text_rows(Reader *reader, const DataFile *file, Arrays *arrays)
{
    bool is_read = false;
    bool reads_arrays = false;
    TRY(read_script_rows(reader, file, &is_read));
    if (is_read) {
        return STATUS_OK;
    }
    TRY(list_text_arrays(reader, file, arrays, &reads_arrays));
    return reads_arrays ? add_selected_rows(reader, file, arrays)
                        : grid_read_text(reader, file->text);
}

Status load_rows(Reader *reader, const DataFile *file)
{
    NativeReader *read_native = native_reader_of(file);
    if (read_native != NULL) {
        MatrixStack stack;
        TRY(read_native(reader, (Span){file->text, file->text + file->length}, &file->selection,
                        &stack));
        add_rows(reader, stack);
        return STATUS_OK;
    }
    Arrays arrays = {0};
    const Status status = read_text_rows(reader, file, &arrays);
    arrays_free(&arrays);
    return status;
}

static Status read_one_grid(Reader *reader, const DataFile *file, Grid *grid)
{
    TRY(load_rows(reader, file));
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

/* Whether the columns are headed as the parts of numbers, with each imaginary part `distance`
 * columns after its real part. */
static bool are_headed_as_parts(const Grid *grid, int distance)
{
    bool are_parts = grid->is_real && grid->width % 2 == 0;
    for (int back = 0; back < grid->width && are_parts; back++) {
        are_parts =
            is_headed(grid, back, back / distance % 2 == 0 ? IMAGINARY_HEADINGS : REAL_HEADINGS);
    }
    return are_parts;
}

/* Joins the columns in pairs, if they are headed re1, im1, re2, im2 or re1, re2, im1, im2. */
static void join_paired_columns(Reader *reader, Grid *grid)
{
    const int distance = are_headed_as_parts(grid, 1) ? 1 : max_int(1, grid->width / 2);
    if (!are_headed_as_parts(grid, distance)) {
        return;
    }
    grid->width /= 2;
    grid->is_real = false;
    for (int row = 0; row < grid->height; row++) {
        for (int col = 0; col < grid->width; col++) {
            const int real = distance == 1 ? 2 * col : col;
            grid->rows[row].cells[col].number.value = CMPLX(
                creal(grid_entry(grid, row, real)), creal(grid_entry(grid, row, real + distance)));
        }
    }
    reader_note(reader, "Joined each pair of columns as real and imaginary parts, by the header.");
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
    if (grid.width == 2 * cols) {
        join_paired_columns(reader, &grid);
    }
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

/* If the first or the last column is headed as the points' bits, puts the rows in the order of
 * those labels, and removes the column. */
static Status sort_by_bit_labels(Reader *reader, Grid *grid)
{
    const bool is_first = is_headed(grid, grid->width - 1, LABEL_HEADINGS);
    if (grid->width < 2 || grid->height < 2 || (!is_first && !is_headed(grid, 0, LABEL_HEADINGS))) {
        return STATUS_OK;
    }
    /* Two real columns under a title such as "Gray labels" are the parts of the points. */
    if (grid->is_real && grid->width == 2 && !is_headed(grid, is_first ? 0 : 1, REAL_HEADINGS)) {
        return STATUS_OK;
    }
    const int column = is_first ? 0 : grid->width - 1;
    Row *header = arena_allocate(&reader->arena, 1, sizeof *header);
    *header = *grid->rows[0].header;
    header->count -= !is_first;
    Row *sorted = arena_allocate(&reader->arena, (size_t)grid->height, sizeof *sorted);
    for (const Row *row = grid->rows; row < grid->rows + grid->height; row++) {
        Span rest = row->cells[column].text;
        const Span bits = span_take(&rest, "01");
        const unsigned long label =
            strtoul(arena_copy(&reader->arena, bits.start, span_length(bits)), NULL, 2);
        if (!span_is_empty(rest) || label >= (unsigned long)grid->height ||
            sorted[label].cells != NULL) {
            const Label text = span_quoted(row->cells[column].text);
            return REFUSE(reader, row->line,
                          "%s is no bit label, or one that is used twice; %d points need each of 0 "
                          "to %d in binary",
                          text.text, grid->height, grid->height - 1);
        }
        sorted[label] = *row;
        sorted[label].cells += is_first;
        sorted[label].header = header;
    }
    *grid = (Grid){sorted, grid->height, grid->width - 1, grid->is_real};
    reader_note(reader, "Took each point's bits from the %s column.", is_first ? "first" : "last");
    return STATUS_OK;
}

static Status read_points(Reader *reader, const DataFile *file, Constellation *out)
{
    Grid grid;
    TRY(read_one_grid(reader, file, &grid));
    if (grid.rows->ends_empty && is_headed(&grid, 0, IMAGINARY_HEADINGS) &&
        is_headed(&grid, grid.width, LABEL_HEADINGS)) {
        return REFUSE(reader, grid.rows->line,
                      "the column of imaginary parts is empty, so write 0 if they are zero");
    }
    TRY(sort_by_bit_labels(reader, &grid));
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
        points[k] =
            is_paired ? CMPLX(creal(grid_entry(&grid, k, re)), creal(grid_entry(&grid, k, 1 - re)))
                      : grid_entry(&grid, k / grid.width, k % grid.width);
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
    TRY(load_rows(reader, file));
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
    join_paired_columns(reader, &grid);
    *out = (MatrixStack){1, grid.height, grid.width, !grid.is_real, NULL};
    out->values = arena_allocate(arena, matrix_stack_size(out), sizeof *out->values);
    for (int i = 0; i < grid.height * grid.width; i++) {
        out->values[i] = grid_entry(&grid, i / grid.width, i % grid.width);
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
