#include "ui/read/encoding.h"

#include "ui/base/utf8.h"
#include "ui/read/element.h"

enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATES_END = 0xE000 };
enum { LAST_CHARACTER = 0x10FFFF };

typedef struct {
    size_t unit; /* bytes in a code unit: 1 for Windows-1252, and 0 for UTF-8 */
    bool is_big_endian;
} Encoding;

/* Windows-1252 differs from Latin-1, and so from Unicode, only in the bytes 0x80 to 0x9F. */
static const uint16_t WINDOWS_1252[32] = {
    0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178,
};

/* The code unit at this offset, or 0 past the last whole one. */
static uint32_t unit_at(const Buffer *data, size_t offset, Encoding encoding)
{
    return offset + encoding.unit <= data->length
               ? (uint32_t)element_bits(data->bytes + offset, encoding.unit, encoding.is_big_endian)
               : 0;
}

/* Without a mark, UTF-16 shows in the zero byte beside each ASCII character. */
static Encoding detect(const Buffer *data)
{
    /* UTF-32 comes first, since its little-endian mark begins with UTF-16's. */
    static const Encoding MARKED[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < sizeof MARKED / sizeof MARKED[0]; i++) {
        if (unit_at(data, 0, MARKED[i]) == BYTE_ORDER_MARK) {
            return MARKED[i];
        }
    }
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < data->length; i++) {
        zeros[i % 2] += data->bytes[i] == '\0';
    }
    if (zeros[0] > data->length / 4 || zeros[1] > data->length / 4) {
        return (Encoding){2, zeros[0] >= zeros[1]};
    }
    return (Encoding){utf8_is_valid(buffer_text(data)) ? 0 : 1, false};
}

static uint32_t next_character(const Buffer *data, size_t *offset, Encoding encoding)
{
    const uint32_t unit = unit_at(data, *offset, encoding);
    *offset += encoding.unit;
    if (encoding.unit == 1) {
        return unit >= 0x80 && unit < 0xA0 ? WINDOWS_1252[unit - 0x80] : unit;
    }
    const uint32_t next = unit_at(data, *offset, encoding);
    if (encoding.unit == 2 && unit >= HIGH_SURROGATE && unit < LOW_SURROGATE &&
        next >= LOW_SURROGATE && next < SURROGATES_END) {
        *offset += encoding.unit;
        return 0x10000 + ((unit - HIGH_SURROGATE) << 10) + (next - LOW_SURROGATE);
    }
    const bool is_character =
        unit < HIGH_SURROGATE || (unit >= SURROGATES_END && unit <= LAST_CHARACTER);
    return is_character && *offset <= data->length ? unit : REPLACEMENT_CHARACTER;
}

void encoding_make_utf8(Buffer *data)
{
    const Encoding encoding = detect(data);
    if (encoding.unit == 0) {
        return;
    }
    Buffer converted = {0};
    for (size_t offset = 0; offset < data->length;) {
        utf8_add(&converted, next_character(data, &offset, encoding));
    }
    buffer_free(data);
    *data = converted;
}
