/* What the names in an expression mean. They are looked for in this order: a code's own names, the
 * user's variables and functions, the built-in constants and functions, the symbols x1, x2, …, and
 * what the session provides, such as H. So a user's name hides a built-in one. */
#ifndef STBCX_UI_LANG_SCOPE_H
#define STBCX_UI_LANG_SCOPE_H

#include "ui/lang/names.h"
#include "ui/lang/workspace.h"

/* Names whose values are worked out when they are needed. One of a numbered family is asked for
 * with its number, as "weight(3)". */
typedef struct {
    bool (*knows)(void *context, const char *name);
    Status (*provide)(void *context, const char *name, Arena *arena, Value *out, Error *error);
    void (*list)(void *context, Choices *names);
    void *context;
} Provider;

/* A zeroed Scope has only the built-in constants and functions, and the symbols. */
typedef struct {
    const Workspace *locals;
    const Workspace *variables;
    Provider provider;
    Workspace **captured; /* if not NULL, it gets each variable and provided value that is used */
    Buffer *notes;        /* or NULL */
} Scope;

typedef enum {
    NAME_UNKNOWN,
    NAME_CONSTANT, /* pi, e, i or j */
    NAME_FUNCTION, /* a built-in one */
    NAME_SYMBOL,
    NAME_LINEAR, /* a variable that has symbols */
    NAME_DEFINED,
} NameClass;

NameClass scope_classify(const Scope *scope, const char *name);

/* The local or the user's definition of a name; or NULL. */
Definition *scope_definition(const Scope *scope, const char *name);

bool scope_provides(const Scope *scope, const char *name);
void scope_list(const Scope *scope, Choices *names);

/* Adds a line to the notes, unless they have it already. */
void scope_note(const Scope *scope, const char *format, ...) PRINTF_LIKE(2, 3);

/* A letter and a number: x3, c_2, or x3I for one part. */
typedef struct {
    char letter;
    int number; /* as it is written */
    char part;  /* I, Q or 0 */
} NumberedName;

/* Also takes c(2). */
bool name_is_numbered(const char *name, NumberedName *out);

/* Whether its letter is x or s, which stand for the symbols everywhere. */
bool name_is_symbol(const char *name, NumberedName *out);

#endif
