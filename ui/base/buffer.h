/* A string that grows. A zeroed Buffer is empty. */
#ifndef STBCX_UI_BASE_BUFFER_H
#define STBCX_UI_BASE_BUFFER_H

#include "ui/base/memory.h"

typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} Buffer;

void buffer_add(Buffer *buffer, const char *text);
void buffer_add_bytes(Buffer *buffer, const char *bytes, size_t length);
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds the separator first, unless the buffer is empty. */
void buffer_add_item(Buffer *buffer, const char *separator, const char *text);

void buffer_truncate(Buffer *buffer, size_t length);

/* Terminated, and valid until the buffer changes. */
const char *buffer_text(const Buffer *buffer) NEVER_NULL;

/* Moves the text into an arena, and leaves the buffer empty. */
char *buffer_finish(Buffer *buffer, Arena *arena) NEVER_NULL;

void buffer_free(Buffer *buffer);

#endif
