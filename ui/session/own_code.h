/* A code of the user's: a codeword that they defined, or a copy of another code with some of its
 * weights replaced. */
#ifndef STBCX_UI_SESSION_OWN_CODE_H
#define STBCX_UI_SESSION_OWN_CODE_H

#include "src/code/code.h"
#include "ui/lang/codeword.h"

/* For weights that were rounded to about five digits, and for all others. */
#define ROUNDED_TOLERANCE 1e-4
#define FINE_TOLERANCE 1e-9

typedef struct {
    int weight;
    CMatrix matrix; /* on the scale of the original's formula, before normalisation */
} Replacement;

/* It starts with its family, so settings point to it as they do to a built-in code. */
typedef struct OwnCode {
    CodeFamily family;
    Codeword codeword;          /* unless it is a copy */
    const CodeFamily *original; /* of a copy, and never itself a copy; otherwise NULL */
    const Replacement *replacements;
    int replacement_count;
    struct OwnCode *older; /* in the library's list */
} OwnCode;

/* NULL for a built-in code. */
const OwnCode *own_code_of(const CodeFamily *family);

/* The code that a copy was made from; or the code itself. */
const CodeFamily *code_original(const CodeFamily *family);

/* Its parameters, at their own values. theta and phi may be among them. */
const Workspace *code_parameters(const CodeFamily *family);

/* The code's own value of theta or phi, in radians; or `otherwise`, if it has no such parameter. An
 * angle without a unit is in degrees, as it is for `set`. */
double code_own_angle(const Workspace *parameters, const char *name, double otherwise);

/* Refuses weights that no receiver could tell apart. */
Status code_check_weights(const CMatrix *weights, int count, Error *error);

#endif
