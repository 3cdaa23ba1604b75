/* Mathematica and SymPy write exact values, so a number may be a small expression. Each program's
 * spelling is first turned into the prompt's, and then read by the same parser and evaluator.
 *
 * A cell is held to more than the prompt is, since a file may have a typing mistake or a date where
 * a number should be: 0.5+0.25 has lost an i or a separator, and 1/2/2024 is no quotient. */
#include "ui/read/numeral.h"

#include "ui/base/buffer.h"
#include "ui/lang/evaluate.h"
#include "ui/lang/functions.h"

/* e-3, Fortran's D-3, or Mathematica's *^-3. */
static void respell_exponent(Span *text, Buffer *out)
{
    Span rest = *text;
    if (span_skip(&rest, "e") || span_skip(&rest, "d") || span_skip(&rest, "*^")) {
        const char *start = rest.start;
        rest.start += span_starts_with_one_of(rest, "+-");
        if (!span_is_empty(span_take(&rest, DIGITS))) {
            *text = rest;
            buffer_format(out, "e%.*s", (int)(rest.start - start), start);
        }
    }
}

static void add_span(Buffer *out, Span text)
{
    buffer_add_bytes(out, text.start, span_length(text));
}

static void respell_decimal(Span *text, Numeral *numeral, Buffer *out)
{
    add_span(out, span_take(text, DIGITS));
    const bool has_point = span_starts_with_one_of(*text, ".");
    const bool has_comma =
        span_length(*text) > 1 && text->start[0] == ',' && is_one_of(text->start[1], DIGITS);
    numeral->has_decimal_point |= has_point;
    numeral->has_decimal_comma |= has_comma;
    if (has_point || has_comma) {
        text->start++;
        buffer_add(out, ".");
        add_span(out, span_take(text, DIGITS));
    }
    if (span_skip(text, "`")) {
        span_take(text, "`." DIGITS); /* Mathematica's precision */
    }
    respell_exponent(text, out);
}

/* False for a word or a sign that no number has. Headings such as Re(1) must stay words. */
static bool respell_piece(Span *text, Numeral *numeral, Buffer *out)
{
    static const char *const TYPES[] = {"np.complex128", "np.complex64", "np.float64", "np.float32",
                                        "np."};
    static const char *const UNITS[] = {"i", "j", "im", NULL};
    static const char *const NAMES[] = {"sqrt", "exp", "cos", "sin", "pi", "e", NULL};
    for (int i = 0; i < COUNT_OF(TYPES); i++) {
        if (span_skip(text, TYPES[i])) {
            return true;
        }
    }
    if (span_starts_with_one_of(*text, DIGITS ".")) {
        respell_decimal(text, numeral, out);
        return true;
    }
    const Span word = span_take(text, LETTERS);
    if (!span_is_empty(word)) {
        const bool is_unit = span_is_among(word, UNITS);
        numeral->is_complex |= is_unit;
        add_span(out, is_unit ? span_of("j") : word);
        return is_unit || span_is_among(word, NAMES);
    }
    const char *start = text->start;
    if (span_skip(text, "π") || span_skip(text, "√")) {
        add_span(out, (Span){start, text->start});
        return true;
    }
    static const char SIGNS[] = "+-*/^()[]" BLANKS;
    static const char PLAIN[] = "+-*/^()()    ";
    const char *sign = is_one_of(*text->start++, SIGNS) ? strchr(SIGNS, *start) : NULL;
    buffer_add_bytes(out, sign != NULL ? &PLAIN[sign - SIGNS] : "?", 1);
    return sign != NULL;
}

/* A term that is only a decimal, perhaps with a sign or the imaginary unit; or any other. */
typedef enum { FORM_REAL, FORM_IMAGINARY, FORM_COMPUTED, FORM_MISTYPED } TermForm;

typedef struct {
    TermForm form;
    double size; /* of a real or an imaginary term, with the sign of its zero */
} PlainTerm;

static PlainTerm read_term(const Syntax *node);

static PlainTerm read_product(const Syntax *product)
{
    PlainTerm whole = read_term(product->first);
    int divisions = 0;
    for (const Syntax *node = product->first->next; node != NULL; node = node->next) {
        const PlainTerm factor = read_term(node);
        divisions += node->joined_by == OPERATOR_DIVIDE;
        const bool multiplies = node->joined_by == OPERATOR_MULTIPLY;
        if (whole.form == FORM_MISTYPED || factor.form == FORM_MISTYPED || divisions > 1 ||
            (node->is_juxtaposed && *node->start == '(') ||
            (multiplies && whole.form == FORM_IMAGINARY && factor.form == FORM_IMAGINARY)) {
            return (PlainTerm){FORM_MISTYPED, 0.0};
        }
        const bool is_plain = multiplies && whole.form + factor.form == FORM_IMAGINARY;
        whole = (PlainTerm){is_plain ? FORM_IMAGINARY : FORM_COMPUTED, whole.size * factor.size};
    }
    return whole;
}

static PlainTerm read_sum(const Syntax *sum)
{
    TermForm before = FORM_COMPUTED;
    int count = 0;
    for (const Syntax *node = sum->first; node != NULL; node = node->next, count++) {
        const TermForm form = read_term(node).form;
        if (form == FORM_MISTYPED ||
            (form != FORM_COMPUTED && before != FORM_COMPUTED && (form == before || count > 1))) {
            return (PlainTerm){FORM_MISTYPED, 0.0};
        }
        before = form;
    }
    return (PlainTerm){FORM_COMPUTED, 0.0};
}

static PlainTerm read_term(const Syntax *node)
{
    const Constant *constant = node->kind == SYNTAX_NAME ? constant_named(node->name) : NULL;
    if (node->kind == SYNTAX_NUMBER) {
        return (PlainTerm){node->is_imaginary ? FORM_IMAGINARY : FORM_REAL, node->number};
    }
    if (constant != NULL && constant->number == M_E) {
        /* Alone, it is a letter, or an exponent that has lost its digits. */
        const bool is_base = node->next != NULL && node->next->joined_by == OPERATOR_POWER;
        return (PlainTerm){is_base ? FORM_COMPUTED : FORM_MISTYPED, 0.0};
    }
    if (constant != NULL && constant->number == J) {
        return (PlainTerm){FORM_IMAGINARY, 1.0};
    }
    if (node->kind == SYNTAX_UNARY && node->operation == OPERATOR_NEGATE) {
        const PlainTerm term = read_term(node->first);
        const bool is_doubled = *node->first->start == '-';
        return (PlainTerm){is_doubled ? FORM_MISTYPED : term.form, -term.size};
    }
    if (node->kind == SYNTAX_PRODUCT || node->kind == SYNTAX_SUM) {
        return node->kind == SYNTAX_SUM ? read_sum(node) : read_product(node);
    }
    for (const Syntax *child = node->first; child != NULL; child = child->next) {
        if (read_term(child).form == FORM_MISTYPED) {
            return (PlainTerm){FORM_MISTYPED, 0.0};
        }
    }
    return (PlainTerm){FORM_COMPUTED, 0.0};
}

/* a, bi or a+bi. Placing the parts, rather than adding them, keeps the sign of a zero. */
static bool place_parts(const Syntax *node, double complex *out)
{
    node = node->kind == SYNTAX_GROUP ? node->first : node;
    const bool has_two = node->kind == SYNTAX_SUM && node->count == 2;
    const PlainTerm first = read_term(has_two ? node->first : node);
    if (!has_two) {
        *out = first.form == FORM_REAL ? CMPLX(first.size, 0.0) : CMPLX(0.0, first.size);
        return first.form != FORM_COMPUTED;
    }
    const PlainTerm second = read_term(node->last);
    *out = CMPLX(first.size, node->last->joined_by == OPERATOR_ADD ? second.size : -second.size);
    return first.form == FORM_REAL && second.form == FORM_IMAGINARY;
}

static bool evaluate_plain(const char *text, Arena *arena, double complex *out)
{
    const Scope scope = {0};
    const Syntax *syntax = NULL;
    Error ignored;
    if (parse_expression(&(ParseRequest){.scope = &scope, .arena = arena, .error = &ignored}, text,
                         &syntax) != STATUS_OK ||
        read_term(syntax).form == FORM_MISTYPED) {
        return false;
    }
    if (place_parts(syntax, out)) {
        return true;
    }
    Value value;
    const Status status = evaluate_unchecked(syntax, &scope, arena, &value, &ignored);
    if (status == STATUS_OK) {
        *out = CMPLX(creal(value.at[0]) + 0.0, cimag(value.at[0]) + 0.0);
    }
    return status == STATUS_OK;
}

static bool parse_whole(Span text, Numeral *out)
{
    *out = (Numeral){0};
    Buffer plain = {0};
    Arena arena = {0};
    bool is_number = true;
    while (is_number && !span_is_empty(text)) {
        is_number = respell_piece(&text, out, &plain);
    }
    is_number = is_number && !(out->has_decimal_point && out->has_decimal_comma) &&
                evaluate_plain(buffer_text(&plain), &arena, &out->value);
    arena_clear(&arena);
    buffer_free(&plain);
    return is_number;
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
