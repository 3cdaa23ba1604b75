#include "ui/read/margin.h"

#include "ui/read/row.h"

typedef struct {
    Row *rows;
    int count;
} Rows;

static const char *const INDEX_HEADINGS[] = {
    "index", "idx", "id",      "row",   "n",      "k",     "no",         "no.", "nr",
    "nr.",   "rx",  "antenna", "label", "symbol", "point", "unnamed: 0", NULL,
};

static int width_of(const Row *row)
{
    return row->count - row_indent(row);
}

/* Words between blanks do not line up with cells between commas. */
static bool is_laid_out_as(const Row *row, const Row *model)
{
    return width_of(row) == width_of(model) &&
           (row->separator != ' ' || model->separator == ' ' || width_of(row) == 1);
}

/* Whether 2i, 2j or 2*I is anywhere in it, however it was split. */
static bool has_imaginary_number(Span text)
{
    for (span_take_until(&text, DIGITS); !span_is_empty(text); span_take_until(&text, DIGITS)) {
        span_take(&text, DIGITS ".*");
        const Span letters = span_take(&text, LETTERS);
        if (span_is(letters, "i") || span_is(letters, "j")) {
            return true;
        }
    }
    return false;
}

bool margin_is_text(const Row *row, const Row *model)
{
    int words = 0;
    int numbers = 0; /* a bare I may be a heading, and 2x4 part of a title */
    for (int i = 0; i < row->count; i++) {
        const Cell *cell = &row->cells[i];
        if (cell->kind == CELL_WORD) {
            words++;
        } else if (cell->kind == CELL_NUMBER) {
            numbers += span_has_one_of(cell->text, DIGITS);
        }
    }
    const Cell *first = row_first_cell(row);
    const bool starts_as_data = first->kind == CELL_NUMBER && !cell_is_whole_number(first) &&
                                span_has_one_of(first->text, DIGITS);
    if (words == 0 || words < numbers || starts_as_data || has_imaginary_number(row->text)) {
        return false;
    }
    if (model == NULL) {
        return true;
    }
    const bool has_label = first->kind == CELL_WORD && row_first_cell(model)->kind == CELL_WORD;
    if (!is_laid_out_as(row, model)) {
        return !has_label || words > 1 || row->separator != model->separator || width_of(row) == 1;
    }
    /* In a row that fits, a few words may be slips. */
    words -= has_label;
    return (words > 1 && (words > numbers || row->separator == ' ')) ||
           (words == 1 && numbers == 0 && width_of(row) <= 2 && first->kind != CELL_MISTYPED);
}

/* The last of the widest rows of numbers, or NULL. A row without a label is the wider. */
static const Row *find_model(Rows table)
{
    const Row *model = NULL;
    int most = 0;
    for (const Row *row = table.rows; row < table.rows + table.count; row++) {
        const int numbers = width_of(row) - (row_first_cell(row)->kind == CELL_WORD);
        const bool is_title = model != NULL && row_first_cell(row)->kind == CELL_WORD &&
                              row_first_cell(model)->kind != CELL_WORD && numbers == most;
        if (row_is_numeric(row) && numbers >= most && !is_title) {
            model = row;
            most = numbers;
        }
    }
    return model;
}

/* Words that fit right under the only matrix are a slip, unless they are how pandas ends a series.
 */
static bool may_skip(const Reader *reader, Rows table, int index, const Row *model, int last_data)
{
    const Row *row = &table.rows[index];
    return last_data < 0 || reader->wanted->rank == RANK_MATRICES || row->gap != GAP_NONE ||
           last_data < index - 1 || !is_laid_out_as(row, model) ||
           span_contains(row->text, "dtype: ");
}

/* "Weight 3" fits above two columns. Were it a slip, its matrix would come out short. */
static bool is_numbered_title(const Reader *reader, const Row *row, const Row *model)
{
    return reader->wanted->rank == RANK_MATRICES && row_first_cell(model)->kind != CELL_WORD &&
           row->count == 2 && row->cells[0].kind == CELL_WORD &&
           cell_is_whole_number(&row->cells[1]);
}

static Status remove_text(Reader *reader, Rows *table)
{
    const Row *found = find_model(*table);
    const Row copy = found != NULL ? *found : (Row){0};
    const Row *model = found != NULL ? &copy : NULL;
    Row *text = NULL;
    int kept = 0;
    int last_data = -1;
    for (int i = 0; i < table->count; i++) {
        Row row = table->rows[i];
        const bool is_text = margin_is_text(&row, model) ||
                             (model != NULL && is_numbered_title(reader, &row, model));
        if (is_text && (model == NULL || may_skip(reader, *table, i, model, last_data))) {
            reader_note_skipped(reader, &row, "text");
            text = memcpy(arena_allocate(&reader->arena, 1, sizeof row), &row, sizeof row);
            continue;
        }
        if (text != NULL && kept > 0 && reader->wanted->rank != RANK_MATRICES) {
            const Label quoted = span_quoted(span_trimmed(text->text, BLANKS));
            reader->skipped_count = 0;
            buffer_truncate(&reader->notes, 0);
            return REFUSE(reader, text->line,
                          "%s stands between rows of numbers; remove it, or put # before it",
                          quoted.text);
        }
        row.header = text;
        row.gap = text != NULL ? GAP_BLANK : row.gap;
        table->rows[kept++] = row;
        text = NULL;
        last_data = i;
    }
    table->count = kept;
    return STATUS_OK;
}

/* Blank lines part matrices, and so do comments where there are no blank lines. */
static void mark_matrices(Reader *reader, Rows table)
{
    Gap parting = GAP_COMMENT;
    for (int i = 1; i < table.count; i++) {
        parting = table.rows[i].gap == GAP_BLANK ? GAP_BLANK : parting;
    }
    const bool wants_several = reader->wanted->rank == RANK_MATRICES;
    for (int i = 0; i < table.count; i++) {
        table.rows[i].starts_matrix = i == 0 || (wants_several && table.rows[i].gap == parting);
    }
    if (parting == GAP_BLANK && !wants_several) {
        reader_note(reader, "Skipped the empty lines between rows.");
    }
}

static void drop_columns(Rows matrix, int count)
{
    for (int i = 0; i < matrix.count; i++) {
        matrix.rows[i].cells += count;
        matrix.rows[i].count -= count;
    }
}

static bool is_count(const Cell *cell, int value)
{
    return cell_is_whole_number(cell) && creal(cell->number.value) == value;
}

static bool row_counts(const Row *row, int first, int from)
{
    for (int i = first; i < row->count; i++) {
        if (!is_count(&row->cells[i], from++)) {
            return false;
        }
    }
    return row->count > first;
}

/* 0, 1, 2, … or 1, 2, 3, … */
static bool first_column_counts(Rows matrix)
{
    const int from = is_count(matrix.rows[0].cells, 1);
    for (int i = 0; i < matrix.count; i++) {
        if (!is_count(matrix.rows[i].cells, from + i)) {
            return false;
        }
    }
    return true;
}

static bool is_word(const Cell *cell)
{
    return cell->kind == CELL_WORD;
}

static bool is_real(const Cell *cell)
{
    return !cell->number.is_complex;
}

static bool is_fractional(const Cell *cell)
{
    return cell->number.is_complex || cell->number.has_decimal_point ||
           cell->number.has_decimal_comma;
}

static bool is_pythons_complex(const Cell *cell)
{
    return span_has_one_of(cell->text, "j");
}

/* Whether it holds for every cell in the columns from `first` to before `end`. */
static bool all_cells(Rows matrix, int first, int end, bool (*holds)(const Cell *))
{
    for (const Row *row = matrix.rows; row < matrix.rows + matrix.count; row++) {
        for (int i = first; i < end && i < row->count; i++) {
            if (!holds(&row->cells[i])) {
                return false;
            }
        }
    }
    return true;
}

/* Numbered columns over an index column, as pandas writes them or prints them. */
static bool is_numbered_with_index(const Row *top, Rows below)
{
    const bool is_counted = first_column_counts(below);
    const bool is_indexed = is_counted || all_cells(below, 0, 1, is_word);
    if (top->count + 1 == below.rows[0].count) {
        return is_indexed && row_counts(top, 0, 0);
    }
    if (top->count != below.rows[0].count || !(row_counts(top, 1, 0) || row_counts(top, 1, 1))) {
        return false;
    }
    return top->cells[0].kind == CELL_EMPTY ? is_indexed || row_counts(top, 1, 0)
                                            : is_word(top->cells) && is_counted;
}

/* Without an index, 0,1,2,3 could be data. It is a header only if no row below looks like it, and
 * 0,1, which is a likely point or row, only above complex numbers from Python. */
static bool is_numbered_alone(Reader *reader, const Row *top, Rows below)
{
    if (reader->wanted->rank == RANK_MATRICES || top->header != NULL || !row_counts(top, 0, 0)) {
        return false;
    }
    if (all_cells(below, 0, MAX_CELLS, top->count > 2 ? is_fractional : is_pythons_complex)) {
        return true;
    }
    if (top->count > 1) {
        reader_note(reader, "Read line %d as data; if it numbers the columns, remove it.",
                    top->line);
    }
    return false;
}

static bool has_index(const Wanted *wanted, Rows matrix, int indent)
{
    for (int i = 0; i < matrix.count; i++) {
        if (matrix.rows[i].count < 2) {
            return false;
        }
    }
    if (all_cells(matrix, 0, 1, is_word)) {
        return true;
    }
    const Row *header = matrix.rows[0].header;
    const int width = matrix.rows[0].count;
    const Cell *corner =
        header != NULL && header->count == indent + width ? &header->cells[indent] : NULL;
    if (corner != NULL && corner->kind == CELL_EMPTY && width_of(header) == width - 1) {
        return all_cells(matrix, 0, 1, cell_is_whole_number);
    }
    if (!first_column_counts(matrix)) {
        return false;
    }
    if (corner != NULL && span_is_among(corner->text, INDEX_HEADINGS)) {
        return true;
    }
    /* Failing those, a column that counts, and is one too many. */
    const int parts = all_cells(matrix, 0, MAX_CELLS, is_real) ? 2 : 1;
    const int columns = wanted->rank == RANK_POINTS ? parts : wanted->columns;
    return width == columns + 1 &&
           (header != NULL ||
            (matrix.count > 1 && !all_cells(matrix, 1, MAX_CELLS, cell_is_whole_number)));
}

/* A last column that has a heading, and no number under it. */
static void remove_remarks(Reader *reader, Rows matrix, int indent)
{
    Row *header = matrix.rows[0].header;
    const int last = header != NULL ? header->count - indent - 1 : 0;
    if (last < 1 || !all_cells(matrix, last, MAX_CELLS, is_word)) {
        return;
    }
    for (Row *row = matrix.rows; row < matrix.rows + matrix.count; row++) {
        if (row->count == last + 1) {
            row->count--;
            header->count = indent + last;
            reader_note(reader, "Skipped the last column, which holds text.");
        }
    }
}

/* Returns the rows that are left. */
static Rows remove_header_and_index(Reader *reader, Rows matrix)
{
    int indent = MAX_CELLS;
    for (int i = 0; i < matrix.count; i++) {
        indent = min_int(indent, row_indent(&matrix.rows[i]));
    }
    drop_columns(matrix, indent);
    remove_remarks(reader, matrix, indent);

    const Rows below = {matrix.rows + 1, matrix.count - 1};
    const bool is_indexed = below.count > 0 && is_numbered_with_index(matrix.rows, below);
    if (is_indexed || (below.count > 0 && is_numbered_alone(reader, matrix.rows, below))) {
        reader_note_skipped(reader, matrix.rows, "column numbers");
        matrix = below;
        matrix.rows[0].starts_matrix = true;
    }
    if (is_indexed || has_index(reader->wanted, matrix, indent)) {
        drop_columns(matrix, 1);
        reader_note(reader, "Skipped the first column, which labels the rows.");
    }
    return matrix;
}

Status margin_remove(Reader *reader, int first)
{
    if (first == reader->row_count) {
        return STATUS_OK;
    }
    Rows table = {reader->rows + first, reader->row_count - first};
    TRY(remove_text(reader, &table));
    mark_matrices(reader, table);
    reader->row_count = first + table.count;

    int kept = first;
    while (first < reader->row_count) {
        const Rows whole = {reader->rows + first, reader_matrix_height(reader, first)};
        const Rows data = remove_header_and_index(reader, whole);
        memmove(reader->rows + kept, data.rows, (size_t)data.count * sizeof(Row));
        kept += data.count;
        first += whole.count;
    }
    reader->row_count = kept;
    return STATUS_OK;
}
