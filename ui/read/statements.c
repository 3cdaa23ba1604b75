#include "ui/read/statements.h"

#include "src/base/scalar.h"
#include "ui/base/buffer.h"

typedef struct {
    const char *at;
    bool is_python;
    Arena *arena;
    ProgramStatements done;
    int line;
    int depth;    /* MATLAB's open blocks, or Python's indentation */
    int brackets; /* that are open */
    Buffer text;  /* of the statement at hand */
    int first_line;
} Splitter;

static int bracket_step(char character)
{
    return (int)is_one_of(character, "([{") - (int)is_one_of(character, ")]}");
}

bool statement_starts_with(Span text, const char *const *words)
{
    const Span word = span_take(&text, NAME_CHARACTERS);
    while (*words != NULL && !span_equals(word, span_of(*words))) {
        words++;
    }
    return *words != NULL;
}

static void end_statement(Splitter *splitter)
{
    static const char *const OPENERS[] = {
        "for", "parfor", "while", "if", "switch", "try", "do", "function", "unwind_protect", NULL};
    static const char *const CLOSERS[] = {"end",           "endfor",    "endif",
                                          "endwhile",      "until",     "endfunction",
                                          "end_try_catch", "endswitch", NULL};
    const Span trimmed = span_trimmed(span_of(buffer_text(&splitter->text)), BLANKS);
    if (!splitter->is_python && statement_starts_with(trimmed, CLOSERS)) {
        splitter->depth -= splitter->depth > 0;
    } else if (!span_is_empty(trimmed)) {
        ProgramStatements *done = &splitter->done;
        done->at = arena_grow(splitter->arena, done->at, (size_t)done->count, sizeof *done->at);
        done->at[done->count++] = (ProgramStatement){
            .text = span_of(arena_copy(splitter->arena, trimmed.start, span_length(trimmed))),
            .line = splitter->first_line,
            .depth = splitter->depth};
        splitter->depth += !splitter->is_python && statement_starts_with(trimmed, OPENERS);
    }
    buffer_truncate(&splitter->text, 0);
}

static void take_string(Splitter *splitter)
{
    const char quote[] = {*splitter->at, *splitter->at, *splitter->at, '\0'};
    const size_t length = splitter->is_python && strncmp(splitter->at, quote, 3) == 0 ? 3 : 1;
    splitter->done.hides_lines |= length > 1;
    buffer_add(&splitter->text, "\"");
    const char *at = splitter->at + length;
    for (; *at != '\0' && (length > 1 || *at != '\n'); at++) {
        const bool is_escape = splitter->is_python ? *at == '\\' : strncmp(at, quote, 2) == 0;
        if (is_escape && at[1] != '\0') {
            at++;
        } else if (strncmp(at, quote, length) == 0) {
            at += length;
            break;
        }
        splitter->line += *at == '\n';
        buffer_add_bytes(&splitter->text, at, is_one_of(*at, NAME_CHARACTERS));
    }
    buffer_add(&splitter->text, "\"");
    splitter->at = at;
}

/* MATLAB's %{ and %}, each on a line of its own. They nest. */
static void skip_block_comments(Splitter *splitter)
{
    for (int open = 0; *splitter->at != '\0'; splitter->line++) {
        const Span line = {splitter->at, splitter->at + strcspn(splitter->at, "\n")};
        const Span mark = span_trimmed(line, BLANKS);
        open += span_is(mark, "%{") || span_is(mark, "#{");
        if (open == 0) {
            return;
        }
        open -= span_is(mark, "%}") || span_is(mark, "#}");
        splitter->done.hides_lines = true;
        splitter->at = line.end + (*line.end == '\n');
    }
}

static void start_line(Splitter *splitter)
{
    splitter->line++;
    if (!splitter->is_python) {
        skip_block_comments(splitter);
    } else if (splitter->text.length == 0) {
        splitter->depth = (int)strspn(splitter->at, " \t");
    }
}

/* The colon of "for k in range(2): …" ends a statement, and what follows it is its block. */
static bool ends_python_header(const Splitter *splitter)
{
    static const char *const HEADERS[] = {"for", "while",  "if",      "elif", "else",  "try",
                                          "def", "except", "finally", "with", "class", NULL};
    const Buffer *text = &splitter->text;
    return splitter->is_python && *splitter->at == ':' && splitter->brackets == 0 &&
           statement_starts_with((Span){buffer_text(text), buffer_text(text) + text->length},
                                 HEADERS);
}

static void take_character(Splitter *splitter)
{
    const char next = *splitter->at;
    Buffer *text = &splitter->text;
    const bool is_header = ends_python_header(splitter);
    if (is_header ||
        (splitter->brackets == 0 && is_one_of(next, splitter->is_python ? ";\n" : ",;\n"))) {
        end_statement(splitter);
        splitter->depth += is_header;
    } else if (text->length > 0 || !is_one_of(next, BLANKS ">")) { /* >> is a pasted prompt */
        buffer_add_bytes(text, &next, 1);
        splitter->brackets = max_int(0, splitter->brackets + bracket_step(next));
    }
    splitter->at++;
    if (next == '\n') {
        start_line(splitter);
    }
}

ProgramStatements statements_split(const char *text, bool is_python, Arena *arena)
{
    Splitter splitter = {.at = text, .is_python = is_python, .arena = arena};
    start_line(&splitter);
    while (*splitter.at != '\0') {
        const char *at = splitter.at;
        splitter.first_line = splitter.text.length == 0 ? splitter.line : splitter.first_line;
        const bool is_transpose =
            !is_python && at > text && is_one_of(at[-1], NAME_CHARACTERS ")]}.'");
        if (is_one_of(*at, is_python ? "#" : "#%")) {
            splitter.at += strcspn(at, "\n");
        } else if (is_python ? strncmp(at, "\\\n", 2) == 0 : strncmp(at, "...", 3) == 0) {
            splitter.at += strcspn(at, "\n");
            splitter.at += *splitter.at == '\n';
            splitter.line++;
            buffer_add(&splitter.text, " ");
        } else if (*at == '"' || (*at == '\'' && !is_transpose)) {
            take_string(&splitter);
        } else {
            take_character(&splitter);
        }
    }
    end_statement(&splitter);
    buffer_free(&splitter.text);
    return splitter.done;
}

int statements_block_end(const ProgramStatements *statements, int header)
{
    int end = header + 1;
    while (end < statements->count && statements->at[end].depth > statements->at[header].depth) {
        end++;
    }
    return end;
}

Span statement_take_name(Span *text)
{
    const char *start = text->start;
    while (span_starts_with_one_of(*text, LETTERS "_")) {
        span_take(text, NAME_CHARACTERS);
        if (span_length(*text) < 2 || *text->start != '.' || !is_one_of(text->start[1], LETTERS)) {
            break;
        }
        text->start++;
    }
    return (Span){start, text->start};
}

Span statement_take_until(Span *text, const char *set)
{
    const char *start = text->start;
    for (int depth = 0; !span_is_empty(*text) && (depth > 0 || !is_one_of(*text->start, set));
         text->start++) {
        depth += bracket_step(*text->start);
    }
    return (Span){start, text->start};
}

bool statement_take_brackets(Span *text, Span *inside)
{
    if (!span_starts_with_one_of(*text, "([{")) {
        return false;
    }
    Span rest = {text->start + 1, text->end};
    *inside = statement_take_until(&rest, ")]}");
    if (!span_skip(&rest, *text->start == '(' ? ")" : *text->start == '[' ? "]" : "}")) {
        return false;
    }
    *text = rest;
    return true;
}

Pieces statement_split(Span text, const char *separators, Arena *arena)
{
    Pieces pieces = {0};
    for (text = span_trimmed(text, BLANKS); !span_is_empty(text);
         text.start += !span_is_empty(text)) {
        pieces.at = arena_grow(arena, pieces.at, (size_t)pieces.count, sizeof *pieces.at);
        pieces.at[pieces.count++] = span_trimmed(statement_take_until(&text, separators), BLANKS);
    }
    return pieces;
}

bool statement_split_assignment(Span text, ProgramAssignment *out)
{
    Span rest = text;
    const Span left = statement_take_until(&rest, "=");
    if (!span_skip(&rest, "=") || span_starts_with_one_of(rest, "=") ||
        span_ends_with_one_of(left, "<>!~")) {
        return false;
    }
    Span target = left;
    while (span_ends_with_one_of(target, "+-*/^.@%&|")) {
        target.end--;
    }
    *out = (ProgramAssignment){
        span_trimmed(target, BLANKS), {target.end, left.end}, span_trimmed(rest, BLANKS)};
    return true;
}

bool statement_is_name(Span text)
{
    return !span_is_empty(statement_take_name(&text)) && span_is_empty(text);
}
