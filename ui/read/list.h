/* Numbers in brackets: MATLAB's [a b; c d], and the nested lists of NumPy, Mathematica and JSON. */
#ifndef STBCX_UI_READ_LIST_H
#define STBCX_UI_READ_LIST_H

#include "ui/read/section.h"

/* Whether a list of numbers starts the text. In the value of an assignment, it may start later on
 * the first line, as in 2*[…]. */
bool list_starts(Span text, bool is_assigned);

/* Removes such a list from the front, with the rest of its statement. */
Span list_take(Span *text);

Status list_read(Reader *reader, const Section *section);

#endif
