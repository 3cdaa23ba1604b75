#include "ui/base/phrases.h"

#include <stdbool.h>
#include <string.h>

#include "ui/base/buffer.h"

#define SEPARATOR ", "

static const char *filter(const char *phrases, const char *others, bool keeps_shared, Arena *arena)
{
    const char *fenced = arena_format(arena, SEPARATOR "%s" SEPARATOR, others);
    Buffer kept = {0};
    while (*phrases != '\0') {
        const char *end = strstr(phrases, SEPARATOR);
        const char *phrase =
            arena_copy(arena, phrases, end != NULL ? (size_t)(end - phrases) : strlen(phrases));
        const bool is_shared =
            strstr(fenced, arena_format(arena, SEPARATOR "%s" SEPARATOR, phrase)) != NULL;
        if (is_shared == keeps_shared) {
            buffer_add_item(&kept, SEPARATOR, phrase);
        }
        phrases = end != NULL ? end + strlen(SEPARATOR) : "";
    }
    return buffer_finish(&kept, arena);
}

const char *phrases_among(const char *phrases, const char *others, Arena *arena)
{
    return filter(phrases, others, true, arena);
}

const char *phrases_without(const char *phrases, const char *others, Arena *arena)
{
    return filter(phrases, others, false, arena);
}
