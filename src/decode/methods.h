/* What a method of decoding provides, so that decoder.c can run it. */
#ifndef STBCX_DECODE_METHODS_H
#define STBCX_DECODE_METHODS_H

#include "src/decode/decoder.h"
#include "src/decode/problem.h"
#include "src/decode/search.h"

typedef struct {
    const Scheme *scheme;
    int nr;
    DecoderOptions options; /* with the defaults filled in */
    bool is_dense;          /* rely on no structural zero of R */
} DecoderSetup;

struct DecoderMethods {
    Needs needs;
    bool uses_zeros; /* it skips the entries of R that the weights make zero */
    size_t state_size;
    /* Fills the state, which starts as zeros. Returns the metrics that every run takes, or 0 if
     * that depends on the observation. */
    double (*prepare)(void *state, const DecoderSetup *setup);
    /* Leaves its decision in search->best. Returns false if it was cancelled. */
    bool (*run)(void *state, const Observation *observation, TreeSearch *search);
};

extern const DecoderMethods FAST_METHODS;
extern const DecoderMethods CONDITIONAL_METHODS;
extern const DecoderMethods SPHERE_METHODS;
extern const DecoderMethods EXHAUSTIVE_METHODS;
extern const DecoderMethods ZF_METHODS;
extern const DecoderMethods MMSE_METHODS;
extern const DecoderMethods SIC_METHODS;
extern const DecoderMethods KBEST_METHODS;

#endif
