/* Pairs of doubles, which every 64-bit processor works on at once. */
#ifndef STBCX_DECODE_VECTOR_H
#define STBCX_DECODE_VECTOR_H

#include <stdint.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "src/decode/inline.h"

enum { VECTOR_LANES = 2 };

typedef double Vector __attribute__((vector_size(8 * VECTOR_LANES)));
typedef uint64_t WordVector __attribute__((vector_size(8 * VECTOR_LANES)));

ALWAYS_INLINE Vector vector_of(double value)
{
    return (Vector){value, value};
}

/* The address must be aligned. In GNU C a vector may alias its elements' type and no other, so
 * unlike memcpy, a store does not make the compiler reload every pointer and count. */
ALWAYS_INLINE Vector vector_load(const double *from)
{
    return *(const Vector *)from;
}

ALWAYS_INLINE void vector_store(double *to, Vector vector)
{
    *(Vector *)to = vector;
}

/* a < b ? then : otherwise, in each lane. */
ALWAYS_INLINE Vector vector_if_less(Vector a, Vector b, Vector then, Vector otherwise)
{
    const WordVector less = (WordVector)(a < b);
    return (Vector)((less & (WordVector)then) | (~less & (WordVector)otherwise));
}

ALWAYS_INLINE Vector vector_min(Vector a, Vector b)
{
#ifdef __SSE2__
    return _mm_min_pd(a, b);
#else
    return vector_if_less(a, b, a, b);
#endif
}

ALWAYS_INLINE double vector_least(Vector a)
{
    return a[0] < a[1] ? a[0] : a[1];
}

#endif
