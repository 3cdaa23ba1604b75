/* Soft output: each bit's log-likelihood ratio, as a channel decoder would want it.
 *
 * The noise is CN(0,1), so a codeword's likelihood is proportional to exp(−metric). The max-log
 * value of ln P(0)/P(1) keeps the largest term on each side: it is the least metric among codewords
 * with the bit at 1, minus the least with it at 0. A positive value speaks for 0. */
#ifndef STBCX_DECODE_LLR_H
#define STBCX_DECODE_LLR_H

#include "src/decode/decoder.h"

enum { MAX_LABEL_BITS = 8, MAX_CODEWORD_BITS = MAX_SYMBOLS * MAX_LABEL_BITS };

typedef struct {
    Decision decision; /* the ML codeword, whose bits the signs spell */
    int count;         /* symbols × bits in a label */
    /* Symbols are in their natural order, and a label's most significant bit comes first. */
    double llrs[MAX_CODEWORD_BITS];
    uint64_t nodes; /* of the search that followed the decision */
} SoftDecision;

/* Exact max-log values, unclipped. It is refused where the fast decoder is. The progress may be
 * NULL. */
Status llr_compute(const Scheme *scheme, const Observation *observation, const Progress *progress,
                   SoftDecision *out, Error *error);

#endif
