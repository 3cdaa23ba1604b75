#include "ui/read/table.h"

#include <stdlib.h>

#include "ui/read/margin.h"
#include "ui/read/plain.h"
#include "ui/read/row.h"

/* Where there are semicolons or tabs, a comma is more likely a decimal one. */
#define SEPARATORS ";\t|,"

/* MATLAB shows a wide matrix in blocks, under headings such as "Columns 4 through 6". */
typedef struct {
    int line; /* of the heading; 0 before the first */
    int first_column;
    int last_column;
    int first_row; /* of the first block */
    int height;    /* of the first block */
    int rows_seen;
} Block;

typedef struct {
    Reader *reader;
    int line;
    Gap gap;
    Numeral scale;
    Block block;
} TextTable;

/* Octave saves these in layouts that would read as some other matrix. */
static const char *const UNREADABLE_TYPES[] = {
    "sparse matrix",      "sparse complex matrix",
    "diagonal matrix",    "complex diagonal matrix",
    "permutation matrix", "range",
    "double_range",       NULL,
};

static Status check_octave_keyword(const TextTable *table, Span line)
{
    if (span_skip(&line, "# ndims: ") ||
        (span_skip(&line, "# type: ") && span_is_among(line, UNREADABLE_TYPES))) {
        return REFUSE(table->reader, table->line,
                      "Octave did not save this variable row by row; save full(H) of it");
    }
    return STATUS_OK;
}

/* 1.0e-03 * */
static bool read_scale(TextTable *table, Span line)
{
    Numeral scale;
    if (!span_ends_with_one_of(line, "*") ||
        !numeral_parse((Span){line.start, line.end - 1}, &scale) || scale.is_complex) {
        return false;
    }
    table->scale = scale;
    reader_note(table->reader, "Multiplied the entries by the scale above them.");
    return true;
}

static int take_column_number(Span *line)
{
    const Span digits = span_take(line, DIGITS);
    return span_is_empty(digits) || span_length(digits) > 6 ? 0
                                                            : (int)strtol(digits.start, NULL, 10);
}

static bool parse_block_heading(Span line, int *first, int *last)
{
    if (!span_skip(&line, "Columns ") && !span_skip(&line, "Column ")) {
        return false;
    }
    *first = take_column_number(&line);
    const bool is_range = span_skip(&line, " through ") || span_skip(&line, " and ");
    *last = is_range ? take_column_number(&line) : *first;
    span_skip(&line, ":");
    return *first > 0 && span_is_empty(line);
}

static Status end_block(TextTable *table)
{
    Block *block = &table->block;
    if (block->first_column == 1) {
        block->height = block->rows_seen;
    }
    if (block->rows_seen != block->height) {
        return REFUSE(table->reader, block->line,
                      "this block of columns has %d row%s, and the first has %d", block->rows_seen,
                      plural(block->rows_seen), block->height);
    }
    return STATUS_OK;
}

static Status start_block(TextTable *table, int first, int last)
{
    Block *block = &table->block;
    TRY(end_block(table));
    if (first == 1) {
        block->first_row = table->reader->row_count;
    } else if (first == block->last_column + 1) {
        reader_note(table->reader, "Joined the blocks of columns side by side.");
    } else {
        return REFUSE(table->reader, table->line,
                      "this block starts at column %d, and column %d should come next", first,
                      block->last_column + 1);
    }
    block->line = table->line;
    block->first_column = first;
    block->last_column = last;
    block->rows_seen = 0;
    return STATUS_OK;
}

/* Joining copies the row, so it counts against the limit on cells again. */
static Status add_to_block(TextTable *table, const Row *row)
{
    Reader *reader = table->reader;
    Block *block = &table->block;
    const int width = block->last_column - block->first_column + 1;
    if (row->count != width) {
        return REFUSE(reader, row->line, "this row has %d entries, and line %d announces %d",
                      row->count, block->line, width);
    }
    const int index = block->rows_seen++;
    if (block->first_column == 1) {
        reader_add_row(reader, row);
    } else if (index < block->height) {
        Row *left = &reader->rows[block->first_row + index];
        Cell *cells = arena_allocate(&reader->arena, (size_t)block->last_column, sizeof *cells);
        memcpy(cells, left->cells, (size_t)left->count * sizeof *cells);
        memcpy(cells + left->count, row->cells, (size_t)row->count * sizeof *cells);
        reader->cell_count += left->count;
        left->cells = cells;
        left->count += row->count;
    }
    return STATUS_OK;
}

static Status read_row(TextTable *table, Span line)
{
    Row row = {.text = line, .line = table->line, .gap = table->gap};
    TRY(row_split(table->reader, &row, SEPARATORS));
    table->gap = row.count == 0 ? GAP_BLANK : GAP_NONE;
    if (row.count == 0) {
        return STATUS_OK;
    }
    if (table->scale.value != 1.0) {
        row_scale(&row, table->scale);
    }
    if (table->block.line > 0 && !margin_is_text(&row, NULL)) {
        return add_to_block(table, &row);
    }
    TRY(end_block(table));
    table->block = (Block){0};
    reader_add_row(table->reader, &row);
    return STATUS_OK;
}

static Status read_line(TextTable *table, Span line)
{
    if (span_is(line, COMMENT_MARK)) {
        table->gap = table->gap == GAP_NONE ? GAP_COMMENT : table->gap;
        return STATUS_OK;
    }
    const Span content = span_trimmed(line, BLANKS);
    if (span_is_empty(content)) {
        table->gap = GAP_BLANK;
        return STATUS_OK;
    }
    if (span_starts_with_one_of(content, "#") && content.start[1] == ' ') {
        return check_octave_keyword(table, content);
    }
    if (span_contains(content, "\\begin{") || span_contains(content, "<svg")) {
        return REFUSE(
            table->reader, table->line,
            "this is %s, which is for showing; export the data as .csv, .json, .m or .txt",
            span_contains(content, "<svg") ? "an SVG picture" : "LaTeX");
    }
    int first;
    int last;
    if (parse_block_heading(content, &first, &last)) {
        return start_block(table, first, last);
    }
    return read_scale(table, content) ? STATUS_OK : read_row(table, line);
}

Status table_read(Reader *reader, const Section *section)
{
    const int first_row = reader->row_count;
    TextTable table = {.reader = reader, .line = section->line, .scale.value = 1.0};
    for (Span rest = section->body; !span_is_empty(rest); table.line++) {
        TRY(read_line(&table, span_take_line(&rest)));
    }
    TRY(end_block(&table));
    return reader->keeps_margins ? STATUS_OK : margin_remove(reader, first_row);
}
