#include "ui/result/result.h"

#include <stdlib.h>
#include <string.h>

Result *result_create(const char *command)
{
    Result *result = allocate(1, sizeof *result);
    result->references = 1;
    result->command = command;
    result->caption = "";
    return result;
}

Result *result_share(Result *result)
{
    if (result != NULL) {
        result->references++;
    }
    return result;
}

void result_keep(Result *result, Result *other)
{
    result->kept = arena_grow(&result->arena, (void *)result->kept, (size_t)result->kept_count,
                              sizeof(Result *));
    result->kept[result->kept_count++] = result_share(other);
}

Result *result_derive(Result *original)
{
    Result *result = result_create(original->command);
    result_keep(result, original);
    result->caption = original->caption;
    result->settings = json_incref(original->settings);
    result->is_partial = original->is_partial;
    for (const Item *item = original->first; item != NULL; item = item->next) {
        Item *copy = result_add(result, item->kind, NULL, NULL);
        *copy = *item;
        copy->next = NULL;
        json_incref(item->kind == ITEM_FIGURE ? item->figure.value : NULL);
        json_incref(item->kind == ITEM_TABLE ? item->table.rows : NULL);
    }
    return result;
}

static void destroy(Result *result)
{
    for (const Item *item = result->first; item != NULL; item = item->next) {
        if (item->kind == ITEM_FIGURE) {
            json_decref(item->figure.value);
        } else if (item->kind == ITEM_TABLE) {
            json_decref(item->table.rows);
        }
    }
    for (int i = 0; i < result->kept_count; i++) {
        result_replace(&result->kept[i], NULL);
    }
    json_decref(result->settings);
    arena_clear(&result->arena);
    free(result);
}

void result_replace(Result **slot, Result *replacement)
{
    Result *old = *slot;
    *slot = replacement;
    if (old != NULL && --old->references == 0) {
        destroy(old);
    }
}

const char *result_text(Result *result, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(&result->arena, format, arguments);
    va_end(arguments);
    return text;
}

Item *result_add(Result *result, ItemKind kind, const char *key, const char *title)
{
    Item *item = arena_allocate(&result->arena, 1, sizeof *item);
    item->kind = kind;
    item->key = key;
    item->title = title != NULL ? result_text(result, "%s", title) : NULL;
    *(result->last != NULL ? &result->last->next : &result->first) = item;
    result->last = item;
    return item;
}

Item *result_add_figure(Result *result, const char *key, const char *title, json_t *value)
{
    Item *item = result_add(result, ITEM_FIGURE, key, title);
    item->figure.value = value;
    return item;
}

Item *result_add_noted(Result *result, const char *key, const char *title, json_t *value,
                       const char *remark_format, ...)
{
    Item *item = result_add_figure(result, key, title, value);
    va_list arguments;
    va_start(arguments, remark_format);
    item->figure.remark = arena_vformat(&result->arena, remark_format, arguments);
    va_end(arguments);
    return item;
}

Item *result_add_table(Result *result, const char *key, const Column *columns, int column_count)
{
    Item *item = result_add(result, ITEM_TABLE, key, "");
    item->table = (Table){.columns = columns, .column_count = column_count, .rows = json_array()};
    return item;
}

Item *result_add_matrix(Result *result, const char *key, const char *title, int rows, int cols)
{
    Item *item = result_add(result, ITEM_MATRIX, key, title);
    item->matrix.rows = rows;
    item->matrix.cols = cols;
    item->matrix.values =
        arena_allocate(&result->arena, (size_t)rows * (size_t)cols, sizeof(double complex));
    return item;
}

Item *result_add_cmatrix(Result *result, const char *key, const char *title, const CMatrix *matrix)
{
    Item *item = result_add_matrix(result, key, title, matrix->rows, matrix->cols);
    cmatrix_flatten(matrix, item->matrix.values);
    return item;
}

Item *result_add_vector(Result *result, const char *key, const char *title,
                        const double complex *values, int count)
{
    Item *item = result_add_matrix(result, key, title, 1, count);
    item->matrix.is_vector = true;
    memcpy(item->matrix.values, values, (size_t)count * sizeof *values);
    return item;
}

Item *result_add_prose(Result *result, const char *format, ...)
{
    Item *item = result_add(result, ITEM_PROSE, NULL, NULL);
    va_list arguments;
    va_start(arguments, format);
    item->title = arena_vformat(&result->arena, format, arguments);
    va_end(arguments);
    return item;
}

void result_mark_partial(Result *result, bool is_partial)
{
    result->is_partial = is_partial;
    result_add_figure(result, "partial", NULL, json_boolean(is_partial));
    if (is_partial) {
        result_add_prose(result, "Partial: the run was interrupted.");
    }
}

const Item *result_find(const Result *result, ItemKind kind)
{
    const Item *item = result->first;
    while (item != NULL && item->kind != kind) {
        item = item->next;
    }
    return item;
}
