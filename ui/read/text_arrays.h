/* Text that names its arrays and gives their shapes, read into the list that binary files use. */
#ifndef STBCX_UI_READ_TEXT_ARRAYS_H
#define STBCX_UI_READ_TEXT_ARRAYS_H

#include "ui/read/arrays.h"

/* Each lists nothing if the text is not of its kind. It sets *is_beyond_tables if the text has
 * something that the readers of tables and lists would refuse or misread. */

/* What Octave's `save` writes by default. */
Status octave_list(Reader *reader, const char *text, Arrays *out, bool *is_beyond_tables);

/* The lists of numbers in a JSON object. Those of more than `dimensions` levels, whose innermost
 * lists are pairs, hold complex numbers as [re, im]. */
Status json_list(Reader *reader, const char *text, int dimensions, Arrays *out,
                 bool *is_beyond_tables);

/* Two tables, under titles or comments that call them the real and the imaginary part. If
 * weights are wanted, they are named A and B, which are not joined unasked. */
Status labelled_parts_list(Reader *reader, const char *text, Arrays *out);

#endif
