/* One complex number, as any of the common programs spells it. */
#ifndef STBCX_UI_READ_NUMERAL_H
#define STBCX_UI_READ_NUMERAL_H

#include "ui/read/limits.h"
#include "ui/read/span.h"

typedef struct {
    double complex value;
    bool is_complex; /* it is written with an imaginary part, though that may be 0 */
    bool has_decimal_point;
    bool has_decimal_comma;
} Numeral;

/* The whole text must be the number. Its value may be infinite. */
bool numeral_parse(Span text, Numeral *out);

#endif
