/* The widest vector of doubles that the including file is compiled for.
 *
 * Each lane is rounded as a double alone would be, and nothing here adds across lanes. So results
 * do not depend on the width. */
#ifndef STBCX_DECODE_VECTOR_H
#define STBCX_DECODE_VECTOR_H

#include <math.h>
#include <stdint.h>
#include <string.h>

#if defined(__AVX512F__)
#include <immintrin.h>
#define LANES 8
#elif defined(__AVX2__)
#include <immintrin.h>
#define LANES 4
#else
#define LANES 2
#endif

/* For code whose loops unroll, or whose branches vanish, once its arguments are known. */
#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* For a loop of a few turns, which gcc's -O2 would leave rolled. clang needs no telling. */
#ifdef __clang__
#define UNROLLED
#else
#define UNROLLED _Pragma("GCC unroll 4")
#endif

typedef double Vector __attribute__((vector_size(8 * LANES)));
typedef uint64_t WordVector __attribute__((vector_size(8 * LANES)));

ALWAYS_INLINE Vector vector_of(double value)
{
    return value - (Vector){0};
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

ALWAYS_INLINE Vector vector_gather(const double *table, WordVector indices)
{
    Vector vector = {0};
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++) {
        vector[lane] = table[indices[lane]];
    }
    return vector;
}

/* For words below 2⁵², which become the mantissa of 2⁵² + word. */
ALWAYS_INLINE Vector vector_from_words(WordVector words)
{
    return (Vector)(words | (WordVector)vector_of(0x1p52)) - 0x1p52;
}

/* 0, 1, 2, ... */
ALWAYS_INLINE WordVector words_counting(void)
{
    static const uint64_t NUMBERS[] = {0, 1, 2, 3, 4, 5, 6, 7};
    WordVector words;
    memcpy(&words, NUMBERS, sizeof words);
    return words;
}

/* a < b ? then : otherwise, in each lane. */
ALWAYS_INLINE Vector vector_if_less(Vector a, Vector b, Vector then, Vector otherwise)
{
#if LANES == 8
    return _mm512_mask_blend_pd(_mm512_cmp_pd_mask(a, b, _CMP_LT_OQ), otherwise, then);
#elif LANES == 4
    return _mm256_blendv_pd(otherwise, then, _mm256_cmp_pd(a, b, _CMP_LT_OQ));
#else
    const WordVector less = (WordVector)(a < b);
    return (Vector)((less & (WordVector)then) | (~less & (WordVector)otherwise));
#endif
}

ALWAYS_INLINE Vector vector_min(Vector a, Vector b)
{
#if LANES == 8
    return _mm512_min_pd(a, b);
#elif LANES == 4
    return _mm256_min_pd(a, b);
#else
    return vector_if_less(a, b, a, b);
#endif
}

ALWAYS_INLINE Vector vector_max(Vector a, Vector b)
{
#if LANES == 8
    return _mm512_max_pd(a, b);
#elif LANES == 4
    return _mm256_max_pd(a, b);
#else
    return vector_if_less(b, a, a, b);
#endif
}

ALWAYS_INLINE Vector vector_sqrt(Vector a)
{
#if LANES == 8
    return _mm512_sqrt_pd(a);
#elif LANES == 4
    return _mm256_sqrt_pd(a);
#else
    return (Vector){sqrt(a[0]), sqrt(a[1])};
#endif
}

/* The whole product of each word's low half with a factor. */
ALWAYS_INLINE WordVector words_multiply(WordVector a, uint32_t factor)
{
#if LANES == 8
    return (WordVector)_mm512_mul_epu32((__m512i)a, _mm512_set1_epi64(factor));
#elif LANES == 4
    return (WordVector)_mm256_mul_epu32((__m256i)a, _mm256_set1_epi64x(factor));
#else
    return (WordVector){(uint64_t)(uint32_t)a[0] * factor, (uint64_t)(uint32_t)a[1] * factor};
#endif
}

ALWAYS_INLINE double vector_least(Vector a)
{
#if LANES == 8
    return _mm512_reduce_min_pd(a);
#elif LANES == 4
    const __m128d half = _mm_min_pd(_mm256_castpd256_pd128(a), _mm256_extractf128_pd(a, 1));
    return _mm_min_pd(half, _mm_unpackhi_pd(half, half))[0];
#else
    return a[0] < a[1] ? a[0] : a[1];
#endif
}

#endif
