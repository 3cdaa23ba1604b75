/* Allocation for the interface, whose needs are small: running out of memory ends the program. */
#ifndef STBCX_UI_BASE_MEMORY_H
#define STBCX_UI_BASE_MEMORY_H

#include <stdarg.h>
#include <stddef.h>

#include "src/base/status.h"

#define NEVER_NULL __attribute__((returns_nonnull))

_Noreturn void memory_exhausted(void);

/* Zeroed memory. */
void *allocate(size_t count, size_t size) NEVER_NULL;

/* Makes room for one more item in an array of `count`, which only this function has sized. */
void *grow(void *items, size_t count, size_t size) NEVER_NULL;

char *copy_text(const char *text) NEVER_NULL;

/* Memory that is freed all at once. A zeroed Arena is empty. */
typedef struct {
    struct ArenaBlock *last;
} Arena;

void *arena_allocate(Arena *arena, size_t count, size_t size) NEVER_NULL;
/* As `grow`, in an arena, which keeps the smaller copies until it is cleared. */
void *arena_grow(Arena *arena, void *items, size_t count, size_t size);

char *arena_copy(Arena *arena, const char *text, size_t length) NEVER_NULL;
char *arena_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3) NEVER_NULL;
char *arena_vformat(Arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void arena_clear(Arena *arena);

#endif
