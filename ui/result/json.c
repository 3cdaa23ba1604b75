#include "ui/result/json.h"

#include <string.h>

#include "ui/result/datum.h"
#include "ui/result/histogram.h"
#include "ui/result/table.h"

static json_t *matrix_entry(const Matrix *matrix, int index)
{
    if (matrix->values == NULL) {
        return json_string(matrix->formulas[index]);
    }
    const double complex value = matrix->values[index];
    return matrix->is_real && !matrix->is_users_value ? datum_real(creal(value))
                                                      : datum_complex(value);
}

static json_t *matrix_row(const Matrix *matrix, int row)
{
    json_t *entries = json_array();
    for (int col = 0; col < matrix->cols; col++) {
        json_array_append_new(entries, matrix_entry(matrix, row * matrix->cols + col));
    }
    return entries;
}

static json_t *matrix_to_json(const Matrix *matrix)
{
    if (matrix->is_vector) {
        return matrix_row(matrix, 0);
    }
    json_t *rows = json_array();
    for (int row = 0; row < matrix->rows; row++) {
        json_array_append_new(rows, matrix_row(matrix, row));
    }
    return rows;
}

static json_t *sparsity_to_json(const Sparsity *sparsity)
{
    json_t *rows = json_array();
    for (int row = 0; row < sparsity->size; row++) {
        char marks[MAX_REALS];
        for (int col = 0; col < sparsity->size; col++) {
            marks[col] = sparsity->nonzero[row * sparsity->size + col] ? 'x' : '.';
        }
        json_array_append_new(rows, json_stringn(marks, (size_t)sparsity->size));
    }
    return rows;
}

static json_t *table_to_json(const Table *table)
{
    json_t *rows = json_array();
    for (size_t row = 0; row < table_height(table); row++) {
        json_array_append_new(rows, table_row(table, row));
    }
    return rows;
}

static json_t *item_to_json(const Item *item)
{
    switch (item->kind) {
    case ITEM_FIGURE:
        return json_incref(item->figure.value);
    case ITEM_TABLE:
        return table_to_json(&item->table);
    case ITEM_MATRIX:
        return matrix_to_json(&item->matrix);
    case ITEM_SPARSITY:
        return sparsity_to_json(&item->sparsity);
    case ITEM_PROSE:
        return json_string(item->title);
    case ITEM_HISTOGRAM:
        return histogram_table(&item->histogram).rows;
    case ITEM_PLOT:
    case ITEM_HEAT_MAP:
    case ITEM_TREE:
        break; /* they illustrate a table, which has the data */
    }
    return json_null();
}

static bool is_flat_table(const Item *item)
{
    return item->key != NULL && item->kind == ITEM_TABLE && item->table.is_flat;
}

/* Without `expands`, null stands for a flat table. */
static json_t *gather(const Result *result, bool expands)
{
    json_t *object = json_pack("{ss}", "command", result->command);
    for (const Item *item = result->first; item != NULL; item = item->next) {
        if (item->key == NULL) {
            continue;
        }
        if (!item->is_listed) {
            json_object_set_new(object, item->key,
                                expands || !is_flat_table(item) ? item_to_json(item) : json_null());
            continue;
        }
        if (json_object_get(object, item->key) == NULL) {
            json_object_set_new(object, item->key, json_array());
        }
        json_array_append_new(json_object_get(object, item->key), item_to_json(item));
    }
    json_object_set(object, "settings", result->settings);
    json_object_set_new(object, "version", json_string(PACKAGE_VERSION));
    return object;
}

json_t *result_to_json(const Result *result)
{
    return gather(result, true);
}

static int add_to_buffer(const char *bytes, size_t length, void *buffer)
{
    buffer_add_bytes(buffer, bytes, length);
    return 0;
}

void json_write_line(Buffer *out, json_t *object, bool ascii)
{
    json_dump_callback(object, add_to_buffer, out, ascii ? JSON_ENSURE_ASCII : 0);
    buffer_add(out, "\n");
    json_decref(object);
}

static void write_value(Buffer *out, json_t *value, bool ascii)
{
    json_dump_callback(value, add_to_buffer, out,
                       JSON_ENCODE_ANY | (ascii ? JSON_ENSURE_ASCII : 0));
    json_decref(value);
}

/* A flat table may be long, so only one of its rows is an object at a time. */
void result_write_json(Buffer *out, const Result *result, bool ascii)
{
    json_t *object = gather(result, false);
    const char *key = NULL;
    json_t *value = NULL;
    const char *separator = "{";
    json_object_foreach (object, key, value) {
        buffer_add(out, separator);
        separator = ", ";
        write_value(out, json_string(key), ascii);
        buffer_add(out, ": ");
        const Item *flat = result->first;
        while (flat != NULL && !(is_flat_table(flat) && strcmp(flat->key, key) == 0)) {
            flat = flat->next;
        }
        for (size_t row = 0; flat != NULL && row < table_height(&flat->table); row++) {
            buffer_add(out, row > 0 ? ", " : "[");
            write_value(out, table_row(&flat->table, row), ascii);
        }
        if (flat != NULL) {
            buffer_add(out, "]");
        } else {
            write_value(out, json_incref(value), ascii);
        }
    }
    buffer_add(out, "}\n");
    json_decref(object);
}
