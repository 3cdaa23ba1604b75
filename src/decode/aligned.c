#include "src/decode/aligned.h"

#include <stdint.h>
#include <stdlib.h>

enum { CACHE_LINE = 64 };

/* Workspaces are sized for the largest code. calloc, unlike aligned_alloc and memset, leaves the
 * pages that a small code never uses untouched. The byte before the result leads back to it. */
void *aligned_zeros(size_t size)
{
    char *block = calloc(1, size + CACHE_LINE);
    if (block == NULL) {
        return NULL;
    }
    const size_t skipped = CACHE_LINE - (uintptr_t)block % CACHE_LINE;
    block[skipped - 1] = (char)skipped;
    return block + skipped;
}

void aligned_free(void *memory)
{
    if (memory != NULL) {
        char *start = memory;
        free(start - start[-1]);
    }
}
