/* A MAT-file of level 5, with the variables that the .m script assigns. After its header, a file is
 * made of elements: a type, a length, and contents padded to eight bytes. An array is an element
 * that holds others: its class, its shape, its name, and its entries column by column. */
#include <stdlib.h>

#include "ui/base/utf8.h"
#include "ui/export/binary.h"
#include "ui/export/content.h"
#include "ui/export/variables.h"

typedef enum {
    MI_INT8 = 1,
    MI_UINT8 = 2,
    MI_INT32 = 5,
    MI_UINT32 = 6,
    MI_DOUBLE = 9,
    MI_MATRIX = 14,
    MI_UTF16 = 17,
} MatElement;

/* A class, with its flags. */
typedef enum {
    MX_CELL = 1,
    MX_STRUCT = 2,
    MX_CHAR = 4,
    MX_DOUBLE = 6,
    MX_COMPLEX = MX_DOUBLE | 0x800,
    MX_LOGICAL = 9 | 0x200,
} MatClass;

typedef struct {
    size_t rows;
    size_t cols;
    size_t pages;
} MatShape;

enum { DESCRIPTION_BYTES = 116, FIELD_NAME_BYTES = 64, MAT_VERSION = 0x0100 };

static void add_value(Buffer *out, const char *name, const json_t *value, Show show);

/* Returns where the contents start, for end_element. */
static size_t start_element(Buffer *out, MatElement type)
{
    binary_add_integer(out, type, 4);
    binary_add_integer(out, 0, 4);
    return out->length;
}

static void end_element(Buffer *out, size_t start)
{
    const size_t length = out->length - start;
    for (size_t i = 0; i < 4; i++) {
        ((unsigned char *)out->bytes)[start - 4 + i] = (unsigned char)(length >> 8 * i);
    }
    binary_add_integer(out, 0, (8 - length % 8) % 8);
}

/* The entries follow, and then end_element. A member of another array has the name "". */
static size_t start_array(Buffer *out, const char *name, MatClass class, MatShape shape)
{
    const size_t start = start_element(out, MI_MATRIX);
    size_t part = start_element(out, MI_UINT32);
    binary_add_integer(out, class, 8);
    end_element(out, part);

    part = start_element(out, MI_INT32);
    binary_add_integer(out, shape.rows, 4);
    binary_add_integer(out, shape.cols, 4);
    binary_add_integer(out, shape.pages, shape.pages > 1 ? 4 : 0);
    end_element(out, part);

    part = start_element(out, MI_INT8);
    buffer_add(out, name);
    end_element(out, part);
    return start;
}

/* The values are page by page, and row by row. */
static void add_numbers(Buffer *out, const char *name, MatClass class, MatShape shape,
                        const double complex *values)
{
    const size_t start = start_array(out, name, class, shape);
    const size_t page = shape.rows * shape.cols;
    for (int imaginary = 0; imaginary <= (class == MX_COMPLEX); imaginary++) {
        const size_t part = start_element(out, class == MX_LOGICAL ? MI_UINT8 : MI_DOUBLE);
        for (size_t i = 0; i < page * shape.pages; i++) {
            const double complex value =
                values[i - i % page + i % shape.rows * shape.cols + i % page / shape.rows];
            if (class == MX_LOGICAL) {
                binary_add_integer(out, value != 0, 1);
            } else {
                binary_add_double(out, imaginary ? cimag(value) : creal(value));
            }
        }
        end_element(out, part);
    }
    end_element(out, start);
}

static void add_string(Buffer *out, const char *name, const char *text)
{
    Buffer units = {0};
    while (*text != '\0') {
        /* MATLAB and SciPy count a character beyond 16 bits differently, so none can be written. */
        const uint32_t character = utf8_next(&text);
        binary_add_integer(&units, character <= UINT16_MAX ? character : REPLACEMENT_CHARACTER, 2);
    }
    const size_t start =
        start_array(out, name, MX_CHAR, (MatShape){units.length > 0, units.length / 2, 1});
    const size_t part = start_element(out, MI_UTF16);
    buffer_add_bytes(out, buffer_text(&units), units.length);
    end_element(out, part);
    end_element(out, start);
    buffer_free(&units);
}

/* The class of a value that is one number, and otherwise MX_CELL. What is missing is NaN. */
static MatClass number_of(const json_t *value, Show show, double complex *out)
{
    if (content_complex(value, show, out)) {
        return MX_COMPLEX;
    }
    if (json_is_boolean(value)) {
        *out = json_is_true(value);
        return MX_LOGICAL;
    }
    *out = json_is_number(value) ? json_number_value(value) : NAN;
    return json_is_string(value) || json_is_array(value) || json_is_object(value) ? MX_CELL
                                                                                  : MX_DOUBLE;
}

/* A list of numbers is a vector, and any other a cell array. */
static void add_list(Buffer *out, const char *name, const json_t *list, Show show, bool is_column)
{
    const size_t count = json_array_size(list);
    const MatShape shape = {is_column ? count : count > 0, is_column ? count > 0 : count, 1};
    double complex *values = allocate(count, sizeof *values);
    MatClass class = count > 0 ? MX_LOGICAL : MX_DOUBLE;
    for (size_t i = 0; i < count && class != MX_CELL; i++) {
        const MatClass own = number_of(json_array_get(list, i), show, &values[i]);
        class = class == MX_LOGICAL || own == MX_CELL || own == MX_COMPLEX ? own : class;
    }
    if (class != MX_CELL) {
        add_numbers(out, name, class, shape, values);
    } else {
        const size_t start = start_array(out, name, MX_CELL, shape);
        for (size_t i = 0; i < count; i++) {
            add_value(out, "", json_array_get(list, i), show);
        }
        end_element(out, start);
    }
    free(values);
}

/* The fields have the object's keys. Their arrays follow, and then end_element. */
static size_t start_struct(Buffer *out, const char *name, const json_t *object)
{
    const size_t start = start_array(out, name, MX_STRUCT, (MatShape){1, 1, 1});
    binary_add_integer(out, MI_INT32 | 4 << 16, 4); /* an element in its short form */
    binary_add_integer(out, FIELD_NAME_BYTES, 4);
    const size_t part = start_element(out, MI_INT8);
    const char *key;
    json_t *member;
    json_object_foreach ((json_t *)object, key, member) {
        char field[FIELD_NAME_BYTES] = {0};
        memcpy(field, key, strnlen(key, sizeof field - 1));
        buffer_add_bytes(out, field, sizeof field);
    }
    end_element(out, part);
    return start;
}

static void add_value(Buffer *out, const char *name, const json_t *value, Show show)
{
    double complex number;
    const MatClass class = number_of(value, show, &number);
    if (class != MX_CELL) {
        add_numbers(out, name, class, (MatShape){1, 1, 1}, &number);
    } else if (json_is_string(value)) {
        add_string(out, name, json_string_value(value));
    } else if (json_is_array(value)) {
        add_list(out, name, value, show, false);
    } else {
        const size_t start = start_struct(out, name, value);
        const char *key;
        json_t *member;
        json_object_foreach ((json_t *)value, key, member) {
            add_value(out, "", member, SHOW_PLAIN);
        }
        end_element(out, start);
    }
}

/* A structure of columns. */
static void add_table(Buffer *out, const char *name, const Table *table)
{
    json_t *columns = json_object();
    for (int col = 0; col < table->column_count; col++) {
        json_object_set_new(columns, table->columns[col].key,
                            export_column(table, &table->columns[col]));
    }
    const size_t start = start_struct(out, name, columns);
    for (int col = 0; col < table->column_count; col++) {
        const Column *column = &table->columns[col];
        add_list(out, "", json_object_get(columns, column->key), column->show, true);
    }
    end_element(out, start);
    json_decref(columns);
}

/* The first item that has this key, from `item` on; or NULL. */
static const Item *find_key(const Item *item, const char *key)
{
    while (item != NULL && strcmp(item->key, key) != 0) {
        item = item->next;
    }
    return item;
}

/* A vector is a column. */
static MatShape shape_of(const Item *item, size_t pages)
{
    if (item->kind == ITEM_SPARSITY) {
        return (MatShape){(size_t)item->sparsity.size, (size_t)item->sparsity.size, pages};
    }
    const size_t rows = (size_t)item->matrix.rows;
    const size_t cols = (size_t)item->matrix.cols;
    return item->matrix.is_vector ? (MatShape){rows * cols, 1, pages}
                                  : (MatShape){rows, cols, pages};
}

/* This matrix or pattern and the next ones of its key, as the pages of one array. */
static void add_pages(Buffer *out, const char *name, const Item *item, size_t pages)
{
    const MatShape shape = shape_of(item, pages);
    const size_t page = shape.rows * shape.cols;
    double complex *values = allocate(page * pages, sizeof *values);
    MatClass class = item->kind == ITEM_SPARSITY ? MX_LOGICAL : MX_DOUBLE;
    for (size_t k = 0; k < pages; k++, item = find_key(item->next, item->key)) {
        for (size_t i = 0; i < page; i++) {
            values[k * page + i] =
                class == MX_LOGICAL ? item->sparsity.nonzero[i] : item->matrix.values[i];
        }
        class = class != MX_LOGICAL && !item->matrix.is_real ? MX_COMPLEX : class;
    }
    add_numbers(out, name, class, shape, values);
    free(values);
}

static void add_formulas(Buffer *out, const char *name, const Item *item)
{
    const MatShape shape = shape_of(item, 1);
    const size_t start = start_array(out, name, MX_CELL, shape);
    for (size_t i = 0; i < shape.rows * shape.cols; i++) {
        add_string(out, "", item->matrix.formulas[i % shape.rows * shape.cols + i / shape.rows]);
    }
    end_element(out, start);
}

static void add_item(Buffer *out, const char *name, const Item *item)
{
    if (item->kind == ITEM_FIGURE) {
        add_value(out, name, item->figure.value, item->figure.show);
    } else if (item->kind == ITEM_TABLE) {
        add_table(out, name, &item->table);
    } else if (item->kind == ITEM_MATRIX && item->matrix.values == NULL) {
        add_formulas(out, name, item);
    } else if (item->kind == ITEM_MATRIX || item->kind == ITEM_SPARSITY) {
        add_pages(out, name, item, 1);
    } else {
        add_string(out, name, item->title);
    }
}

static void add_listed(Buffer *out, const Result *result, const Item *first)
{
    size_t count = 0;
    for (const Item *item = first; item != NULL; item = find_key(item->next, item->key)) {
        count++;
    }
    if (export_are_pages(result, first)) {
        add_pages(out, first->key, first, count);
        return;
    }
    const size_t start = start_array(out, first->key, MX_CELL, (MatShape){1, count, 1});
    for (const Item *item = first; item != NULL; item = find_key(item->next, item->key)) {
        add_item(out, "", item);
    }
    end_element(out, start);
}

void mat_write(Buffer *out, const ExportRequest *request)
{
    const Result *result = request->result;
    buffer_format(out, "%-*s", DESCRIPTION_BYTES,
                  "MATLAB 5.0 MAT-file, written by " PACKAGE_STRING);
    binary_add_integer(out, 0, 8);
    binary_add_integer(out, MAT_VERSION, 2);
    buffer_add(out, "IM"); /* little-endian */
    for (const Item *item = result->first; item != NULL; item = item->next) {
        if (!item->is_listed && find_key(item->next, item->key) == NULL) {
            add_item(out, item->key, item);
        } else if (item->is_listed && find_key(result->first, item->key) == item) {
            add_listed(out, result, item);
        }
        if (item->kind == ITEM_MATRIX && item->matrix.values == NULL &&
            item->matrix.factor != NULL && find_key(item->next, item->key) == NULL) {
            const Label name = label_format("%s_factor", item->key);
            add_string(out, name.text, item->matrix.factor);
        }
    }
    if (result->settings != NULL && find_key(result->first, "settings") == NULL) {
        add_value(out, "settings", result->settings, SHOW_PLAIN);
    }
}
