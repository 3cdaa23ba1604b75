#include "ui/result/datum.h"

#include "ui/base/format.h"

json_t *datum_real(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

json_t *datum_count(uint64_t count)
{
    return count <= INT64_MAX ? json_integer((json_int_t)count) : json_real((double)count);
}

json_t *datum_complex(double complex value)
{
    return json_pack("[oo]", datum_real(creal(value)), datum_real(cimag(value)));
}

json_t *datum_complex_list(const double complex *values, int count)
{
    json_t *list = json_array();
    for (int i = 0; i < count; i++) {
        json_array_append_new(list, datum_complex(values[i]));
    }
    return list;
}

static Label show_number(const json_t *value, Show show)
{
    const double number = json_number_value(value);
    switch (show) {
    case SHOW_SHORT:
        return format_fixed(number, 3);
    case SHOW_TENTHS:
        return format_fixed(number, 1);
    case SHOW_RATE:
        return format_rate(number);
    case SHOW_INDEX:
        return label_format("%" JSON_INTEGER_FORMAT, json_integer_value(value));
    case SHOW_ORDER:
        return label_format("M^%g", number);
    case SHOW_DEGREES:
        return format_angle(to_radians(number));
    case SHOW_PLAIN:
    case SHOW_COMPLEX:
        break;
    }
    return json_is_integer(value) ? format_count(number) : format_real(number, 6);
}

static Label show_scalar(const json_t *value, Show show)
{
    if (json_is_array(value)) {
        return format_complex(CMPLX(json_number_value(json_array_get(value, 0)),
                                    json_number_value(json_array_get(value, 1))),
                              4);
    }
    if (json_is_boolean(value)) {
        return label_format("%s", json_is_true(value) ? "yes" : "no");
    }
    return json_is_number(value) ? show_number(value, show) : label_format("–");
}

void datum_show(Buffer *out, const json_t *value, Show show)
{
    const bool is_pair = show == SHOW_COMPLEX && json_is_number(json_array_get(value, 0));
    if (json_is_string(value)) {
        buffer_add(out, json_string_value(value));
    } else if (json_is_array(value) && !is_pair) {
        for (size_t i = 0; i < json_array_size(value); i++) {
            buffer_add(out, i > 0 ? ", " : "");
            datum_show(out, json_array_get(value, i), show);
        }
    } else {
        const Label label = show_scalar(value, show);
        buffer_add(out, label.text);
    }
}
