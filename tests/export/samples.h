/* Results of each shape, and ways to export them and look at the files. */
#ifndef STBCX_TESTS_EXPORT_SAMPLES_H
#define STBCX_TESTS_EXPORT_SAMPLES_H

#include "tests/support/suite.h"
#include "ui/export/export.h"

#define SAMPLE_CAPTION "clifford  4x2  4-QAM  θ 31.72° (0.5536 rad)  10 dB  seed 1 trial 1"
#define SAMPLE_SCREEN "As on the screen\n\n1 2 3\n"

/* It means something to a spreadsheet, LaTeX, MATLAB, gnuplot and XML. */
#define AWKWARD_NAME "=a_b^c `echo run` @m 'q' \"d\",\n50% $&#x <]]> {\\"

/* Results and text last until the test ends. */
Result *sample_empty(const char *command);

/* A main item with these values, row by row. */
Item *sample_add_matrix(Result *result, const char *key, int rows, int cols,
                        const double complex *values);

/* Blocks of two on the diagonal of each layer of eight, and full blocks beside them. */
Item *sample_add_pattern(Result *result, const char *title, int size);

/* Error rates of two codes, as a table and a plot. The last point of each is an upper bound. */
Result *sample_curves(const char *second_name);

/* Only a plot. The three styles take turns, and each three fall faster than the last: a dozen reach
 * 1e-15. The first curve's last point is unreliable. */
Result *sample_many_curves(int count);

Result *sample_constellation(const char *name);

/* Over θ and φ in steps of 5°, with a peak of 100 at 10° and 5°. The first cell is missing. */
Result *sample_heat_map(int columns, int rows);

/* Of the squares from 0 to 98², and one missing value. */
Result *sample_histogram(void);

/* The first `count` nodes of a search. */
Result *sample_tree(int depth, int count);

Status sample_try_export(const Result *result, const char *name, Error *error);

/* Exports to this name in the scratch folder, and returns the file's bytes. */
const char *sample_export(const Result *result, const char *name);

/* The same two, for a request that has more than a result. */
Status sample_try_request(ExportRequest request, const char *name, Error *error);
const char *sample_request(ExportRequest request, const char *name);

/* Runs a program in the scratch folder, requires that it succeeds, and returns its output. */
const char *sample_run(const char *command);

#endif
