/* Codes of the form S = [a·A, b·B; c·C, d·D], where A..D are quaternions, written as Alamouti
 * blocks, and a..d are fixed phases. Four symbols make A and D, and the other four make B and C.
 *
 * With p = |A|²·|D|², q = |B|²·|C|², r = Re(D̄·C·Ā·B) and e^{jψ} = ad/bc,
 *
 *     |det S|² = ((p − q)·sin ψ)² + ((p + q)·cos ψ − 2r)². */
#ifndef STBCX_ANALYSIS_DETERMINANT_BLOCKS_H
#define STBCX_ANALYSIS_DETERMINANT_BLOCKS_H

#include "src/analysis/determinant/problem.h"
#include "src/analysis/determinant/quaternion.h"

enum {
    HALF_SYMBOLS = 4,
    HALF_REALS = 2 * HALF_SYMBOLS,
    MOST_BLOCK_LETTERS = 49, /* those of 16-QAM; with more, a half is too large to list */
};

/* The weights must have the form to within this fraction of their size: rounding alone. */
#define BLOCK_TOLERANCE 1e-13

typedef enum { DIAGONAL, OFF_DIAGONAL, HALF_COUNT } Half;

/* A and D, or B and C: the block in the top row, then the one in the bottom row. */
typedef struct {
    Quaternion rows[2];
} Blocks;

typedef struct {
    const Alphabet *alphabet;
    int symbols[HALF_COUNT][HALF_SYMBOLS];
    Blocks weights[HALF_COUNT][HALF_REALS];
    double size;         /* the norm of the largest weight */
    double complex turn; /* e^{jψ} */
} BlockForm;

/* The letters of one half's symbols. */
typedef struct {
    uint8_t letters[HALF_SYMBOLS];
} HalfWord;

/* False if the weights lack this form, or the alphabet is too large. */
bool blocks_detect(BlockForm *form, const Problem *problem);

Blocks blocks_of(const BlockForm *form, Half half, HalfWord word);

/* p or q */
static inline double blocks_product(const Blocks *blocks)
{
    return quaternion_inner(blocks->rows[0], blocks->rows[0]) *
           quaternion_inner(blocks->rows[1], blocks->rows[1]);
}

/* The column of blocks in which a half has its block of this row. */
static inline int blocks_column(Half half, int row)
{
    return half == DIAGONAL ? row : 1 - row;
}

#endif
