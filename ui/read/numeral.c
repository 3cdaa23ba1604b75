/* Mathematica and SymPy write exact values, so a number may be a small expression:
 *
 *     number  = ["complex"] "(" sum "," sum ")" | sum
 *     sum     = product {("+" | "-") product}
 *     product = factor {["*" | "/"] factor}
 *     factor  = ["+" | "-"] atom ["^" factor]
 *     atom    = decimal [unit] | unit [decimal] | constant | [function] "(" sum ")"
 *
 * Any kind of bracket stands for "(". A failure is remembered, and checked once at the end. */
#include "ui/read/numeral.h"

#include <stdlib.h>

#include "src/base/bounds.h"

typedef struct {
    Span rest;
    Numeral number;
    int depth;
    bool failed;
} Parser;

typedef enum { FORM_REAL, FORM_IMAGINARY, FORM_COMPUTED } Form;

typedef struct {
    double complex value;
    Form form;
} Term;

static double complex unchanged(double complex value)
{
    return value;
}

static const struct {
    const char *name;
    double complex (*apply)(double complex);
} FUNCTIONS[] = {
    {"sqrt", csqrt},
    {"√", csqrt},
    {"np.sqrt", csqrt},
    {"exp", cexp},
    {"cos", ccos},
    {"sin", csin},
    {"np.complex128", unchanged},
    {"np.complex64", unchanged},
    {"np.float64", unchanged},
    {"np.float32", unchanged},
};

static const char *const UNITS[] = {"i", "j", "im", NULL};

static Term parse_sum(Parser *parser);

static Term fail(Parser *parser)
{
    parser->failed = true;
    parser->rest.start = parser->rest.end;
    return (Term){0.0, FORM_COMPUTED};
}

static bool next_is(Parser *parser, const char *set)
{
    span_take(&parser->rest, BLANKS);
    return span_starts_with_one_of(parser->rest, set);
}

static bool accept(Parser *parser, const char *set)
{
    const bool found = next_is(parser, set);
    parser->rest.start += found;
    return found;
}

static bool accept_unit(Parser *parser)
{
    Span rest = parser->rest;
    if (!span_is_among(span_take(&rest, LETTERS), UNITS)) {
        return false;
    }
    parser->rest = rest;
    parser->number.is_complex = true;
    return true;
}

static char *append(char *end, Span text)
{
    return (char *)memcpy(end, text.start, span_length(text)) + span_length(text);
}

/* e-3, Fortran's D-3, or Mathematica's *^-3. */
static Span take_exponent(Span *text)
{
    Span rest = *text;
    if (span_skip(&rest, "e") || span_skip(&rest, "d") || span_skip(&rest, "*^")) {
        const char *start = rest.start;
        rest.start += span_starts_with_one_of(rest, "+-");
        if (!span_is_empty(span_take(&rest, DIGITS))) {
            *text = rest;
            return (Span){start, rest.start};
        }
    }
    return span_of("0");
}

/* Spells the number again for strtod, which rounds it correctly. */
static double parse_decimal(Parser *parser)
{
    Span *rest = &parser->rest;
    const Span whole = span_take(rest, DIGITS);
    if (span_skip(rest, ".")) {
        parser->number.has_decimal_point = true;
    } else if (span_length(*rest) > 1 && rest->start[0] == ',' &&
               is_one_of(rest->start[1], DIGITS)) {
        parser->number.has_decimal_comma = true;
        rest->start++;
    }
    const Span fraction = span_take(rest, DIGITS);
    if (span_is_empty(whole) && span_is_empty(fraction)) {
        fail(parser);
    }
    if (span_skip(rest, "`")) {
        span_take(rest, "`." DIGITS); /* Mathematica's precision */
    }

    char plain[MAX_NUMERAL_LENGTH + sizeof ".e0"];
    char *end = append(append(plain, whole), span_of("."));
    end = append(append(end, fraction), span_of("e"));
    *append(end, take_exponent(rest)) = '\0';
    return strtod(plain, NULL);
}

static double complex parse_bracketed(Parser *parser)
{
    if (!accept(parser, "([")) {
        return fail(parser).value;
    }
    const Term inside = parse_sum(parser);
    return accept(parser, ")]") ? inside.value : fail(parser).value;
}

static Term parse_atom(Parser *parser)
{
    if (next_is(parser, DIGITS ".")) {
        const double decimal = parse_decimal(parser);
        return accept_unit(parser) ? (Term){CMPLX(0.0, decimal), FORM_IMAGINARY}
                                   : (Term){decimal, FORM_REAL};
    }
    if (accept_unit(parser)) {
        const bool has_size = span_starts_with_one_of(parser->rest, DIGITS ".");
        return (Term){CMPLX(0.0, has_size ? parse_decimal(parser) : 1.0), FORM_IMAGINARY};
    }
    for (int i = 0; i < COUNT_OF(FUNCTIONS); i++) {
        if (span_skip(&parser->rest, FUNCTIONS[i].name)) {
            const bool is_bare = FUNCTIONS[i].apply == csqrt && next_is(parser, DIGITS);
            const double complex argument =
                is_bare ? parse_decimal(parser) : parse_bracketed(parser);
            return (Term){FUNCTIONS[i].apply(argument), FORM_COMPUTED};
        }
    }
    if (span_skip(&parser->rest, "pi") || span_skip(&parser->rest, "π")) {
        return (Term){M_PI, FORM_COMPUTED};
    }
    if (span_skip(&parser->rest, "e")) {
        return next_is(parser, "^") ? (Term){M_E, FORM_COMPUTED} : fail(parser);
    }
    return (Term){parse_bracketed(parser), FORM_COMPUTED};
}

/* Only a zero that is written gets the sign. */
static Term negated(Term term)
{
    const double re = creal(term.value);
    const double im = cimag(term.value);
    return (Term){CMPLX(term.form == FORM_REAL ? -re : 0.0 - re,
                        term.form == FORM_IMAGINARY ? -im : 0.0 - im),
                  term.form};
}

static Term parse_factor(Parser *parser)
{
    if (parser->depth == MAX_NUMERAL_DEPTH) {
        return fail(parser);
    }
    parser->depth++;
    const bool is_negative = next_is(parser, "-");
    accept(parser, "+-");
    Term term = parse_atom(parser);
    if (accept(parser, "^")) {
        term = (Term){cpow(term.value, parse_factor(parser).value), FORM_COMPUTED};
    }
    parser->depth--;
    return is_negative ? negated(term) : term;
}

/* One division at most, so that a date is not a number. */
static Term parse_product(Parser *parser)
{
    Term product = parse_factor(parser);
    bool has_divided = false;
    for (;;) {
        if (!has_divided && accept(parser, "/")) {
            has_divided = true;
            product = (Term){product.value / parse_factor(parser).value, FORM_COMPUTED};
        } else if (accept(parser, "*") || next_is(parser, LETTERS)) {
            const Term factor = parse_factor(parser);
            if (product.form == FORM_IMAGINARY && factor.form == FORM_IMAGINARY) {
                return fail(parser);
            }
            const bool is_plain = product.form == FORM_REAL && factor.form == FORM_IMAGINARY;
            product =
                (Term){product.value * factor.value, is_plain ? FORM_IMAGINARY : FORM_COMPUTED};
        } else {
            return product;
        }
    }
}

/* Two decimals of one form, as in 0.5+0.25, have lost an i or a separator. */
static Term parse_sum(Parser *parser)
{
    Term sum = parse_product(parser);
    Form last_form = sum.form;
    for (int count = 1; next_is(parser, "+-"); count++) {
        const bool is_minus = *parser->rest.start++ == '-';
        const Term term = is_minus ? negated(parse_product(parser)) : parse_product(parser);
        if (term.form != FORM_COMPUTED && last_form != FORM_COMPUTED &&
            (term.form == last_form || count > 1)) {
            return fail(parser);
        }
        /* Placing the parts, rather than adding them, keeps the sign of a zero. */
        const bool is_plain = sum.form == FORM_REAL && term.form == FORM_IMAGINARY;
        sum = (Term){is_plain ? CMPLX(creal(sum.value), cimag(term.value)) : sum.value + term.value,
                     FORM_COMPUTED};
        last_form = term.form;
    }
    return sum;
}

static bool parse_whole(Span text, Numeral *out)
{
    Parser parser = {.rest = text};
    const Term sum = parse_sum(&parser);
    *out = parser.number;
    out->value = sum.value;
    return !parser.failed && span_is_empty(span_trimmed(parser.rest, BLANKS)) &&
           !(out->has_decimal_point && out->has_decimal_comma);
}

static bool parse_pair(Span text, Numeral *out)
{
    span_skip(&text, "complex");
    if (!span_starts_with_one_of(text, "([{") || !span_ends_with_one_of(text, ")]}") ||
        span_count(text, ',') != 1) {
        return false;
    }
    Span inside = {text.start + 1, text.end - 1};
    const Span first = span_take_until(&inside, ",");
    span_skip(&inside, ",");
    Numeral re;
    Numeral im;
    if (!parse_whole(first, &re) || !parse_whole(inside, &im) || re.is_complex || im.is_complex) {
        return false;
    }
    *out = (Numeral){.value = CMPLX(creal(re.value), creal(im.value)), .is_complex = true};
    return true;
}

bool numeral_parse(Span text, Numeral *out)
{
    text = span_trimmed(text, BLANKS);
    return span_length(text) <= MAX_NUMERAL_LENGTH &&
           (parse_pair(text, out) || parse_whole(text, out));
}
