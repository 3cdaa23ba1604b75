/* Reads a table's cells, however its rows are kept. */
#ifndef STBCX_UI_RESULT_TABLE_H
#define STBCX_UI_RESULT_TABLE_H

#include "ui/result/shapes.h"

size_t table_height(const Table *table);

/* Borrowed; NULL if the row has no such key. */
json_t *table_cell(const Table *table, size_t row, const char *key);

/* As an object, which the caller owns. */
json_t *table_row(const Table *table, size_t row);

/* Makes the table flat, and adds what an object has under its columns' keys. */
void table_add_flat_row(Table *table, const json_t *row);

#endif
