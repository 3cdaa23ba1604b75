/* A codeword in terms of its symbols, read off the weights. */
#ifndef STBCX_UI_EXPLAIN_FORMULA_H
#define STBCX_UI_EXPLAIN_FORMULA_H

#include "src/code/code.h"
#include "ui/base/memory.h"
#include "ui/result/shapes.h"

/* The part of the codeword that carries the symbols from `first` up to `end`. */
Matrix formula_of_codeword(const Code *code, int first, int end, Arena *arena);

#endif
