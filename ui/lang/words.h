/* The words of one command. */
#ifndef STBCX_UI_LANG_WORDS_H
#define STBCX_UI_LANG_WORDS_H

#include <stdbool.h>

#include "ui/base/buffer.h"

typedef enum {
    QUOTE_NONE,
    QUOTE_DOUBLE, /* variables are filled in */
    QUOTE_SINGLE, /* the text is taken as it is */
} Quote;

/* Spaces inside brackets or quotes do not end a word. */
typedef struct {
    const char *text; /* without its quotes */
    Quote quote;
} Word;

typedef struct {
    const Word *at;
    int count;
} Words;

/* Whether the word is this keyword. A quoted word is always just text. */
bool word_is(const Word *word, const char *keyword);

Words words_after(Words words, int skipped);
Words words_copy(Words words, Arena *arena);

/* The texts, with a space between them. */
char *words_join(Words words, Arena *arena);

/* The same for narration. Quotes around the whole of it are syntax, and go; those around a part of
 * it are the author's, and stay. */
char *words_as_prose(Words words, Arena *arena);

#endif
