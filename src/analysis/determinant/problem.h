/* What every search for the least determinant works on, and how it measures one difference.
 *
 * Searches compare volumes, √det(ΔS·ΔSᴴ). Each first screens a difference with a cheap lower bound
 * on its volume, and measures only those that might matter. */
#ifndef STBCX_ANALYSIS_DETERMINANT_PROBLEM_H
#define STBCX_ANALYSIS_DETERMINANT_PROBLEM_H

#include "src/analysis/determinant/alphabet.h"
#include "src/analysis/determinant/packed.h"
#include "src/code/scheme.h"

typedef struct {
    Alphabet alphabet;
    int symbols;
    int side; /* the lesser of nt and T */
    int cols; /* the greater */
    /* Rotated, and in natural order. With nt > T they are transposed: every determinant is then 0,
     * but the volumes still lead to the least rank. */
    bool transposed;
    Packed weights[MAX_REALS];
    double energies[MAX_REALS];
    /* Each weight times one matrix Q with `side` orthonormal columns. By the Cauchy-Binet formula,
     * |det(ΔS·Q)| is at most the volume, and equals it for a square code. */
    Packed screens[MAX_REALS];
    double tolerance;
    double greatest_volume;      /* no difference has more */
    double greatest_uncertainty; /* nor more of this */
} Problem;

typedef struct {
    int rank;
    double volume;      /* exactly 0 unless the rank is full */
    double uncertainty; /* how far the error in the weights could move the volume */
} Measure;

Status problem_build(Problem *problem, const Scheme *scheme, double tolerance, Error *error);

Measure problem_measure(const Problem *problem, const Difference *difference);

#endif
