/* Numbers, angles and ranges, as commands take them. */
#ifndef STBCX_UI_LANG_NUMBER_H
#define STBCX_UI_LANG_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

#include "ui/base/format.h"
#include "ui/base/memory.h"

/* `what` names the value in messages. The limits are inclusive. */
Status number_parse_real(const char *what, const char *text, double lowest, double highest,
                         double *out, Error *error);
Status number_parse_count(const char *what, const char *text, uint64_t lowest, uint64_t highest,
                          uint64_t *out, Error *error);
Status number_parse_int(const char *what, const char *text, int lowest, int highest, int *out,
                        Error *error);

typedef enum { UNIT_NONE, UNIT_DEGREES, UNIT_RADIANS, UNIT_DECIBELS } Unit;

/* A number as it was typed. π or an inverse trigonometric function implies radians. */
typedef struct {
    double value;
    Unit unit;
} Quantity;

Status quantity_parse(const char *text, Quantity *out, Error *error);

/* An angle without a unit is in degrees. */
double quantity_radians(Quantity angle);
double quantity_degrees(Quantity angle);

/* As it could be typed, without loss. */
Label quantity_text(Quantity quantity);

typedef struct {
    Quantity *at;
    int count;
} Range;

/* 0:2:20, 1:4, or a list of numbers and ranges such as 4,8,12. A unit anywhere in a:b:c holds for
 * all three. */
Status range_parse(const char *text, Arena *arena, Range *out, Error *error);

#endif
