#include "ui/read/combine.h"

#include <stdlib.h>

#include "src/base/bounds.h"

#define NAME_SEPARATORS "_.- "

typedef struct {
    const char *real;
    const char *imaginary;
} PartMarks;

static const PartMarks PART_MARKS[] = {
    {"real part", "imaginary part"},
    {"real", "imag"},
    {"real", "imaginary"},
    {"Real", "Imag"},
    {"Real", "Imaginary"},
    {"REAL", "IMAG"},
    {"re", "im"},
    {"Re", "Im"},
    {"RE", "IM"},
    {"r", "i"},
    {"R", "I"},
    {"I", "Q"},
    {"i", "q"},
};

static bool is_free(const Arrays *arrays, const char *name)
{
    return json_object_get(arrays->places, name) == NULL;
}

static bool is_real(const Array *array)
{
    return array->obstacle == NULL && !array->is_complex;
}

static bool have_one_shape(const Array *a, const Array *b)
{
    return a->dimensions == b->dimensions &&
           memcmp(a->shape, b->shape, (size_t)a->dimensions * sizeof a->shape[0]) == 0;
}

static Status add_whole(Reader *reader, Arrays *arrays, const Array *whole, int part_count)
{
    for (int i = 0; i < part_count; i++) {
        arrays->at[whole->parts[i]].is_part = true;
    }
    return arrays_add(reader, arrays, whole);
}

/* Joins the array at `place` to the one of that other name, if they can be the two parts. */
static Status join(Reader *reader, Arrays *arrays, int place, const char *other_name, Span stem)
{
    if (is_free(arrays, other_name)) {
        return STATUS_OK;
    }
    Array *real = &arrays->at[place];
    Array *imaginary = &arrays->at[arrays_find(arrays, other_name) - arrays->at];
    stem = span_trimmed(stem, NAME_SEPARATORS);
    const char *name = span_is_empty(stem)
                           ? arena_format(&reader->arena, "%s+j%s", real->name, other_name)
                           : arena_copy(&reader->arena, stem.start, span_length(stem));
    if (real->is_part || imaginary->is_part || !is_free(arrays, name)) {
        return STATUS_OK;
    }
    if (!is_real(real) || !is_real(imaginary) || !have_one_shape(real, imaginary)) {
        real->partner = imaginary->name;
        imaginary->partner = real->name;
        return STATUS_OK;
    }
    int *parts = arena_allocate(&reader->arena, 2, sizeof *parts);
    parts[0] = place;
    parts[1] = (int)(imaginary - arrays->at);
    Array whole = *real;
    whole.name = name;
    whole.partner = NULL;
    whole.is_complex = true;
    whole.origin = ARRAY_JOINED;
    whole.parts = parts;
    return add_whole(reader, arrays, &whole, 2);
}

/* A mark ends the name; or begins it, if it is more than a letter. */
static Status join_by_marks(Reader *reader, Arrays *arrays, int place, const PartMarks *marks)
{
    const Span name = span_of(arrays->at[place].name);
    const size_t length = strlen(marks->real);
    if (span_length(name) >= length && strcmp(name.end - length, marks->real) == 0) {
        const Span stem = {name.start, name.end - length};
        const char *other = arena_format(&reader->arena, "%.*s%s", (int)span_length(stem),
                                         stem.start, marks->imaginary);
        TRY(join(reader, arrays, place, other, stem));
    }
    if (length > 1 && strncmp(name.start, marks->real, length) == 0) {
        const Span stem = {name.start + length, name.end};
        const char *other = arena_format(&reader->arena, "%s%s", marks->imaginary, stem.start);
        TRY(join(reader, arrays, place, other, stem));
    }
    return STATUS_OK;
}

static Status join_parts(Reader *reader, Arrays *arrays)
{
    const int count = arrays->count;
    for (const PartMarks *marks = PART_MARKS; marks < PART_MARKS + COUNT_OF(PART_MARKS); marks++) {
        /* Weights named I and Q are those of the symbols' two parts, not the parts of weights. */
        if (reader->wanted->rank == RANK_MATRICES && span_is(span_of(marks->imaginary), "q")) {
            continue;
        }
        for (int place = 0; place < count; place++) {
            TRY(join_by_marks(reader, arrays, place, marks));
        }
    }
    return STATUS_OK;
}

/* An array whose name ends with a number: W{2}, W2 or W_2. */
typedef struct {
    const char *stem;
    long number;
    int place;
} Numbered;

static bool read_numbered(Reader *reader, const Array *array, Numbered *out)
{
    Span name = span_of(array->name);
    const bool is_cell = span_ends_with_one_of(name, "}");
    name.end -= is_cell;
    const char *digits_end = name.end;
    while (span_ends_with_one_of(name, DIGITS)) {
        name.end--;
    }
    out->number = strtol(name.end, NULL, 10);
    if (name.end == digits_end ||
        (is_cell ? !span_ends_with_one_of(name, "{") : reader->wanted->rank != RANK_MATRICES)) {
        return false;
    }
    name.end -= span_ends_with_one_of(name, "{" NAME_SEPARATORS);
    out->stem = span_is_empty(name) ? "numbered"
                                    : arena_copy(&reader->arena, name.start, span_length(name));
    return true;
}

static int compare_numbered(const void *left, const void *right)
{
    const Numbered *a = left;
    const Numbered *b = right;
    const int order = strcmp(a->stem, b->stem);
    return order != 0 ? order : (a->number > b->number) - (a->number < b->number);
}

/* Stacks the members of one stem, if they are matrices of one shape, numbered from 0 or 1 without
 * a gap. */
static Status stack(Reader *reader, Arrays *arrays, const Numbered *members, int count)
{
    const Array *first = &arrays->at[members[0].place];
    if (members[0].number > 1 || first->dimensions > 2 || !is_free(arrays, members[0].stem)) {
        return STATUS_OK;
    }
    int *parts = arena_allocate(&reader->arena, (size_t)count, sizeof *parts);
    const size_t rows = first->dimensions == 2 ? first->shape[0] : 1;
    const size_t cols = first->dimensions > 0 ? first->shape[first->dimensions - 1] : 1;
    Array whole = {.name = members[0].stem,
                   .dimensions = 3,
                   .shape = {rows, cols, (size_t)count},
                   .axis = AXIS_LAST,
                   .origin = ARRAY_STACKED,
                   .parts = parts};
    for (int k = 0; k < count; k++) {
        const Array *member = &arrays->at[members[k].place];
        if (members[k].number != members[0].number + k || member->obstacle != NULL ||
            !have_one_shape(member, first)) {
            return STATUS_OK;
        }
        parts[k] = members[k].place;
        whole.is_complex |= member->is_complex;
    }
    return add_whole(reader, arrays, &whole, count);
}

static Status stack_numbered(Reader *reader, Arrays *arrays)
{
    Numbered *members = arena_allocate(&reader->arena, (size_t)arrays->count, sizeof *members);
    int count = 0;
    for (int place = 0; place < arrays->count; place++) {
        if (!arrays->at[place].is_part &&
            read_numbered(reader, &arrays->at[place], &members[count])) {
            members[count++].place = place;
        }
    }
    qsort(members, (size_t)count, sizeof *members, compare_numbered);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && strcmp(members[end].stem, members[first].stem) == 0) {
            end++;
        }
        TRY(stack(reader, arrays, &members[first], end - first));
    }
    return STATUS_OK;
}

Status arrays_combine(Reader *reader, Arrays *arrays)
{
    TRY(join_parts(reader, arrays)); /* A1_re and A1_im */
    TRY(stack_numbered(reader, arrays));
    return join_parts(reader, arrays); /* A_re{1} and A_im{1} */
}
