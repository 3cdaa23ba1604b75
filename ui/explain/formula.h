/* A codeword in terms of its symbols, read off the weights. */
#ifndef STBCX_UI_EXPLAIN_FORMULA_H
#define STBCX_UI_EXPLAIN_FORMULA_H

#include "src/code/code.h"
#include "ui/lang/value.h"
#include "ui/result/shapes.h"

/* Of a matrix that is linear in the symbols. */
Matrix formula_of_value(const Value *value, Arena *arena);

/* The part of the codeword that carries the symbols from `first` up to `end`. */
Matrix formula_of_codeword(const Code *code, int first, int end, Arena *arena);

#endif
