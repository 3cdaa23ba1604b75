/* The manual's reference, written in mdoc from the tables that the program itself runs on. */
#ifndef STBCX_TESTS_COMMAND_REFERENCE_H
#define STBCX_TESTS_COMMAND_REFERENCE_H

#include "ui/base/buffer.h"

/* Copies a page, writing afresh the lines between each `.\" table NAME` and the next
 * `.\" end of table`. Returns how many tables there were. */
int reference_refresh(const char *page, Buffer *out);

extern const int REFERENCE_TABLE_COUNT;

/* Adds a line of a literal block, as it would be typed. */
void reference_unescape(const char *line, Buffer *out);

#endif
