/* The structural pattern of R: which entries are zero for every channel, and why. */
#ifndef STBCX_LINK_PATTERN_H
#define STBCX_LINK_PATTERN_H

#include "src/code/coupling.h"

typedef struct {
    int size;
    IndexSet rows[MAX_REALS]; /* the columns in which each row is not structurally zero */
} Pattern;

/* An entry of R is an algebraic function of H, so it vanishes either for every channel or for
 * almost none. This factors several fixed random channels and lets them vote, with each entry
 * measured against its column's length. So neither H's scale nor one odd draw can decide. */
void pattern_find(Pattern *out, const Scheme *scheme, int nr, double tolerance);

bool pattern_has(const Pattern *pattern, int row, int col);
int pattern_nonzeros(const Pattern *pattern);

/* The pattern of the upper triangle of Heqᵀ·Heq: the diagonal, and the coupled pairs. */
Pattern pattern_of_coupling(const Coupling *columns);

/* How many entries are non-zero in the first and zero in the second, which has the same size. */
int pattern_count_beyond(const Pattern *pattern, const Pattern *other);

/* R[i][k]·R[i][i] = ⟨h_i, h_k⟩ − Σ_{l<i} R[l][i]·R[l][k], where h are the columns of Heq·F. */
typedef enum {
    REASON_BELOW_DIAGONAL,
    REASON_DEPENDENT_COLUMN, /* zero: h_i adds nothing to the columns before it */
    REASON_DIAGONAL,
    REASON_ORTHOGONAL,   /* zero: the inner product and every term of the sum vanish */
    REASON_SUM_VANISHES, /* zero: the inner product vanishes, and the terms cancel each other */
    REASON_CANCELLED,    /* zero: the sum equals the inner product */
    REASON_COUPLED,      /* not zero: the inner product is not */
    REASON_FILL_IN,      /* not zero: the inner product is zero, but the sum is not */
} Reason;

typedef struct {
    Reason reason;
    int through; /* the first earlier row that touches both columns, or -1 */
} Explanation;

Explanation pattern_explain(const Pattern *pattern, const Coupling *columns, int row, int col);

#endif
