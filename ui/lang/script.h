/* Splits text into commands, and commands into words. */
#ifndef STBCX_UI_LANG_SCRIPT_H
#define STBCX_UI_LANG_SCRIPT_H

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

typedef struct {
    int line;
    Words words;
    const char *start; /* where it stands in the script's copy of the text */
    const char *end;
    int partner;         /* the index of a block's end, or of an end's for or exercise */
    const char *problem; /* a syntax error, to be reported when this command's turn comes */
} Statement;

typedef struct {
    Arena arena;
    Statement *statements;
    int count;
    bool is_incomplete; /* a bracket or a block is open, so more lines could mend it */
} Script;

void script_parse(Script *script, const char *text);
void script_free(Script *script);

int script_exercise_count(const Script *script);

bool statement_is(const Statement *statement, const char *command);

/* Whether = follows its first word, which is then a variable's name. */
bool statement_assigns(const Statement *statement);
bool statement_opens_exercise(const Statement *statement);

/* Whether the word is this keyword. A quoted word is always just text. */
bool word_is(const Word *word, const char *keyword);

Words words_after(Words words, int skipped);
Words words_copy(Words words, Arena *arena);

/* Whether the command is say or hint, whose words are prose. */
bool words_narrate(Words words);

/* The texts, with a space between them. */
char *words_join(Words words, Arena *arena);

/* The same for narration. Quotes around the whole of it are syntax, and go; those around a part of
 * it are the author's, and stay. */
char *words_as_prose(Words words, Arena *arena);

/* Writes words so that they read back as they are, with nothing more filled in. */
void words_write(Words words, Buffer *out);

/* The same for an expression, bare if it reads back so, and otherwise in quotes. */
void expression_write(const char *text, Buffer *out);

#endif
