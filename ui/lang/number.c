#include "ui/lang/number.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "src/base/bounds.h"
#include "ui/base/text.h"
#include "ui/lang/expression.h"
#include "ui/lang/limits.h"

static Status evaluate_real(const char *text, Evaluation *out, Error *error)
{
    TRY(expression_evaluate(text, NULL, out, error));
    if (fabs(cimag(out->value)) > 1e-14 * cabs(out->value)) {
        const Label quoted = format_quoted(text);
        return INVALID(error, "%s is not a real number", quoted.text);
    }
    return STATUS_OK;
}

Status number_parse_real(const char *what, const char *text, double lowest, double highest,
                         double *out, Error *error)
{
    const Label low = format_real(lowest, 6);
    const Label high = format_real(highest, 6);
    Evaluation number;
    if (evaluate_real(text, &number, error) != STATUS_OK) {
        return INVALID(error, "%s is a number from %s to %s; %s", what, low.text, high.text,
                       error->message);
    }
    if (creal(number.value) < lowest || creal(number.value) > highest) {
        const Label quoted = format_quoted(text);
        return INVALID(error, "%s is a number from %s to %s, not %s", what, low.text, high.text,
                       quoted.text);
    }
    *out = creal(number.value);
    return STATUS_OK;
}

/* Plain digits are read as an integer, since a double would round a large seed. */
static bool read_count(const char *text, uint64_t *out)
{
    if (*text != '\0' && text[strspn(text, "0123456789")] == '\0') {
        errno = 0;
        *out = strtoull(text, NULL, 10);
        return errno == 0;
    }
    Evaluation number;
    Error ignored;
    if (evaluate_real(text, &number, &ignored) != STATUS_OK) {
        return false;
    }
    const double value = creal(number.value);
    const bool is_count = value >= 0.0 && value < 0x1p64 && value == floor(value);
    *out = is_count ? (uint64_t)value : 0;
    return is_count;
}

Status number_parse_count(const char *what, const char *text, uint64_t lowest, uint64_t highest,
                          uint64_t *out, Error *error)
{
    uint64_t count = 0;
    if (!read_count(text, &count) || count < lowest || count > highest) {
        const Label quoted = format_quoted(text);
        const Label high =
            highest == INT64_MAX ? label_format("2^63 - 1") : format_count((double)highest);
        return INVALID(error, "%s is a whole number from %.0f to %s, not %s", what, (double)lowest,
                       high.text, quoted.text);
    }
    *out = count;
    return STATUS_OK;
}

Status number_parse_int(const char *what, const char *text, int lowest, int highest, int *out,
                        Error *error)
{
    uint64_t count = 0;
    TRY(number_parse_count(what, text, (uint64_t)lowest, (uint64_t)highest, &count, error));
    *out = (int)count;
    return STATUS_OK;
}

/* Each unit's first suffix is the one that is written. */
static const struct {
    const char *suffix;
    Unit unit;
} SUFFIXES[] = {
    {"deg", UNIT_DEGREES},     {"degrees", UNIT_DEGREES}, {"degree", UNIT_DEGREES},
    {"°", UNIT_DEGREES},       {"º", UNIT_DEGREES},       {"rad", UNIT_RADIANS},
    {"radians", UNIT_RADIANS}, {"radian", UNIT_RADIANS},  {"dB", UNIT_DECIBELS},
};

static Unit cut_unit(char *text)
{
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ') {
        text[--length] = '\0';
    }
    for (int i = 0; i < COUNT_OF(SUFFIXES); i++) {
        const size_t suffix = strlen(SUFFIXES[i].suffix);
        if (length > suffix && strcasecmp(text + length - suffix, SUFFIXES[i].suffix) == 0) {
            text[length - suffix] = '\0';
            return SUFFIXES[i].unit;
        }
    }
    return UNIT_NONE;
}

Status quantity_parse(const char *text, Quantity *out, Error *error)
{
    char *bare = copy_text(text);
    const Unit unit = cut_unit(bare);
    Evaluation number;
    const Status status = evaluate_real(bare, &number, error);
    free(bare);
    out->value = creal(number.value) + 0.0; /* never −0 */
    out->unit = unit == UNIT_NONE && number.is_radians ? UNIT_RADIANS : unit;
    return status;
}

double quantity_radians(Quantity angle)
{
    return angle.unit == UNIT_RADIANS ? angle.value : to_radians(angle.value);
}

double quantity_degrees(Quantity angle)
{
    return angle.unit == UNIT_RADIANS ? to_degrees(angle.value) : angle.value;
}

Label quantity_text(Quantity quantity)
{
    const Label number = format_lossless(quantity.value);
    for (int i = 0; i < COUNT_OF(SUFFIXES); i++) {
        if (SUFFIXES[i].unit == quantity.unit) {
            return label_format("%s%s", number.text, SUFFIXES[i].suffix);
        }
    }
    return number;
}

/* Reads "first", "first:last" or "first:step:last" into parts, as first, step and last. */
static Status parse_span(char *text, Quantity parts[3], Error *error)
{
    int count = 0;
    Unit unit = UNIT_NONE;
    for (char *part = text_split(&text, ":"); part != NULL; part = text_split(&text, ":")) {
        if (count == 3) {
            return INVALID(error, "a range is FIRST:LAST or FIRST:STEP:LAST, with no more colons");
        }
        TRY(quantity_parse(part, &parts[count], error));
        if (unit != UNIT_NONE && parts[count].unit != UNIT_NONE && parts[count].unit != unit) {
            return INVALID(error, "a range cannot mix units; write it in one");
        }
        unit = unit != UNIT_NONE ? unit : parts[count].unit;
        count++;
    }
    if (count < 3) {
        parts[2] = parts[max_int(0, count - 1)];
        parts[1].value = 1.0;
    }
    parts[0].unit = unit;
    return STATUS_OK;
}

/* 3·0.1 should be 0.3, as it would be if it were typed. */
static double stepped(double first, double step, int index)
{
    const double value = first + index * step;
    if (index == 0 || fabs(value) < 1e-9 * fabs(step)) {
        return index == 0 ? first : 0.0;
    }
    const Label rounded = label_format("%.15g", value);
    return fabs(value) < 1e15 ? strtod(rounded.text, NULL) : value;
}

static Status add_span(char *text, Range *out, Error *error)
{
    const Label quoted = format_quoted(text);
    Quantity parts[3] = {{0}};
    TRY(parse_span(text, parts, error));
    const double step = parts[1].value;
    if (step == 0.0) {
        return INVALID(error, "the range %s has a step of zero, so it never ends", quoted.text);
    }
    const double steps = floor((parts[2].value - parts[0].value) / step + 1e-9);
    if (steps < 0.0) {
        return INVALID(error, "the range %s is empty; its step needs the other sign", quoted.text);
    }
    if (steps >= MAX_RANGE_POINTS - out->count) {
        return FAIL(error, STATUS_TOO_LARGE, "the range %s passes the limit of %d points",
                    quoted.text, MAX_RANGE_POINTS);
    }
    for (int i = 0; i <= (int)steps; i++) {
        out->at = grow(out->at, (size_t)out->count, sizeof *out->at);
        out->at[out->count++] = (Quantity){stepped(parts[0].value, step, i), parts[0].unit};
    }
    return STATUS_OK;
}

Status range_parse(const char *text, Arena *arena, Range *out, Error *error)
{
    const size_t length = strlen(text);
    const bool is_bracketed = length > 2 && text[0] == '[' && text[length - 1] == ']';
    char *rest =
        is_bracketed ? arena_copy(arena, text + 1, length - 2) : arena_copy(arena, text, length);
    const char *separators = is_bracketed && strchr(rest, ',') == NULL ? " " : ",";
    Range range = {0};
    Status status = STATUS_OK;
    while (rest != NULL && status == STATUS_OK) {
        char *span = text_split(&rest, separators);
        const bool is_extra_space = *span == '\0' && *separators == ' ';
        status = is_extra_space ? STATUS_OK : add_span(span, &range, error);
    }
    *out = (Range){arena_allocate(arena, (size_t)range.count, sizeof *range.at), range.count};
    for (int i = 0; i < range.count; i++) {
        out->at[i] = range.at[i];
    }
    free(range.at);
    TRY(status);
    return out->count > 0 ? STATUS_OK : INVALID(error, "the range is empty");
}
