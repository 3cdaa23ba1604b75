/* The least det(ΔS·ΔSᴴ) over all differences ΔS of two codewords. */
#ifndef STBCX_ANALYSIS_MINDET_H
#define STBCX_ANALYSIS_MINDET_H

#include "src/base/progress.h"
#include "src/code/scheme.h"

typedef enum {
    MINDET_FULL_SEARCH,
    MINDET_BLOCK_PRODUCTS, /* only the differences that quaternion blocks cannot rule out */
    MINDET_LOW_WEIGHT,     /* those with the fewest non-zero coordinates, within the budget */
} MindetMethod;

/* The most differences that get a full search. Beyond it, a search spends about as long as that
 * would take on an upper bound, or several times as long on a proof by blocks. */
#define MINDET_DEFAULT_BUDGET UINT64_C(250000000)

typedef struct {
    const Scheme *scheme;
    uint64_t budget;
    /* The relative error of the weights; a singular value below it is 0. Up to 1e-9, the weights
     * are taken as exact, and only the rounding of the arithmetic is allowed for. */
    double tolerance;
    int threads;
} MindetRequest;

typedef struct {
    MindetMethod method;
    double min_det;      /* with the points scaled by the constellation's grid_scale */
    double min_det_unit; /* with symbols of unit energy */
    bool proven;         /* otherwise both are upper bounds */
    int min_rank;
    bool rank_proven;                    /* otherwise it is an upper bound */
    bool multiplicity_known;             /* every difference at the minimum was counted */
    uint64_t multiplicity;               /* Δ and −Δ both */
    double complex witness[MAX_SYMBOLS]; /* an unrotated difference at the minimum, on its scale */
    double differences;                  /* how many there are, leaving out 0 */
    double searched;                     /* how many of them the result covers */
    int complete_weight; /* all with at most this many non-zero real coordinates were covered */
} Mindet;

/* The result is the same at any number of threads. Its witness also has the least rank. */
Status mindet_search(const MindetRequest *request, const Progress *progress, Mindet *out,
                     Error *error);

#endif
