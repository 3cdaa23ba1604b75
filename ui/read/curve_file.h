/* Reads curves from a table of x and y, such as a spreadsheet's, a digitiser's or `export`'s. */
#ifndef STBCX_UI_READ_CURVE_FILE_H
#define STBCX_UI_READ_CURVE_FILE_H

#include "ui/read/load.h"
#include "ui/result/result.h"

/* Adds curves to a plot of the result, with names that begin with `stem`.
 *
 * The plot's labels, which may be empty, choose among headed columns. Otherwise x is the first
 * column of numbers, and each of the others is a curve. A column of text parts the rows into
 * curves. A cell that is empty or not finite is no point. */
Status curve_file_read(const DataFile *file, const char *stem, Result *result, Plot *plot,
                       Error *error);

#endif
