/* What `let` and `for` set, and $NAME fills in. A macro is text, so it can stand anywhere in a
 * command. Its name ignores case. A zeroed Macros is empty. */
#ifndef STBCX_UI_SESSION_MACROS_H
#define STBCX_UI_SESSION_MACROS_H

#include "ui/lang/given.h"
#include "ui/lang/limits.h"

typedef struct {
    const char *text;
    const char *exact_text; /* for an expression, where `text` would look rounded; or NULL */
    bool is_computed;       /* it is the number below, which narration may round */
    double complex number;
} Macro;

typedef struct {
    Arena arena;
    const char *name;
    Macro macro;
} NamedMacro;

typedef struct {
    NamedMacro at[MAX_VARIABLES];
    int count;
} Macros;

/* The macro is copied. */
Status macros_set(Macros *macros, const char *name, const Macro *macro, Error *error);

/* NULL if there is none. */
const Macro *macros_find(const Macros *macros, const char *name);

void macros_forget(Macros *macros, const char *name);

/* Replaces all of `to`. */
void macros_copy(Macros *to, const Macros *from);

void macros_free(Macros *macros);

/* A number that has been worked out. A complex one gets brackets, so that 2*$z is twice all of it.
 */
Macro macro_of_number(const Value *number, Arena *arena);

/* A point of a range, with its unit. */
Macro macro_of_quantity(Quantity quantity, Arena *arena);

#endif
