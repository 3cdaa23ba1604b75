/* A stretch of a longer text. */
#ifndef STBCX_UI_READ_SPAN_H
#define STBCX_UI_READ_SPAN_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#include "ui/base/format.h"

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define BLANKS " \t\n\v"

typedef struct {
    const char *start;
    const char *end;
} Span;

/* Unlike <ctype.h>, this does not depend on the locale. */
static inline bool is_one_of(char character, const char *set)
{
    return character != '\0' && strchr(set, character) != NULL;
}

static inline size_t span_length(Span span)
{
    return (size_t)(span.end - span.start);
}

static inline bool span_is_empty(Span span)
{
    return span.start == span.end;
}

Span span_of(const char *text);
Span span_trimmed(Span span, const char *set);

bool span_starts_with_one_of(Span span, const char *set);
bool span_ends_with_one_of(Span span, const char *set);
bool span_has_one_of(Span span, const char *set);
bool span_contains(Span span, const char *part);
int span_count(Span span, char character);

bool span_equals(Span a, Span b);

/* These three ignore case. The list ends with NULL. */
bool span_is(Span span, const char *word);
bool span_is_among(Span span, const char *const *words);
bool span_skip(Span *span, const char *prefix);

/* Each removes something from the front, and returns it. A line goes without its line feed. */
Span span_take(Span *span, const char *set);
Span span_take_until(Span *span, const char *set);
Span span_take_line(Span *span);

/* For a message: in quotes, cut short, and without control characters. */
Label span_quoted(Span span);

#endif
