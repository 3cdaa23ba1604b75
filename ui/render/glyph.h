/* How characters are shown, with and without UTF-8. */
#ifndef STBCX_UI_RENDER_GLYPH_H
#define STBCX_UI_RENDER_GLYPH_H

#include <stdbool.h>
#include <stdint.h>

#include "ui/base/buffer.h"

enum { BRAILLE_BLANK = 0x2800 };

/* Text that is safe to send to a terminal: control characters other than newlines are made visible,
 * and with `ascii` everything is spelt in ASCII, so that θ becomes theta. */
void glyph_add_printable(Buffer *out, const char *text, bool ascii);

/* The columns that a printable character takes: 0 for an accent, 2 for a wide one. */
int glyph_width(uint32_t character);

#endif
