/* One real number, as binary files store it. */
#ifndef STBCX_UI_READ_ELEMENT_H
#define STBCX_UI_READ_ELEMENT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { ELEMENT_UNSIGNED, ELEMENT_SIGNED, ELEMENT_FLOAT } ElementKind;

typedef struct {
    ElementKind kind;
    size_t size; /* 1, 2, 4 or 8 bytes; for IEEE 754 floats, at least 2 */
    bool is_big_endian;
} ElementType;

bool machine_is_big_endian(void);

/* An unsigned integer of 1 to 8 bytes, at any alignment. */
uint64_t element_bits(const char *bytes, size_t size, bool is_big_endian);

/* Exact, but for integers beyond 2^53, which are rounded. */
double element_value(const char *bytes, ElementType type);

#endif
