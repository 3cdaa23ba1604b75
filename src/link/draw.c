#include "src/link/draw.h"

#include <Random123/philox.h>

static philox4x32_ctr_t draw_block(DrawAddress address, Stream stream, int block)
{
    const philox4x32_key_t key = {{(uint32_t)address.seed, (uint32_t)(address.seed >> 32U)}};
    const philox4x32_ctr_t counter = {{(uint32_t)block, (uint32_t)stream, (uint32_t)address.trial,
                                       (uint32_t)(address.trial >> 32U)}};
    return philox4x32_R(10, counter, key);
}

static int draw_below(DrawAddress address, Stream stream, int index, int limit)
{
    const uint64_t word = draw_block(address, stream, index / 4).v[index % 4];
    return (int)((word * (uint64_t)limit) >> 32U);
}

static double uniform(uint32_t word)
{
    return (word + 0.5) * 0x1p-32;
}

CMatrix draw_gaussian(DrawAddress address, Stream stream, int rows, int cols)
{
    CMatrix out = cmatrix_zero(rows, cols);
    for (int row = 0; row < rows; row++) {
        for (int col = 0; col < cols; col++) {
            const philox4x32_ctr_t block =
                draw_block(address, stream, DRAW_BLOCKS_PER_ROW * row + col / 2);
            const uint32_t *words = &block.v[2 * (col % 2)];
            out.at[row][col] =
                sqrt(-log(uniform(words[0]))) * phasor(2.0 * M_PI * uniform(words[1]));
        }
    }
    return out;
}

void draw_points(DrawAddress address, int size, int count, uint8_t *points)
{
    for (int k = 0; k < count; k++) {
        points[k] = (uint8_t)draw_below(address, STREAM_SYMBOLS, k, size);
    }
}

double draw_uniform(DrawAddress address, Stream stream, int index)
{
    return uniform(draw_block(address, stream, index / 4).v[index % 4]);
}

void draw_order(uint64_t seed, int count, int *order)
{
    /* Fisher and Yates's shuffle, from the inside out. */
    for (int k = 0; k < count; k++) {
        const int other = draw_below((DrawAddress){.seed = seed}, STREAM_ORDER, k, k + 1);
        order[k] = other == k ? k : order[other];
        order[other] = k;
    }
}
