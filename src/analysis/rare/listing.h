/* The first strata of differences, listed in full with their spectra. No SNR enters, so one
 * listing serves a whole curve. Of Δ and −Δ it holds one. */
#ifndef STBCX_ANALYSIS_RARE_LISTING_H
#define STBCX_ANALYSIS_RARE_LISTING_H

#include "src/analysis/rare/difference.h"
#include "src/base/progress.h"

/* A difference, as its last non-zero coordinate and a link to the others. */
typedef struct {
    double share;   /* as difference_share, for Δ and −Δ together */
    int32_t others; /* the entry that has 0 in this coordinate, or −1 */
    uint16_t offset;
    uint8_t coordinate;
    bool is_in_last_stratum;
} ListedDifference;

typedef struct {
    DifferenceSpace space;
    int strata;
    bool is_complete; /* no stratum is left out */
    int count;
    int degree;
    double step_energy; /* the greatest ‖D‖² in the first stratum */
    ListedDifference *entries;
    double *coefficients; /* of each entry's spectrum, `degree` at a time */
} DifferenceListing;

/* How many entries suit this scheme: a tenth of a second's work, and some 20 MB. */
int listing_usual_limit(const Scheme *scheme);

/* Lists the first stratum, and as many more as keep the entries within `limit`. The scheme must
 * outlive the listing, which any number of threads may then read. */
Status listing_create(DifferenceListing **out, const Scheme *scheme, int limit,
                      const Progress *progress, Error *error);
void listing_destroy(DifferenceListing *listing);

SymbolDifference listing_difference(const DifferenceListing *listing, int entry);

#endif
