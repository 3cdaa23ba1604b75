/* Runs a reader in a process of its own, with limits on its time and memory. A library that is
 * led astray by a damaged file then costs an error message, and not the user's session. */
#ifndef STBCX_UI_READ_ISOLATED_H
#define STBCX_UI_READ_ISOLATED_H

#include "ui/read/native.h"

/* As if `read_file` were called directly: its result, notes and error all arrive. */
Status isolated_read(NativeReader *read_file, Reader *reader, Span bytes,
                     const Selection *selection, MatrixStack *out);

#endif
