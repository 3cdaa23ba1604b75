#include "ui/read/plain.h"

#include "src/base/bounds.h"
#include "ui/base/utf8.h"
#include "ui/read/span.h"

static const struct {
    uint32_t first;
    uint32_t last;
    const char *ascii;
} SPELLINGS[] = {
    {'\v', '\r', " "},       {0x00A0, 0x00A0, " "}, /* no-break space */
    {0x00B7, 0x00B7, "*"},                          /* · */
    {0x2000, 0x200A, " "},                          /* spaces of fixed widths */
    {0x200B, 0x200F, ""},                           /* marks of no width */
    {0x2010, 0x2014, "-"},                          /* hyphens and dashes */
    {0x2018, 0x2019, "'"},                          /* ‘ ’ */
    {0x201C, 0x201E, "\""},                         /* “ ” „ */
    {0x2026, 0x2026, "..."},                        /* … */
    {0x202F, 0x202F, " "},                          /* narrow no-break space */
    {0x2148, 0x2149, "i"},                          /* ⅈ ⅉ */
    {0x2212, 0x2212, "-"},                          /* − */
    {0x22EE, 0x22F1, "..."},                        /* ⋮ ⋯ ⋰ ⋱ */
    {0x3000, 0x3000, " "},                          /* ideographic space */
    {0x1D456, 0x1D457, "i"},                        /* 𝑖 𝑗 */
};

static void add_in_ascii(Buffer *out, uint32_t character)
{
    for (int i = 0; i < COUNT_OF(SPELLINGS) && character >= SPELLINGS[i].first; i++) {
        if (character <= SPELLINGS[i].last) {
            buffer_add(out, SPELLINGS[i].ascii);
            return;
        }
    }
    const bool is_full_width = character >= 0xFF01 && character <= 0xFF5E;
    utf8_add(out, is_full_width ? character - 0xFF01 + '!' : character);
}

static bool is_octave_keyword(Span line)
{
    return span_skip(&line, "# name: ") || span_skip(&line, "# type: ") ||
           span_skip(&line, "# ndims: ");
}

/* #N/A, #DIV/0! or #NAME?, which taken for a comment would lose a row. */
static bool is_spreadsheet_error(Span text)
{
    if (span_skip(&text, "#N/A") || span_skip(&text, "#NV")) {
        return !span_starts_with_one_of(text, LETTERS);
    }
    span_skip(&text, "#");
    return !span_is_empty(span_take(&text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0")) &&
           span_starts_with_one_of(text, "!?");
}

/* Moves past a comment, if one starts here. */
static bool skip_comment(Span *line, bool follows_digit)
{
    Span rest = *line;
    if (span_skip(&rest, "(*")) {
        while (!span_is_empty(rest) && !span_skip(&rest, "*)")) {
            rest.start++;
        }
        *line = rest;
        return true;
    }
    if ((span_skip(&rest, "#") && !is_spreadsheet_error(*line)) ||
        (!follows_digit && span_skip(&rest, "%")) || span_skip(&rest, "//")) {
        line->start = line->end;
        return true;
    }
    return false;
}

static void add_line(Buffer *out, Span line)
{
    const size_t start = out->length;
    bool had_comment = false;
    uint32_t quote = 0;
    uint32_t character = 0;
    while (line.start < line.end) {
        if (quote == 0 && span_starts_with_one_of(line, "(#%/") &&
            skip_comment(&line, character >= '0' && character <= '9')) {
            had_comment = true;
            continue;
        }
        character = utf8_next(&line.start);
        if (character == quote) {
            quote = 0;
        } else if (quote == 0 && (character == '"' || character == '\'')) {
            quote = character;
        }
        add_in_ascii(out, character);
    }
    const Span added = span_trimmed(span_of(buffer_text(out) + start), BLANKS);
    if (had_comment && span_is_empty(added)) {
        buffer_truncate(out, start);
        buffer_add(out, COMMENT_MARK);
    }
}

char *plain_text(const char *text, Arena *arena)
{
    Buffer plain = {0};
    for (Span rest = span_of(text); !span_is_empty(rest);) {
        const Span line = span_take_line(&rest);
        if (is_octave_keyword(line)) {
            buffer_add_bytes(&plain, line.start, span_length(line));
        } else {
            add_line(&plain, line);
        }
        buffer_add(&plain, "\n");
    }
    return buffer_finish(&plain, arena);
}
