/* Values written as text that reads back bit for bit, for saved states and recordings. */
#ifndef STBCX_UI_LANG_LITERAL_H
#define STBCX_UI_LANG_LITERAL_H

#include "ui/base/buffer.h"
#include "ui/lang/value.h"

/* 0.5 is exact, and so in effect is 0.7071067811865476; but 0.70711 was rounded. */
bool literal_looks_rounded(int decimals);

/* A number that will not be taken as rounded: 1/8 is 0.125000000000. */
Label literal_exact(double number);

/* With its unit, and whether it is rounded. */
void literal_write_value(const Value *value, Buffer *out);

/* Only the entries, in square brackets, each as short as it can be. */
void literal_write_entries(const Value *value, Buffer *out);
void literal_write_matrix(const CMatrix *matrix, Buffer *out);
void literal_write_vector(const double complex *values, int count, Buffer *out);

/* deg, rad or dB; "" for none. */
const char *literal_unit(Unit unit);

#endif
