#include "ui/read/cell.h"

static const char *const MISSING_VALUES[] = {
    "nan",  "inf",  "infinity", "nanj",          "infj",
    "nani", "infi", "na",       "n/a",           "<na>",
    "null", "none", "?",        "indeterminate", "complexinfinity",
    "∞",    NULL,
};

/* NaN, -Inf, (nan+0j), N/A, a lone dash, or a spreadsheet's #DIV/0! */
static bool is_not_finite(Span text)
{
    if (span_is(text, "-") || span_starts_with_one_of(text, "#")) {
        return true;
    }
    bool found = false;
    for (span_take(&text, "(+- "); !span_is_empty(text); span_take(&text, "()+-, ")) {
        const Span part = span_take_until(&text, "()+-, ");
        if (span_is_among(part, MISSING_VALUES)) {
            found = true;
        } else if (!span_starts_with_one_of(part, DIGITS)) {
            return false;
        }
    }
    return found;
}

static bool is_ellipsis(Span text)
{
    return span_is(text, "...") || span_is(text, "..") ||
           (span_skip(&text, "<<") && span_starts_with_one_of(text, DIGITS));
}

/* Headings that would pass for numbers: im, im1, j1, and R's [1,] and [,1]. */
static bool is_label(Span text)
{
    if (span_is(span_trimmed(text, DIGITS), "im") && !span_starts_with_one_of(text, DIGITS)) {
        return true;
    }
    if (span_starts_with_one_of(text, "[")) {
        return span_contains(text, "[,") || span_contains(text, ",]");
    }
    return span_length(span_take(&text, LETTERS)) == 1 &&
           !span_is_empty(span_take(&text, DIGITS)) && span_is_empty(text);
}

/* (3.5), which is −3.5 in a spreadsheet's format for accounts. */
static bool has_doubtful_sign(Span text)
{
    return span_skip(&text, "(") && !span_is_empty(span_take(&text, DIGITS ".")) &&
           span_is(text, ")");
}

static size_t longest_run_of_letters(Span text)
{
    size_t longest = 0;
    while (!span_is_empty(text)) {
        span_take_until(&text, LETTERS);
        const size_t length = span_length(span_take(&text, LETTERS));
        longest = length > longest ? length : longest;
    }
    return longest;
}

/* tx1, h_11 and 16-QAM are words. 0.5x, 1+2jj and O.5 are not. */
static bool is_word(Span text)
{
    if (!span_has_one_of(text, DIGITS) || longest_run_of_letters(text) > 2) {
        return true;
    }
    if (span_starts_with_one_of(text, DIGITS "+-.([{")) {
        return false;
    }
    return span_length(span_take(&text, LETTERS)) == 2 || !span_has_one_of(text, ".+-");
}

static CellKind classify(Span text, Numeral *number)
{
    if (span_is_empty(text)) {
        return CELL_EMPTY;
    }
    if (is_label(text)) {
        return CELL_WORD;
    }
    if (!has_doubtful_sign(text) && numeral_parse(text, number)) {
        const bool is_finite = isfinite(creal(number->value)) && isfinite(cimag(number->value));
        return is_finite ? CELL_NUMBER : CELL_NOT_FINITE;
    }
    *number = (Numeral){0};
    if (is_not_finite(text)) {
        return CELL_NOT_FINITE;
    }
    if (is_ellipsis(text)) {
        return CELL_ELLIPSIS;
    }
    return is_word(text) ? CELL_WORD : CELL_MISTYPED;
}

Cell cell_read(Span text)
{
    text = span_trimmed(text, BLANKS);
    /* Spreadsheets keep a cell as text with ="…" or with a leading apostrophe. */
    if (span_skip(&text, "=\"") || span_starts_with_one_of(text, "\"'")) {
        text = span_trimmed(text, "\"'" BLANKS);
    }
    Cell cell = {.text = text};
    cell.kind = classify(text, &cell.number);
    return cell;
}

bool cell_is_whole_number(const Cell *cell)
{
    return cell->kind == CELL_NUMBER && span_is_empty(span_trimmed(cell->text, DIGITS));
}
