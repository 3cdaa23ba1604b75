/* What surrounds the numbers of a table: titles, headers, footers and an index column.
 *
 * A row that is dropped by mistake changes a matrix without a word, and one that is kept by mistake
 * only gets a message. So whatever could be data is kept. */
#ifndef STBCX_UI_READ_MARGIN_H
#define STBCX_UI_READ_MARGIN_H

#include "ui/read/reader.h"

/* Whether it is text, and not numbers with a slip. `model` is a sound row of the table, or NULL. */
bool margin_is_text(const Row *row, const Row *model);

/* Leaves only data in the reader's rows from `first` on, and marks where each matrix starts. */
Status margin_remove(Reader *reader, int first);

#endif
