#include "ui/lang/name_run.h"

#include <ctype.h>
#include <string.h>

#include "ui/lang/functions.h"
#include "ui/lang/token.h"

/* Longest first, so that x1I is a part of x1, and not x1 times j. */
static int leading_factor(const Scope *scope, const char *name, Label *factor)
{
    for (int length = (int)strlen(name) - 1; length > 0; length--) {
        *factor = label_format("%.*s", length, name);
        NumberedName numbered;
        const bool is_numbered = name_is_numbered(factor->text, &numbered);
        if (!is_numbered && constant_named(factor->text) == NULL) {
            continue;
        }
        const NameClass class = scope_classify(scope, factor->text);
        if (class == NAME_CONSTANT ||
            (is_numbered && class != NAME_UNKNOWN && !isdigit((unsigned char)name[length]))) {
            return length;
        }
    }
    return 0;
}

static bool reads_as_factors(const Scope *scope, const char *rest, bool follows_j,
                             bool may_be_letter)
{
    Unit unit = UNIT_NONE;
    NumberedName numbered;
    const NameClass class = scope_classify(scope, rest);
    const bool is_numbered = name_is_numbered(rest, &numbered);
    if (class != NAME_UNKNOWN) {
        return follows_j || is_numbered || class == NAME_CONSTANT ||
               (class == NAME_FUNCTION && function_named(rest)->each != NULL);
    }
    if (follows_j && may_be_letter && isalpha((unsigned char)*rest) &&
        (rest[1] == '\0' || is_numbered)) {
        return true;
    }
    return *rest == '\0' || token_unit(&rest, &unit) ||
           name_run_first_factor(scope, rest, may_be_letter) > 0;
}

int name_run_first_factor(const Scope *scope, const char *name, bool may_be_letter)
{
    Label factor;
    const bool may_be_cut_short = strlen(name) >= NAME_SIZE - 1;
    const int length = may_be_cut_short ? 0 : leading_factor(scope, name, &factor);
    if (length == 0) {
        return 0;
    }
    const Constant *constant = constant_named(factor.text);
    const bool is_unit = constant != NULL && constant->number == J;
    const char *rest = name + length;
    Decimal size;
    const bool has_size = is_unit && token_number(&rest, &size); /* as in e^{j2π/7} */
    return reads_as_factors(scope, rest, strcmp(factor.text, "j") == 0 && !has_size, may_be_letter)
               ? length
               : 0;
}
