/* What the formats share: which items a file gets, and how their text is kept harmless. */
#ifndef STBCX_UI_EXPORT_CONTENT_H
#define STBCX_UI_EXPORT_CONTENT_H

#include "ui/base/buffer.h"
#include "ui/base/format.h"
#include "ui/result/result.h"

/* The first main table, matrix or pattern, from this item on; or NULL. */
const Item *content_next_main(const Item *item);

/* a+bj or a real number, without loss. NumPy reads only j, and the others read it too. */
Label content_number(double complex value, bool is_real);

/* The value of a figure or a cell that is one complex number, and not a list. */
bool content_complex(const json_t *value, Show show, double complex *out);

/* Adds the text with a space for each control character. */
void content_add_one_line(Buffer *out, const char *text);

/* Adds the text as one line after the mark, unless it is NULL or empty. */
void content_add_comment(Buffer *out, const char *mark, const char *text);

/* For a file of weights that has no place for the settings, the code's angle as a comment that
 * `load` reads: "# theta = 0.5 rad". Empty for any other result, and for an angle of 0. */
Label content_angle_comment(const Result *result);

/* The length of e^{jπ/4} or M^4.5 at this place in the text, or 0. Any other ^ is a user's. */
size_t content_power_length(const char *text, const char *place);

#endif
