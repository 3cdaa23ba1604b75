#include "ui/read/arrays.h"

#include <assert.h>
#include <stdlib.h>
#include <strings.h>

#include "ui/base/utf8.h"

static const char *printable(const char *name, Arena *arena)
{
    Buffer text = {0};
    while (*name != '\0') {
        const uint32_t character = utf8_next(&name);
        utf8_add(&text, utf8_is_control(character) ? REPLACEMENT_CHARACTER : character);
    }
    return buffer_finish(&text, arena);
}

Status arrays_add(Reader *reader, Arrays *arrays, const Array *array)
{
    assert(array->dimensions >= 0 && array->dimensions <= MAX_DIMENSIONS);
    if (array->origin == ARRAY_STORED && arrays->count >= MAX_ARRAYS) {
        reader_complain(reader, 0, "more than %d arrays, which is the limit", MAX_ARRAYS);
        return STATUS_TOO_LARGE;
    }
    const char *name = printable(array->name, &reader->arena);
    if (json_object_get(arrays->places, name) != NULL) {
        const Label quoted = format_quoted(name);
        return REFUSE(reader, 0, "two variables are named %s; save only one", quoted.text);
    }
    arrays->places = arrays->places != NULL ? arrays->places : json_object();
    json_object_set_new(arrays->places, name, json_integer(arrays->count));
    arrays->at = grow(arrays->at, (size_t)arrays->count, sizeof *array);
    arrays->at[arrays->count] = *array;
    arrays->at[arrays->count++].name = name;
    return STATUS_OK;
}

Status arrays_add_group(Reader *reader, Arrays *arrays, const char *name)
{
    return arrays_add(reader, arrays, &(Array){.name = name, .obstacle = "a group of others"});
}

const Array *arrays_find(const Arrays *arrays, const char *name)
{
    const json_t *place = json_object_get(arrays->places, name);
    if (place != NULL) {
        return &arrays->at[json_integer_value(place)];
    }
    const Array *found = NULL;
    int matches = 0;
    for (int i = 0; i < arrays->count; i++) {
        if (strcasecmp(arrays->at[i].name, name) == 0) {
            found = &arrays->at[i];
            matches++;
        }
    }
    return matches == 1 ? found : NULL;
}

size_t array_size(const Array *array)
{
    size_t size = 1;
    for (int i = 0; i < array->dimensions; i++) {
        const size_t side = array->shape[i];
        size = side > 0 && size > SIZE_MAX / side ? SIZE_MAX : size * side;
    }
    return size;
}

Label array_shape(const Array *array)
{
    if (array->obstacle != NULL) {
        return label_format("%s", array->obstacle);
    }
    if (array->dimensions < 2) {
        return label_format("1×%zu", array_size(array));
    }
    Label shape = label_format("%zu", array->shape[0]);
    for (int i = 1; i < array->dimensions; i++) {
        if (strlen(shape.text) > sizeof shape.text / 2) {
            return label_format("%s×…", shape.text);
        }
        shape = label_format("%s×%zu", shape.text, array->shape[i]);
    }
    return shape;
}

Label array_subscript(size_t rows, size_t count, size_t k)
{
    return rows <= 1 || rows == count ? label_format("%zu", k + 1)
                                      : label_format("%zu,%zu", k % rows + 1, k / rows + 1);
}

static Status fill(Reader *reader, const Arrays *arrays, const Array *array,
                   double complex *values);

static Status fill_joined(Reader *reader, const Arrays *arrays, const Array *array,
                          double complex *values)
{
    const double complex *imaginary = NULL;
    TRY(fill(reader, arrays, &arrays->at[array->parts[0]], values));
    TRY(arrays_values(reader, arrays, &arrays->at[array->parts[1]], &imaginary));
    const size_t size = array_size(array);
    for (size_t i = 0; i < size; i++) {
        values[i] = CMPLX(creal(values[i]), creal(imaginary[i]));
    }
    return STATUS_OK;
}

static Status fill(Reader *reader, const Arrays *arrays, const Array *array, double complex *values)
{
    if (array->origin == ARRAY_JOINED) {
        return fill_joined(reader, arrays, array, values);
    }
    if (array->origin == ARRAY_STACKED) {
        const size_t matrix_size = array->shape[0] * array->shape[1];
        for (size_t k = 0; k < array->shape[2]; k++) {
            TRY(fill(reader, arrays, &arrays->at[array->parts[k]], values + k * matrix_size));
        }
        return STATUS_OK;
    }
    if (array->values == NULL) {
        return arrays->fetch(reader, arrays->source, array, values);
    }
    memcpy(values, array->values, array_size(array) * sizeof *values);
    return STATUS_OK;
}

Status arrays_values(Reader *reader, const Arrays *arrays, const Array *array,
                     const double complex **out)
{
    assert(array->obstacle == NULL);
    if (array_size(array) > MAX_ARRAY_ENTRIES) {
        const Label texts[] = {format_quoted(array->name), array_shape(array),
                               format_count(MAX_ARRAY_ENTRIES)};
        reader_complain(reader, 0, "%s is %s, and the limit is %s entries; save a part of it",
                        texts[0].text, texts[1].text, texts[2].text);
        return STATUS_TOO_LARGE;
    }
    double complex *values = arena_allocate(&reader->arena, array_size(array), sizeof *values);
    *out = values;
    return fill(reader, arrays, array, values);
}

void arrays_free(Arrays *arrays)
{
    free(arrays->at);
    json_decref(arrays->places);
    *arrays = (Arrays){0};
}
