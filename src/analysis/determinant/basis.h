/* Newton's basis for the polynomials in one symbol's two coordinates, as functions of its letter.
 */
#ifndef STBCX_ANALYSIS_DETERMINANT_BASIS_H
#define STBCX_ANALYSIS_DETERMINANT_BASIS_H

#include "src/analysis/determinant/alphabet.h"

enum {
    MAX_DEGREE = MAX_SIDE,
    MAX_BASIS = (MAX_DEGREE + 1) * (MAX_DEGREE + 2) / 2,
};

/* Function i is 1 at its own node, 0 at the nodes before it, and nowhere above 1 in magnitude. The
 * first is the constant 1, and degrees never fall. A small alphabet needs few: 4-QAM has 9. */
typedef struct {
    int size;
    int size_to_degree[MAX_DEGREE + 1]; /* how many have at most this degree */
    int degrees[MAX_BASIS];
    uint16_t nodes[MAX_BASIS];
    double *values[MAX_BASIS]; /* at each letter */
} Basis;

/* The caller releases the basis, even after a failure. */
Status basis_build(Basis *basis, const Alphabet *alphabet, int degree, Error *error);
void basis_release(Basis *basis);

/* How many times larger than the errors at the nodes the error of each coefficient can be. */
void basis_error_growth(const Basis *basis, double growth[MAX_BASIS]);

#endif
