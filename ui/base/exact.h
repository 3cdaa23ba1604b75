/* Recognises exact values, so that a weight shows as j or e^{jπ/4} and not as decimals. */
#ifndef STBCX_UI_BASE_EXACT_H
#define STBCX_UI_BASE_EXACT_H

#include <stdbool.h>

#include "ui/base/format.h"

/* Writes 0, −j, 1+2j, 1/√2, e^{j3π/4} and their like. Returns false, and writes decimals, for a
 * value that is none of these. */
bool exact_form(double complex value, int digits, Label *out);

/* The same for a number that stands alone, which may also be 12345, 17/2 or 3π/4. */
bool exact_number(double complex value, int digits, Label *out);

/* A factor whose removal leaves every value a small Gaussian integer or a pure phase; or else 1. */
double complex exact_common_factor(const double complex *values, int count);

#endif
