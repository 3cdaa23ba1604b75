/* The search through the differences that have the fewest non-zero real coordinates. */
#ifndef STBCX_ANALYSIS_DETERMINANT_LOW_WEIGHT_H
#define STBCX_ANALYSIS_DETERMINANT_LOW_WEIGHT_H

#include "src/analysis/determinant/search.h"

/* Takes about as long as a full search of `budget` differences, or stops sooner if it finds the
 * determinant to be 0. Replaces the record, and gives the greatest weight that it covered. */
Status low_weight_search(Search *search, uint64_t budget, int *complete_weight, Error *error);

#endif
