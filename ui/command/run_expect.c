#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "ui/base/text.h"
#include "ui/command/actions.h"
#include "ui/command/claim.h"
#include "ui/lang/evaluate.h"
#include "ui/lang/figure_path.h"
#include "ui/lang/literal.h"
#include "ui/query/built_in.h"
#include "ui/query/queries.h"
#include "ui/result/datum.h"
#include "ui/result/json.h"
#include "ui/session/coursework.h"
#include "ui/view/view.h"

typedef struct {
    Call *call;
    Claim claim;
    json_t *object; /* the last result; or NULL */
} Expectation;

static json_t *one_figure(const Expectation *expectation, const char *path)
{
    json_t *figures = NULL;
    Error ignored;
    if (expectation->object == NULL ||
        workspace_find(expectation->call->session->variables, path) != NULL) {
        return NULL;
    }
    figure_path_find(expectation->object, path, &figures, &ignored);
    json_t *figure = json_array_size(figures) == 1 ? json_array_get(figures, 0) : NULL;
    json_decref(figures); /* the object still holds it */
    return figure;
}

/* The right side is an expression, or another figure of the result. A figure comes before a
 * built-in name such as gain, but not before a constant such as e. */
static Status read_wanted(const Expectation *expectation, BareList list, Value *out, bool *has_unit)
{
    Call *call = expectation->call;
    const Scope scope = call_scope(call);
    const char *text = expectation->claim.right;
    const json_t *figure = one_figure(expectation, text);
    *has_unit = false;
    if (json_is_number(figure) && scope_classify(&scope, text) != NAME_CONSTANT) {
        *out = value_of_number(json_number_value(figure), UNIT_NONE, &call->scratch);
        return STATUS_OK;
    }
    const Syntax *syntax = NULL;
    TRY(parse_expression(&(ParseRequest){&scope, {.list = list}, &call->scratch, call->error}, text,
                         &syntax));
    TRY(evaluate(syntax, &scope, &call->scratch, out, call->error));
    *has_unit = syntax->kind == SYNTAX_UNIT || out->unit == UNIT_DEGREES;
    return STATUS_OK;
}

/* Results give angles in degrees, unless the key says otherwise. In a figure that is not known to
 * be an angle, π is only a number. */
static Status wanted_number(const Expectation *expectation, double complex *out)
{
    const char *key = expectation->claim.left;
    Given wanted = {.text = expectation->claim.right};
    bool has_unit = false;
    TRY(read_wanted(expectation, LIST_NONE, &wanted.value, &has_unit));
    TRY(given_as_number(&wanted, out, expectation->call->error));
    const char *last_word = strrchr(key, '_');
    const Quantity angle = {creal(*out), wanted.value.unit};
    if (has_unit || names_equal(key, "theta") || names_equal(key, "phi")) {
        *out = last_word != NULL && names_equal(last_word, "rad") ? quantity_radians(angle)
                                                                  : quantity_degrees(angle);
    }
    return STATUS_OK;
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

/* A list or a matrix, real or of [re, im] pairs, against a value with as many entries. One that was
 * typed as a literal is held to each entry's own size. */
static Status order_of_list(const Expectation *expectation, const json_t *numbers, unsigned *order)
{
    Call *call = expectation->call;
    Value wanted;
    bool has_unit = false;
    TRY(read_wanted(expectation, LIST_OF_SPACES, &wanted, &has_unit));
    const size_t count = wanted.kind == VALUE_MATRIX ? (size_t)value_entries(&wanted) : 0;
    const size_t parts =
        json_array_size(numbers) == 2 * count && json_is_real(json_array_get(numbers, 0)) ? 2 : 1;
    *order = json_array_size(numbers) == parts * count ? IS_EQUAL : IS_UNEQUAL;
    if (*order != IS_EQUAL || count == 0) {
        return STATUS_OK;
    }
    const Value actual = value_copy(&wanted, &call->scratch);
    for (size_t i = 0; i < count; i++) {
        const json_t *real = json_array_get(numbers, parts * i);
        const json_t *imaginary = parts == 2 ? json_array_get(numbers, 2 * i + 1) : NULL;
        actual.at[i] = CMPLX(json_is_number(real) ? json_number_value(real) : NAN,
                             json_number_value(imaginary));
        if (claim_compare(&expectation->claim, actual.at[i], wanted.at[i], false) != IS_EQUAL) {
            *order = IS_UNEQUAL;
        }
    }
    const bool is_by_entry =
        expectation->claim.tolerance >= 0.0 || *expectation->claim.right == '[' || count == 1;
    return is_by_entry
               ? STATUS_OK
               : claim_compare_values(&expectation->claim, &actual, &wanted, order, call->error);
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
    const Claim *claim = &expectation->claim;
    unsigned order = is_word_for(value, claim->right) ? IS_EQUAL : IS_UNEQUAL;
    const bool is_number = json_is_number(value) && !names_equal(claim->right, "null");
    if (!is_number && claim_is_ordered(claim)) {
        return INVALID(expectation->call->error, "%s is not a number here, so only == and != apply",
                       claim->left);
    }
    if (is_number) {
        double complex wanted = 0.0;
        TRY(wanted_number(expectation, &wanted));
        order = claim_compare(claim, json_number_value(value), wanted, json_is_integer(value));
    } else if (json_is_array(value)) {
        json_t *numbers = json_array();
        flatten(value, numbers);
        const Status status = order_of_list(expectation, numbers, &order);
        json_decref(numbers);
        TRY(status);
    }
    *holds = (order & claim->accepts) != 0;
    return STATUS_OK;
}

static Status refuse(const Expectation *expectation, const char *actual, const char *place)
{
    Call *call = expectation->call;
    Checking *checking = call->session->coursework->checking;
    if (checking != NULL) {
        checking->has_failed = true;
    }
    return INVALID(call->error, "expect %.400s failed: %.200s is %.200s%s",
                   words_join(call->operands, &call->scratch), expectation->claim.left, actual,
                   place);
}

/* A figure that is compared with something of the student's is the very value that they are to
 * find. Compared with a plain number or word, it is what their attempt gives. */
static void tell_student(const Expectation *expectation, const json_t *figure)
{
    Call *call = expectation->call;
    Checking *checking = call->session->coursework->checking;
    if (checking == NULL) {
        return;
    }
    Workspace *used = NULL;
    Scope scope = call_scope(call);
    scope.captured = &used;
    const Given wanted =
        given_read(&scope, expectation->claim.right, LIST_OF_SPACES, &call->scratch);
    if (used == NULL && (wanted.problem == NULL || !json_is_number(figure))) {
        Buffer shown = {0};
        datum_show(&shown, figure, SHOW_PLAIN);
        checking->figure = label_format("%s = %s", expectation->claim.left, buffer_text(&shown));
        buffer_free(&shown);
    }
    workspace_replace(&used, NULL);
}

static void confirm(Call *call, json_t *actual, Show show)
{
    const char *claim = words_join(call->operands, &call->scratch);
    Buffer shown = {0};
    datum_show(&shown, actual, show);
    const char *aside =
        shown.length <= 40 ? arena_format(&call->scratch, "  (%s)", buffer_text(&shown)) : "";
    buffer_free(&shown);
    result_add_prose(call->result, "ok: %s%s", claim, aside);
    result_add_figure(call->result, "claim", NULL, json_string(claim));
    result_add_figure(call->result, "actual", NULL, json_incref(actual));
    result_add_figure(call->result, "ok", NULL, json_true());
}

static Status check_figures(const Expectation *expectation, json_t *values)
{
    for (size_t i = 0; i < json_array_size(values); i++) {
        json_t *value = json_array_get(values, i);
        bool holds = false;
        TRY(judge(expectation, value, &holds));
        if (!holds) {
            char *actual = json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(12));
            const Label row =
                json_array_size(values) > 1 ? label_format(" in row %zu", i) : (Label){""};
            const Status status = refuse(expectation, actual, row.text);
            free(actual);
            tell_student(expectation, value);
            return status;
        }
    }
    confirm(expectation->call, json_array_size(values) == 1 ? json_array_get(values, 0) : values,
            SHOW_PLAIN);
    return STATUS_OK;
}

/* As print gives it; a matrix with symbols is only named by its shape. */
static json_t *json_of(const Value *value)
{
    if (value_is_number(value)) {
        return value_is_real(value) ? json_real(creal(value->at[0])) : datum_complex(value->at[0]);
    }
    const Label shape = value_shape(value);
    json_t *rows =
        value->kind == VALUE_MATRIX ? json_array() : json_sprintf("%s, with symbols", shape.text);
    for (int row = 0; value->kind == VALUE_MATRIX && row < value->rows; row++) {
        json_array_append_new(rows, datum_complex_list(&value->at[row * value->cols], value->cols));
    }
    return rows;
}

static Status check_value(const Expectation *expectation, const Value *left)
{
    Call *call = expectation->call;
    Value wanted;
    bool has_unit = false;
    unsigned order = 0;
    TRY(read_wanted(expectation, LIST_NONE, &wanted, &has_unit));
    wanted = value_without_degrees(&wanted, &call->scratch);
    const Value actual = value_without_degrees(left, &call->scratch);
    TRY(claim_compare_values(&expectation->claim, &actual, &wanted, &order, call->error));
    if ((order & expectation->claim.accepts) == 0) {
        Buffer text = {0};
        const Label shape =
            value_is_number(&actual) ? format_complex(actual.at[0], 12) : value_shape(&actual);
        buffer_add(&text, shape.text);
        if (!value_is_number(&actual)) {
            buffer_add(&text, ", ");
            literal_write_entries(&actual, &text);
        }
        return refuse(expectation, buffer_finish(&text, &call->scratch), "");
    }
    json_t *shown = json_of(&actual);
    confirm(call, shown, json_is_array(shown) ? SHOW_COMPLEX : SHOW_PLAIN);
    json_decref(shown);
    return STATUS_OK;
}

/* A key, a path with brackets and points, or an expression that only looks like one. */
static bool may_be_path(const char *text)
{
    return (isalpha((unsigned char)*text) || *text == '.') &&
           strcspn(text, "[") <= strcspn(text, " (*/^'+");
}

static bool is_choice(const char *wanted, const char *answer, Arena *arena)
{
    bool is_same = false;
    for (char *rest = arena_format(arena, "%s", wanted); rest != NULL;) {
        const char *word = text_split(&rest, "|");
        is_same |= names_equal(word, answer) ||
                   (is_word_for(json_true(), word) && is_word_for(json_true(), answer)) ||
                   (is_word_for(json_false(), word) && is_word_for(json_false(), answer));
    }
    return is_same;
}

/* In an exercise's check, an answer that is compared with a word is taken as it was typed. Returns
 * false for any other claim. */
static bool compare_choice(const Expectation *expectation, bool *is_same)
{
    Call *call = expectation->call;
    const Claim *claim = &expectation->claim;
    const Checking *checking = call->session->coursework->checking;
    const bool is_left = strcmp(claim->left, "answer") == 0;
    if (checking == NULL || checking->answer == NULL || claim_is_ordered(claim) ||
        (!is_left && strcmp(claim->right, "answer") != 0)) {
        return false;
    }
    const char *other = is_left ? claim->right : claim->left;
    const json_t *figure = one_figure(expectation, other);
    const Scope scope = call_scope(call);
    if (figure != NULL) {
        *is_same = is_word_for(figure, checking->answer);
        return json_is_string(figure) || json_is_boolean(figure);
    }
    *is_same = is_choice(other, checking->answer, &call->scratch);
    return strpbrk(other, "()[].*/^") == NULL &&
           given_read(&scope, other, LIST_NONE, &call->scratch).problem != NULL;
}

static Status check(Expectation *expectation, const Result *last)
{
    Call *call = expectation->call;
    const char *left = expectation->claim.left;
    bool is_same = false;
    if (compare_choice(expectation, &is_same)) {
        return is_same == (expectation->claim.accepts == IS_EQUAL)
                   ? STATUS_OK
                   : refuse(expectation, "another word", "");
    }
    if (last != NULL && last->value != NULL && names_equal(left, "value")) {
        return check_value(expectation, last->value);
    }
    const bool is_path =
        may_be_path(left) && workspace_find(call->session->variables, left) == NULL;
    json_t *figures = NULL;
    if (is_path && last != NULL &&
        figure_path_find(expectation->object, left, &figures, call->error) == STATUS_OK) {
        const Status status = check_figures(expectation, figures);
        json_decref(figures);
        return status;
    }
    /* What looks like a key, and is no expression either, is reported as a key. */
    const Scope scope = call_scope(call);
    const Given given = given_read(&scope, left, LIST_NONE, &call->scratch);
    if (given.problem != NULL) {
        return is_path ? STATUS_INVALID : INVALID(call->error, "%s", given.problem);
    }
    return check_value(expectation, &given.value);
}

static Status run_expect(Call *call)
{
    Expectation expectation = {.call = call};
    TRY(claim_parse(call, &expectation.claim));
    Result *last = NULL;
    const Claim *claim = &expectation.claim;
    if (may_be_path(claim->left) || may_be_path(claim->right)) {
        const Status status = view_last_result(call->session, &last, call->error);
        if (status != STATUS_OK && status != STATUS_INVALID) {
            result_replace(&last, NULL);
            return status;
        }
    }
    expectation.object = last != NULL ? result_to_json(last) : NULL;
    const Status status = check(&expectation, last);
    Coursework *coursework = call->session->coursework;
    if (status == STATUS_OK && coursework->checking != NULL) {
        buffer_truncate(coursework->narration, 0); /* it was there for this claim's failure */
    }
    json_decref(expectation.object);
    result_replace(&last, NULL);
    return status;
}

const Command EXPECT_COMMAND = {
    .name = "expect",
    .usage = "KEY OP VALUE [within TOL]",
    .keys = "claim, actual, ok",
    .run = run_expect,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .role = ROLE_CHECK,
    .is_aside = true,
    .operands = OPERANDS_FIGURE,
    .summary = "Checks a figure of the last result, or an expression.",
    .details = "KEY may also be an expression. OP is ==, !=, <, <=, > or >=. VALUE is an "
               "expression, a word or another key. TOL may end in %; without it, figures that "
               "differ by one part in 1e9 are equal, and a matrix is zero if no entry is above "
               "1e-12. A key of a table's rows must hold in every row.",
    .example = "complexity; expect square == 4.5 within 1e-6; expect Q*R == Heq*rotation",
};
