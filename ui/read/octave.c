/* Each variable is some lines "# keyword: value", and then its numbers. A matrix that has `rows`
 * and `columns` is written row by row. One that has `ndims` gives its shape on the next line, and
 * is written column by column. The members of a cell array or a structure follow it as variables.
 */
#include <stdlib.h>

#include "src/base/bounds.h"
#include "ui/read/text_arrays.h"

typedef struct {
    Span name;
    Span type;
    int line;
    size_t fields;
    bool is_by_columns;
    Span numbers;
    Array array;
} OctaveVariable;

typedef struct {
    Reader *reader;
    Arrays *arrays;
    Span rest;
    int line;
    bool is_beyond_tables;
} OctaveText;

static Span take_line(OctaveText *text)
{
    text->line++;
    return span_trimmed(span_take_line(&text->rest), BLANKS);
}

static void skip_to_variable(OctaveText *text)
{
    for (Span next = text->rest; !span_is_empty(next) && !span_skip(&next, "# name: ");
         next = text->rest) {
        take_line(text);
    }
}

static size_t take_count(Span *line)
{
    span_take(line, " ");
    const Span digits = span_take(line, DIGITS);
    return span_is_empty(digits) ? 0 : strtoul(digits.start, NULL, 10);
}

static void read_keyword(OctaveText *text, Span line, OctaveVariable *variable)
{
    Array *array = &variable->array;
    if (span_skip(&line, "# type: ")) {
        variable->type = line;
    } else if (span_skip(&line, "# rows: ")) {
        array->shape[0] = take_count(&line);
    } else if (span_skip(&line, "# columns: ")) {
        array->shape[1] = take_count(&line);
    } else if (span_skip(&line, "# length: ")) {
        variable->fields = take_count(&line);
    } else if (span_skip(&line, "# ndims: ")) {
        const size_t dimensions = take_count(&line);
        array->obstacle = dimensions > MAX_DIMENSIONS ? OBSTACLE_DIMENSIONS : NULL;
        array->dimensions =
            dimensions > MAX_DIMENSIONS ? MAX_DIMENSIONS : max_int(2, (int)dimensions);
        Span sides = take_line(text);
        for (int i = 0; i < array->dimensions; i++) {
            array->shape[i] = take_count(&sides);
        }
        variable->is_by_columns = true;
    }
}

static OctaveVariable *take_variable(OctaveText *text)
{
    OctaveVariable *variable = arena_allocate(&text->reader->arena, 1, sizeof *variable);
    variable->name = take_line(text);
    span_skip(&variable->name, "# name: ");
    variable->type = span_of("");
    variable->line = text->line;
    variable->array =
        (Array){.dimensions = 2, .shape = {1, 1}, .axis = AXIS_LAST, .handle = variable};
    for (Span next = text->rest; span_skip(&next, "# ") && !span_skip(&next, "name: ");
         next = text->rest) {
        read_keyword(text, take_line(text), variable);
    }
    variable->numbers.start = text->rest.start;
    skip_to_variable(text);
    variable->numbers.end = text->rest.start;
    return variable;
}

static Span take_number(Span *numbers)
{
    span_take(numbers, BLANKS);
    return span_take_until(numbers, BLANKS);
}

static Status fetch(Reader *reader, void *source, const Array *array, double complex *values)
{
    (void)source;
    const OctaveVariable *variable = array->handle;
    const size_t rows = array->shape[0];
    const size_t cols = array->shape[1];
    const bool is_diagonal = span_contains(variable->type, "diagonal");
    const size_t side = rows < cols ? rows : cols;
    const size_t count = is_diagonal ? side : array_size(array);
    Span numbers = variable->numbers;
    size_t found = 0;
    for (; found < count; found++) {
        const Cell cell = cell_read(take_number(&numbers));
        if (cell.kind != CELL_NUMBER && cell.kind != CELL_NOT_FINITE) {
            break;
        }
        const size_t place = variable->is_by_columns ? found : found / cols + found % cols * rows;
        values[is_diagonal ? found * (rows + 1) : place] =
            cell.kind == CELL_NUMBER ? cell.number.value : NAN;
    }
    const Span extra = take_number(&numbers);
    if (found < count || (!span_is_empty(extra) && !span_starts_with_one_of(extra, "#"))) {
        const Label texts[] = {format_quoted(array->name), array_shape(array)};
        return REFUSE(reader, variable->line, "%s is said to be %s, but its numbers do not match",
                      texts[0].text, texts[1].text);
    }
    return STATUS_OK;
}

static const char *obstacle_of(Span type)
{
    if (span_contains(type, "sparse") || span_contains(type, "permutation")) {
        return OBSTACLE_SPARSE;
    }
    if (span_contains(type, "range")) {
        return "a range, and must be saved as full(r)";
    }
    if (span_contains(type, "matrix") || span_contains(type, "scalar") || span_is(type, "bool")) {
        return NULL;
    }
    return span_contains(type, "string") ? "text" : "an object";
}

/* The variable is named `prefix`, followed by its own name unless it is a cell. */
static Status list_variable(OctaveText *text, const char *prefix, int depth)
{
    Arena *arena = &text->reader->arena;
    const OctaveVariable *variable = take_variable(text);
    const bool is_in_cell = span_ends_with_one_of(span_of(prefix), "}");
    const int name_length = is_in_cell ? 0 : min_int(NAME_SIZE, (int)span_length(variable->name));
    Array array = variable->array;
    array.name = arena_format(arena, "%s%.*s", prefix, name_length, variable->name.start);
    const bool is_cell = span_contains(variable->type, "cell");
    if (!is_cell && !span_contains(variable->type, "struct")) {
        array.obstacle = array.obstacle != NULL ? array.obstacle : obstacle_of(variable->type);
        array.is_complex = span_contains(variable->type, "complex");
        text->is_beyond_tables |=
            variable->is_by_columns || span_contains(variable->type, "diagonal");
        return arrays_add(text->reader, text->arrays, &array);
    }
    if (is_in_cell) {
        TRY(arrays_add_group(text->reader, text->arrays, array.name));
    }
    const size_t count = is_cell ? array_size(&array) : variable->fields;
    for (size_t k = 0; k < count; k++) {
        if (span_is_empty(text->rest) || depth == MAX_NESTING) {
            return REFUSE(text->reader, variable->line,
                          "this variable is cut short, or nested too deeply");
        }
        const Label place = array_subscript(array.shape[0], count, k);
        const char *own = is_cell ? arena_format(arena, "%s{%s}", array.name, place.text)
                                  : arena_format(arena, "%s.", array.name);
        TRY(list_variable(text, own, depth + 1));
    }
    return STATUS_OK;
}

Status octave_list(Reader *reader, const char *text, Arrays *out, bool *is_beyond_tables)
{
    if (strstr(text, "\n# type: ") == NULL) {
        return STATUS_OK;
    }
    OctaveText octave = {.reader = reader, .arrays = out, .rest = span_of(text)};
    out->fetch = fetch;
    for (skip_to_variable(&octave); !span_is_empty(octave.rest);) {
        TRY(list_variable(&octave, "", 0));
    }
    *is_beyond_tables = octave.is_beyond_tables;
    return STATUS_OK;
}
