/* All text inside the program is UTF-8, whatever the locale. */
#ifndef STBCX_UI_BASE_UTF8_H
#define STBCX_UI_BASE_UTF8_H

#include <stdbool.h>
#include <stdint.h>

#include "ui/base/buffer.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* Reads one character and moves past it. A byte that starts none reads as the replacement. */
uint32_t utf8_next(const char **text);

void utf8_add(Buffer *buffer, uint32_t character);

bool utf8_is_valid(const char *text);

/* A character that a terminal would act on, or that reorders the text around it. */
bool utf8_is_control(uint32_t character);

/* Moves past the prefix, if the text starts with it. */
bool utf8_skip(const char **text, const char *prefix);

#endif
