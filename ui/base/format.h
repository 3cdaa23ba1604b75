/* Numbers as people read them. Each function returns its text by value. */
#ifndef STBCX_UI_BASE_FORMAT_H
#define STBCX_UI_BASE_FORMAT_H

#include <stdint.h>

#include "src/base/scalar.h"
#include "src/base/status.h"

typedef struct {
    char text[96];
} Label;

Label label_format(const char *format, ...) PRINTF_LIKE(1, 2);

/* Rounded to so many significant digits, with a true minus sign and a short exponent. */
Label format_real(double value, int digits);

/* With so many decimals, and never −0. */
Label format_fixed(double value, int decimals);

/* An error rate: 3.06e-3 */
Label format_rate(double value);

/* 65,536; and past 1e15, 1.8e19. */
Label format_count(double count);

/* 0.5−0.25j, leaving out a part that is zero beside the other. */
Label format_complex(double complex value, int digits);

/* In both units: 31.72° (0.5536 rad) */
Label format_angle(double radians);

/* 3 s, 2 min 10 s */
Label format_duration(double seconds);

/* Plain ASCII that reads back bit for bit, as short as that allows: 0.1, or 0.1-2i. */
Label format_lossless(double value);
Label format_lossless_complex(double complex value);

/* A user's text in quotes, cut short if it is long. */
Label format_quoted(const char *text);

/* "" for 1, and "s" otherwise. */
const char *plural(double count);

#endif
