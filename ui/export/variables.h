/* A result as the variables of a MATLAB workspace. */
#ifndef STBCX_UI_EXPORT_VARIABLES_H
#define STBCX_UI_EXPORT_VARIABLES_H

#include "ui/result/result.h"

/* Whether the item has a name and data. */
bool export_is_variable(const Item *item);

/* A result of those items alone, with a histogram as a table. Those of the pinned half, if that is
 * not NULL, follow with `pinned_` before their keys. It must not outlive the two. */
Result *export_variables(const Result *present, const Result *pinned) NEVER_NULL;

/* One column of a table as a list, with null for a missing cell. The caller owns it. */
json_t *export_column(const Table *table, const Column *column);

/* Whether the listed items of this one's key are matrices of numbers of one shape, and so the pages
 * of one array. Otherwise they fill a cell array. */
bool export_are_pages(const Result *variables, const Item *member);

#endif
