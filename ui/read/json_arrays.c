/* A JSON object as Python's json module writes NumPy's arrays: nested lists of numbers, of pairs
 * [re, im], or of strings such as "(1+5j)". */
#include "ui/read/text_arrays.h"

typedef struct {
    Reader *reader;
    Arrays *arrays;
    int dimensions;
    bool has_strings;
} JsonLister;

/* An array's values in the making. */
typedef struct {
    Array *array;
    bool has_pairs;
    bool has_strings;
    double complex *values; /* NULL while only the shape is checked */
} JsonFiller;

static bool read_entry(JsonFiller *filler, const json_t *entry, double complex *out)
{
    if (filler->has_pairs) {
        const json_t *parts[] = {json_array_get(entry, 0), json_array_get(entry, 1)};
        *out = CMPLX(json_number_value(parts[0]), json_number_value(parts[1]));
        return json_array_size(entry) == 2 && json_is_number(parts[0]) && json_is_number(parts[1]);
    }
    if (!json_is_string(entry)) {
        *out = json_number_value(entry);
        return json_is_number(entry);
    }
    const Cell cell = cell_read(span_of(json_string_value(entry)));
    filler->has_strings = true;
    filler->array->is_complex |= cell.number.is_complex;
    *out = cell.number.value;
    return cell.kind == CELL_NUMBER && !cell.number.has_decimal_comma;
}

/* The list is at this level of the array, and its entries start at `place`, `stride` apart. */
static bool fill(JsonFiller *filler, const json_t *list, int level, size_t place, size_t stride)
{
    if (level == filler->array->dimensions) {
        double complex ignored;
        return read_entry(filler, list, filler->values != NULL ? &filler->values[place] : &ignored);
    }
    const size_t side = filler->array->shape[level];
    bool is_regular = json_array_size(list) == side;
    for (size_t i = 0; i < side && is_regular; i++) {
        is_regular =
            fill(filler, json_array_get(list, i), level + 1, place + i * stride, stride * side);
    }
    return is_regular;
}

static Status list_array(JsonLister *lister, const char *name, const json_t *list)
{
    Array array = {.name = name, .axis = AXIS_FIRST};
    const json_t *first = list;
    for (; json_is_array(first) && array.dimensions < MAX_DIMENSIONS;
         first = json_array_get(first, 0)) {
        array.shape[array.dimensions++] = json_array_size(first);
    }
    array.is_complex = array.dimensions > lister->dimensions && json_is_number(first) &&
                       array.shape[array.dimensions - 1] == 2;
    array.dimensions -= array.is_complex;
    JsonFiller filler = {.array = &array, .has_pairs = array.is_complex};
    if (fill(&filler, list, 0, 0, 1)) {
        filler.values =
            arena_allocate(&lister->reader->arena, array_size(&array), sizeof *filler.values);
        fill(&filler, list, 0, 0, 1);
        array.values = filler.values;
        lister->has_strings |= filler.has_strings;
    } else {
        array.obstacle = "ragged, or not all numbers";
    }
    return arrays_add(lister->reader, lister->arrays, &array);
}

static Status list_object(JsonLister *lister, const char *prefix, json_t *object, int depth)
{
    const char *key;
    json_t *member;
    json_object_foreach (object, key, member) {
        const char *name = arena_format(&lister->reader->arena, "%s%.64s", prefix, key);
        if (json_is_array(member)) {
            TRY(list_array(lister, name, member));
        } else if (json_is_object(member) && depth < MAX_NESTING) {
            TRY(list_object(lister, arena_format(&lister->reader->arena, "%s.", name), member,
                            depth + 1));
        }
    }
    return STATUS_OK;
}

Status json_list(Reader *reader, const char *text, int dimensions, Arrays *out,
                 bool *is_beyond_tables)
{
    json_t *object = text[strspn(text, BLANKS)] == '{'
                         ? json_loads(text, JSON_DECODE_INT_AS_REAL | JSON_REJECT_DUPLICATES, NULL)
                         : NULL;
    JsonLister lister = {.reader = reader, .arrays = out, .dimensions = dimensions};
    const Status status = object != NULL ? list_object(&lister, "", object, 0) : STATUS_OK;
    json_decref(object);
    *is_beyond_tables = lister.has_strings;
    return status;
}
