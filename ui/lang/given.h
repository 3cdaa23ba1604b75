/* A value that the user gave to a setting or an option, and its checks against what is wanted
 * there. Reading never fails: what is no expression is a word, and the check that wants a number
 * says why it is none. */
#ifndef STBCX_UI_LANG_GIVEN_H
#define STBCX_UI_LANG_GIVEN_H

#include "ui/lang/parser.h"

typedef struct {
    const char *text; /* as it was typed, for messages */
    Value value;
    const char *problem; /* why it is a word; or NULL */
} Given;

/* A real number with its unit. */
typedef struct {
    double value;
    Unit unit;
} Quantity;

Given given_read(const Scope *scope, const char *text, BareList list, Arena *arena);
Given given_word(const char *text);
Given given_quantity(Quantity quantity, Arena *arena);

/* `what` names the value in messages. The limits are inclusive. */
Status given_as_real(const Given *given, const char *what, double lowest, double highest,
                     double *out, Error *error);
Status given_as_count(const Given *given, const char *what, uint64_t lowest, uint64_t highest,
                      uint64_t *out, Error *error);
Status given_as_int(const Given *given, const char *what, int lowest, int highest, int *out,
                    Error *error);
Status given_as_quantity(const Given *given, Quantity *out, Error *error);
Status given_as_number(const Given *given, double complex *out, Error *error);
Status given_as_cmatrix(const Given *given, CMatrix *out, Error *error);

/* One row or one column, of at most `capacity` values. */
Status given_as_vector(const Given *given, int capacity, double complex *values, int *count,
                       Error *error);

/* An angle without a unit is in degrees. */
double quantity_radians(Quantity angle);
double quantity_degrees(Quantity angle);

/* As it could be typed, without loss. */
Label quantity_text(Quantity quantity);

typedef struct {
    Quantity *at;
    int count;
} Quantities;

/* 0:2:20, a vector, or a list of numbers and ranges such as 4,8,12. Each has its own unit. */
Status quantities_read(const Scope *scope, const char *text, Arena *arena, Quantities *out,
                       Error *error);

#endif
