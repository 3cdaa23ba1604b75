/* The encodings that editors and spreadsheets save text in. They are decoded here, since iconv is
 * a library of its own on some systems, and needs files that a static executable lacks. */
#ifndef STBCX_UI_READ_ENCODING_H
#define STBCX_UI_READ_ENCODING_H

#include "ui/base/buffer.h"

enum { BYTE_ORDER_MARK = 0xFEFF };

/* Replaces UTF-16 or UTF-32 by its UTF-8, and reads whatever else is not UTF-8 as Windows-1252.
 * What the encoding cannot hold becomes the replacement character, which is harmless in a comment
 * and is reported in a number. */
void encoding_make_utf8(Buffer *data);

#endif
