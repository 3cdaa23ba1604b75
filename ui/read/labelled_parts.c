#include "ui/read/grid.h"
#include "ui/read/text_arrays.h"

static const char *const REAL_WORDS[] = {"re", "real", NULL};
static const char *const IMAGINARY_WORDS[] = {"im", "imag", "imaginary", NULL};

typedef enum { PART_REAL, PART_IMAGINARY, PART_NONE } ComplexPart;

static bool is_comment(Span line)
{
    return span_starts_with_one_of(span_trimmed(line, BLANKS), "#%/");
}

/* A label names one part, and is a comment or else has no number in it. */
static ComplexPart part_named(Span line)
{
    const bool may_have_numbers = is_comment(line);
    bool names[2] = {false, false};
    while (!span_is_empty(line)) {
        const Span word = span_take(&line, LETTERS DIGITS);
        if (!may_have_numbers && span_starts_with_one_of(word, DIGITS)) {
            return PART_NONE;
        }
        names[PART_REAL] |= span_is_among(word, REAL_WORDS);
        names[PART_IMAGINARY] |= span_is_among(word, IMAGINARY_WORDS);
        span_take_until(&line, LETTERS DIGITS);
    }
    if (names[PART_REAL] == names[PART_IMAGINARY]) {
        return PART_NONE;
    }
    return names[PART_REAL] ? PART_REAL : PART_IMAGINARY;
}

static bool starts_with_number(Span line)
{
    span_take(&line, BLANKS "[({\"+-.");
    return span_starts_with_one_of(line, DIGITS);
}

/* The matrices between the label that starts `rest` and the end of `rest`. */
static Status read_part(Reader *part, const char *text, Span rest, Array *out, Arena *arena)
{
    /* Empty lines stand for what comes before, so that messages have the file's line numbers. */
    span_take_line(&rest);
    const size_t skipped = (size_t)span_count((Span){text, rest.start}, '\n');
    char *own = arena_allocate(&part->arena, skipped + span_length(rest) + 1, 1);
    memset(own, '\n', skipped);
    memcpy(own + skipped, rest.start, span_length(rest));
    TRY(grid_read_text(part, own));

    Grid grid;
    TRY(grid_at(part, 0, &grid));
    const size_t rows = (size_t)grid.height;
    const size_t cols = (size_t)grid.width;
    double complex *values = arena_allocate(arena, (size_t)part->row_count * cols, sizeof *values);
    size_t count = 0;
    bool is_complex = false;
    for (int first = 0; first < part->row_count; first += grid.height, count++) {
        TRY(grid_at(part, first, &grid));
        if ((size_t)grid.height != rows || (size_t)grid.width != cols) {
            return REFUSE(part, grid.rows->line,
                          "this matrix is %d×%d; expected %zu×%zu, as the first is", grid.height,
                          grid.width, rows, cols);
        }
        is_complex |= !grid.is_real;
        for (size_t i = 0; i < rows * cols; i++) {
            values[count * rows * cols + i] = grid_entry(&grid, (int)(i % rows), (int)(i / rows));
        }
    }
    *out = (Array){.name = out->name,
                   .dimensions = count > 1 ? 3 : 2,
                   .shape = {rows, cols, count},
                   .is_complex = is_complex,
                   .axis = AXIS_LAST,
                   .values = values};
    return STATUS_OK;
}

/* Finds the text of each part, from its label on. No numbers may come before the first label, and
 * no statements may follow, since they could change the parts. */
static bool find_parts(const char *text, Span parts[2])
{
    bool has_numbers[2] = {false, false};
    ComplexPart latest = PART_NONE;
    for (Span rest = span_of(text); !span_is_empty(rest);) {
        const Span line = span_take_line(&rest);
        const ComplexPart named = part_named(line);
        const bool is_numbers = named == PART_NONE && starts_with_number(line);
        if ((named != PART_NONE && has_numbers[named]) || (is_numbers && latest == PART_NONE) ||
            (!is_comment(line) && span_contains(line, "="))) {
            return false;
        }
        if (named != PART_NONE) {
            parts[latest = named].start = line.start;
        }
        if (latest != PART_NONE) {
            parts[latest].end = line.end;
            has_numbers[latest] |= is_numbers;
        }
    }
    return has_numbers[PART_REAL] && has_numbers[PART_IMAGINARY];
}

Status labelled_parts_list(Reader *reader, const char *text, Arrays *out)
{
    Span texts[2];
    if (!find_parts(text, texts)) {
        return STATUS_OK;
    }
    /* Above weights, the labels may mean the parts of the symbols, so the user must say. */
    const bool wants_weights = reader->wanted->rank == RANK_MATRICES;
    Array parts[] = {{.name = wants_weights ? "A" : "real part"},
                     {.name = wants_weights ? "B" : "imaginary part"}};
    Buffer *notes = &reader->notes;
    for (int i = 0; i < 2; i++) {
        Reader part = {.name = reader->name, .wanted = reader->wanted, .error = reader->error};
        TRY(reader_finish(&part, read_part(&part, text, texts[i], &parts[i], &reader->arena),
                          notes));
    }
    if (wants_weights && parts[0].dimensions == 2 && parts[1].dimensions == 2) {
        return STATUS_OK; /* the two weights of one symbol */
    }
    TRY(arrays_add(reader, out, &parts[PART_REAL]));
    return arrays_add(reader, out, &parts[PART_IMAGINARY]);
}
