#include "ui/read/row.h"

#include <stdlib.h>

#define OPERATORS "+-*/^"

/* Up to the first of `stops` that is outside quotes and brackets. */
static Span take_piece(Span *text, const char *stops)
{
    const char *start = text->start;
    bool is_quoted = false;
    int depth = 0;
    for (; !span_is_empty(*text); text->start++) {
        const char character = *text->start;
        if (character == '"') {
            is_quoted = !is_quoted;
        } else if (is_quoted) {
            continue;
        } else if (depth == 0 && is_one_of(character, stops)) {
            break;
        } else if (is_one_of(character, "([{")) {
            depth++;
        } else if (depth > 0 && is_one_of(character, ")]}")) {
            depth--;
        }
    }
    return (Span){start, text->start};
}

static bool is_real(Span text)
{
    Numeral number;
    return numeral_parse(text, &number) && !number.is_complex;
}

/* Such as -2.5j, with one of these signs. */
static bool is_imaginary_part(Span text, const char *signs)
{
    if (span_is_empty(span_take(&text, signs)) || !span_starts_with_one_of(text, DIGITS ".jn")) {
        return false;
    }
    Numeral number;
    return span_is(text, "nanj") || (numeral_parse(text, &number) && number.is_complex &&
                                     !is_real(span_take_until(&text, "+-")));
}

/* As in MATLAB, a sign with a blank after it joins two pieces, and a sign without starts a cell. */
static bool continues(const Reader *reader, Span cell, Span next)
{
    if (span_ends_with_one_of(cell, OPERATORS) || span_starts_with_one_of(next, "*/^") ||
        span_is_empty(span_trimmed(next, "+-"))) {
        return true;
    }
    if (span_length(next) == 1 && span_has_one_of(next, "ijI")) {
        Numeral number;
        return span_ends_with_one_of(cell, DIGITS ".") && !numeral_parse(cell, &number) &&
               numeral_parse((Span){cell.start, next.end}, &number);
    }
    return reader->spaces_parts && is_imaginary_part(next, "+-") && is_real(cell);
}

static Span take_between_blanks(const Reader *reader, Span *text)
{
    Span cell = take_piece(text, BLANKS);
    for (span_take(text, BLANKS); !span_is_empty(*text); span_take(text, BLANKS)) {
        Span rest = *text;
        const Span next = take_piece(&rest, BLANKS);
        if (span_length(cell) > MAX_NUMERAL_LENGTH || !continues(reader, cell, next)) {
            break;
        }
        cell.end = next.end;
        *text = rest;
    }
    return cell;
}

/* The cells are the caller's to free. */
static Row split_at(const Reader *reader, const Row *whole, char separator)
{
    const char stops[] = {separator, '\0'};
    Row row = {.text = whole->text, .separator = separator};
    Span text = row.text;
    if (separator == ' ' || separator == ',') {
        text = span_trimmed(text, BLANKS);
        text.end -= span_ends_with_one_of(text, ";"); /* as it ends a row in MATLAB */
    }
    size_t count = 0;
    while (!span_is_empty(text) && count <= MAX_CELLS) {
        const Span piece =
            separator == ' ' ? take_between_blanks(reader, &text) : take_piece(&text, stops);
        row.cells = grow(row.cells, count, sizeof *row.cells);
        row.cells[count] = cell_read(piece);
        const bool has_separator = span_skip(&text, stops);
        if (row.cells[count++].kind != CELL_EMPTY) {
            row.count = (int)count;
            row.ends_empty = has_separator;
        }
    }
    row.count = span_is_empty(text) ? row.count : (int)count;
    return row;
}

static bool holds_separator(Span text, char separator)
{
    const char stops[] = {separator, '\0'};
    take_piece(&text, stops);
    return !span_is_empty(text);
}

static int count_numbers(const Row *row)
{
    int numbers = 0;
    for (int i = 0; i < row->count; i++) {
        numbers += row->cells[i].kind == CELL_NUMBER;
    }
    return numbers;
}

/* Than a split that is not numeric. A long label could hide any slip, so it has to earn its place;
 * and a row that is mostly numbers must not pass for text. */
static bool is_better(const Row *candidate, const Row *best)
{
    if (row_is_numeric(candidate)) {
        return candidate->count > best->count || row_first_cell(candidate)->kind == CELL_NUMBER;
    }
    return candidate->separator != ' ' && count_numbers(best) == 0 &&
           2 * count_numbers(candidate) >= candidate->count;
}

static void try_separator(const Reader *reader, const Row *row, char separator, Row *best)
{
    Row candidate = split_at(reader, row, separator);
    if (best->cells == NULL || is_better(&candidate, best)) {
        free(best->cells);
        *best = candidate;
    } else {
        free(candidate.cells);
    }
}

Status row_split(Reader *reader, Row *row, const char *separators)
{
    Row best = {0};
    for (const char *separator = separators; *separator != '\0'; separator++) {
        if (!row_is_numeric(&best) && holds_separator(row->text, *separator)) {
            try_separator(reader, row, *separator, &best);
        }
    }
    if (!row_is_numeric(&best)) {
        try_separator(reader, row, ' ', &best);
    }

    row->separator = best.separator;
    row->count = best.count;
    row->ends_empty = best.ends_empty;
    if (best.count > 0) {
        row->cells = arena_allocate(&reader->arena, (size_t)best.count, sizeof(Cell));
        memcpy(row->cells, best.cells, (size_t)best.count * sizeof(Cell));
    }
    free(best.cells);
    reader->cell_count += row->count;
    if (reader->cell_count > MAX_CELLS) {
        reader_complain(reader, row->line, "more than %d cells, which is the limit; expected %s",
                        MAX_CELLS, reader->wanted->shape);
        return STATUS_TOO_LARGE;
    }
    return STATUS_OK;
}

void row_scale(Row *row, Numeral factor)
{
    for (Cell *cell = row->cells; cell < row->cells + row->count; cell++) {
        cell->number.value *= factor.value;
        cell->number.is_complex |= factor.is_complex;
    }
}

bool row_text_spaces_parts(Span text)
{
    Span previous = {text.start, text.start};
    for (span_take(&text, BLANKS "[]"); !span_is_empty(text); span_take(&text, BLANKS "[]")) {
        const Span piece = span_take_until(&text, BLANKS "[]");
        if (is_imaginary_part(piece, "+") && is_real(previous)) {
            return true;
        }
        previous = piece;
    }
    return false;
}

int row_indent(const Row *row)
{
    int indent = 0;
    while (indent + 1 < row->count && row->cells[indent].kind == CELL_EMPTY) {
        indent++;
    }
    return indent;
}

const Cell *row_first_cell(const Row *row)
{
    return &row->cells[row_indent(row)];
}

bool row_is_numeric(const Row *row)
{
    if (row->count == 0) {
        return false;
    }
    const int indent = row_indent(row);
    for (int i = indent; i < row->count; i++) {
        const CellKind kind = row->cells[i].kind;
        if (kind == CELL_MISTYPED || (kind == CELL_WORD && (i > indent || i + 1 == row->count))) {
            return false;
        }
    }
    return true;
}
