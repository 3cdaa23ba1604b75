/* A determinant as a polynomial in the symbols. Its degree is low, so a few of its values fix it,
 * and the rest then cost a few additions each.
 *
 * It is the screening determinant, det(ΔS·Q). For a code that is not square that is a loose bound,
 * so det(ΔS·ΔSᴴ) itself takes its place when twice the degree is affordable. */
#ifndef STBCX_ANALYSIS_DETERMINANT_POLYNOMIAL_H
#define STBCX_ANALYSIS_DETERMINANT_POLYNOMIAL_H

#include "src/analysis/determinant/basis.h"
#include "src/analysis/determinant/problem.h"
#include "src/base/progress.h"

/* A term is a product of one basis function for each symbol, of `degree` or less in all. Terms
 * are in dictionary order. So those that differ only in the last symbol form a run, which becomes
 * one term of the polynomial in the other symbols once that symbol has a value. */
typedef struct {
    const Problem *problem;
    bool is_squared_volume;
    int degree;
    Basis basis;
    size_t terms[MAX_SYMBOLS + 1]; /* in the first k symbols */
    uint8_t *runs[MAX_SYMBOLS];    /* for each term in the symbols before k, its run's length */
    Pair *coefficients;
    double rounding; /* at least the error of any value */
} Polynomial;

/* The caller releases the polynomial, even after a failure. */
Status polynomial_build(Polynomial *polynomial, const Problem *problem, const Progress *progress,
                        Error *error);
void polynomial_release(Polynomial *polynomial);

/* The greatest magnitude that it can have, as computed, at a difference of this volume. */
double polynomial_bound(const Polynomial *polynomial, double volume);

/* Gives `symbol` a letter in `width` polynomials at once, which it is the last symbol of. Term t of
 * polynomial p is in[t·width + p] before, and out[t·stride + p] after. */
void polynomial_substitute(const Polynomial *polynomial, int symbol, int letter, const Pair *in,
                           size_t width, Pair *out, size_t stride);

#endif
