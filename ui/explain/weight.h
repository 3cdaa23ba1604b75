/* A weight in terms of the Clifford generators, read off its entries. */
#ifndef STBCX_UI_EXPLAIN_WEIGHT_H
#define STBCX_UI_EXPLAIN_WEIGHT_H

#include "src/code/code.h"
#include "ui/base/memory.h"

/* The weight, from 0, up to a positive scale: "F1F3 − F2" or "e^{jφ}(I − F1F2F3)F4". NULL unless
 * the code is square, with 2, 4 or 8 antennas. */
const char *weight_expression(const Code *code, int weight, Arena *arena);

/* "A3 ∝ F1F3 − F2, for s2I", without the expression where there is none or it is too long for a
 * heading. */
const char *weight_title(const Code *code, int weight, Arena *arena);

#endif
