#include "src/base/status.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void error_set(Error *error, const char *format, ...)
{
    Error made;
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(made.message, sizeof made.message, format, arguments);
    va_end(arguments);

    if (length >= (int)sizeof made.message) {
        /* Cut between UTF-8 characters, not inside one. */
        size_t cut = sizeof made.message - sizeof "...";
        while (cut > 0 && ((unsigned char)made.message[cut] & 0xC0U) == 0x80U) {
            cut--;
        }
        memcpy(made.message + cut, "...", sizeof "...");
    }
    *error = made;
}
