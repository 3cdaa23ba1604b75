/* Descriptions such as "golden, nr 2, 4-QAM", taken as sets of phrases. What two of them share
 * makes a caption, and what is left of each makes a legend. */
#ifndef STBCX_UI_BASE_PHRASES_H
#define STBCX_UI_BASE_PHRASES_H

#include "ui/base/memory.h"

/* Those of the phrases that are among the others, in their own order. */
const char *phrases_among(const char *phrases, const char *others, Arena *arena) NEVER_NULL;

/* Those that are not. */
const char *phrases_without(const char *phrases, const char *others, Arena *arena) NEVER_NULL;

#endif
