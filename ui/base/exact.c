#include "ui/base/exact.h"

#include <stdlib.h>
#include <string.h>

#define CLOSE 1e-11

enum {
    LARGEST_INTEGER = 1000,
    LARGEST_QUOTIENT = 16,
    LARGEST_DENOMINATOR = 64,
    LARGEST_PHASE_DENOMINATOR = 36
};

static bool is_integer(double value)
{
    return fabs(value) < LARGEST_INTEGER && fabs(value - round(value)) < CLOSE;
}

static bool is_gaussian_integer(double complex value)
{
    return is_integer(creal(value)) && is_integer(cimag(value));
}

/* The least q up to the limit for which value·q is an integer, or 0. */
static int denominator_of(double value, int limit)
{
    for (int q = 1; q <= limit; q++) {
        if (is_integer(value * q)) {
            return q;
        }
    }
    return 0;
}

static Label root_of(int square)
{
    const double root = sqrt(square);
    return is_integer(root) ? label_format("%.0f", root) : label_format("√%d", square);
}

/* √(p/q), for small p and q. */
static bool exact_magnitude(double magnitude, Label *out)
{
    const int q = denominator_of(magnitude * magnitude, LARGEST_DENOMINATOR);
    const int p = q > 0 ? (int)lround(magnitude * magnitude * q) : 0;
    if (p == 0) {
        return false;
    }
    const Label top = root_of(p);
    const Label bottom = root_of(q);
    *out = q == 1 ? top : label_format("%s/%s", top.text, bottom.text);
    return true;
}

/* e^{jπp/q}, for small q. */
static bool exact_phase(double complex value, Label *out)
{
    const double half_turns = carg(value) / M_PI;
    const int q = denominator_of(half_turns, LARGEST_PHASE_DENOMINATOR);
    if (q == 0) {
        return false;
    }
    const int p = (int)lround(half_turns * q);
    const Label multiple = abs(p) == 1 ? (Label){""} : label_format("%d", abs(p));
    if (q == 1) {
        *out = label_format("%s", p == 0 ? "" : "−");
    } else if (q == 2) {
        *out = label_format("%sj", p < 0 ? "−" : "");
    } else {
        *out = label_format("e^{%sj%sπ/%d}", p < 0 ? "−" : "", multiple.text, q);
    }
    return true;
}

bool exact_form(double complex value, int digits, Label *out)
{
    const double complex rounded = CMPLX(round(creal(value)), round(cimag(value)));
    if (value == 0.0 || (rounded != 0.0 && is_gaussian_integer(value))) {
        *out = format_complex(rounded, 4);
        return true;
    }
    Label magnitude;
    Label phase;
    if (!exact_magnitude(cabs(value), &magnitude) || !exact_phase(value, &phase)) {
        *out = format_complex(value, digits);
        return false;
    }
    if (strchr(phase.text, 'j') == NULL) {
        *out = label_format("%s%s", phase.text, magnitude.text);
    } else if (magnitude.text[0] == '1' &&
               (magnitude.text[1] == '\0' || magnitude.text[1] == '/')) {
        *out = label_format("%s%s", phase.text, magnitude.text + 1);
    } else {
        *out = label_format("%s·%s", phase.text, magnitude.text);
    }
    return true;
}

/* p/q, or pπ/q if that is the unit, to within the rounding of a few operations. */
static bool exact_fraction(double value, const char *unit, Label *out)
{
    enum { LARGEST_LONE_DENOMINATOR = 1000 };
    for (int q = 1; q <= LARGEST_LONE_DENOMINATOR && fabs(value) * q < (q > 1 ? 1e6 : 1e15); q++) {
        const double p = fabs(round(value * q));
        if (p > 0.0 && fabs(fabs(value) * q - p) <= fmin(1e-13 * p, 1e-3)) {
            const Label top = p == 1.0 && *unit != '\0' ? (Label){""} : label_format("%.0f", p);
            const Label bottom = q > 1 ? label_format("/%d", q) : (Label){""};
            *out = label_format("%s%s%s%s", value < 0.0 ? "−" : "", top.text, unit, bottom.text);
            return true;
        }
    }
    return false;
}

bool exact_number(double complex value, int digits, Label *out)
{
    if (cimag(value) == 0.0 &&
        (exact_fraction(creal(value), "", out) ||
         (fabs(creal(value)) < LARGEST_INTEGER && exact_fraction(creal(value) / M_PI, "π", out)))) {
        return true;
    }
    return exact_form(value, digits, out);
}

static bool is_pure_phase(double complex value)
{
    Label ignored;
    return cabs(value) < CLOSE || (fabs(cabs(value) - 1.0) < CLOSE && exact_phase(value, &ignored));
}

static bool all_quotients(bool (*are)(double complex), const double complex *values, int count,
                          double complex divisor)
{
    for (int i = 0; i < count; i++) {
        if (!are(values[i] / divisor)) {
            return false;
        }
    }
    return true;
}

double complex exact_common_factor(const double complex *values, int count)
{
    double largest = 0.0;
    for (int i = 0; i < count; i++) {
        largest = fmax(largest, cabs(values[i]));
    }
    double complex smallest = largest;
    int nonzeros = 0;
    for (int i = 0; i < count; i++) {
        if (cabs(values[i]) > CLOSE * largest) {
            const bool is_smaller = cabs(values[i]) < (1.0 - CLOSE) * cabs(smallest);
            smallest = nonzeros++ == 0 || is_smaller ? values[i] : smallest;
        }
    }
    /* Decimals are all multiples of their last digit, which is no structure worth showing. */
    if (nonzeros < 2 || largest > LARGEST_QUOTIENT * cabs(smallest) ||
        (cabs(smallest) > 0.5 && all_quotients(is_gaussian_integer, values, count, 1.0))) {
        return 1.0;
    }

    /* A quarter turn stays with the entries, so the factor's phase is in [0, π/2). */
    const double phase = fmod(carg(smallest) + 2.0 * M_PI + CLOSE, M_PI_2) - CLOSE;
    const double complex factor = cabs(smallest) * (phase < CLOSE ? 1.0 : phasor(phase));
    if (all_quotients(is_gaussian_integer, values, count, factor)) {
        return factor;
    }
    return all_quotients(is_pure_phase, values, count, cabs(smallest)) ? cabs(smallest) : 1.0;
}
