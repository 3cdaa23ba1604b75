/* The order of the symbols that makes conditional ML decoding cheapest.
 *
 * coupling_depth takes the symbols as they are listed. Its least value over all orders is the
 * treedepth of the coupling graph, except that a symbol's two real parts must stay side by side.
 * That is the best under the rule of conditional decoding, and no bound on every decoder. */
#ifndef STBCX_CODE_ORDER_H
#define STBCX_CODE_ORDER_H

#include "src/base/progress.h"
#include "src/code/coupling.h"

/* With at most so many complex symbols, order_least_depth always ends with a proof. */
enum { ALWAYS_PROVEN_GENERAL = 16, ALWAYS_PROVEN_SQUARE = 8 };

typedef struct {
    int places[MAX_SYMBOLS]; /* for each new place, the place that its symbol has now */
    double exponent;         /* of M, as in Complexity */
    bool proven;             /* no order has a smaller exponent */
} Reordering;

/* Searches for the least exponent, for square QAM or for any constellation, within a fixed amount
 * of work. The result is the same on every run, and is the present order if none is better. */
Status order_least_depth(const Coupling *columns, bool for_square_qam, const Progress *progress,
                         Reordering *out, Error *error);

/* The same with little enough work for a key press. It may miss a better order that exists. */
Reordering order_at_a_glance(const Coupling *columns, bool for_square_qam);

/* The exponent that these places give. */
double order_exponent(const Coupling *columns, bool for_square_qam, const int *places);

/* Takes the symbol at one place to another, and closes the gap. */
void order_move(int *order, int from, int to);

#endif
