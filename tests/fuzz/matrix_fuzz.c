/* Any bytes are either read into finite values of the promised shape, or refused with a message. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "ui/base/utf8.h"
#include "ui/read/load.h"
#include "ui/read/text_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition)
{
    if (!condition) {
        abort();
    }
}

static bool is_finite(const double complex *values, int count)
{
    for (int i = 0; i < count; i++) {
        if (!isfinite(creal(values[i])) || !isfinite(cimag(values[i]))) {
            return false;
        }
    }
    return true;
}

static void check_matrix(const CMatrix *matrix, int rows, int cols)
{
    require(matrix->rows == rows && rows >= 1 && rows <= MAX_SIDE);
    require(matrix->cols == cols && cols >= 1 && cols <= MAX_SIDE);
    for (int row = 0; row < rows; row++) {
        require(is_finite(matrix->at[row], cols));
    }
}

static bool was_read(Status status, const Error *error)
{
    require(status == STATUS_OK ||
            (strncmp(error->message, "fuzz", 4) == 0 && strchr(error->message, '\n') == NULL &&
             utf8_is_valid(error->message)));
    return status == STATUS_OK;
}

static void load_in_every_way(const DataFile *file)
{
    static CMatrix matrices[MAX_REALS];
    static Constellation constellation;
    Error error;
    int count;
    if (was_read(load_channel(file, 4, matrices, &error), &error)) {
        check_matrix(matrices, matrices->rows, 4);
    }
    if (was_read(load_received(file, 2, 2, matrices, &error), &error)) {
        check_matrix(matrices, 2, 2);
    }
    if (was_read(load_constellation(file, &constellation, &error), &error)) {
        require(constellation.size >= 2 && is_finite(constellation.points, constellation.size));
    }
    if (was_read(load_weights(file, matrices, &count, &error), &error)) {
        require(count >= 2 && count <= MAX_REALS && count % 2 == 0);
        for (int k = 0; k < count; k++) {
            check_matrix(&matrices[k], matrices->rows, matrices->cols);
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Buffer text = {0};
    Buffer notes = {0};
    Error error;
    if (text_decode((const char *)data, size, &text, &error) == STATUS_OK) {
        require(utf8_is_valid(buffer_text(&text)) && strchr(buffer_text(&text), '\r') == NULL);
        static const char *const NAMES[] = {"fuzz", "fuzz.m", "fuzz.py"};
        for (int i = 0; i < COUNT_OF(NAMES); i++) {
            load_in_every_way(
                &(DataFile){.name = NAMES[i], .text = buffer_text(&text), .notes = &notes});
        }
        require(utf8_is_valid(buffer_text(&notes)));
    }
    buffer_free(&text);
    buffer_free(&notes);
    return 0;
}
