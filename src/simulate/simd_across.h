/* Operations across the lanes of simd.h, which only the tree search needs. None of them rounds. */
#ifndef STBCX_SIMULATE_SIMD_ACROSS_H
#define STBCX_SIMULATE_SIMD_ACROSS_H

#include "src/simulate/simd.h"

_Static_assert(LANES <= 8, "a block of R is too short to fill a wider vector");

typedef float UnalignedFloats __attribute__((vector_size(4 * LANES), aligned(4)));
typedef uint32_t UnalignedWords __attribute__((vector_size(4 * LANES), aligned(4)));

/* Bit k is set where a < b in lane k. */
ALWAYS_INLINE unsigned floats_less_mask(Floats a, Floats b)
{
#if LANES == 8
    return (unsigned)_mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_LT_OQ));
#else
    const Words32 bits = (Words32)(a < b) & (Words32){1, 2, 4, 8};
    return bits[0] | bits[1] | bits[2] | bits[3];
#endif
}

/* Lane k of the result is lane order[k]. */
ALWAYS_INLINE Words32 words_permute(Words32 words, const uint8_t *order)
{
#if LANES == 8
    const __m256i indices = _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)order));
    return (Words32)_mm256_permutevar8x32_epi32((__m256i)words, indices);
#else
    return (Words32){words[order[0]], words[order[1]], words[order[2]], words[order[3]]};
#endif
}

/* The least lane, in every lane. */
ALWAYS_INLINE Floats floats_least(Floats a)
{
#if LANES == 8
    a = floats_min(a, _mm256_permute2f128_ps(a, a, 1));
    a = floats_min(a, _mm256_permute_ps(a, 0x4E));
    return floats_min(a, _mm256_permute_ps(a, 0xB1));
#else
    a = floats_min(a, (Floats){a[2], a[3], a[0], a[1]});
    return floats_min(a, (Floats){a[1], a[0], a[3], a[2]});
#endif
}

/* Of a square matrix, held as its rows. */
ALWAYS_INLINE void floats_transpose(const Floats *in, Floats *out)
{
#if LANES == 8
    Floats quads[8];
    UNROLLED
    for (int k = 0; k < 8; k += 4) {
        const Floats low = _mm256_unpacklo_ps(in[k], in[k + 1]);
        const Floats high = _mm256_unpackhi_ps(in[k], in[k + 1]);
        const Floats next_low = _mm256_unpacklo_ps(in[k + 2], in[k + 3]);
        const Floats next_high = _mm256_unpackhi_ps(in[k + 2], in[k + 3]);
        quads[k] = _mm256_shuffle_ps(low, next_low, 0x44);
        quads[k + 1] = _mm256_shuffle_ps(low, next_low, 0xEE);
        quads[k + 2] = _mm256_shuffle_ps(high, next_high, 0x44);
        quads[k + 3] = _mm256_shuffle_ps(high, next_high, 0xEE);
    }
    UNROLLED
    for (int k = 0; k < 4; k++) {
        out[k] = _mm256_permute2f128_ps(quads[k], quads[k + 4], 0x20);
        out[k + 4] = _mm256_permute2f128_ps(quads[k], quads[k + 4], 0x31);
    }
#else
    UNROLLED
    for (int k = 0; k < 4; k++) {
        out[k] = (Floats){in[0][k], in[1][k], in[2][k], in[3][k]};
    }
#endif
}

#endif
