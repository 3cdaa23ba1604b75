#include "ui/base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct ArenaBlock {
    struct ArenaBlock *previous;
    max_align_t bytes[];
};

void memory_exhausted(void)
{
    fputs("stbcx: out of memory\n", stderr);
    abort();
}

static void *checked(void *memory)
{
    if (memory == NULL) {
        memory_exhausted();
    }
    return memory;
}

void *allocate(size_t count, size_t size)
{
    return checked(calloc(count > 0 ? count : 1, size));
}

void *grow(void *items, size_t count, size_t size)
{
    /* The capacity is the next power of two, so it need not be stored. */
    const int is_full = (count & (count - 1)) == 0;
    if (count > SIZE_MAX / 2 / size) {
        memory_exhausted();
    }
    return checked(is_full ? realloc(items, (count > 0 ? 2 * count : 1) * size) : items);
}

char *copy_text(const char *text)
{
    return checked(strdup(text));
}

void *arena_allocate(Arena *arena, size_t count, size_t size)
{
    if (count > SIZE_MAX / 2 / size) {
        memory_exhausted();
    }
    struct ArenaBlock *block = allocate(1, sizeof *block + count * size);
    block->previous = arena->last;
    arena->last = block;
    return block->bytes;
}

void *arena_grow(Arena *arena, void *items, size_t count, size_t size)
{
    if ((count & (count - 1)) != 0) {
        return items;
    }
    void *larger = arena_allocate(arena, count > 0 ? 2 * count : 1, size);
    return count > 0 ? memcpy(larger, items, count * size) : larger;
}

char *arena_copy(Arena *arena, const char *text, size_t length)
{
    return memcpy(arena_allocate(arena, length + 1, 1), text, length);
}

char *arena_vformat(Arena *arena, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
    va_end(again);
    char *text = arena_allocate(arena, size, 1);
    vsnprintf(text, size, format, arguments);
    return text;
}

char *arena_format(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

void arena_clear(Arena *arena)
{
    while (arena->last != NULL) {
        struct ArenaBlock *previous = arena->last->previous;
        free(arena->last);
        arena->last = previous;
    }
}
