/* The draws of draw.h, for one trial in each lane. They agree with it to rounding. */
#ifndef STBCX_SIMULATE_LANES_DRAW_H
#define STBCX_SIMULATE_LANES_DRAW_H

#include <Random123/philox.h>

#include "src/decode/vector.h"
#include "src/simulate/plan.h"

#define LOW_HALF UINT64_C(0xFFFFFFFF)

typedef struct {
    uint64_t seed;
    WordVector trials;
} LaneAddress;

/* One Philox4x32-10 block. Each word is the low half of a lane; the high half means nothing. */
ALWAYS_INLINE void lanes_philox(LaneAddress address, Stream stream, int block, WordVector *words)
{
    WordVector a = (WordVector){0} + (uint64_t)block;
    WordVector b = (WordVector){0} + (uint64_t)stream;
    WordVector c = address.trials;
    WordVector d = address.trials >> 32U;
    uint64_t keys[2] = {address.seed, address.seed >> 32U};
#pragma GCC unroll 10
    for (int round = 0; round < 10; round++) {
        const WordVector first = words_multiply(a, PHILOX_M4x32_0);
        const WordVector second = words_multiply(c, PHILOX_M4x32_1);
        a = (second >> 32U) ^ b ^ keys[0];
        b = second;
        c = (first >> 32U) ^ d ^ keys[1];
        d = first;
        keys[0] += PHILOX_W32_0;
        keys[1] += PHILOX_W32_1;
    }
    words[0] = a;
    words[1] = b;
    words[2] = c;
    words[3] = d;
}

/* Σ c[k]·x^k for an even count. Odd and even powers make two chains, which halves the latency. */
ALWAYS_INLINE Vector lanes_polynomial(const double *c, int count, Vector x)
{
    const Vector square = x * x;
    Vector even = vector_of(c[count - 2]);
    Vector odd = vector_of(c[count - 1]);
#pragma GCC unroll 8
    for (int k = count - 4; k >= 0; k -= 2) {
        even = even * square + c[k];
        odd = odd * square + c[k + 1];
    }
    return even + odd * x;
}

/* √(−ln u), where u = (word + ½)/2³². With u = m/2^e and m within √2 of 1,
 * ln m = 2·atanh((m − 1)/(m + 1)), whose series converges quickly. */
ALWAYS_INLINE Vector lanes_magnitude(WordVector word)
{
    static const double ATANH[] = {2.0,      2.0 / 3,  2.0 / 5,  2.0 / 7,  2.0 / 9,
                                   2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19};
    const WordVector scaled = (WordVector)vector_from_words(2 * (word & LOW_HALF) + 1);
    const WordVector exponent = (scaled - (WordVector)vector_of(M_SQRT1_2)) >> 52U;
    const Vector m = (Vector)(scaled - (exponent << 52U));
    const Vector s = (m - 1.0) / (m + 1.0);
    return vector_sqrt(vector_from_words(33U - exponent) * M_LN2 -
                       s * lanes_polynomial(ATANH, COUNT_OF(ATANH), s * s));
}

/* magnitude·e^{j2πv}, where v = (word + ½)/2³²: Taylor's series about the nearest quarter turn. */
ALWAYS_INLINE void lanes_polar(Vector magnitude, WordVector word, Vector *parts)
{
    static const double COSINE[] = {
        1.0,         -1.0 / 2,       1.0 / 24,        -1.0 / 720,
        1.0 / 40320, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200};
    static const double SINE[] = {
        1.0,          -1.0 / 6,        1.0 / 120,        -1.0 / 5040,
        1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000};
    const uint64_t eighth = UINT64_C(1) << 29U;
    const WordVector shifted = word + eighth;
    const Vector angle =
        (vector_from_words(shifted & (2 * eighth - 1)) - ((double)eighth - 0.5)) * (M_PI * 0x1p-31);
    const WordVector cosine =
        (WordVector)(magnitude * lanes_polynomial(COSINE, COUNT_OF(COSINE), angle * angle));
    const WordVector sine =
        (WordVector)(magnitude * angle * lanes_polynomial(SINE, COUNT_OF(SINE), angle * angle));

    /* Bits 30 and 31 count the quarter turns, each of which takes (c, s) to (−s, c). */
    const WordVector swap = (cosine ^ sine) & -((shifted >> 30U) & 1U);
    parts[0] = (Vector)(cosine ^ swap ^ ((shifted + 2 * eighth) >> 31U << 63U));
    parts[1] = (Vector)(sine ^ swap ^ (shifted >> 31U << 63U));
}

/* Each stage is a loop of its own, so that the processor overlaps their long chains. */
static inline void lanes_draw_gaussian(LaneAddress address, Stream stream, int rows, int cols,
                                       Vector *parts)
{
    WordVector words[MAX_PARTS + 2];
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

static inline void lanes_draw_points(LaneAddress address, int size, int count, WordVector *points)
{
    for (int first = 0; first < count; first += 4) {
        WordVector words[4];
        lanes_philox(address, STREAM_SYMBOLS, first / 4, words);
        for (int k = 0; k < 4; k++) {
            points[first + k] = words_multiply(words[k], (uint32_t)size) >> 32U;
        }
    }
}

#endif
