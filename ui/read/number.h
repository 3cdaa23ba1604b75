/* One complex number, as any of the common programs spells it. */
#ifndef STBCX_UI_READ_NUMBER_H
#define STBCX_UI_READ_NUMBER_H

#include "ui/read/span.h"

enum { MAX_NUMBER_LENGTH = 1000 };

typedef struct {
    double complex value;
    bool is_complex; /* it is written with an imaginary part, though that may be 0 */
    bool has_decimal_point;
    bool has_decimal_comma;
} Number;

/* The whole text must be the number. Its value may be infinite. */
bool number_parse(Span text, Number *out);

#endif
