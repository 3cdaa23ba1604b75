/* Splits a MATLAB or Python script into statements, without its comments. A string is left with
 * only its letters and digits, in double quotes, so that no later stage need look out for one. */
#ifndef STBCX_UI_READ_STATEMENTS_H
#define STBCX_UI_READ_STATEMENTS_H

#include "ui/base/memory.h"
#include "ui/read/span.h"

#define NAME_CHARACTERS LETTERS DIGITS "_"

typedef struct {
    Span text; /* terminated */
    int line;
    int depth;           /* a block is the statements after its header that are deeper */
    const char *problem; /* why it was skipped; "" if it changes nothing; NULL if it ran */
} ProgramStatement;

typedef struct {
    ProgramStatement *at;
    int count;
    bool hides_lines; /* in a comment or a string of several lines */
} ProgramStatements;

ProgramStatements statements_split(const char *text, bool is_python, Arena *arena);

/* The index after the block that this statement heads. */
int statements_block_end(const ProgramStatements *statements, int header);

/* Whether the first word is one of these, which end in NULL. Case matters. */
bool statement_starts_with(Span text, const char *const *words);

/* Removes a name such as H, run.H or np.linalg.inv from the front. */
Span statement_take_name(Span *text);

/* Removes all before the first of these characters that is outside brackets. */
Span statement_take_until(Span *text, const char *set);

/* Removes the bracket at the front and all up to its partner. False if there is none. */
bool statement_take_brackets(Span *text, Span *inside);

typedef struct {
    Span *at;
    int count;
} Pieces;

/* At the separators outside brackets. The pieces are trimmed, and an empty last one is dropped. */
Pieces statement_split(Span text, const char *separators, Arena *arena);

/* TARGET = VALUE, or TARGET *= VALUE. */
typedef struct {
    Span target;
    Span sign; /* before the = */
    Span value;
} ProgramAssignment;

/* False if the statement assigns nothing. */
bool statement_split_assignment(Span text, ProgramAssignment *out);

/* Whether it is one name, and no more. */
bool statement_is_name(Span text);

#endif
