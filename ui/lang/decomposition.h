/* The functions that factor a matrix, through GSL. Each is an Operation's `compute`. */
#ifndef STBCX_UI_LANG_DECOMPOSITION_H
#define STBCX_UI_LANG_DECOMPOSITION_H

#include "ui/lang/operation.h"

/* By LU decomposition with partial pivoting. A singular matrix has no inverse, and is refused. */
Status matrix_determinant(Calculator *calculator, Operands operands, Value *out);
Status matrix_inverse(Calculator *calculator, Operands operands, Value *out);

/* A column, largest first. */
Status matrix_singular_values(Calculator *calculator, Operands operands, Value *out);

/* The singular values above a tolerance: the second operand, or else what rounding can leave. */
Status matrix_rank(Calculator *calculator, Operands operands, Value *out);

/* The largest singular value; or the norm that a second operand names: 1, 2 or 'fro'. */
Status matrix_norm(Calculator *calculator, Operands operands, Value *out);

/* A column, in increasing order, of a Hermitian or skew-Hermitian matrix. */
Status matrix_eigenvalues(Calculator *calculator, Operands operands, Value *out);

/* Each entry a + jb becomes [a, −b; b, a]. */
Status matrix_real_form(Calculator *calculator, Operands operands, Value *out);

#endif
