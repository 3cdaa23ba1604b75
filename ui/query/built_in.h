/* The names that the session gives to expressions: F1, H, R, weight(k) and the rest. */
#ifndef STBCX_UI_QUERY_BUILT_IN_H
#define STBCX_UI_QUERY_BUILT_IN_H

#include "ui/query/call.h"

enum { TAKES_A_NUMBER = -1 };

typedef struct {
    const char *name;
    const char *usage; /* for help; NULL if the row before describes it too */
    const char *summary;
    Status (*provide)(Call *call, int number, Arena *arena, Value *out);
    int number; /* for `provide`; or TAKES_A_NUMBER, as weight(k) does */
} BuiltIn;

extern const BuiltIn BUILT_INS[];
extern const int BUILT_IN_COUNT;

/* The user's variables; these names, for the call's model; the code's parameters; and last,
 * whatever `let` and `for` have set to a number. */
Scope call_scope(Call *call);

/* The same, without those of `let` and `for`. */
Scope call_scope_without_macros(Call *call);

/* Evaluates the query's expression. */
Status call_evaluate(Call *call, Given *out);

#endif
