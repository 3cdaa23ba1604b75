/* The symbol order with the least worst case, and then the fewest non-zeros in R that are found. */
#ifndef STBCX_LINK_BEST_ORDER_H
#define STBCX_LINK_BEST_ORDER_H

#include "src/code/order.h"

typedef struct {
    int order[MAX_SYMBOLS]; /* of the code's symbols, from 0, as a SchemeRecipe takes it */
    double exponent;        /* of M, for the scheme's constellation */
    bool proven;            /* of the exponent; the count is only the least that was found */
    int nonzeros;
} BestOrder;

/* The scheme's own order is kept unless another is better. `tolerance` is that of pattern_find. */
Status best_order_find(const Scheme *scheme, int nr, double tolerance, const Progress *progress,
                       BestOrder *out, Error *error);

#endif
