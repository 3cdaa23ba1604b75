/* Parts of a matrix, as MATLAB picks them: A(rows, columns), or A(k) counted down the columns.
 * Subscripts count from 1, and each may be a list. */
#ifndef STBCX_UI_LANG_SUBSCRIPT_H
#define STBCX_UI_LANG_SUBSCRIPT_H

#include "ui/lang/operation.h"

/* Its operands are the matrix, and one or two subscripts. */
extern const Operation SUBSCRIPT;

/* What `end` stands for in subscript number `place`, from 0, out of `count`. */
int subscript_end(const Value *matrix, int place, int count);

/* A copy of the matrix with that part replaced, by a block of its shape or by one number. */
Status subscript_replace(Calculator *calculator, Operands matrix_and_subscripts, const Value *part,
                         Value *out);

#endif
