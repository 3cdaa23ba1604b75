/* A codeword in terms of its symbols, read off the weights. */
#ifndef STBCX_UI_EXPLAIN_FORMULA_H
#define STBCX_UI_EXPLAIN_FORMULA_H

#include "src/code/code.h"
#include "ui/base/memory.h"
#include "ui/result/shapes.h"

/* The part of the codeword that carries the symbols from `first` up to `end`. */
Matrix formula_of_codeword(const Code *code, int first, int end, Arena *arena);

/* "A3 ∝ F1F3 − F2, for s2I"; the expression only where the family has one. */
const char *formula_of_weight(const CodeFamily *family, int weight, Arena *arena);

#endif
