/* Recursive descent, evaluating as it goes:
 *   sum     = product {("+" | "-") product}
 *   product = signed {("*" | "/") signed | power}       juxtaposition multiplies
 *   signed  = ("+" | "-" | "√") signed | power
 *   power   = primary {"'" | "*" | "^*"} ["^" signed]   the three marks conjugate
 *   primary = number ["i"] | constant | symbol | function group | group */
#include "ui/lang/expression.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "src/base/bounds.h"
#include "ui/base/format.h"
#include "ui/base/utf8.h"
#include "ui/lang/limits.h"

typedef struct {
    const char *start;
    const char *at;
    const double complex *symbols;
    Evaluation *out;
    int depth;
    int symbols_read;
    const char *problem; /* the first; after it, parsing only unwinds */
    const char *problem_at;
} Parser;

static double complex real_part(double complex z)
{
    return creal(z);
}

static double complex imaginary_part(double complex z)
{
    return cimag(z);
}

static double complex magnitude(double complex z)
{
    return cabs(z);
}

static double complex logarithm_2(double complex z)
{
    return cimag(z) == 0.0 && creal(z) > 0.0 ? log2(creal(z)) : clog(z) / M_LN2;
}

static double complex logarithm_10(double complex z)
{
    return cimag(z) == 0.0 && creal(z) > 0.0 ? log10(creal(z)) : clog(z) / M_LN10;
}

/* Adding 0 clears the −0 that negating a real leaves, which would pick the lower branch. */
static double complex square_root(double complex z)
{
    return csqrt(CMPLX(creal(z), cimag(z) + 0.0));
}

/* Names are read by prefix, so that jx2 and jπ need no sign between. Longer names come first. */
static const struct {
    const char *name;
    double complex (*function)(double complex); /* NULL for a constant */
    double complex value;
    bool is_radians;
} NAMES[] = {
    {"arccos", cacos, 0, true},
    {"arcsin", casin, 0, true},
    {"arctan", catan, 0, true},
    {"log10", logarithm_10, 0, false},
    {"acos", cacos, 0, true},
    {"asin", casin, 0, true},
    {"atan", catan, 0, true},
    {"conj", conj, 0, false},
    {"imag", imaginary_part, 0, false},
    {"log2", logarithm_2, 0, false},
    {"real", real_part, 0, false},
    {"sqrt", square_root, 0, false},
    {"abs", magnitude, 0, false},
    {"cos", ccos, 0, false},
    {"exp", cexp, 0, false},
    {"log", clog, 0, false},
    {"sin", csin, 0, false},
    {"tan", ctan, 0, false},
    {"im", imaginary_part, 0, false},
    {"ln", clog, 0, false},
    {"re", real_part, 0, false},
    {"pi", NULL, M_PI, true},
    {"π", NULL, M_PI, true},
    {"e", NULL, M_E, false},
    {"i", NULL, I, false},
    {"j", NULL, I, false},
};

static double complex parse_sum(Parser *parser);
static double complex parse_signed(Parser *parser);

static double complex refuse(Parser *parser, const char *problem)
{
    if (parser->problem == NULL) {
        parser->problem = problem;
        parser->problem_at = parser->at;
    }
    parser->at = "";
    return 0.0;
}

static const char *after_spaces(const char *at)
{
    return at + strspn(at, " \t\n");
}

static bool accept(Parser *parser, const char *token)
{
    parser->at = after_spaces(parser->at);
    return utf8_skip(&parser->at, token);
}

static bool accept_minus(Parser *parser)
{
    return accept(parser, "-") || accept(parser, "−") || accept(parser, "–");
}

static bool starts_number(const char *at)
{
    return isdigit((unsigned char)at[at[0] == '.']);
}

/* Anything but a number, which would make "1 2" a product. */
static bool starts_factor(const char *at)
{
    return isalpha((unsigned char)*at) || *at == '(' || *at == '{' || utf8_skip(&at, "π") ||
           utf8_skip(&at, "√");
}

static double complex parse_group(Parser *parser)
{
    const bool is_round = accept(parser, "(");
    if (!is_round && !accept(parser, "{")) {
        return refuse(parser, "a function's argument goes in round brackets");
    }
    const double complex value = parse_sum(parser);
    return accept(parser, is_round ? ")" : "}") ? value
                                                : refuse(parser, "a closing bracket is missing");
}

static double complex parse_number(Parser *parser)
{
    /* strtod would read 0x1 as hexadecimal; here it is 0 times x1. */
    if (strncasecmp(parser->at, "0x", 2) == 0) {
        parser->at++;
        return 0.0;
    }
    char *end = NULL;
    const double value = strtod(parser->at, &end);
    parser->at = end;
    if ((*end == 'i' || *end == 'j') && !isalpha((unsigned char)end[1])) {
        parser->at++;
        return CMPLX(0.0, value);
    }
    return value;
}

/* x3, s_3 or x_{3}; and x3I or x3Q for one part. */
static double complex parse_symbol(Parser *parser, const char *digits)
{
    char *end = NULL;
    const long index = strtol(digits, &end, 10);
    if (parser->symbols == NULL) {
        return refuse(parser, "symbols belong only in define");
    }
    if (index < 1 || index > MAX_SYMBOLS) {
        return refuse(parser, "symbols are numbered from 1 to 64");
    }
    const bool is_braced = digits[-1] == '{';
    parser->at = end;
    parser->symbols_read++;
    parser->out->symbols = max_int(parser->out->symbols, (int)index);
    double complex value = parser->symbols[index - 1];
    if (utf8_skip(&parser->at, "I")) {
        value = creal(value);
    } else if (utf8_skip(&parser->at, "Q")) {
        value = cimag(value);
    }
    return !is_braced || accept(parser, "}") ? value : refuse(parser, "a closing } is missing");
}

static double complex parse_primary(Parser *parser)
{
    const char *at = parser->at = after_spaces(parser->at);
    if (starts_number(at)) {
        return parse_number(parser);
    }
    if (*at == '(' || *at == '{') {
        return parse_group(parser);
    }
    if (*at != '\0' && strchr("xXsS", *at) != NULL) {
        const char *digits = at + 1;
        (void)(utf8_skip(&digits, "_{") || utf8_skip(&digits, "_"));
        if (isdigit((unsigned char)*digits)) {
            return parse_symbol(parser, digits);
        }
    }
    if (strncasecmp(at, "inf", 3) == 0 || strncasecmp(at, "nan", 3) == 0) {
        return refuse(parser, "a finite number is needed");
    }
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        if (strncasecmp(at, NAMES[i].name, strlen(NAMES[i].name)) == 0) {
            parser->at += strlen(NAMES[i].name);
            parser->out->is_radians |= NAMES[i].is_radians;
            if (NAMES[i].value == J && starts_number(parser->at)) {
                return J * parse_number(parser); /* as in e^{j2π/7} */
            }
            return NAMES[i].function != NULL ? NAMES[i].function(parse_group(parser))
                                             : NAMES[i].value;
        }
    }
    if (!isalpha((unsigned char)*at)) {
        return refuse(parser, "a number is missing");
    }
    /* The e of eye was read as a constant, but the whole word is at fault. */
    while (parser->at > parser->start && isalpha((unsigned char)parser->at[-1])) {
        parser->at--;
    }
    return refuse(parser, "there is an unknown name");
}

/* After symbols, a star with no factor behind it is the conjugate, as papers print it. */
static bool accept_conjugate(Parser *parser, bool has_symbols)
{
    if (accept(parser, "'") || accept(parser, "’") || accept(parser, "^*") ||
        accept(parser, "^{*}") || accept(parser, "∗")) {
        return true;
    }
    if (!has_symbols || *parser->at != '*') {
        return false;
    }
    const char *next = after_spaces(parser->at + 1);
    return !starts_factor(next) && !starts_number(next) && accept(parser, "*");
}

static double complex raise_to(double complex base, double complex exponent)
{
    const bool is_real = cimag(base) == 0.0 && cimag(exponent) == 0.0 &&
                         (creal(base) >= 0.0 || creal(exponent) == round(creal(exponent)));
    return is_real ? pow(creal(base), creal(exponent))
                   : cpow(CMPLX(creal(base), cimag(base) + 0.0), exponent);
}

static double complex parse_power(Parser *parser)
{
    const int symbols_before = parser->symbols_read;
    double complex value = parse_primary(parser);
    while (accept_conjugate(parser, parser->symbols_read > symbols_before)) {
        value = conj(value);
    }
    return accept(parser, "^") ? raise_to(value, parse_signed(parser)) : value;
}

static double complex parse_signed(Parser *parser)
{
    if (parser->depth == MAX_EXPRESSION_DEPTH) {
        return refuse(parser, "it is nested deeper than the limit of 100");
    }
    parser->depth++;
    double complex value = 0.0;
    if (accept_minus(parser)) {
        value = -parse_signed(parser);
    } else if (accept(parser, "+")) {
        value = parse_signed(parser);
    } else if (accept(parser, "√")) {
        value = square_root(parse_signed(parser));
    } else {
        value = parse_power(parser);
    }
    parser->depth--;
    return value;
}

static double complex parse_product(Parser *parser)
{
    double complex value = parse_signed(parser);
    for (;;) {
        if (accept(parser, "/")) {
            const double complex divisor = parse_signed(parser);
            value = cimag(divisor) == 0.0 ? value / creal(divisor) : value / divisor;
        } else if (accept(parser, "*") || accept(parser, "·") || accept(parser, "×") ||
                   starts_factor(parser->at)) {
            value *= parse_signed(parser);
        } else {
            return value;
        }
    }
}

static double complex parse_sum(Parser *parser)
{
    double complex value = parse_product(parser);
    for (;;) {
        if (accept(parser, "+")) {
            value += parse_product(parser);
        } else if (accept_minus(parser)) {
            value -= parse_product(parser);
        } else {
            return value;
        }
    }
}

Status expression_evaluate(const char *text, const double complex *symbols, Evaluation *out,
                           Error *error)
{
    *out = (Evaluation){0};
    Parser parser = {.start = text, .at = text, .symbols = symbols, .out = out};
    out->value = parse_sum(&parser);
    if (*parser.at != '\0') {
        refuse(&parser, *parser.at == ',' ? "write decimals with a point; there is a comma"
                                          : "an operator is missing");
    }
    if (parser.problem == NULL && isfinite(creal(out->value)) && isfinite(cimag(out->value))) {
        return STATUS_OK;
    }

    const Label quoted = format_quoted(text);
    if (parser.problem == NULL) {
        return INVALID(error, "%s is not a finite number", quoted.text);
    }
    const Label place =
        *parser.problem_at != '\0' ? format_quoted(parser.problem_at) : label_format("the end");
    return INVALID(error, "cannot read %s: %s at %s", quoted.text, parser.problem, place.text);
}
