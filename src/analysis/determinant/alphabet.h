/* The values that one symbol's difference can take, on the scale of published determinants. */
#ifndef STBCX_ANALYSIS_DETERMINANT_ALPHABET_H
#define STBCX_ANALYSIS_DETERMINANT_ALPHABET_H

#include "src/code/constellation.h"

/* A letter is an index into `values`, which are distinct, and sorted by real and then imaginary
 * part. So 0 is in the middle, and letters k and size − 1 − k are each other's negatives. */
typedef struct {
    int size;
    int zero;       /* the letter of 0; those above it are called positive */
    double longest; /* the greatest magnitude */
    double complex values[MAX_POINTS * MAX_POINTS];
} Alphabet;

/* A difference of two codewords, with its symbols in natural order. */
typedef struct {
    uint16_t letters[MAX_SYMBOLS];
} Difference;

_Static_assert((MAX_POINTS - 1) * MAX_POINTS <= UINT16_MAX, "a letter fits in 16 bits");

Status alphabet_build(Alphabet *alphabet, const Constellation *constellation, Error *error);

/* The letter of exactly this value, or -1. */
int alphabet_find(const Alphabet *alphabet, double complex value);

Difference alphabet_no_difference(const Alphabet *alphabet);

static inline uint16_t alphabet_negative(const Alphabet *alphabet, int letter)
{
    return (uint16_t)(alphabet->size - 1 - letter);
}

/* How many of its two real coordinates are not 0. */
static inline int alphabet_weight(const Alphabet *alphabet, int letter)
{
    return (creal(alphabet->values[letter]) != 0.0) + (cimag(alphabet->values[letter]) != 0.0);
}

#endif
