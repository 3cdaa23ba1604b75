#include "ui/lang/token.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "ui/base/utf8.h"
#include "ui/lang/literal.h"

#define DIGITS "0123456789"

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool token_is(const char **at, const char *spelling)
{
    const char *after = *at;
    if (!utf8_skip(&after, spelling) ||
        (strchr(spelling, '\\') != NULL && is_letter(after[-1]) && is_letter(*after))) {
        return false;
    }
    *at = after;
    return true;
}

bool token_one_of(const char **at, const char *const *spellings)
{
    while (*spellings != NULL && !token_is(at, *spellings)) {
        spellings++;
    }
    return *spellings != NULL;
}

bool token_space(const char **at, bool takes_newlines)
{
    static const char *const LATEX[] = {"\\,",    "\\;",     "\\!",    "\\:",     "\\ ",
                                        "\\quad", "\\qquad", "\\left", "\\right", "\\displaystyle",
                                        "$",      NULL};
    const char *start = *at;
    do {
        *at += strspn(*at, takes_newlines ? " \t\n" : " \t");
    } while ((**at == '\\' || **at == '$') && token_one_of(at, LATEX));
    return *at != start;
}

bool token_minus(const char **at)
{
    return utf8_skip(at, "-") || utf8_skip(at, "−") || utf8_skip(at, "–");
}

typedef struct {
    const char *spelling;
    Operator meaning;
} OperatorSpelling;

static bool token_operator(const char **at, const OperatorSpelling *table, int count, Operator *out)
{
    for (int i = 0; i < count; i++) {
        if (**at == *table[i].spelling && token_is(at, table[i].spelling)) {
            *out = table[i].meaning;
            return true;
        }
    }
    return false;
}

bool token_product_sign(const char **at, Operator *out)
{
    static const OperatorSpelling SIGNS[] = {
        {"*", OPERATOR_MULTIPLY},       {"/", OPERATOR_DIVIDE},
        {".*", OPERATOR_MULTIPLY_EACH}, {"./", OPERATOR_DIVIDE_EACH},
        {"·", OPERATOR_MULTIPLY},       {"×", OPERATOR_MULTIPLY},
        {"\\cdot", OPERATOR_MULTIPLY},  {"\\times", OPERATOR_MULTIPLY},
    };
    return token_operator(at, SIGNS, COUNT_OF(SIGNS), out);
}

bool token_postfix(const char **at, Operator *out)
{
    static const OperatorSpelling MARKS[] = {
        {"'", OPERATOR_ADJOINT},           {"’", OPERATOR_ADJOINT},
        {"ᴴ", OPERATOR_ADJOINT},           {"^\\dagger", OPERATOR_ADJOINT},
        {"^{\\dagger}", OPERATOR_ADJOINT}, {".'", OPERATOR_TRANSPOSE},
        {".’", OPERATOR_TRANSPOSE},        {"ᵀ", OPERATOR_TRANSPOSE},
        {"^\\top", OPERATOR_TRANSPOSE},    {"^{\\top}", OPERATOR_TRANSPOSE},
        {"∗", OPERATOR_CONJUGATE},         {"^*", OPERATOR_CONJUGATE},
        {"^∗", OPERATOR_CONJUGATE},        {"^{*}", OPERATOR_CONJUGATE},
        {"^\\ast", OPERATOR_CONJUGATE},    {"^{\\ast}", OPERATOR_CONJUGATE},
        {"^\\star", OPERATOR_CONJUGATE},   {"^{\\star}", OPERATOR_CONJUGATE},
    };
    return token_operator(at, MARKS, COUNT_OF(MARKS), out);
}

bool token_unit(const char **at, Unit *out)
{
    static const struct {
        const char *spelling;
        Unit unit;
    } UNITS[] = {
        {"deg", UNIT_DEGREES},       {"degrees", UNIT_DEGREES}, {"degree", UNIT_DEGREES},
        {"°", UNIT_DEGREES},         {"º", UNIT_DEGREES},       {"^\\circ", UNIT_DEGREES},
        {"^{\\circ}", UNIT_DEGREES}, {"rad", UNIT_RADIANS},     {"radians", UNIT_RADIANS},
        {"radian", UNIT_RADIANS},    {"dB", UNIT_DECIBELS},
    };
    for (int i = 0; i < COUNT_OF(UNITS); i++) {
        const size_t length = strlen(UNITS[i].spelling);
        if (strncasecmp(*at, UNITS[i].spelling, length) == 0 &&
            !isalnum((unsigned char)(*at)[length]) && (*at)[length] != '_') {
            *at += length;
            *out = UNITS[i].unit;
            return true;
        }
    }
    return false;
}

bool token_starts_number(const char *at)
{
    return isdigit((unsigned char)at[at[0] == '.']);
}

bool token_number(const char **at, Decimal *out)
{
    const char *start = *at;
    if (!token_starts_number(start)) {
        return false;
    }
    *out = (Decimal){0};
    /* strtod would read 0x1 as hexadecimal; here it is 0 times x1. */
    if (strncasecmp(start, "0x", 2) == 0) {
        ++*at;
        return true;
    }
    char *end = NULL;
    out->size = strtod(start, &end);
    /* In 1./A the point belongs to the operator. */
    end -= end[-1] == '.' && *end != '\0' && strchr("*/^'", *end) != NULL;
    const char *point = start + strspn(start, DIGITS);
    out->is_rounded = *point == '.' && literal_looks_rounded((int)strspn(point + 1, DIGITS));
    out->is_imaginary = (*end == 'i' || *end == 'j') && !is_letter(end[1]);
    *at = end + out->is_imaginary;
    out->is_plain_digits = *at == point;
    return true;
}

static bool append(char name[NAME_SIZE], const char *text, size_t length)
{
    const size_t used = strlen(name);
    snprintf(name + used, NAME_SIZE - used, "%.*s", (int)length, text);
    return length > 0;
}

/* Greek letters are named as LaTeX names them, so that each can be typed in three ways. */
static bool token_greek(const char **at, char name[NAME_SIZE])
{
    static const char *const LETTERS[][2] = {
        {"α", "alpha"},   {"β", "beta"},  {"γ", "gamma"},  {"δ", "delta"},      {"ζ", "zeta"},
        {"η", "eta"},     {"θ", "theta"}, {"λ", "lambda"}, {"μ", "mu"},         {"π", "pi"},
        {"ρ", "rho"},     {"σ", "sigma"}, {"τ", "tau"},    {"φ", "phi"},        {"ϕ", "phi"},
        {"ψ", "psi"},     {"ω", "omega"}, {"Δ", "Delta"},  {"\\varphi", "phi"}, {"\\jmath", "j"},
        {"\\imath", "i"}, {"\\Re", "re"}, {"\\Im", "im"},
    };
    for (int i = 0; i < COUNT_OF(LETTERS); i++) {
        if (token_is(at, LETTERS[i][0])) {
            return append(name, LETTERS[i][1], strlen(LETTERS[i][1]));
        }
    }
    return false;
}

/* ₁₂, _12, _{12} or _{1,I} */
static void take_subscript(const char **at, char name[NAME_SIZE])
{
    enum { SUBSCRIPT_ZERO = 0x2080 };
    for (const char *next = *at; *next != '\0'; *at = next) {
        const uint32_t digit = utf8_next(&next) - SUBSCRIPT_ZERO;
        if (digit > 9) {
            break;
        }
        append(name, &DIGITS[digit], 1);
    }
    const char *inside = *at;
    const bool is_braced = utf8_skip(&inside, "_{");
    if (!is_braced && !utf8_skip(&inside, "_")) {
        return;
    }
    const size_t digits = strspn(inside, DIGITS);
    const char *part = inside + digits + (is_braced && inside[digits] == ',');
    const size_t parts = *part == 'I' || *part == 'Q';
    if (digits > 0 && (!is_braced || part[parts] == '}')) {
        append(name, "_", 1);
        append(name, inside, digits);
        append(name, part, parts);
        *at = part + parts + is_braced;
    }
}

bool token_name(const char **at, char name[NAME_SIZE])
{
    name[0] = '\0';
    if (is_letter(**at)) {
        size_t length = 1;
        while (isalnum((unsigned char)(*at)[length]) ||
               ((*at)[length] == '_' && (*at)[length + 1] != '{')) {
            length++;
        }
        append(name, *at, length);
        *at += length;
    } else if (!token_greek(at, name)) {
        size_t length = 0;
        while (**at == '\\' && is_letter((*at)[1 + length])) {
            length++;
        }
        if (!append(name, *at + (length > 0), length)) {
            return false;
        }
        *at += 1 + length;
    }
    take_subscript(at, name);
    return true;
}
