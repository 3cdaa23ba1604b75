#include "ui/lang/range.h"

#include <assert.h>
#include <stdlib.h>

#include "ui/lang/limits.h"

/* 3·0.1 should be 0.3, as it would be if it were typed. */
static double stepped(double first, double step, int index)
{
    const double value = first + index * step;
    if (index == 0 || fabs(value) < 1e-9 * fabs(step)) {
        return index == 0 ? first : 0.0;
    }
    if (fabs(value) >= 1e15 || value == round(value)) {
        return value;
    }
    const Label rounded = label_format("%.15g", value);
    return strtod(rounded.text, NULL);
}

static Status find_unit(Operands parts, Unit *unit, Error *error)
{
    for (const Value *part = parts.at; part < parts.at + parts.count; part++) {
        if (!value_is_number(part) || !value_is_real(part) || !value_is_finite(part)) {
            return INVALID(error, "a range is made of finite real numbers");
        }
        if (*unit != UNIT_NONE && part->unit != UNIT_NONE && part->unit != *unit) {
            return INVALID(error, "a range cannot mix units; write it in one");
        }
        *unit = *unit != UNIT_NONE ? *unit : part->unit;
    }
    return STATUS_OK;
}

Status range_expand(Calculator *calculator, Operands parts, Value *out)
{
    assert(parts.count == 2 || parts.count == 3);
    Error *error = calculator->error;
    Unit unit = UNIT_NONE;
    TRY(find_unit(parts, &unit, error));
    const double first = creal(parts.at[0].at[0]) + 0.0;
    const double step = parts.count == 3 ? creal(parts.at[1].at[0]) : 1.0;
    const double last = creal(parts.at[parts.count - 1].at[0]);
    if (step == 0.0) {
        return INVALID(error, "the range has a step of zero, so it never ends");
    }
    const double steps = floor((last - first) / step + 1e-9);
    if (steps < 0.0) {
        return INVALID(error, "the range is empty; its step needs the other sign");
    }
    if (steps >= MAX_RANGE_POINTS) {
        return FAIL(error, STATUS_TOO_LARGE, "the range passes the limit of %d points",
                    MAX_RANGE_POINTS);
    }
    TRY(calculator_spend(calculator, 1000.0 * steps)); /* each point is printed and read */
    TRY(value_zeros(calculator, 1, steps + 1.0, out));
    for (int i = 0; i < out->cols; i++) {
        out->at[i] = stepped(first, step, i);
    }
    out->unit = unit;
    return STATUS_OK;
}
