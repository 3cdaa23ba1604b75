#include "ui/base/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void buffer_add_bytes(Buffer *buffer, const char *bytes, size_t length)
{
    const size_t needed = buffer->length + length + 1;
    if (buffer->bytes == NULL || needed > buffer->capacity) {
        buffer->capacity = 2 * needed;
        char *larger = realloc(buffer->bytes, buffer->capacity);
        if (larger == NULL) {
            memory_exhausted();
        }
        buffer->bytes = larger;
    }
    memcpy(buffer->bytes + buffer->length, bytes, length);
    buffer->length += length;
    buffer->bytes[buffer->length] = '\0';
}

void buffer_add(Buffer *buffer, const char *text)
{
    buffer_add_bytes(buffer, text, strlen(text));
}

void buffer_format(Buffer *buffer, const char *format, ...)
{
    Arena scratch = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_add(buffer, arena_vformat(&scratch, format, arguments));
    va_end(arguments);
    arena_clear(&scratch);
}

void buffer_add_item(Buffer *buffer, const char *separator, const char *text)
{
    if (buffer->length > 0) {
        buffer_add(buffer, separator);
    }
    buffer_add(buffer, text);
}

void buffer_truncate(Buffer *buffer, size_t length)
{
    if (length < buffer->length) {
        buffer->length = length;
        buffer->bytes[length] = '\0';
    }
}

const char *buffer_text(const Buffer *buffer)
{
    return buffer->bytes != NULL ? buffer->bytes : "";
}

char *buffer_finish(Buffer *buffer, Arena *arena)
{
    char *text = arena_copy(arena, buffer_text(buffer), buffer->length);
    buffer_free(buffer);
    return text;
}

void buffer_free(Buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (Buffer){0};
}
