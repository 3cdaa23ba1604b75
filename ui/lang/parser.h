/* Reads expressions as MATLAB, a paper or LaTeX writes them: A(:,1)'*b, −x2*·e^{jπ/4}, \frac{1}{2}.
 */
#ifndef STBCX_UI_LANG_PARSER_H
#define STBCX_UI_LANG_PARSER_H

#include "ui/lang/scope.h"

typedef enum {
    LIST_NONE,
    LIST_OF_COMMAS, /* 4,8,12 is a row */
    LIST_OF_SPACES, /* so is 1 -2 3, if it has nothing but numbers and symbols */
} BareList;

/* A zeroed Dialect reads one plain expression. */
typedef struct {
    BareList list;
    bool is_codeword;       /* a name that has no meaning yet may be a symbol */
    bool spaces_multiply;   /* even inside square brackets, as in [x1, j x2] */
    bool raised_star_joins; /* a space after ^* ends no entry */
} Dialect;

/* The scope decides how to read what could be read in two ways, such as jx2 or A(1). */
typedef struct {
    const Scope *scope;
    Dialect dialect;
    Arena *arena; /* for the tree, which also points into the text */
    Error *error;
} ParseRequest;

Status parse_expression(const ParseRequest *request, const char *text, const Syntax **out);

/* Reads an equation from *text, which is left at the comma, semicolon or bracket after it. */
Status parse_equation(const ParseRequest *request, const char **text, Equation *out);

/* Whether the text begins NAME = or NAME(…) =. */
bool text_starts_equation(const char *text);

#endif
