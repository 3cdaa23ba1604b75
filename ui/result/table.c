#include "ui/result/table.h"

#include <assert.h>
#include <string.h>

size_t table_height(const Table *table)
{
    return json_array_size(table->rows) / (table->is_flat ? (size_t)table->column_count : 1);
}

static json_t *flat_cell(const Table *table, size_t row, int column)
{
    return json_array_get(table->rows, row * (size_t)table->column_count + (size_t)column);
}

json_t *table_cell(const Table *table, size_t row, const char *key)
{
    if (!table->is_flat) {
        return json_object_get(json_array_get(table->rows, row), key);
    }
    for (int column = 0; column < table->column_count; column++) {
        if (strcmp(table->columns[column].key, key) == 0) {
            return flat_cell(table, row, column);
        }
    }
    return NULL;
}

json_t *table_row(const Table *table, size_t row)
{
    if (!table->is_flat) {
        return json_incref(json_array_get(table->rows, row));
    }
    json_t *object = json_object();
    for (int column = 0; column < table->column_count; column++) {
        json_object_set(object, table->columns[column].key, flat_cell(table, row, column));
    }
    return object;
}

void table_add_flat_row(Table *table, const json_t *row)
{
    assert(table->is_flat || json_array_size(table->rows) == 0);
    table->is_flat = true;
    for (int column = 0; column < table->column_count; column++) {
        json_t *value = json_object_get(row, table->columns[column].key);
        json_array_append(table->rows, value != NULL ? value : json_null());
    }
}
