/* The draws of draw.h, for one trial in each lane. They agree with it to single precision. */
#ifndef STBCX_SIMULATE_LANES_DRAW_H
#define STBCX_SIMULATE_LANES_DRAW_H

#include <Random123/philox.h>

#include "src/simulate/plan.h"
#include "src/simulate/simd.h"

/* Philox multiplies 32 bits into 64, so it runs on the even lanes and then on the odd ones. */
typedef struct {
    uint64_t seed;
    Words64 even_trials;
} LaneAddress;

/* Lane k has trial first + k. */
ALWAYS_INLINE LaneAddress lanes_address(uint64_t seed, uint64_t first)
{
    LaneAddress address = {.seed = seed};
    for (int pair = 0; pair < LANES / 2; pair++) {
        address.even_trials[pair] = first + 2 * (uint64_t)pair;
    }
    return address;
}

/* One Philox4x32-10 block. While it runs, the high half of each word means nothing. */
ALWAYS_INLINE void lanes_philox(const LaneAddress *address, Stream stream, int block,
                                Words32 *words)
{
    Words64 state[2][4];
    UNROLLED
    for (int half = 0; half < 2; half++) {
        state[half][0] = (Words64){0} + (uint64_t)block;
        state[half][1] = (Words64){0} + (uint64_t)stream;
        state[half][2] = address->even_trials + (uint64_t)half;
        state[half][3] = state[half][2] >> 32U;
    }
    uint64_t keys[2] = {address->seed, address->seed >> 32U};
#pragma GCC unroll 10
    for (int round = 0; round < 10; round++) {
        UNROLLED
        for (int half = 0; half < 2; half++) {
            Words64 *word = state[half];
            const Words64 first = words_multiply(word[0], PHILOX_M4x32_0);
            const Words64 second = words_multiply(word[2], PHILOX_M4x32_1);
            word[0] = (second >> 32U) ^ word[1] ^ keys[0];
            word[1] = second;
            word[2] = (first >> 32U) ^ word[3] ^ keys[1];
            word[3] = first;
        }
        keys[0] += PHILOX_W32_0;
        keys[1] += PHILOX_W32_1;
    }
    UNROLLED
    for (int k = 0; k < 4; k++) {
        words[k] = words_interleave(state[0][k], state[1][k]);
    }
}

/* Five terms of each series below reach single precision. */
enum { SERIES_TERMS = 5 };

/* Σ c[k]·x^k, by Horner's rule. */
ALWAYS_INLINE Floats lanes_series(const float c[SERIES_TERMS], Floats x)
{
    Floats sum = floats_of(c[SERIES_TERMS - 1]);
    UNROLLED
    for (int k = SERIES_TERMS - 2; k >= 0; k--) {
        sum = sum * x + c[k];
    }
    return sum;
}

/* Box and Muller's √(−ln u), where u = (word + ½)/2³². With u = m/2^e and m within √2 of 1,
 * ln m = 2·atanh((m − 1)/(m + 1)), whose series converges quickly. */
ALWAYS_INLINE Floats lanes_magnitude(Words32 word)
{
    static const float ATANH[] = {2.0F, 2.0F / 3, 2.0F / 5, 2.0F / 7, 2.0F / 9};
    const Words32 scaled = (Words32)(floats_from_words(word >> 16U) * 0x1p16F +
                                     (floats_from_words(word & 0xFFFFU) + 0.5F));
    const Integers exponent = (Integers)(scaled - (Words32)floats_of((float)M_SQRT1_2)) >> 23U;
    const Floats e = floats_from_words((Words32)(32 - exponent));
    const Floats m = (Floats)(scaled - ((Words32)exponent << 23U));
    /* Where u is nearly 1, rounding it has lost m − 1, but the word's complement still holds it. */
    const Floats excess =
        floats_if_less(e, floats_of(0.5F), (floats_from_words(~word) + 0.5F) * -0x1p-32F, m - 1.0F);
    const Floats s = excess / (m + 1.0F);
    return floats_sqrt(e * (float)M_LN2 - s * lanes_series(ATANH, s * s));
}

/* magnitude·e^{j2πv}, where v = (word + ½)/2³²: Taylor's series about the nearest quarter turn. */
ALWAYS_INLINE void lanes_polar(Floats magnitude, Words32 word, Floats *parts)
{
    static const float COSINE[] = {1.0F, -1.0F / 2, 1.0F / 24, -1.0F / 720, 1.0F / 40320};
    static const float SINE[] = {1.0F, -1.0F / 6, 1.0F / 120, -1.0F / 5040, 1.0F / 362880};
    const uint32_t eighth = UINT32_C(1) << 29U;
    const Words32 shifted = word + eighth;
    const Integers steps = (Integers)((shifted & (2 * eighth - 1)) - eighth);
    const Floats angle = (__builtin_convertvector(steps, Floats) + 0.5F) * (float)(M_PI * 0x1p-31);
    const Words32 cosine = (Words32)(magnitude * lanes_series(COSINE, angle * angle));
    const Words32 sine = (Words32)(magnitude * angle * lanes_series(SINE, angle * angle));

    /* Bits 30 and 31 count the quarter turns, each of which takes (c, s) to (−s, c). */
    const uint32_t sign = UINT32_C(1) << 31U;
    const Words32 swap = (cosine ^ sine) & -((shifted >> 30U) & 1U);
    parts[0] = (Floats)(cosine ^ swap ^ ((shifted + 2 * eighth) & sign));
    parts[1] = (Floats)(sine ^ swap ^ (shifted & sign));
}

/* Each stage is a loop of its own, so that the processor overlaps their long chains. */
static inline void lanes_draw_gaussian(const LaneAddress *address, Stream stream, int rows,
                                       int cols, Floats *parts)
{
    Words32 words[MAX_PARTS + 2];
    for (int row = 0; row < rows; row++) {
        for (int col = 0; col < cols; col += 2) {
            lanes_philox(address, stream, DRAW_BLOCKS_PER_ROW * row + col / 2,
                         &words[part_index(row, col, cols)]);
        }
    }
    for (int part = 0; part < 2 * rows * cols; part += 2) {
        parts[part] = lanes_magnitude(words[part]);
    }
    for (int part = 0; part < 2 * rows * cols; part += 2) {
        lanes_polar(parts[part], words[part + 1], &parts[part]);
    }
}

/* Writes up to three more than `count`. */
static inline void lanes_draw_points(const LaneAddress *address, int size, int count,
                                     Words32 *points)
{
    for (int first = 0; first < count; first += 4) {
        Words32 words[4];
        lanes_philox(address, STREAM_SYMBOLS, first / 4, words);
        for (int k = 0; k < 4; k++) {
            /* ⌊word·size/2³²⌋, by halves, so that no product overflows. */
            const Words32 low = (words[k] & 0xFFFFU) * (uint32_t)size;
            points[first + k] = ((words[k] >> 16U) * (uint32_t)size + (low >> 16U)) >> 16U;
        }
    }
}

#endif
