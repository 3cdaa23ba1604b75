/* Any bytes, as a .mat, .npy or .npz file, are read into finite values or refused with a message.
 * Other bytes are taken as the names of arrays, one a line, which reaches the joining and stacking
 * that checksums would otherwise guard. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "ui/base/utf8.h"
#include "ui/read/load.h"
#include "ui/read/native.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const Selection SELECTIONS[] = {
    {0},
    {.index = 2},
    {.index = 3, .axis = AXIS_LAST},
    {.variable = "H"},
    {.variable = "stack(2)", .axis = AXIS_FIRST},
    {.variable = "a", .imaginary = "b"},
    {.variable = "A", .quadrature = "B", .is_quadrature_times_j = true},
};

static void require(bool condition)
{
    if (!condition) {
        abort();
    }
}

/* The first byte of a line gives the shape and the type, and the rest is the name. */
static Status list_names(Reader *reader, const char *text, Arrays *out)
{
    static const double complex VALUES[16] = {1, 2,  3,  4,  5,  6,  7,  8,
                                              9, 10, 11, 12, 13, 14, 15, 16};
    for (Span rest = span_of(text); span_length(rest) > 1;) {
        const unsigned bits = (unsigned char)*rest.start++;
        const Span name = span_take_line(&rest);
        const Array array = {.name = arena_copy(&reader->arena, name.start, span_length(name)),
                             .dimensions = (int)(bits & 3),
                             .shape = {1 + (bits >> 2 & 1), 2, bits >> 3 & 3},
                             .is_complex = (bits & 32) != 0,
                             .axis = (bits & 64) != 0 ? AXIS_FIRST : AXIS_LAST,
                             .obstacle = (bits & 128) != 0 ? "text" : NULL,
                             .values = VALUES};
        TRY(arrays_add(reader, out, &array));
    }
    return STATUS_OK;
}

static void load_in_one_way(const DataFile *file, size_t way)
{
    static CMatrix matrices[MAX_REALS];
    static Constellation constellation;
    Arena arena = {0};
    Error error;
    MatrixStack matrix = {0};
    int count = 2;
    Status status = STATUS_OK;
    if (way == 0) {
        status = load_channel(file, 4, matrices, &error);
    } else if (way == 1) {
        status = load_constellation(file, &constellation, &error);
    } else if (way == 2) {
        status = load_weights(file, matrices, &count, &error);
    } else {
        status = load_matrix(file, &arena, &matrix, &error);
    }
    require(status == STATUS_OK ||
            (strncmp(error.message, "fuzz:", 5) == 0 && strchr(error.message, '\n') == NULL));
    require(count >= 2 && count <= MAX_REALS && count % 2 == 0);
    for (size_t i = 0; i < matrix_stack_size(&matrix); i++) {
        require(isfinite(creal(matrix.values[i])) && isfinite(cimag(matrix.values[i])));
    }
    arena_clear(&arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Buffer bytes = {0};
    Buffer notes = {0};
    buffer_add_bytes(&bytes, (const char *)data, size);
    DataFile file = {.name = "fuzz",
                     .text = bytes.bytes,
                     .length = size,
                     .notes = &notes,
                     .list_arrays = list_names};
    const size_t trials = 4 * (size_t)COUNT_OF(SELECTIONS);
    size_t first = 0;
    size_t end = trials;
    if (native_reader((Span){bytes.bytes, bytes.bytes + size}) == mat_read) {
        FILE *stream = fopen(file.name, "wb");
        require(stream != NULL && fwrite(data, 1, size, stream) == size && fclose(stream) == 0);
        /* Each reading starts a process, so there is only one. */
        for (size_t i = 0; i < size; i++) {
            first = (first + data[i]) % trials;
        }
        end = first + 1;
    }
    for (size_t trial = first; trial < end; trial++) {
        file.selection = SELECTIONS[trial / 4];
        load_in_one_way(&file, trial % 4);
    }
    require(utf8_is_valid(buffer_text(&notes)));
    buffer_free(&bytes);
    buffer_free(&notes);
    return 0;
}
