/* Splits text into commands, and commands into words. */
#ifndef STBCX_UI_LANG_SCRIPT_H
#define STBCX_UI_LANG_SCRIPT_H

#include "ui/lang/words.h"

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

/* Whether the command is say or hint, whose words are prose. */
bool words_narrate(Words words);

/* Writes words so that they read back as they are, with nothing more filled in. */
void words_write(Words words, Buffer *out);

/* The same for an expression, bare if it reads back so, and otherwise in quotes. */
void expression_write(const char *text, Buffer *out);

#endif
