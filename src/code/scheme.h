/* All that transmitter and receiver agree on: a code, a constellation, a rotation and an order. */
#ifndef STBCX_CODE_SCHEME_H
#define STBCX_CODE_SCHEME_H

#include "src/code/code.h"
#include "src/code/constellation.h"

/* A Scheme holds no pointer, so it can be copied, or sent to another process, as bytes.
 *
 * Symbols are numbered as in the code. Columns, of G, Heq and R, follow `order`: columns 2p and
 * 2p + 1 are the real and imaginary parts of symbol order[p]. */
typedef struct {
    Code code; /* its weights scaled so that E‖S‖² = nt·T */
    Constellation constellation;
    double theta;
    int order[MAX_SYMBOLS];
    int reals;                  /* 2·code.symbols */
    CMatrix rotated[MAX_REALS]; /* for each column, what multiplies that part of the unrotated x */
} Scheme;

typedef struct {
    const CodeFamily *family;
    CodeOptions options;
    const Constellation *constellation;
    double theta;
    const int *order; /* NULL for the natural order */
} SchemeRecipe;

/* Fails only for a code that sends nothing with this constellation. */
Status scheme_build(Scheme *scheme, const SchemeRecipe *recipe, Error *error);

/* A copy in which each place has the symbol that `scheme` has at places[place]. */
void scheme_reorder(Scheme *out, const Scheme *scheme, const int *places);

/* The real symbol, numbered as the code's weights are, that a column belongs to. */
int scheme_real_in_column(const Scheme *scheme, int column);

/* Each symbol's value, from its index in the constellation. */
void scheme_symbols_of(const Scheme *scheme, const uint8_t *points, double complex *x);

/* The codeword of the unrotated symbols x, which need not be points of the constellation. */
CMatrix scheme_encode(const Scheme *scheme, const double complex *x);

/* The same, from each symbol's index in the constellation. */
CMatrix scheme_encode_points(const Scheme *scheme, const uint8_t *points);

double scheme_bits_per_use(const Scheme *scheme);

#endif
