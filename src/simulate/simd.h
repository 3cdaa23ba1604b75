/* The widest vector of floats that the including file is compiled for.
 *
 * Each lane is rounded as a float alone would be, and nothing here adds across lanes. So results do
 * not depend on the width. */
#ifndef STBCX_SIMULATE_SIMD_H
#define STBCX_SIMULATE_SIMD_H

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "src/decode/inline.h"

#if defined(__AVX512F__)
#include <immintrin.h>
#define LANES 16
#elif defined(__AVX2__)
#include <immintrin.h>
#define LANES 8
#else
#define LANES 4
#endif

/* In GNU C a vector may alias its elements' type and no other. So unlike memcpy, a store does not
 * make the compiler reload every pointer and count. */
typedef float Floats __attribute__((vector_size(4 * LANES)));
typedef int32_t Integers __attribute__((vector_size(4 * LANES)));
typedef uint32_t Words32 __attribute__((vector_size(4 * LANES)));
typedef uint64_t Words64 __attribute__((vector_size(4 * LANES))); /* half as many */

ALWAYS_INLINE Floats floats_of(float value)
{
    return value - (Floats){0};
}

/* The address must be aligned. */
ALWAYS_INLINE Floats floats_load(const float *from)
{
    return *(const Floats *)from;
}

ALWAYS_INLINE void floats_store(float *to, Floats floats)
{
    *(Floats *)to = floats;
}

/* For words below 2³¹. */
ALWAYS_INLINE Floats floats_from_words(Words32 words)
{
    return __builtin_convertvector((Integers)words, Floats);
}

/* For whole numbers that are not negative. */
ALWAYS_INLINE Words32 words_from_floats(Floats floats)
{
    return (Words32) __builtin_convertvector(floats, Integers);
}

/* 0, 1, 2, ... */
ALWAYS_INLINE Words32 lane_numbers(void)
{
    static const uint32_t NUMBERS[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    Words32 words;
    memcpy(&words, NUMBERS, sizeof words);
    return words;
}

ALWAYS_INLINE Floats floats_gather(const float *table, Words32 indices)
{
    Floats floats = {0};
#pragma GCC unroll 16
    for (int lane = 0; lane < LANES; lane++) {
        floats[lane] = table[indices[lane]];
    }
    return floats;
}

/* a < b ? then : otherwise, in each lane. */
ALWAYS_INLINE Floats floats_if_less(Floats a, Floats b, Floats then, Floats otherwise)
{
#if LANES == 16
    return _mm512_mask_blend_ps(_mm512_cmp_ps_mask(a, b, _CMP_LT_OQ), otherwise, then);
#elif LANES == 8
    return _mm256_blendv_ps(otherwise, then, _mm256_cmp_ps(a, b, _CMP_LT_OQ));
#else
    const Words32 less = (Words32)(a < b);
    return (Floats)((less & (Words32)then) | (~less & (Words32)otherwise));
#endif
}

/* Where either is NaN, both give b. */
ALWAYS_INLINE Floats floats_min(Floats a, Floats b)
{
#if LANES == 16
    return _mm512_min_ps(a, b);
#elif LANES == 8
    return _mm256_min_ps(a, b);
#else
    return floats_if_less(a, b, a, b);
#endif
}

ALWAYS_INLINE Floats floats_max(Floats a, Floats b)
{
#if LANES == 16
    return _mm512_max_ps(a, b);
#elif LANES == 8
    return _mm256_max_ps(a, b);
#else
    return floats_if_less(b, a, a, b);
#endif
}

ALWAYS_INLINE Floats floats_abs(Floats a)
{
    return (Floats)((Words32)a & 0x7FFFFFFFU);
}

ALWAYS_INLINE Floats floats_sqrt(Floats a)
{
#if LANES == 16
    return _mm512_sqrt_ps(a);
#elif LANES == 8
    return _mm256_sqrt_ps(a);
#else
    return (Floats){sqrtf(a[0]), sqrtf(a[1]), sqrtf(a[2]), sqrtf(a[3])};
#endif
}

/* The whole product of each word's low half with a factor. */
ALWAYS_INLINE Words64 words_multiply(Words64 a, uint32_t factor)
{
#if LANES == 16
    return (Words64)_mm512_mul_epu32((__m512i)a, _mm512_set1_epi64(factor));
#elif LANES == 8
    return (Words64)_mm256_mul_epu32((__m256i)a, _mm256_set1_epi64x(factor));
#else
    return (Words64){(uint64_t)(uint32_t)a[0] * factor, (uint64_t)(uint32_t)a[1] * factor};
#endif
}

/* The low halves of two vectors, taken in turn. */
ALWAYS_INLINE Words32 words_interleave(Words64 even, Words64 odd)
{
#if LANES == 4
    return (Words32){(uint32_t)even[0], (uint32_t)odd[0], (uint32_t)even[1], (uint32_t)odd[1]};
#else
    return (Words32)((even & UINT32_MAX) | (odd << 32U));
#endif
}

#endif
