/* The formats in which MATLAB and NumPy save arrays. Each reader lists the arrays in the bytes of a
 * file, and selects from them as arrays_select does. */
#ifndef STBCX_UI_READ_NATIVE_H
#define STBCX_UI_READ_NATIVE_H

#include "ui/read/select.h"

typedef Status NativeReader(Reader *reader, Span bytes, const Selection *selection,
                            MatrixStack *out);

NativeReader npy_read;
NativeReader npz_read;

/* It also opens the file by the reader's name, since matio reads no memory. */
NativeReader mat_read;

/* The reader for a file that begins with these bytes, or NULL. */
NativeReader *native_reader(Span bytes);

/* The format is as in printf, and gives the evidence. */
#define REFUSE_DAMAGED(reader, ...)                                                                \
    REFUSE(reader, 0, "the file is cut short or damaged: " __VA_ARGS__)

#endif
