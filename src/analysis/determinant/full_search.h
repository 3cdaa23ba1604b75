/* The search through every difference. */
#ifndef STBCX_ANALYSIS_DETERMINANT_FULL_SEARCH_H
#define STBCX_ANALYSIS_DETERMINANT_FULL_SEARCH_H

#include "src/analysis/determinant/search.h"

/* The number of differences must fit in 64 bits. */
Status full_search(Search *search, Error *error);

#endif
