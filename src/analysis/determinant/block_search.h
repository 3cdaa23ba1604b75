/* The search of a code in block form. Since |det| ≥ |p − q|·|sin ψ|, only halves whose products
 * are nearly equal can reach the minimum. It pairs those, and so covers every difference. */
#ifndef STBCX_ANALYSIS_DETERMINANT_BLOCK_SEARCH_H
#define STBCX_ANALYSIS_DETERMINANT_BLOCK_SEARCH_H

#include "src/analysis/determinant/blocks.h"
#include "src/analysis/determinant/search.h"

/* The record's ceiling decides how near two products must be. STATUS_TOO_LARGE, with the record
 * unchanged, if that leaves more than `most_pairs` to screen. */
Status block_search(Search *search, const BlockForm *form, double most_pairs, Error *error);

#endif
