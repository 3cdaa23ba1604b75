#include "ui/session/macros.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "ui/lang/literal.h"

static bool is_name(const char *name)
{
    bool is_plain = isalpha((unsigned char)*name);
    for (; *name != '\0' && is_plain; name++) {
        is_plain = isalnum((unsigned char)*name) || *name == '_';
    }
    return is_plain;
}

static int index_of(const Macros *macros, const char *name)
{
    int index = 0;
    while (index < macros->count && strcasecmp(macros->at[index].name, name) != 0) {
        index++;
    }
    return index;
}

Status macros_set(Macros *macros, const char *name, const Macro *macro, Error *error)
{
    if (!is_name(name)) {
        const Label quoted = format_quoted(name);
        return INVALID(error,
                       "%s cannot name a variable; use a letter, and then letters, digits or _",
                       quoted.text);
    }
    const int index = index_of(macros, name);
    if (index == MAX_VARIABLES) {
        return FAIL(error, STATUS_TOO_LARGE, "the limit is %d variables", MAX_VARIABLES);
    }
    NamedMacro copy = {.macro = *macro};
    copy.name = arena_format(&copy.arena, "%s", name);
    copy.macro.text = arena_format(&copy.arena, "%s", macro->text);
    if (macro->exact_text != NULL) {
        copy.macro.exact_text = arena_format(&copy.arena, "%s", macro->exact_text);
    }
    arena_clear(&macros->at[index].arena);
    macros->at[index] = copy;
    macros->count += index == macros->count;
    return STATUS_OK;
}

const Macro *macros_find(const Macros *macros, const char *name)
{
    const int index = index_of(macros, name);
    return index < macros->count ? &macros->at[index].macro : NULL;
}

void macros_forget(Macros *macros, const char *name)
{
    const int index = index_of(macros, name);
    if (index < macros->count) {
        arena_clear(&macros->at[index].arena);
        macros->at[index] = macros->at[--macros->count];
        macros->at[macros->count] = (NamedMacro){0};
    }
}

void macros_copy(Macros *to, const Macros *from)
{
    macros_free(to);
    for (int i = 0; i < from->count; i++) {
        Error never;
        macros_set(to, from->at[i].name, &from->at[i].macro, &never);
    }
}

void macros_free(Macros *macros)
{
    while (macros->count > 0) {
        arena_clear(&macros->at[--macros->count].arena);
    }
}

static const char *spell(double complex number, Label (*spelling)(double), Arena *arena)
{
    const Label real = spelling(creal(number) + 0.0);
    const Label imaginary = spelling(fabs(cimag(number)));
    return cimag(number) == 0.0 ? arena_format(arena, "%s", real.text)
                                : arena_format(arena, "(%s%c%si)", real.text,
                                               cimag(number) < 0.0 ? '-' : '+', imaginary.text);
}

Macro macro_of_number(const Value *number, Arena *arena)
{
    const double complex value = value_is_real(number) ? creal(number->at[0]) : number->at[0];
    Macro macro = {.is_computed = true, .number = value};
    uint64_t count = 0;
    Error ignored;
    if (given_as_count(&(Given){"", *number, NULL}, "", 0, INT64_MAX, &count, &ignored) ==
        STATUS_OK) {
        macro.text = arena_format(arena, "%" PRIu64, count);
    } else {
        macro.text = spell(value, format_lossless, arena);
        macro.exact_text = number->is_rounded ? NULL : spell(value, literal_exact, arena);
    }
    if (number->unit == UNIT_RADIANS) {
        /* An angle worked out from it is still in radians. */
        macro.text = arena_format(arena, "(%s rad)",
                                  macro.exact_text != NULL ? macro.exact_text : macro.text);
        macro.exact_text = NULL;
    }
    return macro;
}

Macro macro_of_quantity(Quantity quantity, Arena *arena)
{
    const Label text = quantity_text(quantity);
    const Label exact = literal_exact(quantity.value);
    return (Macro){.text = arena_format(arena, "%s", text.text),
                   .exact_text =
                       arena_format(arena, "%s%s", exact.text, literal_unit(quantity.unit))};
}
