#include "ui/read/list.h"

#include "ui/read/row.h"

#define OPENERS "[{"
#define CLOSERS "]}"

enum {
    MAX_DEPTH = 4, /* a list of matrices of [re, im] pairs */
    LOOKAHEAD = 200,
};

typedef struct {
    Reader *reader;
    Span rest;
    const char *counted; /* how far `line` has been counted */
    int line;
    int row_depth; /* of the lists that hold cells */
    bool starts_matrix;
} Lister;

static const char *const WRAPPERS[] = {"array", "asarray", "matrix", "tensor", NULL};

/* Moves past np.array( or its like. */
static bool skip_wrapper(Span *text)
{
    Span rest = *text;
    Span word;
    do {
        word = span_take(&rest, LETTERS);
    } while (span_skip(&rest, "."));
    if (!span_is_among(word, WRAPPERS) || !span_skip(&rest, "(")) {
        return false;
    }
    span_take(&rest, BLANKS);
    *text = rest;
    return true;
}

/* Moves past ", dtype=complex64)" or its like. */
static void skip_wrapper_end(Span *text)
{
    Span rest = *text;
    span_take(&rest, LETTERS DIGITS BLANKS ",=._'\"");
    *text = span_skip(&rest, ")") ? rest : *text;
}

/* Removes a bracket and all up to its partner. Returns false if the text ends first. */
static bool skip_brackets(Span *text)
{
    int depth = 0;
    do {
        span_take_until(text, OPENERS CLOSERS);
        if (span_is_empty(*text)) {
            return false;
        }
        depth += is_one_of(*text->start++, OPENERS) ? 1 : -1;
    } while (depth > 0);
    return true;
}

bool list_starts(Span text, bool is_assigned)
{
    if (is_assigned) {
        span_take_until(&text, OPENERS "'\"\n");
    } else {
        skip_wrapper(&text);
    }
    if (!span_starts_with_one_of(text, OPENERS)) {
        return false;
    }
    /* Only a little is looked at, or a file of brackets would take quadratic time. */
    text.end = span_length(text) > LOOKAHEAD ? text.start + LOOKAHEAD : text.end;
    span_take(&text, OPENERS BLANKS ".");
    const bool is_text = span_starts_with_one_of(text, "'\"");
    const Cell first = cell_read(span_take_until(&text, OPENERS CLOSERS BLANKS ",;"));
    const bool is_call = span_starts_with_one_of(text, "[");
    const bool is_r_label = !is_assigned && span_skip(&text, ",]");
    return !is_text && !is_r_label && first.kind != CELL_EMPTY &&
           (first.kind != CELL_WORD || is_call || span_has_one_of(first.text, "("));
}

Span list_take(Span *text)
{
    const char *start = text->start;
    skip_brackets(text);
    span_take_until(text, ";\n");
    const Span statement = {start, text->start};
    span_skip(text, ";");
    return statement;
}

static int line_at(Lister *lister, const char *place)
{
    if (lister->line > 0 && place > lister->counted) {
        lister->line += span_count((Span){lister->counted, place}, '\n');
        lister->counted = place;
    }
    return lister->line;
}

static Status refuse_here(Lister *lister, const char *problem)
{
    Span rest = lister->rest;
    const Label text = span_quoted(span_trimmed(span_take_line(&rest), BLANKS));
    return REFUSE(lister->reader, line_at(lister, lister->rest.start), "at %s, %s; expected %s",
                  text.text, problem, lister->reader->wanted->shape);
}

/* Blanks out the marks that continue a line: Mathematica's \, and in a matrix MATLAB's "...". */
static Span without_continuations(Arena *arena, Span text, bool is_matrix)
{
    char *copy = arena_copy(arena, text.start, span_length(text));
    for (char *at = copy; *at != '\0'; at++) {
        const size_t length = *at == '\\' ? 1 : 3;
        if (*at == '\\' || (is_matrix && strncmp(at, "...", length) == 0)) {
            char *end = at + length + strspn(at + length, " \t");
            if (*end == '\n') {
                memset(at, ' ', (size_t)(end - at) + 1);
            }
        }
    }
    return span_of(copy);
}

/* In a matrix, a semicolon or a line feed ends a row. In a nested list, lines only wrap. */
static Status read_rows(Lister *lister, Span inside, bool is_matrix)
{
    Reader *reader = lister->reader;
    const Span copy = without_continuations(&reader->arena, inside, is_matrix);
    Span rest = copy;
    for (span_take(&rest, BLANKS ";"); !span_is_empty(rest); span_take(&rest, BLANKS ";")) {
        Row row = {.line = line_at(lister, inside.start + (rest.start - copy.start)),
                   .starts_matrix = lister->starts_matrix,
                   .is_bracketed = true};
        row.text = span_take_until(&rest, is_matrix ? ";\n" : "");
        TRY(row_split(reader, &row, ","));
        if (row.count > 0) {
            reader_add_row(reader, &row);
            lister->starts_matrix = false;
        }
    }
    return STATUS_OK;
}

static Status read_innermost(Lister *lister, bool may_be_matrix)
{
    const Span whole = lister->rest;
    skip_brackets(&lister->rest);
    const Span inside = {whole.start + 1, lister->rest.start - 1};
    if (span_is_empty(span_trimmed(inside, BLANKS ",;"))) {
        lister->rest = whole;
        return refuse_here(lister, "a list is empty");
    }
    /* NumPy wraps a long vector of points, as it does a row. */
    const bool is_vector = lister->reader->wanted->rank == RANK_POINTS &&
                           span_has_one_of(inside, "ij") && !span_has_one_of(inside, ";");
    const bool is_matrix = may_be_matrix && *whole.start == '[' && !is_vector;
    if (is_matrix && span_has_one_of(span_trimmed(inside, BLANKS ";"), ";\n")) {
        lister->starts_matrix = true;
    }
    return read_rows(lister, inside, is_matrix);
}

/* The brackets are known to balance. */
static Status read_list(Lister *lister, int depth, bool may_be_matrix)
{
    if (depth == lister->row_depth) {
        return read_innermost(lister, may_be_matrix);
    }
    lister->starts_matrix = true;
    const bool is_cell_array = *lister->rest.start++ == '{';
    for (;;) {
        span_take(&lister->rest, BLANKS ",;\\");
        if (span_starts_with_one_of(lister->rest, CLOSERS)) {
            lister->rest.start++;
            return STATUS_OK;
        }
        if (span_starts_with_one_of(lister->rest, ".<")) {
            return refuse_here(lister, "rows are left out, so print or save all of them");
        }
        const bool is_wrapped = skip_wrapper(&lister->rest);
        if (!span_starts_with_one_of(lister->rest, OPENERS)) {
            return refuse_here(lister, "a list in brackets should start");
        }
        TRY(read_list(lister, depth + 1, is_cell_array));
        if (is_wrapped) {
            skip_wrapper_end(&lister->rest);
        }
    }
}

/* One level more than is wanted holds [re, im] pairs, if the first of them is one. */
static Status find_row_depth(Lister *lister)
{
    Span rest = lister->rest;
    Span innermost = rest;
    for (; span_starts_with_one_of(rest, OPENERS); skip_wrapper(&rest)) {
        innermost.start = rest.start++;
        span_take(&rest, BLANKS);
        if (++lister->row_depth > MAX_DEPTH) {
            return refuse_here(lister, "lists are nested too deeply");
        }
    }
    rest = innermost;
    skip_brackets(&rest);
    innermost.end = rest.start;
    Numeral pair;
    if (lister->row_depth == (int)lister->reader->wanted->rank + 1 &&
        span_count(innermost, ',') == 1 && numeral_parse(innermost, &pair)) {
        lister->row_depth--;
        reader_note(lister->reader, "Read each innermost pair as [re, im].");
    }
    return STATUS_OK;
}

/* What stands around the list may be a factor, as in 2*[…]/sqrt(3): text that, with a number in the
 * place of the list, is a number in proportion to it. */
static bool parse_factor(Arena *arena, Span before, Span after, Numeral *factor)
{
    Numeral zero;
    for (int value = 0; value <= 1; value++) {
        const char *text = arena_format(arena, "%.*s(%d)%.*s", (int)span_length(before),
                                        before.start, value, (int)span_length(after), after.start);
        if (!numeral_parse(span_of(text), value == 0 ? &zero : factor)) {
            return false;
        }
    }
    return zero.value == 0.0 && (span_is_empty(before) || span_ends_with_one_of(before, "*-")) &&
           (span_is_empty(after) || span_starts_with_one_of(after, "*/"));
}

static Status read_statement(Lister *lister)
{
    Reader *reader = lister->reader;
    const int first_row = reader->row_count;
    span_take(&lister->rest, BLANKS);
    const bool is_wrapped = skip_wrapper(&lister->rest);
    const Span before = span_trimmed(span_take_until(&lister->rest, OPENERS), BLANKS);
    Span after = lister->rest;
    if (!skip_brackets(&after)) {
        return refuse_here(lister, "a bracket opens that is never closed");
    }
    if (is_wrapped) {
        skip_wrapper_end(&after);
    }
    after = span_trimmed(after, BLANKS ",");
    const bool has_factor = !span_is_empty(before) || !span_is_empty(after);
    Numeral factor = {0};
    if (has_factor && !parse_factor(&reader->arena, before, after, &factor)) {
        lister->rest.start = span_is_empty(before) ? after.start : before.start;
        return refuse_here(lister, "only a factor may go with a list, so print the result instead");
    }

    TRY(find_row_depth(lister));
    /* Nested lists without commas are NumPy's, which pads between the parts of a number. */
    reader->spaces_parts |=
        lister->row_depth > 1 && *lister->rest.start == '[' && !span_has_one_of(lister->rest, ",;");
    TRY(read_list(lister, 1, !is_wrapped));
    for (int row = first_row; has_factor && row < reader->row_count; row++) {
        row_scale(&reader->rows[row], factor);
    }
    return STATUS_OK;
}

Status list_read(Reader *reader, const Section *section)
{
    /* Flat lists, one on each line, are the rows of one matrix. */
    const bool is_apart = section->follows_blank_line && reader->wanted->rank == RANK_MATRICES;
    Lister lister = {.reader = reader,
                     .rest = section->body,
                     .counted = section->body.start,
                     .line = section->line,
                     .starts_matrix = is_apart || !span_is_empty(section->name)};
    return read_statement(&lister);
}
