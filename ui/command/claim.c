#include "ui/command/claim.h"

#include <string.h>

#include "ui/base/utf8.h"
#include "ui/query/built_in.h"

/* Figures that differ by less than this, relatively, differ by rounding. */
#define ROUNDING 1e-9

/* A matrix of zeros gives no scale to measure that against, so it is taken to be 1e-3. */
#define ROUNDING_OF_ZEROS 1e-12

/* Longer signs first. */
static const struct {
    const char *sign;
    unsigned accepts;
} RELATIONS[] = {
    {"==", IS_EQUAL},
    {"!=", IS_UNEQUAL},
    {"~=", IS_UNEQUAL},
    {"≠", IS_UNEQUAL},
    {"<=", IS_BELOW | IS_EQUAL},
    {">=", IS_ABOVE | IS_EQUAL},
    {"≤", IS_BELOW | IS_EQUAL},
    {"≥", IS_ABOVE | IS_EQUAL},
    {"=", IS_EQUAL},
    {"<", IS_BELOW},
    {">", IS_ABOVE},
};

static Status parse_tolerance(Call *call, char *text, Claim *claim)
{
    char *percent = strrchr(text, '%');
    claim->is_relative = percent != NULL && percent[1] == '\0';
    if (claim->is_relative) {
        *percent = '\0';
    }
    const Scope scope = call_scope(call);
    const Given given = given_read(&scope, text, LIST_NONE, &call->scratch);
    TRY(given_as_real(&given, "the tolerance", 0.0, 1e300, &claim->tolerance, call->error));
    claim->tolerance /= claim->is_relative ? 100.0 : 1.0;
    return STATUS_OK;
}

static unsigned skip_relation(const char **at)
{
    for (int i = 0; i < COUNT_OF(RELATIONS); i++) {
        if (utf8_skip(at, RELATIONS[i].sign)) {
            return RELATIONS[i].accepts;
        }
    }
    return 0;
}

Status claim_parse(Call *call, Claim *out)
{
    *out = (Claim){.tolerance = -1.0};
    Words words = call->operands;
    for (int i = 1; i < words.count; i++) {
        if (word_is(&words.at[i], "within")) {
            TRY(parse_tolerance(call, words_join(words_after(words, i + 1), &call->scratch), out));
            words.count = i;
        }
    }
    const char *text = words_join(words, &call->scratch);
    const char *end = text;
    const char *right = text;
    for (int depth = 0; *end != '\0'; right = ++end) {
        if (depth <= 0 && (out->accepts = skip_relation(&right)) != 0) {
            break;
        }
        depth += (*end == '[' || *end == '(') - (*end == ']' || *end == ')');
    }
    while (end > text && end[-1] == ' ') {
        end--;
    }
    out->left = arena_copy(&call->scratch, text, (size_t)(end - text));
    out->right = right + strspn(right, " ");
    if (out->accepts == 0 || *out->right == '\0') {
        return INVALID(call->error,
                       "expect needs KEY OP VALUE, where OP is ==, !=, <, <=, > or >=");
    }
    return STATUS_OK;
}

static unsigned compare_within(const Claim *claim, double complex difference, double scale,
                               double rounding)
{
    const double given = claim->tolerance * (claim->is_relative ? scale : 1.0);
    if (cabs(difference) <= (claim->tolerance >= 0.0 ? given : rounding)) {
        return IS_EQUAL;
    }
    return creal(difference) < 0.0 ? IS_BELOW : IS_ABOVE;
}

unsigned claim_compare(const Claim *claim, double complex actual, double complex wanted,
                       bool is_count)
{
    return compare_within(claim, actual - wanted, cabs(wanted),
                          is_count ? 0.0 : ROUNDING * cabs(wanted));
}

static double complex entry_of(const Value *value, int real, int index)
{
    const double complex *page = value_page(value, real);
    return page != NULL ? page[index % value_entries(value)] : 0.0;
}

Status claim_compare_values(const Claim *claim, const Value *actual, const Value *wanted,
                            unsigned *order, Error *error)
{
    const bool are_numbers = value_is_number(actual) && value_is_number(wanted);
    if (claim_is_ordered(claim) &&
        !(are_numbers && value_is_real(actual) && value_is_real(wanted))) {
        return INVALID(error, "only real numbers have an order, so only == and != apply here");
    }
    if (actual->kind == VALUE_WORD || wanted->kind == VALUE_WORD) {
        return INVALID(error, "expect compares numbers and matrices, not words");
    }
    if (are_numbers) {
        *order = claim_compare(claim, actual->at[0], wanted->at[0], false);
        return STATUS_OK;
    }
    const bool fits =
        value_is_number(wanted) || (actual->rows == wanted->rows && actual->cols == wanted->cols);
    const double scale = value_largest(wanted);
    *order = fits ? IS_EQUAL : IS_UNEQUAL;
    for (int real = CONSTANT_PAGE; real < MAX_REALS && *order == IS_EQUAL; real++) {
        const bool is_used =
            real == CONSTANT_PAGE || set_has(set_union(actual->reals, wanted->reals), real);
        for (int i = 0; is_used && i < value_entries(actual); i++) {
            if (compare_within(claim, entry_of(actual, real, i) - entry_of(wanted, real, i), scale,
                               scale > 0.0 ? ROUNDING * scale : ROUNDING_OF_ZEROS) != IS_EQUAL) {
                *order = IS_UNEQUAL;
            }
        }
    }
    return STATUS_OK;
}
