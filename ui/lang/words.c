#include "ui/lang/words.h"

#include <strings.h>

bool word_is(const Word *word, const char *keyword)
{
    return word->quote == QUOTE_NONE && strcasecmp(word->text, keyword) == 0;
}

Words words_after(Words words, int skipped)
{
    return skipped < words.count ? (Words){words.at + skipped, words.count - skipped} : (Words){0};
}

Words words_copy(Words words, Arena *arena)
{
    Word *copies = arena_allocate(arena, (size_t)words.count, sizeof *copies);
    for (int i = 0; i < words.count; i++) {
        copies[i] = (Word){arena_format(arena, "%s", words.at[i].text), words.at[i].quote};
    }
    return (Words){copies, words.count};
}

char *words_join(Words words, Arena *arena)
{
    Buffer joined = {0};
    for (int i = 0; i < words.count; i++) {
        buffer_add(&joined, i > 0 ? " " : "");
        buffer_add(&joined, words.at[i].text);
    }
    return buffer_finish(&joined, arena);
}

char *words_as_prose(Words words, Arena *arena)
{
    Buffer text = {0};
    for (int i = 0; i < words.count; i++) {
        const Word *word = &words.at[i];
        const char *mark = word->quote == QUOTE_SINGLE ? "'" : "\"";
        mark = word->quote == QUOTE_NONE || words.count == 1 ? "" : mark;
        buffer_format(&text, "%s%s%s%s", i > 0 ? " " : "", mark, word->text, mark);
    }
    return buffer_finish(&text, arena);
}
