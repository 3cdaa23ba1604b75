/* Symmetries of a code in block form. Multiplying each row and each column of blocks by one of the
 * eight unit quaternions keeps the determinant. Some of these products only permute the
 * differences, and they form a group. It always holds the negation of either half alone. */
#ifndef STBCX_ANALYSIS_DETERMINANT_SYMMETRY_H
#define STBCX_ANALYSIS_DETERMINANT_SYMMETRY_H

#include "src/analysis/determinant/blocks.h"

enum {
    MOST_SYMMETRIES = 8 * 8 * 8 * 8 / 2, /* negating all four units changes nothing */
    SQUARE_SYMMETRIES = 8,               /* the ways to exchange and negate two coordinates */
};

/* What a symmetry does to one half: where each symbol goes, and how its letter is turned. */
typedef struct {
    uint8_t targets[HALF_SYMBOLS];
    uint8_t turns[HALF_SYMBOLS];
} HalfAction;

typedef struct {
    int count;
    HalfAction actions[MOST_SYMMETRIES][HALF_COUNT];
    uint8_t turned[SQUARE_SYMMETRIES][MOST_BLOCK_LETTERS];
    bool keeps_alphabet[SQUARE_SYMMETRIES];
} Symmetries;

void symmetries_find(Symmetries *symmetries, const BlockForm *form);

static inline HalfWord symmetry_apply(const Symmetries *symmetries, int index, Half half,
                                      HalfWord word)
{
    const HalfAction *action = &symmetries->actions[index][half];
    HalfWord image = {{0}};
    for (int k = 0; k < HALF_SYMBOLS; k++) {
        image.letters[action->targets[k]] = symmetries->turned[action->turns[k]][word.letters[k]];
    }
    return image;
}

#endif
