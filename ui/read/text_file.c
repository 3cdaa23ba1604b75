#include "ui/read/text_file.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "src/base/bounds.h"
#include "ui/base/shipped.h"
#include "ui/base/utf8.h"

enum { BYTE_ORDER_MARK = 0xFEFF, DOS_END_OF_FILE = 0x1A, ESCAPE = 0x1B };

typedef struct {
    const char *signature;
    const char *what;
    const char *advice;
} BinaryFormat;

static const BinaryFormat BINARY_FORMATS[] = {
    {"MATLAB 5.0 MAT-file", "a MATLAB .mat file", "write it as text, with writematrix(H, 'h.csv')"},
    {"MATLAB 7.3 MAT-file", "a MATLAB .mat file", "write it as text, with writematrix(H, 'h.csv')"},
    {"Octave-1-", "a binary Octave file", "write it as text, with save -text h.txt H"},
    {"\x93NUMPY", "a NumPy .npy file", "write it as text, with numpy.savetxt('h.txt', H)"},
    {"PK\x03\x04", "an .xlsx, .ods, .npz or other zip file", "save the data as CSV"},
    {"\xD0\xCF\x11\xE0", "an .xls or other Office file", "save the data as CSV"},
    {"\x89HDF", "an HDF5 file", "save the data as CSV"},
    {"\x1F\x8B", "a compressed file", "unpack it with gunzip"},
    {"{\\rtf", "a rich-text file", "save it as plain text"},
    {"\x89PNG", "a PNG picture", "export the data as .csv, .json, .m or .txt"},
    {"%PDF-", "a PDF file", "export the data as .csv, .json, .m or .txt"},
};

typedef struct {
    const char *name; /* iconv's */
    const char *mark;
    size_t unit; /* bytes in a code unit, and in the mark */
} Encoding;

enum { UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE };

/* The longer marks come first, since UTF-32LE's begins with UTF-16LE's. */
static const Encoding WIDE_ENCODINGS[] = {
    [UTF_32LE] = {"UTF-32LE", "\xFF\xFE\0\0", 4},
    [UTF_32BE] = {"UTF-32BE", "\0\0\xFE\xFF", 4},
    [UTF_16LE] = {"UTF-16LE", "\xFF\xFE", 2},
    [UTF_16BE] = {"UTF-16BE", "\xFE\xFF", 2},
};

static const Encoding WESTERN = {.name = "WINDOWS-1252", .unit = 1};

static bool starts_with(const Buffer *data, const char *prefix, size_t length)
{
    return data->length >= length && memcmp(buffer_text(data), prefix, length) == 0;
}

static Status refuse_known_format(const Buffer *data, Error *error)
{
    for (int i = 0; i < COUNT_OF(BINARY_FORMATS); i++) {
        const BinaryFormat *format = &BINARY_FORMATS[i];
        if (starts_with(data, format->signature, strlen(format->signature))) {
            return INVALID(error, "this is %s, not plain text; %s", format->what, format->advice);
        }
    }
    return STATUS_OK;
}

/* NULL for UTF-8. Without a mark, UTF-16 shows in the zero byte beside each ASCII character. */
static const Encoding *detect_encoding(const Buffer *data)
{
    for (int i = 0; i < COUNT_OF(WIDE_ENCODINGS); i++) {
        if (starts_with(data, WIDE_ENCODINGS[i].mark, WIDE_ENCODINGS[i].unit)) {
            return &WIDE_ENCODINGS[i];
        }
    }
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < data->length; i++) {
        zeros[i % 2] += data->bytes[i] == '\0';
    }
    if (zeros[0] > data->length / 4 || zeros[1] > data->length / 4) {
        return &WIDE_ENCODINGS[zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE];
    }
    return utf8_is_valid(buffer_text(data)) ? NULL : &WESTERN;
}

/* Replaces the data by its UTF-8. What the encoding cannot hold becomes the replacement character,
 * which is harmless in a comment and is reported in a number. */
static Status convert(Buffer *data, const Encoding *encoding, Error *error)
{
    iconv_t converter = iconv_open("UTF-8", encoding->name);
    if ((intptr_t)converter == -1) {
        return FAIL(error, STATUS_SYSTEM, "this system cannot read %s; save the file as UTF-8",
                    encoding->name);
    }
    Buffer converted = {0};
    char *next = data->bytes;
    size_t left = data->length;
    while (left > 0) {
        char chunk[4096];
        char *end = chunk;
        size_t room = sizeof chunk;
        const bool stuck =
            iconv(converter, &next, &left, &end, &room) == (size_t)-1 && errno != E2BIG;
        buffer_add_bytes(&converted, chunk, sizeof chunk - room);
        if (stuck) {
            const size_t skipped = left < encoding->unit ? left : encoding->unit;
            utf8_add(&converted, REPLACEMENT_CHARACTER);
            next += skipped;
            left -= skipped;
        }
    }
    iconv_close(converter);
    buffer_free(data);
    *data = converted;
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
    const Encoding *encoding = detect_encoding(data);
    if (encoding != NULL) {
        TRY(convert(data, encoding, error));
    }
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

/* Counts as it goes, since a pipe or a device does not know its size. */
static Status read_bytes(int descriptor, Buffer *data, bool *is_over, Error *error)
{
    while (data->length <= MAX_FILE_BYTES) {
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
    return FAIL(error, STATUS_TOO_LARGE, "this is larger than the limit for a file, %d MiB",
                MAX_FILE_BYTES / (1024 * 1024));
}

static Status read_and_decode(int descriptor, const char *name, Buffer *out, bool *is_over,
                              Error *error)
{
    Buffer data = {0};
    Status status = read_bytes(descriptor, &data, is_over, error);
    if (status == STATUS_OK) {
        status = decode(&data, out, error);
    }
    buffer_free(&data);
    if (status == STATUS_OK || status == STATUS_CANCELLED) {
        return status;
    }
    return FAIL(error, status, "cannot read %s: %s", name, error->message);
}

Status text_file_read(const char *path, Buffer *out, Error *error)
{
    const EmbeddedFile *embedded = shipped_embedded(path);
    if (embedded != NULL) {
        return text_decode(embedded->bytes, embedded->length, out, error);
    }
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0) {
        return errno == EINTR
                   ? CANCELLED(error)
                   : FAIL(error, STATUS_SYSTEM, "cannot read %s: %s", path, strerror(errno));
    }
    const Status status = read_and_decode(descriptor, path, out, NULL, error);
    close(descriptor);
    return status;
}

Status text_input_read(Buffer *out, bool *is_over, Error *error)
{
    if (is_over != NULL) {
        *is_over = true;
    }
    return read_and_decode(STDIN_FILENO, "standard input", out, is_over, error);
}
