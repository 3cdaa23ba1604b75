/* Splits the text of one row into cells. */
#ifndef STBCX_UI_READ_ROW_H
#define STBCX_UI_READ_ROW_H

#include "ui/read/reader.h"

/* Fills in the cells of a row that has its text and line. Of the separators that the text holds, it
 * takes the first that makes numbers of it, then blanks if they do, and otherwise the first. */
Status row_split(Reader *reader, Row *row, const char *separators);

void row_scale(Row *row, Numeral factor);

/* Whether some number in the text is written as 1 +2i. */
bool row_text_spaces_parts(Span text);

/* The first cell that is not empty, and its index. The row must have cells. */
const Cell *row_first_cell(const Row *row);
int row_indent(const Row *row);

/* Whether it has numbers, and nothing else but empty cells and perhaps a label before them. */
bool row_is_numeric(const Row *row);

#endif
