#include "ui/lang/literal.h"

#include <string.h>

enum { FEWEST_ROUNDED_DECIMALS = 3, FEWEST_EXACT_DECIMALS = 12 };

typedef Label (*Spelling)(double number);

bool literal_looks_rounded(int decimals)
{
    return decimals >= FEWEST_ROUNDED_DECIMALS && decimals < FEWEST_EXACT_DECIMALS;
}

Label literal_exact(double number)
{
    const Label shortest = format_lossless(number);
    const char *point = strchr(shortest.text, '.');
    const int decimals = point != NULL ? (int)strspn(point + 1, "0123456789") : 0;
    if (!literal_looks_rounded(decimals)) {
        return shortest;
    }
    const char *exponent = point + 1 + decimals;
    return label_format("%.*s%0*d%s", (int)(exponent - shortest.text), shortest.text,
                        FEWEST_EXACT_DECIMALS - decimals, 0, exponent);
}

const char *literal_unit(Unit unit)
{
    static const char *const SUFFIXES[] = {
        [UNIT_NONE] = "", [UNIT_DEGREES] = "deg", [UNIT_RADIANS] = "rad", [UNIT_DECIBELS] = "dB"};
    return SUFFIXES[unit];
}

static void write_number(double complex number, Spelling spell, Buffer *out)
{
    const Label real = spell(creal(number) + 0.0);
    buffer_add(out, real.text);
    if (cimag(number) != 0.0) {
        const Label imaginary = spell(fabs(cimag(number)));
        buffer_format(out, "%c%si", cimag(number) < 0.0 ? '-' : '+', imaginary.text);
    }
}

/* The last symbol is always mentioned in the first entry, so that a symbol whose weights are zero
 * is still counted. */
static void write_entry(const Value *value, int index, Spelling spell, Buffer *out)
{
    const size_t start = out->length;
    for (int real = 0; value->kind == VALUE_LINEAR && real <= set_last(value->reals); real++) {
        const double complex *page = value_page(value, real);
        if (page != NULL &&
            (page[index] != 0.0 || (index == 0 && real == set_last(value->reals)))) {
            buffer_add(out, out->length > start ? "+(" : "(");
            write_number(page[index], spell, out);
            buffer_format(out, ")*%c%d%c", value->letter, real / 2 + 1, "IQ"[real % 2]);
        }
    }
    if (out->length == start) {
        write_number(value->at[index], spell, out);
    } else if (value->at[index] != 0.0) {
        buffer_add(out, "+(");
        write_number(value->at[index], spell, out);
        buffer_add(out, ")");
    }
}

static void write_entries(const Value *value, Spelling spell, Buffer *out)
{
    const char *next_row = value->kind == VALUE_LINEAR ? ";\n    " : "; ";
    buffer_add(out, "[");
    for (int i = 0; i < value_entries(value); i++) {
        if (i > 0) {
            buffer_add(out, i % value->cols == 0 ? next_row : ", ");
        }
        write_entry(value, i, spell, out);
    }
    buffer_add(out, "]");
}

void literal_write_entries(const Value *value, Buffer *out)
{
    write_entries(value, format_lossless, out);
}

void literal_write_value(const Value *value, Buffer *out)
{
    buffer_add(out, value->is_rounded ? "rounded(" : "");
    if (value->word != NULL) {
        buffer_format(out, value->kind == VALUE_WORD ? "'%s'" : "%s", value->word);
    } else if (value_is_number(value) && cimag(value->at[0]) == 0.0) {
        write_number(value->at[0], literal_exact, out);
    } else {
        write_entries(value, literal_exact, out);
    }
    buffer_format(out, "%s%s", value->is_rounded ? ")" : "", literal_unit(value->unit));
}

void literal_write_matrix(const CMatrix *matrix, Buffer *out)
{
    Arena arena = {0};
    const Value value = value_of_cmatrix(matrix, &arena);
    literal_write_entries(&value, out);
    arena_clear(&arena);
}

void literal_write_vector(const double complex *values, int count, Buffer *out)
{
    Arena arena = {0};
    const Value value = value_of_entries(values, 1, count, &arena);
    literal_write_entries(&value, out);
    arena_clear(&arena);
}
