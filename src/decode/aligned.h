/* Memory that vectors of any width may be loaded from. */
#ifndef STBCX_DECODE_ALIGNED_H
#define STBCX_DECODE_ALIGNED_H

#include <stddef.h>

/* Zeros that start on a cache line, or NULL. */
void *aligned_zeros(size_t size);
void aligned_free(void *memory);

#endif
