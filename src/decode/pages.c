#include "src/decode/pages.h"

#include <sys/mman.h>

typedef struct {
    _Alignas(64) size_t mapped;
} Header;

void *pages_allocate(size_t size)
{
    const size_t mapped = sizeof(Header) + size;
    Header *header = mmap(NULL, mapped, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (header == MAP_FAILED) {
        return NULL;
    }
    header->mapped = mapped;
    return header + 1;
}

void pages_free(void *memory)
{
    if (memory != NULL) {
        Header *header = (Header *)memory - 1;
        munmap(header, header->mapped);
    }
}
