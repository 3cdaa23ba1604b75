/* What the tests of the minimum determinant share: GSL's word on a difference, and odd codes. */
#ifndef STBCX_TESTS_ANALYSIS_ORACLE_H
#define STBCX_TESTS_ANALYSIS_ORACLE_H

#include "src/analysis/mindet.h"

typedef struct {
    int rank;
    double determinant; /* det(A·Aᴴ) */
} Verdict;

/* From GSL's singular values, of which those up to `negligible` count as 0. */
Verdict oracle_judge(const CMatrix *a, double negligible);

/* The default budget, exact weights, and two threads. */
MindetRequest oracle_request(const Scheme *scheme);

/* Searches, and checks that the witness is a real difference with the determinant and rank given.
 */
Mindet oracle_checked_search(const MindetRequest *request);

/* A code with these weights, or with Gaussian ones if they are NULL. The caller frees it. */
Scheme *oracle_scheme(int nt, int slots, int symbols, const CMatrix *weights,
                      const Constellation *constellation);

/* A built-in one, or "irregular": four points with no symmetry. */
Constellation oracle_constellation(const char *name);

#endif
