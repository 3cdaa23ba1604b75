/* The names of symbols, and their values as a class would read them out. */
#ifndef STBCX_UI_EXPLAIN_SYMBOLS_H
#define STBCX_UI_EXPLAIN_SYMBOLS_H

#include "src/link/pattern.h"
#include "ui/base/buffer.h"
#include "ui/base/format.h"
#include "ui/result/result.h"

/* Real symbol 2 is x2I, or with the letter s, s2I. */
Label real_name(char letter, int real);
Label column_name(const Scheme *scheme, int column);

/* The weight behind a column: A3, or Ã3 where θ has rotated it. */
Label column_weight_name(const Scheme *scheme, int column);

/* "A1·A3ᴴ + A3·A1ᴴ", for the weights of two columns. */
Label coupling_name(const Scheme *scheme, int first, int second);

/* Whole symbols where it can, and runs of them as x5..x8. */
const char *columns_name(const Scheme *scheme, IndexSet columns, Arena *arena);

/* The values of those columns in x, in the same order: "1−j" or "−1,3". QAM is shown on the
 * odd-integer grid, and PSK by its angle. */
const char *columns_value(const Scheme *scheme, IndexSet columns, const double *x, Arena *arena);

/* For making room. */
uint8_t point_with_longest_value(const Constellation *constellation);

/* The coordinates, by column, of each symbol's point. */
void points_to_columns(const Scheme *scheme, const uint8_t *points, double x[MAX_REALS]);

/* The name of every column. */
const char **column_labels(const Scheme *scheme, char letter, Arena *arena);

/* The pattern as a shape to draw. */
Sparsity sparsity_of(const Scheme *scheme, const Pattern *pattern, Arena *arena);

#endif
