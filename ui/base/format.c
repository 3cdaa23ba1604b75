#include "ui/base/format.h"

#include <float.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ui/base/utf8.h"

Label label_format(const char *format, ...)
{
    Label label;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(label.text, sizeof label.text, format, arguments);
    va_end(arguments);
    return label;
}

/* Turns printf's -1.5e-05 into −1.5e-5, and -0.00 into 0.00. */
static Label tidy(double value, Label magnitude)
{
    const bool is_negative = value < 0.0 && strtod(magnitude.text, NULL) != 0.0;
    char *exponent = strchr(magnitude.text, 'e');
    if (exponent == NULL) {
        return label_format("%s%s", is_negative ? "−" : "", magnitude.text);
    }
    *exponent = '\0';
    return label_format("%s%se%ld", is_negative ? "−" : "", magnitude.text,
                        strtol(exponent + 1, NULL, 10));
}

Label format_real(double value, int digits)
{
    if (isinf(value)) {
        return label_format("%s∞", value < 0.0 ? "−" : "");
    }
    if (fabs(value) >= pow(10.0, digits - 1) && fabs(value) < 1e7) {
        return format_fixed(value, 0);
    }
    return tidy(value, label_format("%.*g", digits, fabs(value)));
}

Label format_fixed(double value, int decimals)
{
    if (fabs(value) >= 1e7) {
        return format_real(value, 4);
    }
    return tidy(value, label_format("%.*f", decimals, fabs(value)));
}

Label format_rate(double value)
{
    return value == 0.0 ? label_format("0") : tidy(value, label_format("%.2e", fabs(value)));
}

Label format_count(double count)
{
    if (fabs(count) >= 1e15) {
        return format_real(count, 2);
    }
    const Label digits = label_format("%.0f", fabs(count));
    Label grouped = label_format("%s", count < 0.0 ? "−" : "");
    char *end = grouped.text + strlen(grouped.text);
    for (const char *digit = digits.text; *digit != '\0'; digit++) {
        if (digit > digits.text && strlen(digit) % 3 == 0) {
            *end++ = ',';
        }
        *end++ = *digit;
    }
    *end = '\0';
    return grouped;
}

Label format_complex(double complex value, int digits)
{
    const double negligible = 1e-12 * cabs(value);
    const Label real = format_real(creal(value), digits);
    if (fabs(cimag(value)) <= negligible) {
        return real;
    }
    const bool has_real = fabs(creal(value)) > negligible;
    const Label imaginary = format_real(fabs(cimag(value)), digits);
    const char *plus = has_real ? "+" : "";
    return label_format("%s%s%sj", has_real ? real.text : "", cimag(value) < 0.0 ? "−" : plus,
                        strcmp(imaginary.text, "1") == 0 ? "" : imaginary.text);
}

Label format_angle(double radians)
{
    const Label degrees = format_real(to_degrees(radians), 4);
    const Label plain = format_real(radians, 4);
    return label_format("%s° (%s rad)", degrees.text, plain.text);
}

Label format_duration(double seconds)
{
    const double whole = ceil(seconds);
    if (whole < 60.0) {
        return label_format("%.0f s", whole);
    }
    if (whole < 3600.0) {
        return label_format("%.0f min %.0f s", floor(whole / 60.0), fmod(whole, 60.0));
    }
    const Label hours = format_count(floor(whole / 3600.0));
    return label_format("%s h %.0f min", hours.text, floor(fmod(whole, 3600.0) / 60.0));
}

Label format_lossless(double value)
{
    for (int digits = DBL_DIG; digits < DBL_DECIMAL_DIG; digits++) {
        const Label label = label_format("%.*g", digits, value);
        if (strtod(label.text, NULL) == value) {
            return label;
        }
    }
    return label_format("%.*g", DBL_DECIMAL_DIG, value);
}

Label format_lossless_complex(double complex value)
{
    const Label real = format_lossless(creal(value));
    const Label imaginary = format_lossless(fabs(cimag(value)));
    return label_format("%s%s%si", real.text, signbit(cimag(value)) ? "-" : "+", imaginary.text);
}

Label format_quoted(const char *text)
{
    enum { LONGEST = 60 };
    const char *end = text;
    while (*end != '\0' && *end != '\n' && end - text < LONGEST) {
        utf8_next(&end);
    }
    return label_format("'%.*s%s'", (int)(end - text), text, *end != '\0' ? "…" : "");
}

const char *plural(double count)
{
    return count == 1.0 ? "" : "s";
}
