#include <stdlib.h>
#include <string.h>

#include "ui/base/text.h"
#include "ui/base/utf8.h"
#include "ui/command/handlers.h"
#include "ui/lang/expression.h"
#include "ui/lang/literal.h"
#include "ui/lang/query.h"
#include "ui/result/json.h"
#include "ui/result/value.h"

/* Figures that differ by less than this, relatively, differ by rounding. */
#define ROUNDING 1e-9

enum { BELOW = 1, EQUAL = 2, ABOVE = 4, UNEQUAL = BELOW | ABOVE };

/* Longer signs first. */
static const struct {
    const char *sign;
    unsigned accepts;
} OPERATORS[] = {
    {"==", EQUAL},         {"!=", UNEQUAL},       {"~=", UNEQUAL},      {"≠", UNEQUAL},
    {"<=", BELOW | EQUAL}, {">=", ABOVE | EQUAL}, {"≤", BELOW | EQUAL}, {"≥", ABOVE | EQUAL},
    {"=", EQUAL},          {"<", BELOW},          {">", ABOVE},
};

typedef struct {
    Call *call;
    json_t *object; /* the last result */
    const char *key;
    const char *wanted;
    unsigned accepts;
    double tolerance; /* negative where none is given */
    bool is_relative;
} Expectation;

static Status parse_tolerance(Expectation *expectation, char *text)
{
    char *percent = strrchr(text, '%');
    expectation->is_relative = percent != NULL && percent[1] == '\0';
    if (expectation->is_relative) {
        *percent = '\0';
    }
    TRY(number_parse_real("the tolerance", text, 0.0, 1e300, &expectation->tolerance,
                          expectation->call->error));
    expectation->tolerance /= expectation->is_relative ? 100.0 : 1.0;
    return STATUS_OK;
}

static const char *end_of_key(const char *at)
{
    for (int depth = 0; *at != '\0'; at++) {
        if (depth <= 0 && (strchr(" =!~<>", *at) != NULL || (unsigned char)*at >= 0x80)) {
            break;
        }
        depth += (*at == '[') - (*at == ']');
    }
    return at;
}

static Status parse(Expectation *expectation)
{
    Call *call = expectation->call;
    Words words = call->arguments;
    for (int i = 1; i < words.count; i++) {
        if (word_is(&words.at[i], "within")) {
            TRY(parse_tolerance(expectation,
                                words_join(words_after(words, i + 1), &call->scratch)));
            words.count = i;
        }
    }
    const char *text = words_join(words, &call->scratch);
    const char *at = end_of_key(text);
    expectation->key = arena_copy(&call->scratch, text, (size_t)(at - text));
    at += strspn(at, " ");
    for (int i = 0; i < COUNT_OF(OPERATORS) && expectation->accepts == 0; i++) {
        expectation->accepts = utf8_skip(&at, OPERATORS[i].sign) ? OPERATORS[i].accepts : 0;
    }
    expectation->wanted = at + strspn(at, " ");
    if (expectation->accepts == 0 || *expectation->wanted == '\0') {
        return INVALID(call->error,
                       "expect needs KEY OP VALUE, where OP is ==, !=, <, <=, > or >=");
    }
    return STATUS_OK;
}

static unsigned order_of(const Expectation *expectation, double complex actual,
                         double complex wanted, bool is_count)
{
    double slack = is_count ? 0.0 : ROUNDING * cabs(wanted);
    if (expectation->tolerance >= 0.0) {
        slack = expectation->tolerance * (expectation->is_relative ? cabs(wanted) : 1.0);
    }
    if (cabs(actual - wanted) <= slack) {
        return EQUAL;
    }
    return creal(actual) < creal(wanted) ? BELOW : ABOVE;
}

/* The wanted value is an expression, a quantity with a unit, or another figure of the result. */
static Status wanted_number(const Expectation *expectation, double complex *out)
{
    Evaluation number;
    const Status status =
        expression_evaluate(expectation->wanted, NULL, &number, expectation->call->error);
    /* Results give angles in degrees. In any other figure, π is only a number. */
    const bool is_angle =
        names_equal(expectation->key, "theta") || names_equal(expectation->key, "phi");
    Quantity quantity;
    Error ignored;
    if ((is_angle || status != STATUS_OK) &&
        quantity_parse(expectation->wanted, &quantity, &ignored) == STATUS_OK) {
        *out = text_find_any_case(expectation->key, "_rad") != NULL ? quantity_radians(quantity)
                                                                    : quantity_degrees(quantity);
        return STATUS_OK;
    }
    json_t *figures = NULL;
    const bool is_figure =
        status != STATUS_OK &&
        query_find(expectation->object, expectation->wanted, &figures, &ignored) == STATUS_OK &&
        json_array_size(figures) == 1 && json_is_number(json_array_get(figures, 0));
    *out = is_figure ? json_number_value(json_array_get(figures, 0)) : number.value;
    json_decref(figures);
    return is_figure ? STATUS_OK : status;
}

static void flatten(json_t *value, json_t *numbers)
{
    if (!json_is_array(value)) {
        json_array_append(numbers, value);
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        flatten(json_array_get(value, i), numbers);
    }
}

/* A list or a matrix, real or of [re, im] pairs, against a literal with as many entries. */
static Status order_of_list(const Expectation *expectation, const json_t *numbers, unsigned *order)
{
    Call *call = expectation->call;
    Literal literal;
    TRY(literal_split(expectation->wanted, &call->scratch, &literal, call->error));
    const size_t count = (size_t)literal.rows * (size_t)literal.cols;
    const size_t parts =
        json_array_size(numbers) == 2 * count && json_is_real(json_array_get(numbers, 0)) ? 2 : 1;
    *order = json_array_size(numbers) == parts * count ? EQUAL : UNEQUAL;
    for (size_t i = 0; i < count && *order == EQUAL; i++) {
        Evaluation wanted;
        TRY(expression_evaluate(literal.entries[i], NULL, &wanted, call->error));
        const json_t *real = json_array_get(numbers, parts * i);
        const json_t *imaginary = parts == 2 ? json_array_get(numbers, 2 * i + 1) : NULL;
        const double complex actual = CMPLX(json_number_value(real), json_number_value(imaginary));
        const bool is_equal =
            json_is_number(real) &&
            order_of(expectation, actual, literal.factor * wanted.value, false) == EQUAL;
        *order = is_equal ? EQUAL : UNEQUAL;
    }
    return STATUS_OK;
}

static bool is_word_for(const json_t *value, const char *word)
{
    if (json_is_string(value)) {
        return names_equal(json_string_value(value), word);
    }
    if (json_is_boolean(value)) {
        return names_equal(word, json_is_true(value) ? "true" : "false") ||
               names_equal(word, json_is_true(value) ? "yes" : "no") ||
               strcmp(word, json_is_true(value) ? "1" : "0") == 0;
    }
    return json_is_null(value) && names_equal(word, "null");
}

static Status judge(const Expectation *expectation, json_t *value, bool *holds)
{
    unsigned order = is_word_for(value, expectation->wanted) ? EQUAL : UNEQUAL;
    const bool is_number = json_is_number(value) && !names_equal(expectation->wanted, "null");
    if (!is_number && expectation->accepts != EQUAL && expectation->accepts != UNEQUAL) {
        return INVALID(expectation->call->error, "%s is not a number here, so only == and != apply",
                       expectation->key);
    }
    if (is_number) {
        double complex wanted = 0.0;
        TRY(wanted_number(expectation, &wanted));
        order = order_of(expectation, json_number_value(value), wanted, json_is_integer(value));
    } else if (json_is_array(value)) {
        json_t *numbers = json_array();
        flatten(value, numbers);
        const Status status = order_of_list(expectation, numbers, &order);
        json_decref(numbers);
        TRY(status);
    }
    *holds = (order & expectation->accepts) != 0;
    return STATUS_OK;
}

static Status check_each(const Expectation *expectation, json_t *values)
{
    Call *call = expectation->call;
    const char *claim = words_join(call->arguments, &call->scratch);
    for (size_t i = 0; i < json_array_size(values); i++) {
        json_t *value = json_array_get(values, i);
        bool holds = false;
        TRY(judge(expectation, value, &holds));
        if (!holds) {
            char *actual = json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(12));
            const Label row =
                json_array_size(values) > 1 ? label_format(" in row %zu", i) : (Label){""};
            error_set(call->error, "expect %.400s failed: %.200s is %.200s%s", claim,
                      expectation->key, actual, row.text);
            free(actual);
            return STATUS_INVALID;
        }
    }
    json_t *actual = json_array_size(values) == 1 ? json_array_get(values, 0) : values;
    Buffer shown = {0};
    value_show(&shown, actual, SHOW_PLAIN);
    const char *aside =
        shown.length <= 40 ? arena_format(&call->scratch, "  (%s)", buffer_text(&shown)) : "";
    buffer_free(&shown);
    result_add_prose(call->result, "ok: %s%s", claim, aside);
    result_add_figure(call->result, "claim", NULL, json_string(claim));
    result_add_figure(call->result, "actual", NULL, json_incref(actual));
    result_add_figure(call->result, "ok", NULL, json_true());
    return STATUS_OK;
}

Status run_expect(Call *call)
{
    Expectation expectation = {.call = call, .tolerance = -1.0};
    TRY(parse(&expectation));
    Result *last = NULL;
    TRY(command_last_result(call->session, &last, call->error));
    expectation.object = result_to_json(last);
    json_t *values = NULL;
    Status status = query_find(expectation.object, expectation.key, &values, call->error);
    if (status == STATUS_OK) {
        status = check_each(&expectation, values);
    }
    json_decref(values);
    json_decref(expectation.object);
    result_replace(&last, NULL);
    return status;
}
