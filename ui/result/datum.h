/* Single values. Results hold them as JSON, which has the types that they need. */
#ifndef STBCX_UI_RESULT_DATUM_H
#define STBCX_UI_RESULT_DATUM_H

#include <stdint.h>

#include "ui/base/buffer.h"
#include "ui/result/shapes.h"

/* JSON has no infinity, so that is null. */
json_t *datum_real(double value);
json_t *datum_count(uint64_t count);
json_t *datum_complex(double complex value);
json_t *datum_complex_list(const double complex *values, int count);

/* Adds the value as people should see it. */
void datum_show(Buffer *out, const json_t *value, Show show);

#endif
