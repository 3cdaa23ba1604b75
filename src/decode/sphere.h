/* Schnorr and Euchner's search: depth first from the last column, each column's levels in order of
 * their cost, inside a radius that shrinks with every leaf. */
#ifndef STBCX_DECODE_SPHERE_H
#define STBCX_DECODE_SPHERE_H

#include "src/decode/level_table.h"
#include "src/decode/search.h"

/* Searches inside search->radius. The symbol in the last two columns takes its points from `root`,
 * and all others from `rest`. Returns false if it was cancelled. */
bool sphere_search(const LevelTable *root, const LevelTable *rest, TreeSearch *search);

#endif
