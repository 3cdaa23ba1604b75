#include "ui/base/utf8.h"

#include <string.h>

static const uint32_t LEAST_OF_LENGTH[] = {0, 0, 0x80, 0x800, 0x10000, 0x110000};

uint32_t utf8_next(const char **text)
{
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    const unsigned length = (unsigned)__builtin_clz(~((unsigned)bytes[0] << 24U));
    if (length < 2 || length > 4) {
        return REPLACEMENT_CHARACTER;
    }
    uint32_t character = bytes[0] & (0x7FU >> length);
    for (unsigned i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0U) != 0x80U) {
            return REPLACEMENT_CHARACTER;
        }
        character = character << 6U | (bytes[i] & 0x3FU);
    }
    const bool is_surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (is_surrogate || character < LEAST_OF_LENGTH[length] ||
        character >= LEAST_OF_LENGTH[length + 1]) {
        return REPLACEMENT_CHARACTER;
    }
    *text += length - 1;
    return character;
}

void utf8_add(Buffer *buffer, uint32_t character)
{
    unsigned length = 1;
    while (length < 4 && character >= LEAST_OF_LENGTH[length + 1]) {
        length++;
    }
    char bytes[4];
    for (unsigned i = length - 1; i > 0; i--) {
        bytes[i] = (char)(0x80U | (character & 0x3FU));
        character >>= 6U;
    }
    bytes[0] = (char)(length == 1 ? character : (0xFF00U >> length | character) & 0xFFU);
    buffer_add_bytes(buffer, bytes, length);
}

bool utf8_is_valid(const char *text)
{
    while (*text != '\0') {
        const char *start = text;
        if (utf8_next(&text) == REPLACEMENT_CHARACTER && text == start + 1) {
            return false;
        }
    }
    return true;
}

bool utf8_is_control(uint32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

bool utf8_skip(const char **text, const char *prefix)
{
    const size_t length = strlen(prefix);
    if (strncmp(*text, prefix, length) != 0) {
        return false;
    }
    *text += length;
    return true;
}
