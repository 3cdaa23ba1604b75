/* The words of one half of a code in block form, gathered into orbits under its symmetries. */
#ifndef STBCX_ANALYSIS_DETERMINANT_ORBITS_H
#define STBCX_ANALYSIS_DETERMINANT_ORBITS_H

#include "src/analysis/determinant/symmetry.h"
#include "src/base/progress.h"

typedef struct {
    double product; /* which all its words share */
    uint32_t first; /* its place in `words` */
    uint32_t count; /* of its words there */
} Orbit;

typedef struct {
    size_t count;
    Orbit *at;       /* by increasing product */
    HalfWord *words; /* one of each word and its negative; the word of zeros is first, and alone */
} Orbits;

/* STATUS_TOO_LARGE if the symmetries leave too many orbits. The caller releases them, even then. */
Status orbits_list(Orbits *orbits, const BlockForm *form, const Symmetries *symmetries, Half half,
                   const Progress *progress, Error *error);
void orbits_release(Orbits *orbits);

/* How many orbits have a product below this. */
size_t orbits_below(const Orbits *orbits, double product);

#endif
