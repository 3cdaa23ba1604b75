#include "ui/read/span.h"

#include <strings.h>

#include "ui/base/utf8.h"

enum { QUOTED_BYTES = 40 };

Span span_of(const char *text)
{
    return (Span){text, text + strlen(text)};
}

Span span_trimmed(Span span, const char *set)
{
    span_take(&span, set);
    while (span_ends_with_one_of(span, set)) {
        span.end--;
    }
    return span;
}

bool span_starts_with_one_of(Span span, const char *set)
{
    return !span_is_empty(span) && is_one_of(span.start[0], set);
}

bool span_ends_with_one_of(Span span, const char *set)
{
    return !span_is_empty(span) && is_one_of(span.end[-1], set);
}

bool span_has_one_of(Span span, const char *set)
{
    span_take_until(&span, set);
    return !span_is_empty(span);
}

bool span_contains(Span span, const char *part)
{
    const size_t length = strlen(part);
    while (span_length(span) >= length && memcmp(span.start, part, length) != 0) {
        span.start++;
    }
    return span_length(span) >= length;
}

int span_count(Span span, char character)
{
    int count = 0;
    for (const char *at = span.start; at < span.end; at++) {
        count += *at == character;
    }
    return count;
}

bool span_equals(Span a, Span b)
{
    return span_length(a) == span_length(b) && memcmp(a.start, b.start, span_length(a)) == 0;
}

bool span_is(Span span, const char *word)
{
    return span_skip(&span, word) && span_is_empty(span);
}

bool span_is_among(Span span, const char *const *words)
{
    while (*words != NULL && !span_is(span, *words)) {
        words++;
    }
    return *words != NULL;
}

bool span_skip(Span *span, const char *prefix)
{
    const size_t length = strlen(prefix);
    if (span_length(*span) < length || strncasecmp(span->start, prefix, length) != 0) {
        return false;
    }
    span->start += length;
    return true;
}

Span span_take(Span *span, const char *set)
{
    const char *start = span->start;
    while (span_starts_with_one_of(*span, set)) {
        span->start++;
    }
    return (Span){start, span->start};
}

Span span_take_until(Span *span, const char *set)
{
    const char *start = span->start;
    while (!span_is_empty(*span) && !is_one_of(span->start[0], set)) {
        span->start++;
    }
    return (Span){start, span->start};
}

Span span_take_line(Span *span)
{
    const Span line = span_take_until(span, "\n");
    span_skip(span, "\n");
    return line;
}

Label span_quoted(Span span)
{
    Buffer shown = {0};
    while (span.start < span.end && shown.length < QUOTED_BYTES) {
        const uint32_t character = utf8_next(&span.start);
        utf8_add(&shown, utf8_is_control(character) ? ' ' : character);
    }
    const Label quoted =
        label_format("'%s%s'", buffer_text(&shown), span.start < span.end ? "…" : "");
    buffer_free(&shown);
    return quoted;
}
