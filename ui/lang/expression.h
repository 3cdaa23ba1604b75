/* Arithmetic on complex numbers, as MATLAB or a paper writes it: atan(2)/2, e^{jπ/4}, −x2*. */
#ifndef STBCX_UI_LANG_EXPRESSION_H
#define STBCX_UI_LANG_EXPRESSION_H

#include <stdbool.h>

#include "src/base/scalar.h"
#include "src/base/status.h"

typedef struct {
    double complex value; /* finite */
    bool is_radians;      /* it used π or an inverse trigonometric function */
    int symbols;          /* the highest symbol that it used, such as 3 for x3 */
} Evaluation;

/* `symbols` holds the values of x1..x64, which may also be written s1..s64. Where it is NULL, no
 * symbol may appear. */
Status expression_evaluate(const char *text, const double complex *symbols, Evaluation *out,
                           Error *error);

#endif
