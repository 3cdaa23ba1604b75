/* Picks the wanted matrices out of the arrays of a file: as the user says, or else by the usual
 * name, or else the only array that could be meant. It never guesses between two. */
#ifndef STBCX_UI_READ_SELECT_H
#define STBCX_UI_READ_SELECT_H

#include "ui/read/arrays.h"

/* What the user says, with the option of `load` that messages name for it. All may be zero. Any of
 * the names may end in (K), for matrix K of a stack. */
typedef struct {
    const char *variable;  /* variable=NAME, or real=NAME */
    const char *imaginary; /* imag=NAME: a real array to join to it as its imaginary part */
    size_t index;          /* index=K: one matrix of a stack, from 1 */
    StackAxis axis;        /* axis=first or axis=last */

    /* quadrature=B or quadrature=j*B: the weights of the symbols' imaginary parts, where the
     * variable holds only those of their real parts. */
    const char *quadrature;
    bool is_quadrature_times_j;
} Selection;

/* Matrices of one shape. */
typedef struct {
    int count;
    int rows;
    int cols;
    bool is_complex;        /* by its type, whatever the values */
    double complex *values; /* matrix by matrix, and row by row */
} MatrixStack;

static inline size_t matrix_stack_size(const MatrixStack *stack)
{
    return (size_t)stack->count * (size_t)stack->rows * (size_t)stack->cols;
}

bool selection_is_empty(const Selection *selection);

/* Gives finite values, at most MAX_CELLS from each array, in the reader's arena: one matrix, unless
 * weights are wanted. The caller checks their shape. Adds the joined and stacked arrays to the
 * list. */
Status arrays_select(Reader *reader, Arrays *arrays, const Selection *selection, MatrixStack *out);

#endif
