#include "ui/read/element.h"

#include <assert.h>
#include <math.h>
#include <string.h>

bool machine_is_big_endian(void)
{
    const uint16_t one = 1;
    return *(const unsigned char *)&one == 0;
}

uint64_t element_bits(const char *bytes, size_t size, bool is_big_endian)
{
    assert(size >= 1 && size <= sizeof(uint64_t));
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++) {
        bits = bits << 8 | (unsigned char)bytes[is_big_endian ? i : size - 1 - i];
    }
    return bits;
}

/* Half precision: a sign, 5 bits of exponent with a bias of 15, and 10 of fraction. */
static double half_value(uint64_t bits)
{
    const int exponent = (int)(bits >> 10 & 0x1F);
    const double fraction = (double)(bits & 0x3FF) / 1024;
    double magnitude = exponent == 0 ? ldexp(fraction, -14) : ldexp(1 + fraction, exponent - 15);
    if (exponent == 0x1F) {
        magnitude = fraction == 0 ? INFINITY : NAN;
    }
    return bits >> 15 != 0 ? -magnitude : magnitude;
}

static double float_value(uint64_t bits, size_t size)
{
    if (size == sizeof(double)) {
        double value;
        memcpy(&value, &bits, sizeof value);
        return value;
    }
    if (size == sizeof(float)) {
        const uint32_t narrow = (uint32_t)bits;
        float value;
        memcpy(&value, &narrow, sizeof value);
        return value;
    }
    return half_value(bits);
}

double element_value(const char *bytes, ElementType type)
{
    const uint64_t bits = element_bits(bytes, type.size, type.is_big_endian);
    if (type.kind == ELEMENT_FLOAT) {
        return float_value(bits, type.size);
    }
    /* In two's complement, the top bit has a negative weight. */
    const uint64_t top = UINT64_C(1) << (8 * type.size - 1);
    const bool is_negative = type.kind == ELEMENT_SIGNED && (bits & top) != 0;
    return is_negative ? -(double)(top - (bits - top)) : (double)bits;
}
