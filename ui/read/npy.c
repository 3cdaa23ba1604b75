#include "ui/read/npy.h"

#include "ui/base/paths.h"
#include "ui/read/native.h"

enum { MAGIC_BYTES = 6, VERSION_BYTES = 2, NEWEST_VERSION = 3 };

static bool skip_token(Span *text, const char *token)
{
    span_take(text, BLANKS);
    return span_skip(text, token);
}

static bool take_string(Span *text, Span *out)
{
    if (!skip_token(text, "'") && !skip_token(text, "\"")) {
        return false;
    }
    *out = span_take_until(text, "'\"");
    return span_skip(text, "'") || span_skip(text, "\"");
}

/* Saturates at SIZE_MAX. */
static size_t count_of(Span digits)
{
    size_t count = 0;
    for (const char *digit = digits.start; digit < digits.end; digit++) {
        count = count > (SIZE_MAX - 9) / 10 ? SIZE_MAX : 10 * count + (size_t)(*digit - '0');
    }
    return count;
}

static const char *obstacle_of(char kind)
{
    if (kind == 'O') {
        return "pickled Python objects, which are never read";
    }
    return is_one_of(kind, "SU") ? "text" : "of a type other than double, single, half or integer";
}

/* A type such as <c16 is a byte order, a kind and a size in bytes. */
static bool take_type(Span *text, NpyHeader *header)
{
    Span type;
    if (!take_string(text, &type) || span_length(type) < 2 || !is_one_of(type.start[0], "<>|")) {
        return false;
    }
    const char kind = type.start[1];
    header->type.is_big_endian = type.start[0] == '>';
    header->array.is_complex = kind == 'c';
    type.start += 2;
    const size_t bytes = count_of(span_take(&type, DIGITS));
    const size_t size = header->type.size = kind == 'c' && bytes % 2 == 0 ? bytes / 2 : bytes;
    if (is_one_of(kind, "fc")) {
        header->type.kind = ELEMENT_FLOAT;
    } else {
        header->type.kind = kind == 'i' ? ELEMENT_SIGNED : ELEMENT_UNSIGNED;
    }
    const bool has_known_size =
        size == 2 || size == 4 || size == 8 || (size == 1 && header->type.kind != ELEMENT_FLOAT);
    if (!is_one_of(kind, "biufc") || !has_known_size || !span_is_empty(type)) {
        header->array.obstacle = obstacle_of(kind);
    }
    return true;
}

static bool take_shape(Span *text, Array *array)
{
    if (!skip_token(text, "(")) {
        return false;
    }
    for (array->dimensions = 0; !skip_token(text, ")");) {
        const Span digits = span_take(text, DIGITS);
        if (span_is_empty(digits)) {
            return false;
        }
        if (array->dimensions < MAX_DIMENSIONS) {
            array->shape[array->dimensions++] = count_of(digits);
        } else {
            array->obstacle = OBSTACLE_DIMENSIONS;
        }
        span_skip(text, "L"); /* Python 2's long integers */
        skip_token(text, ",");
    }
    return true;
}

static bool read_dictionary(Span text, NpyHeader *header)
{
    bool has_type = false;
    bool has_order = false;
    bool has_shape = false;
    if (!skip_token(&text, "{")) {
        return false;
    }
    for (Span key; take_string(&text, &key) && skip_token(&text, ":"); skip_token(&text, ",")) {
        if (span_is(key, "descr") && skip_token(&text, "[")) {
            header->array.obstacle = "a structured array, whose fields must be saved one by one";
            return true;
        }
        if (span_is(key, "descr")) {
            has_type = take_type(&text, header);
        } else if (span_is(key, "shape")) {
            has_shape = take_shape(&text, &header->array);
        } else if (span_is(key, "fortran_order")) {
            header->is_fortran_order = skip_token(&text, "True");
            has_order = header->is_fortran_order || skip_token(&text, "False");
        }
    }
    return has_type && has_order && has_shape && skip_token(&text, "}");
}

static Status find_dictionary(Reader *reader, Span start, Span *out)
{
    const size_t length_offset = MAGIC_BYTES + VERSION_BYTES;
    if (span_length(start) < length_offset + 4 || native_reader(start) != npy_read) {
        return REFUSE_DAMAGED(reader, "an array lacks its header");
    }
    const int version = (unsigned char)start.start[MAGIC_BYTES];
    if (version < 1 || version > NEWEST_VERSION) {
        return REFUSE(reader, 0, "this is version %d of NumPy's format, and only 1 to %d are known",
                      version, NEWEST_VERSION);
    }
    const size_t length_bytes = version == 1 ? 2 : 4;
    const uint64_t length = element_bits(start.start + length_offset, length_bytes, false);
    const uint64_t end = length_offset + length_bytes + length;
    if (end > span_length(start) || end > NPY_MAX_HEADER_BYTES) {
        return REFUSE_DAMAGED(reader, "the header of an array has no end");
    }
    *out = (Span){start.start + length_offset + length_bytes, start.start + end};
    return STATUS_OK;
}

static size_t entry_bytes(const NpyHeader *header)
{
    return header->type.size * (header->array.is_complex ? 2 : 1);
}

Status npy_read_header(Reader *reader, Span start, uint64_t file_size, NpyHeader *out)
{
    Span dictionary;
    TRY(find_dictionary(reader, start, &dictionary));
    *out = (NpyHeader){.array.axis = AXIS_FIRST,
                       .data_offset = (size_t)(dictionary.end - start.start)};
    if (!read_dictionary(dictionary, out) || file_size < out->data_offset) {
        return REFUSE_DAMAGED(reader, "the header of an array makes no sense");
    }
    if (out->array.obstacle != NULL) {
        return STATUS_OK;
    }
    const uint64_t held = (file_size - out->data_offset) / entry_bytes(out);
    if (array_size(&out->array) > held) {
        const Label texts[] = {array_shape(&out->array), format_count((double)held)};
        return REFUSE_DAMAGED(reader, "an array of %s has only %s of its entries", texts[0].text,
                              texts[1].text);
    }
    out->data_bytes = array_size(&out->array) * entry_bytes(out);
    return STATUS_OK;
}

/* The place with the first index running fastest, from that with the last running fastest. */
static size_t fortran_place(const Array *array, size_t c_place)
{
    size_t place = 0;
    for (int i = array->dimensions - 1; i >= 0; i--) {
        place = place * array->shape[i] + c_place % array->shape[i];
        c_place /= array->shape[i];
    }
    return place;
}

void npy_convert(const NpyHeader *header, const char *data, double complex *values)
{
    const Array *array = &header->array;
    const size_t size = array_size(array);
    for (size_t i = 0; i < size; i++, data += entry_bytes(header)) {
        const double imaginary =
            array->is_complex ? element_value(data + header->type.size, header->type) : 0;
        values[header->is_fortran_order ? i : fortran_place(array, i)] =
            CMPLX(element_value(data, header->type), imaginary);
    }
}

static Status fetch(Reader *reader, void *source, const Array *array, double complex *values)
{
    const NpyHeader *header = array->handle;
    const Span *bytes = source;
    npy_convert(header, bytes->start + header->data_offset, values);
    const size_t rest = span_length(*bytes) - header->data_offset - header->data_bytes;
    if (rest > 0) {
        reader_note(reader, "Skipped the %zu byte%s after the first array.", rest,
                    plural((double)rest));
    }
    return STATUS_OK;
}

Status npy_read(Reader *reader, Span bytes, const Selection *selection, MatrixStack *out)
{
    NpyHeader header;
    TRY(npy_read_header(reader, bytes, span_length(bytes), &header));
    Array array = header.array;
    array.name = path_stem(reader->name, &reader->arena);
    array.handle = &header;
    Arrays arrays = {.is_nameless = true, .fetch = fetch, .source = &bytes};
    Status status = arrays_add(reader, &arrays, &array);
    if (status == STATUS_OK) {
        status = arrays_select(reader, &arrays, selection, out);
    }
    arrays_free(&arrays);
    return status;
}
