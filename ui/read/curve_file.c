#include "ui/read/curve_file.h"

#include "ui/lang/limits.h"
#include "ui/read/margin.h"
#include "ui/read/row.h"
#include "ui/result/curves.h"

enum { MAX_FILE_CURVES = 32, NO_COLUMN = -1 };

static const char *const SNR_HEADINGS[] = {"snr",     "snr_db",   "snrdb", "snr (db)",
                                           "snr(db)", "snr [db]", NULL};
static const char *const EBN0_HEADINGS[] = {"ebn0",       "ebno",   "eb/n0",      "eb/no",
                                            "ebn0_db",    "ebn0db", "eb/n0 (db)", "eb/no (db)",
                                            "eb/n0 [db]", NULL};
/* The usual figure of each table that `export` writes. */
static const char *const FIGURE_HEADINGS[] = {"y", "ser", "outage", "capacity", NULL};

typedef struct {
    Reader *reader;
    const Row *header; /* or NULL */
    Row *rows;
    int height;
    int width;
} CurveTable;

static const Cell *cell_at(const Row *row, int column)
{
    static const Cell EMPTY = {.kind = CELL_EMPTY};
    return row != NULL && column >= 0 && column < row->count ? &row->cells[column] : &EMPTY;
}

static bool is_text(const Cell *cell)
{
    return cell->kind == CELL_WORD || cell->kind == CELL_MISTYPED;
}

static int count_in_column(const CurveTable *table, int column, CellKind kind)
{
    int count = 0;
    for (int row = 0; row < table->height; row++) {
        count += cell_at(&table->rows[row], column)->kind == kind;
    }
    return count;
}

static bool holds_numbers(const CurveTable *table, int column)
{
    const int numbers = count_in_column(table, column, CELL_NUMBER);
    return numbers > 0 && numbers >= count_in_column(table, column, CELL_WORD);
}

/* Keeps the rows of numbers. The text just above them is their header, if it has their width. */
static void part_rows(CurveTable *table)
{
    Reader *reader = table->reader;
    const Row *last = &reader->rows[reader->row_count - 1];
    table->rows = arena_allocate(&reader->arena, (size_t)reader->row_count, sizeof(Row));
    for (const Row *row = reader->rows; row <= last; row++) {
        int numbers = 0;
        for (int column = 0; column < row->count; column++) {
            numbers += row->cells[column].kind == CELL_NUMBER;
        }
        const bool is_above = table->height == 0 && cell_at(row, 0)->kind != CELL_NUMBER &&
                              cell_at(last, 0)->kind == CELL_NUMBER &&
                              cell_at(row, 0)->kind != CELL_MISTYPED;
        if (numbers > 0 && !is_above && (numbers > 1 || !margin_is_text(row, NULL))) {
            table->rows[table->height++] = *row;
            table->width = max_int(table->width, row->count);
            continue;
        }
        const Row *skipped = table->height == 0 ? table->header : row;
        table->header = table->height == 0 ? row : table->header;
        if (skipped != NULL) {
            reader_note_skipped(reader, skipped, "text");
        }
    }
    if (table->header != NULL && table->height > 0 && table->header->count != table->width &&
        (table->header->separator == ' ' || table->header->count < table->width)) {
        reader_note_skipped(reader, table->header, "text");
        table->header = NULL;
    }
}

/* x and y as two long rows, as MATLAB's [x; y] has them. */
static void transpose_if_wide(CurveTable *table)
{
    if (table->header != NULL || table->height != 2 || table->width <= 2) {
        return;
    }
    Arena *arena = &table->reader->arena;
    Row *rows = arena_allocate(arena, (size_t)table->width, sizeof *rows);
    for (int column = 0; column < table->width; column++) {
        Cell *cells = arena_allocate(arena, 2, sizeof *cells);
        cells[0] = *cell_at(&table->rows[0], column);
        cells[1] = *cell_at(&table->rows[1], column);
        rows[column] = (Row){.line = table->rows->line, .cells = cells, .count = 2};
    }
    const bool is_labelled = is_text(rows->cells);
    *table = (CurveTable){table->reader, is_labelled ? rows : NULL, rows + is_labelled,
                          table->width - is_labelled, 2};
    reader_note(table->reader, "Read the first row as x, and the second as y.");
}

static int column_headed(const CurveTable *table, const char *const *headings)
{
    for (int column = 0; table->header != NULL && column < table->width; column++) {
        if (span_is_among(cell_at(table->header, column)->text, headings)) {
            return column;
        }
    }
    return NO_COLUMN;
}

static Status find_x(const CurveTable *table, const Plot *plot, int *x)
{
    const int snr = column_headed(table, SNR_HEADINGS);
    const int ebn0 = column_headed(table, EBN0_HEADINGS);
    const bool wants_snr = strcmp(plot->x_label, SNR_AXIS) == 0;
    const bool wants_ebn0 = strcmp(plot->x_label, EBN0_AXIS) == 0;
    *x = wants_ebn0 ? ebn0 : NO_COLUMN;
    *x = wants_snr || *plot->x_label == '\0' ? snr : *x;
    if (*x == NO_COLUMN && ((wants_snr && ebn0 != NO_COLUMN) || (wants_ebn0 && snr != NO_COLUMN))) {
        reader_note(table->reader,
                    "The file's x is %s and the plot's is %s; nothing was converted.",
                    wants_snr ? "Eb/N0" : "the SNR", wants_snr ? "the SNR" : "Eb/N0");
    }
    /* pandas writes its index under an empty heading. */
    const bool has_index =
        table->width > 2 && table->header != NULL && cell_at(table->header, 0)->kind == CELL_EMPTY;
    for (int column = has_index; *x == NO_COLUMN && column < table->width; column++) {
        *x = holds_numbers(table, column) ? column : NO_COLUMN;
    }
    return *x != NO_COLUMN ? STATUS_OK
                           : REFUSE(table->reader, 0, "found no column of numbers; expected %s",
                                    table->reader->wanted->shape);
}

/* The one column to draw; or NO_COLUMN for all. */
static int find_y(const CurveTable *table, const Plot *plot, int group)
{
    const char *figure =
        arena_copy(&table->reader->arena, plot->y_label, strcspn(plot->y_label, "("));
    char *key = arena_format(&table->reader->arena, "%.*s",
                             (int)span_length(span_trimmed(span_of(figure), " ")), figure);
    for (char *space = strchr(key, ' '); space != NULL; space = strchr(space, ' ')) {
        *space = '_';
    }
    const int named =
        *key != '\0' ? column_headed(table, (const char *const[]){key, NULL}) : NO_COLUMN;
    return named != NO_COLUMN || group == NO_COLUMN ? named : column_headed(table, FIGURE_HEADINGS);
}

static void add_to_name(Buffer *name, Span part)
{
    if (!span_is_empty(part)) {
        buffer_add(name, ": ");
        buffer_add_bytes(name, part.start, span_length(part));
    }
}

typedef struct {
    int x;
    int group; /* the column that names each row's curve; or NO_COLUMN */
    const char *stem;
    Result *result;
    Plot *plot;
} CurveReader;

static Status check_number(Reader *reader, const Row *row, const Cell *cell)
{
    const Label text = span_quoted(cell->text);
    if (is_text(cell) || (cell->kind == CELL_NUMBER && cimag(cell->number.value) != 0.0)) {
        return REFUSE(reader, row->line, "%s is not a real number", text.text);
    }
    return STATUS_OK;
}

static Status add_column(const CurveTable *table, const CurveReader *to, int column,
                         const char *heading)
{
    Reader *reader = table->reader;
    for (const Row *row = table->rows; row < table->rows + table->height; row++) {
        const Cell *x = cell_at(row, to->x);
        const Cell *y = cell_at(row, column);
        TRY(check_number(reader, row, x));
        TRY(check_number(reader, row, y));
        const double value = creal(y->number.value);
        const PlotPoint point = {
            .x = creal(x->number.value), .y = value, .low = value, .high = value};
        if (x->kind != CELL_NUMBER || y->kind != CELL_NUMBER || !isfinite(point.x) ||
            !isfinite(point.y)) {
            reader_note(reader, "Skipped the cells that are empty or not finite.");
            continue;
        }
        Buffer name = {0};
        buffer_add(&name, to->stem);
        add_to_name(&name, cell_at(row, to->group)->text);
        add_to_name(&name, span_of(heading));
        Series *series = plot_series_named(to->result, to->plot, buffer_text(&name));
        buffer_free(&name);
        const int before = series->count;
        series->style = SERIES_MARKERS;
        series_add_point(to->result, series, point);
        if (series->count == before) {
            reader_note(reader, "Where a curve repeats an x, kept its first point.");
        }
        if (to->plot->count > MAX_FILE_CURVES || series->count > MAX_RANGE_POINTS) {
            return REFUSE(reader, row->line, "the limit is %d curves of %d points", MAX_FILE_CURVES,
                          MAX_RANGE_POINTS);
        }
    }
    return STATUS_OK;
}

static const char *heading_of(const CurveTable *table, int column)
{
    const Span text = cell_at(table->header, column)->text;
    Arena *arena = &table->reader->arena;
    return span_is_empty(text) ? arena_format(arena, "column %d", column + 1)
                               : arena_copy(arena, text.start, span_length(text));
}

static Status read_curves(Reader *reader, const DataFile *file, CurveReader to)
{
    TRY(load_rows(reader, file));
    CurveTable table = {.reader = reader};
    part_rows(&table);
    transpose_if_wide(&table);
    TRY(find_x(&table, to.plot, &to.x));
    to.group = column_headed(&table, (const char *const[]){"curve", NULL});
    for (int column = 0; to.group == NO_COLUMN && column < to.x + 2 && column < table.width;
         column++) {
        to.group = column != to.x && count_in_column(&table, column, CELL_NUMBER) == 0 &&
                           is_text(cell_at(table.rows, column))
                       ? column
                       : NO_COLUMN;
    }
    const int only = find_y(&table, to.plot, to.group);
    if (only != NO_COLUMN && table.width > 2) {
        reader_note(reader, "Took %s against %s.", heading_of(&table, only),
                    heading_of(&table, to.x));
    }
    for (int column = to.x + 1; column < table.width && only == NO_COLUMN; column++) {
        if (holds_numbers(&table, column)) {
            TRY(add_column(&table, &to, column,
                           table.width - to.x > 2 ? heading_of(&table, column) : ""));
        } else if (column != to.group) {
            reader_note(reader, "Skipped %s, which has no numbers.", heading_of(&table, column));
        }
    }
    TRY(only != NO_COLUMN ? add_column(&table, &to, only, "") : STATUS_OK);
    return to.plot->count > 0
               ? STATUS_OK
               : REFUSE(reader, 0, "found no y beside x; expected %s", reader->wanted->shape);
}

Status curve_file_read(const DataFile *file, const char *stem, Result *result, Plot *plot,
                       Error *error)
{
    static const char *const NAMES[] = {"curve", "curves", "points", "value", NULL};
    const Wanted wanted = {RANK_MATRIX, 0,     1,
                           MAX_CELLS,   NAMES, "a column of x, and a column of y for each curve"};
    Reader reader = {.name = file->name, .wanted = &wanted, .error = error, .keeps_margins = true};
    return reader_finish(
        &reader,
        read_curves(&reader, file, (CurveReader){.stem = stem, .result = result, .plot = plot}),
        file->notes);
}
