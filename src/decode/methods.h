/* What a method of decoding provides, so that decoder.c can run it. */
#ifndef STBCX_DECODE_METHODS_H
#define STBCX_DECODE_METHODS_H

#include "src/decode/decoder.h"
#include "src/decode/search.h"

/* What a method wants in search->system. */
typedef enum {
    NEEDS_NOTHING,
    NEEDS_FACTOR,    /* link_factor's R and z, of any rank */
    NEEDS_FULL_RANK, /* regularised where rank is lost */
    NEEDS_BOUNDS,    /* and tightened where pruning would fail */
} Needs;

struct DecoderMethods {
    Needs needs;
    size_t state_size;
    /* Fills the state, which starts as zeros. Returns the metrics that every run takes, or 0 if
     * that depends on the observation. */
    double (*prepare)(void *state, const Scheme *scheme, int nr);
    /* Leaves its decision in search->best. Returns false if it was cancelled. */
    bool (*run)(void *state, const Observation *observation, Search *search);
};

extern const DecoderMethods FAST_METHODS;
extern const DecoderMethods CONDITIONAL_METHODS;
extern const DecoderMethods SPHERE_METHODS;
extern const DecoderMethods EXHAUSTIVE_METHODS;
extern const DecoderMethods ZF_METHODS;
extern const DecoderMethods MMSE_METHODS;

#endif
