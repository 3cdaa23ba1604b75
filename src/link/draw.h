/* Random draws, addressed by seed and trial, so that any trial can be replayed alone.
 *
 * Every draw is a fixed function of one Philox4x32-10 block with key (seed low, seed high) and
 * counter (block, stream, trial low, trial high). Users' scripts rely on these draws: the layout
 * below must never change. */
#ifndef STBCX_LINK_DRAW_H
#define STBCX_LINK_DRAW_H

#include <stdint.h>

#include "src/base/cmatrix.h"

typedef enum {
    STREAM_SYMBOLS = 0,
    STREAM_CHANNEL = 1,
    STREAM_NOISE = 2,
    STREAM_ORDER = 3,
    STREAM_PROBE = 4, /* the channels that find R's structural zeros */
    STREAM_CSI_ERROR = 5,

    /* The rare-error estimator's choices of differences, and of a trial's symbols and noise. */
    STREAM_DIFFERENCES = 16,
    STREAM_FORCING = 17,
} Stream;

typedef struct {
    uint64_t seed;
    uint64_t trial;
} DrawAddress;

enum { DRAW_BLOCKS_PER_ROW = 4 };

/* Independent CN(0,1) entries. Entry (r, c) takes words 2·(c mod 2) and the next of block
 * 4r + c/2, as u and v, each (word + ½)/2³²; it is √(−ln u)·e^{j2πv}. So a smaller matrix is the
 * corner of a larger one. */
CMatrix draw_gaussian(DrawAddress address, Stream stream, int rows, int cols);

/* Symbol k is ⌊word·size/2³²⌋, from word k mod 4 of block k/4. */
void draw_points(DrawAddress address, int size, int count, uint8_t *points);

/* Uniform on (0, 1): (word + ½)/2³², from word index mod 4 of block index/4. */
double draw_uniform(DrawAddress address, Stream stream, int index);

/* A uniform permutation of 0..count − 1, which depends on the seed alone. */
void draw_order(uint64_t seed, int count, int *order);

#endif
