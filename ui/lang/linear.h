/* Between a codeword written in symbols and its weights. */
#ifndef STBCX_UI_LANG_LINEAR_H
#define STBCX_UI_LANG_LINEAR_H

#include "src/base/cmatrix.h"
#include "ui/base/buffer.h"

/* Derives up to MAX_REALS weights from a matrix such as [x1, -conj(x2); x2, conj(x1)]. An entry
 * that is not linear over the reals is refused by name. */
Status linear_parse(const char *text, CMatrix *weights, int *count, Error *error);

/* Writes a codeword from which linear_parse derives these weights, bit for bit. */
void linear_write(const CMatrix *weights, int count, Buffer *out);

#endif
