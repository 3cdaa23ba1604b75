#include "ui/lang/figure_path.h"

#include <stdlib.h>
#include <string.h>

#include "ui/base/format.h"
#include "ui/base/text.h"
#include "ui/lang/given.h"

static json_t *member_named(json_t *object, const char *name, Choices *seen)
{
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (object, key, value) {
        if (names_equal(key, name)) {
            return value;
        }
        if (choices_find(seen, key) < 0) {
            choices_add(seen, key);
        }
    }
    return NULL;
}

/* Adds an object's member, or that of each row of a table. */
static void collect(json_t *from, const char *name, json_t *found, Choices *seen)
{
    if (json_is_object(from)) {
        json_array_append(found, member_named(from, name, seen));
    }
    for (size_t i = 0; json_is_object(json_array_get(from, i)); i++) {
        collect(json_array_get(from, i), name, found, seen);
    }
}

static Status select_key(json_t *from, const char *name, bool is_top, json_t *found, Error *error)
{
    Choices seen = {0};
    for (size_t i = 0; i < json_array_size(from); i++) {
        collect(json_array_get(from, i), name, found, &seen);
    }
    const char *key = NULL;
    json_t *inner = NULL;
    json_object_foreach (is_top ? json_array_get(from, 0) : NULL, key, inner) {
        if (json_array_size(found) == 0) {
            collect(inner, name, found, &seen);
        }
    }
    int ignored = 0;
    return json_array_size(found) > 0 ? STATUS_OK
                                      : choices_pick(&seen, "figure", name, &ignored, error);
}

static bool has_value(const json_t *value, const char *text)
{
    if (json_is_string(value)) {
        return names_equal(json_string_value(value), text);
    }
    Arena arena = {0};
    const Value wanted = given_read(&(Scope){0}, text, LIST_NONE, &arena).value;
    const bool is_equal =
        json_is_number(value) && value_is_number(&wanted) &&
        cabs(json_number_value(value) - wanted.at[0]) <= 1e-9 * cabs(wanted.at[0]);
    arena_clear(&arena);
    return is_equal;
}

/* The conditions read "key=value,key=value". */
static bool row_matches(json_t *row, const char *conditions)
{
    char *copy = copy_text(conditions);
    bool matches = true;
    for (char *rest = copy; rest != NULL && matches;) {
        char *value = text_split(&rest, ",");
        const char *key = text_split(&value, "=");
        Choices seen = {0};
        matches = value != NULL && has_value(member_named(row, key, &seen), value);
    }
    free(copy);
    return matches;
}

static Status select_rows(const json_t *from, const char *selector, json_t *found, Error *error)
{
    char *end = NULL;
    const long index = strtol(selector, &end, 10);
    const bool is_index = end != selector && *end == '\0';
    /* After a filter, an index counts among the rows that it left. */
    const json_t *first = json_array_get(from, 0);
    const json_t *list = json_is_array(first) ? first : from;
    const long size = (long)json_array_size(list);
    if (is_index && index >= -size && index < size) {
        json_array_append(found, json_array_get(list, (size_t)(index < 0 ? size + index : index)));
    }
    for (size_t i = 0; !is_index && i < json_array_size(list); i++) {
        if (row_matches(json_array_get(list, i), selector)) {
            json_array_append(found, json_array_get(list, i));
        }
    }
    if (json_array_size(found) > 0) {
        return STATUS_OK;
    }
    const Label quoted = format_quoted(selector);
    return INVALID(error, "%s picks none of the %ld entries; indices count from 0", quoted.text,
                   size);
}

/* Takes one step along the path. */
static Status select_next(const char **path, json_t *from, bool is_top, json_t *found, Error *error)
{
    const bool is_selector = **path == '[';
    const char *start = *path + (is_selector || **path == '.');
    const size_t length = strcspn(start, is_selector ? "]" : ".[");
    if (is_selector && start[length] != ']') {
        return INVALID(error, "a ] is missing from the figure's name");
    }
    *path = start + length + is_selector;
    Arena arena = {0};
    const char *part = arena_copy(&arena, start, length);
    const Status status = is_selector ? select_rows(from, part, found, error)
                                      : select_key(from, part, is_top, found, error);
    arena_clear(&arena);
    return status;
}

Status figure_path_find(json_t *result, const char *path, json_t **values, Error *error)
{
    *values = json_pack("[O]", result);
    bool is_top = true;
    do {
        json_t *found = json_array();
        const Status status = select_next(&path, *values, is_top, found, error);
        json_decref(*values);
        *values = found;
        if (status != STATUS_OK) {
            json_decref(found);
            *values = NULL;
            return status;
        }
        is_top = false;
    } while (*path != '\0');
    return STATUS_OK;
}
