/* MATLAB's and NumPy's own formats, which hold numbers bit for bit. Each appends a whole file. Both
 * are simple to write, so neither needs the library that reading may. */
#ifndef STBCX_UI_EXPORT_BINARY_H
#define STBCX_UI_EXPORT_BINARY_H

#include <stdint.h>
#include <string.h>

#include "ui/base/buffer.h"
#include "ui/export/export.h"

void mat_write(Buffer *out, const ExportRequest *request);
void npy_write(Buffer *out, const ExportRequest *request);

/* Whether the result has a main matrix of numbers or a main pattern, or a list of one shape; or
 * is a printed number, which is written as 1×1. */
bool npy_suits(const Result *result);
bool npy_holds(const Result *result, const Item *item);

/* Whether two items are both matrices of numbers, or both patterns, and have one shape. */
static inline bool binary_are_alike(const Item *a, const Item *b)
{
    if (a->kind == ITEM_SPARSITY && b->kind == ITEM_SPARSITY) {
        return a->sparsity.size == b->sparsity.size;
    }
    return a->kind == ITEM_MATRIX && b->kind == ITEM_MATRIX && a->matrix.values != NULL &&
           b->matrix.values != NULL && a->matrix.rows == b->matrix.rows &&
           a->matrix.cols == b->matrix.cols;
}

/* Files are little-endian on every machine. */
static inline void binary_add_integer(Buffer *out, uint64_t value, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        const unsigned char byte = (unsigned char)(value >> 8 * i);
        buffer_add_bytes(out, (const char *)&byte, 1);
    }
}

static inline void binary_add_double(Buffer *out, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    binary_add_integer(out, bits, sizeof bits);
}

#endif
