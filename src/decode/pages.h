/* Memory for workspaces, which are sized for the largest code. It comes straight from the system,
 * so the pages that a small code never touches cost neither time nor space. */
#ifndef STBCX_DECODE_PAGES_H
#define STBCX_DECODE_PAGES_H

#include <stddef.h>

/* Zeros, aligned for vectors of any width, or NULL. */
void *pages_allocate(size_t size);
void pages_free(void *memory);

#endif
