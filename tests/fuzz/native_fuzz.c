/* Any bytes, as a .mat, .npy or .npz file, are read into finite values or refused with a message.
 * Text is read with the same selections, which reaches the joining and stacking that checksums
 * would otherwise guard. */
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
    DataFile file = {.name = "fuzz", .text = buffer_text(&bytes), .length = size, .notes = &notes};
    NativeReader *const reader = native_reader((Span){file.text, file.text + size});
    const size_t trials = 4 * (size_t)COUNT_OF(SELECTIONS);
    size_t first = 0;
    size_t end = reader != NULL || utf8_is_valid(file.text) ? trials : 0;
    if (reader == mat_read) {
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
