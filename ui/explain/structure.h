/* R's structure in plain sentences. */
#ifndef STBCX_UI_EXPLAIN_STRUCTURE_H
#define STBCX_UI_EXPLAIN_STRUCTURE_H

#include "ui/session/model.h"

/* The entry's value, such as "R[x1I, x2I] = 0 for every channel". */
const char *explain_entry_value(Model *model, int row, int col, Arena *arena);

/* Why it is zero, or is not. */
const char *explain_entry(Model *model, int row, int col, Arena *arena);

/* What to fix, what then decodes alone, and the order of complexity that this gives: for square
 * QAM, or for any constellation. */
const char *explain_groups(Model *model, bool for_square_qam, Arena *arena);

/* That another order of the symbols is cheaper, if a search quick enough for a key press finds one;
 * or else "". */
const char *explain_better_order(Model *model, bool for_square_qam, Arena *arena);

#endif
