#include "ui/read/text_file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "src/base/bounds.h"
#include "ui/base/shipped.h"
#include "ui/base/utf8.h"
#include "ui/read/encoding.h"
#include "ui/read/native.h"

enum { DOS_END_OF_FILE = 0x1A, ESCAPE = 0x1B };

typedef struct {
    const char *signature;
    const char *what;
    const char *advice;
} BinaryFormat;

static const BinaryFormat BINARY_FORMATS[] = {
    {"Octave-1-", "a binary Octave file", "save it with save -v7 h.mat H"},
    {"PK\x03\x04", "an .xlsx, .ods or other zip file", "save the data as CSV"},
    {"\xD0\xCF\x11\xE0", "an .xls or other Office file", "save the data as CSV"},
    {"\x89HDF", "an HDF5 file", "save the data as .mat, .npy or CSV"},
    {"\x1F\x8B", "a compressed file", "unpack it with gunzip"},
    {"{\\rtf", "a rich-text file", "save it as plain text"},
    {"\x89PNG", "a PNG picture", "export the data as .csv, .json, .m or .txt"},
    {"%PDF-", "a PDF file", "export the data as .csv, .json, .m or .txt"},
};

static NativeReader *native_reader_of(const Buffer *data)
{
    return native_reader((Span){buffer_text(data), buffer_text(data) + data->length});
}

static bool starts_with(const Buffer *data, const char *prefix, size_t length)
{
    return data->length >= length && memcmp(buffer_text(data), prefix, length) == 0;
}

static Status refuse_known_format(const Buffer *data, Error *error)
{
    if (native_reader_of(data) != NULL) {
        return INVALID(error, "this is a MATLAB or NumPy file, not plain text; load reads it");
    }
    for (int i = 0; i < COUNT_OF(BINARY_FORMATS); i++) {
        const BinaryFormat *format = &BINARY_FORMATS[i];
        if (starts_with(data, format->signature, strlen(format->signature))) {
            return INVALID(error, "this is %s, not plain text; %s", format->what, format->advice);
        }
    }
    return STATUS_OK;
}

/* Text may hold a stray control character, but no zero, and not one in every twenty. */
static bool is_binary(const Buffer *data)
{
    size_t controls = 0;
    for (size_t i = 0; i < data->length; i++) {
        const unsigned char byte = (unsigned char)data->bytes[i];
        if (byte == '\0') {
            return true;
        }
        controls += byte < ' ' && (byte < '\t' || byte > '\r') && byte != ESCAPE;
    }
    return controls > 2 + data->length / 20;
}

/* Marks are dropped wherever they are, since files get joined end to end. */
static void add_with_plain_line_ends(Buffer *out, const char *text)
{
    while (*text != '\0') {
        const uint32_t character = utf8_next(&text);
        if (character == '\r') {
            /* Python's csv module, on Windows, ends its lines with CR CR LF. */
            text += text[0] == '\r' && text[1] == '\n';
            text += text[0] == '\n';
            buffer_add(out, "\n");
        } else if (character != BYTE_ORDER_MARK &&
                   (character != DOS_END_OF_FILE || *text != '\0')) {
            utf8_add(out, character);
        }
    }
}

static Status decode(Buffer *data, Buffer *out, Error *error)
{
    TRY(refuse_known_format(data, error));
    encoding_make_utf8(data);
    if (is_binary(data)) {
        return INVALID(error, "this is binary data, not plain text; save it as text or CSV");
    }
    add_with_plain_line_ends(out, buffer_text(data));
    return STATUS_OK;
}

Status text_decode(const char *bytes, size_t length, Buffer *out, Error *error)
{
    Buffer data = {0};
    buffer_add_bytes(&data, bytes, length);
    const Status status = decode(&data, out, error);
    buffer_free(&data);
    return status;
}

/* UTF-16, which its zero bytes give away, can only be decoded whole. */
static bool rests_after_line(int descriptor, const Buffer *data)
{
    struct pollfd input = {.fd = descriptor, .events = POLLIN};
    return data->length > 0 && data->bytes[data->length - 1] == '\n' && poll(&input, 1, 0) == 0 &&
           strlen(data->bytes) == data->length;
}

static size_t most_bytes(const Buffer *data)
{
    return native_reader_of(data) != NULL ? MAX_NATIVE_FILE_BYTES : MAX_FILE_BYTES;
}

/* Counts as it goes, since a pipe or a device does not know its size. */
static Status read_bytes(int descriptor, Buffer *data, bool *is_over, Error *error)
{
    while (data->length <= most_bytes(data)) {
        if (is_over != NULL && rests_after_line(descriptor, data)) {
            *is_over = false;
            return STATUS_OK;
        }
        char chunk[65536];
        const ssize_t count = read(descriptor, chunk, sizeof chunk);
        if (count == 0) {
            return STATUS_OK;
        }
        if (count > 0) {
            buffer_add_bytes(data, chunk, (size_t)count);
        } else if (errno == EINTR) {
            return CANCELLED(error);
        } else if (errno == EISDIR) {
            return INVALID(error, "this is a folder; name a file in it");
        } else {
            return FAIL(error, STATUS_SYSTEM, "%s", strerror(errno));
        }
    }
    return FAIL(error, STATUS_TOO_LARGE, "this is larger than the limit for a file, %zu MiB",
                most_bytes(data) >> 20);
}

static Status read_path(const char *path, Buffer *data, Error *error)
{
    const EmbeddedFile *embedded = shipped_embedded(path);
    if (embedded != NULL) {
        buffer_add_bytes(data, embedded->bytes, embedded->length);
        return STATUS_OK;
    }
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0) {
        return errno == EINTR ? CANCELLED(error)
                              : FAIL(error, STATUS_SYSTEM, "%s", strerror(errno));
    }
    const Status status = read_bytes(descriptor, data, NULL, error);
    close(descriptor);
    return status;
}

/* Decodes and frees the data, whose reading had this status, and names the file in a failure. */
static Status finish(Status status, const char *name, Buffer *data, Buffer *out, Error *error)
{
    if (status == STATUS_OK) {
        status = decode(data, out, error);
    }
    buffer_free(data);
    if (status == STATUS_OK || status == STATUS_CANCELLED) {
        return status;
    }
    return FAIL(error, status, "cannot read %s: %s", name, error->message);
}

Status text_file_read(const char *path, Buffer *out, Error *error)
{
    Buffer data = {0};
    return finish(read_path(path, &data, error), path, &data, out, error);
}

Status data_file_read(const char *path, Buffer *out, Error *error)
{
    buffer_free(out);
    Buffer data = {0};
    const Status status = read_path(path, &data, error);
    if (status == STATUS_OK && native_reader_of(&data) != NULL) {
        *out = data;
        return STATUS_OK;
    }
    return finish(status, path, &data, out, error);
}

Status text_input_read(Buffer *out, bool *is_over, Error *error)
{
    if (is_over != NULL) {
        *is_over = true;
    }
    Buffer data = {0};
    const Status status = read_bytes(STDIN_FILENO, &data, is_over, error);
    return finish(status, "standard input", &data, out, error);
}
