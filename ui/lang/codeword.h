/* A user's code: the syntax tree of its codeword, and all that the tree needs to be evaluated again
 * at other values of its parameters.
 *
 *     [(PARAMETER=VALUE, … [; NAME=VALUE, …])] EXPRESSION
 *
 * The names after the semicolon are all that the expression can see. That is how a code is saved
 * with the variables that it captured. */
#ifndef STBCX_UI_LANG_CODEWORD_H
#define STBCX_UI_LANG_CODEWORD_H

#include "ui/lang/scope.h"

typedef struct {
    Arena arena;
    const char *text; /* of the expression */
    const Syntax *syntax;
    Workspace *parameters; /* with their own values */
    Workspace *captured;   /* every other name that it used, as that was then */
} Codeword;

typedef struct {
    CMatrix at[MAX_REALS];
    int count;
    bool is_rounded;
} Weights;

/* Also gives the weights at the parameters' own values. A failure leaves nothing to be freed. */
Status codeword_define(const Scope *scope, const char *text, Codeword *out, Weights *weights,
                       Error *error);
void codeword_free(Codeword *codeword);

/* `parameters` has a value for each of the codeword's. */
Status codeword_weights(const Codeword *codeword, const Workspace *parameters, Weights *out,
                        Error *error);

/* Text from which codeword_define makes the same code. `is_sealed` keeps out the names of whoever
 * reads it, even if the code captured none. */
void codeword_write(const Codeword *codeword, bool is_sealed, Buffer *out);

/* Whether the text starts with a list of parameters. */
bool codeword_has_heading(const char *text);

#endif
