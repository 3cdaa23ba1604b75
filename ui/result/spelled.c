#include "ui/result/spelled.h"

#include "ui/base/exact.h"

/* Of the largest entry. Anything smaller is left over from rounding. */
#define DUST 1e-12

enum { FACTOR_DIGITS = 4, DECIMALS = 3 };

static bool spell_exactly(const double complex *values, int count, Arena *arena, SpelledMatrix *out)
{
    const double complex factor = exact_common_factor(values, count);
    Label text;
    for (int i = 0; i < count; i++) {
        if (!exact_form(values[i] / factor, FACTOR_DIGITS, &text)) {
            return false;
        }
        out->entries[i] = arena_format(arena, "%s", text.text);
    }
    if (cabs(factor - 1.0) > DUST) {
        const bool is_sum = !exact_number(factor, FACTOR_DIGITS, &text) && cimag(factor) != 0.0;
        out->factor = arena_format(arena, is_sum ? "(%s)" : "%s", text.text);
    }
    return true;
}

/* Every entry has the same decimals, so that the points line up. */
static const char *spell_in_decimals(double complex value, bool is_real, Arena *arena)
{
    const Label real = format_fixed(creal(value), DECIMALS);
    const Label imaginary = format_fixed(fabs(cimag(value)), DECIMALS);
    if (value == 0.0 || is_real) {
        return arena_format(arena, "%s", value == 0.0 ? "0" : real.text);
    }
    return arena_format(arena, "%s%s%sj", real.text, cimag(value) < 0.0 ? "−" : "+",
                        imaginary.text);
}

/* Entries that are all real or imaginary, once a phase such as e^{jπ/4} is taken out, need only one
 * number each. */
static bool spell_on_axes(const double complex *values, int count, double largest, Arena *arena,
                          SpelledMatrix *out)
{
    int first = 0;
    while (first + 1 < count && values[first] == 0.0) {
        first++;
    }
    const double complex phase =
        phasor(fmod(carg(values[first]) + 2.0 * M_PI + DUST, M_PI_2) - DUST);
    Label factor;
    if (!exact_form(phase, FACTOR_DIGITS, &factor)) {
        return false;
    }
    for (int i = 0; i < count; i++) {
        const double complex value = values[i] / phase;
        const bool is_real = fabs(cimag(value)) <= DUST * largest;
        if (!is_real && fabs(creal(value)) > DUST * largest) {
            return false;
        }
        out->entries[i] =
            arena_format(arena, is_real ? "%s" : "%sj",
                         spell_in_decimals(is_real ? value : cimag(value), true, arena));
    }
    out->factor = cabs(phase - 1.0) > sqrt(DUST) ? arena_format(arena, "%s", factor.text) : "";
    return true;
}

/* Where fixed decimals would hide a small entry, or round a large whole one, each gets its own
 * digits. */
static bool spell_each_alone(const double complex *values, int count, double largest, Arena *arena,
                             SpelledMatrix *out)
{
    enum { DIGITS_ALONE = 5, DIGITS_OF_WHOLE = 15 };
    bool are_whole = largest < 1e12;
    bool hides_one = false;
    for (int i = 0; i < count; i++) {
        are_whole &= values[i] == CMPLX(round(creal(values[i])), round(cimag(values[i])));
        hides_one |= values[i] != 0.0 && cabs(values[i]) < 1e-3 * largest;
    }
    for (int i = 0; i < count && (are_whole || hides_one); i++) {
        const Label text = format_complex(values[i], are_whole ? DIGITS_OF_WHOLE : DIGITS_ALONE);
        out->entries[i] = arena_format(arena, "%s", text.text);
    }
    return are_whole || hides_one;
}

SpelledMatrix spelled_matrix(const Matrix *matrix, Arena *arena)
{
    if (matrix->values == NULL) {
        return (SpelledMatrix){matrix->formulas, matrix->factor != NULL ? matrix->factor : ""};
    }
    const int count = matrix->rows * matrix->cols;
    double largest = 0.0;
    for (int i = 0; i < count; i++) {
        largest = fmax(largest, cabs(matrix->values[i]));
    }
    double complex *values = arena_allocate(arena, (size_t)count, sizeof *values);
    for (int i = 0; i < count; i++) {
        const double re = creal(matrix->values[i]);
        const double im = cimag(matrix->values[i]);
        values[i] =
            CMPLX(fabs(re) > DUST * largest ? re : 0.0, fabs(im) > DUST * largest ? im : 0.0);
    }

    SpelledMatrix spelled = {arena_allocate(arena, (size_t)count, sizeof(char *)), ""};
    if (spell_exactly(values, count, arena, &spelled) ||
        (matrix->is_users_value && spell_each_alone(values, count, largest, arena, &spelled))) {
        return spelled;
    }
    const double exponent = largest >= 1e4 || largest < 1e-2 ? floor(log10(largest)) : 0.0;
    if (exponent == 0.0 && spell_on_axes(values, count, largest, arena, &spelled)) {
        return spelled;
    }
    if (exponent != 0.0) {
        spelled.factor = arena_format(arena, "1e%.0f", exponent);
    }
    for (int i = 0; i < count; i++) {
        spelled.entries[i] =
            spell_in_decimals(values[i] / pow(10.0, exponent), matrix->is_real, arena);
    }
    return spelled;
}
