/* The one evaluator: for the prompt, settings, options, codes, and numbers in data files. */
#ifndef STBCX_UI_LANG_EVALUATE_H
#define STBCX_UI_LANG_EVALUATE_H

#include "ui/lang/parser.h"

/* The value is finite, and in the arena or shared with the scope. A failure's message quotes the
 * part of the expression that is at fault. */
Status evaluate(const Syntax *syntax, const Scope *scope, Arena *arena, Value *out, Error *error);

/* The same, but the value may be infinite or not a number. */
Status evaluate_unchecked(const Syntax *syntax, const Scope *scope, Arena *arena, Value *out,
                          Error *error);

/* Parses and evaluates. */
Status evaluate_text(const ParseRequest *request, const char *text, Value *out);

/* The matrix that a target such as A(1,:) names, with that part of it replaced. */
Status evaluate_with_part(const Syntax *target, const Value *part, const Scope *scope, Arena *arena,
                          Value *out, Error *error);

/* The name that a call such as x(3) has as one of a numbered family; "" for any other call. */
Label call_as_name(const Syntax *call);

#endif
