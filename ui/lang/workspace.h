/* Named values and functions.
 *
 * A workspace is never changed: an assignment makes a new one, which shares all the other
 * definitions. So undo only has to keep the old one. NULL is the empty workspace. */
#ifndef STBCX_UI_LANG_WORKSPACE_H
#define STBCX_UI_LANG_WORKSPACE_H

#include "ui/base/buffer.h"
#include "ui/lang/syntax.h"

/* Shared by counting references. All that it points to is in its arena. */
typedef struct {
    int references;
    Arena arena;
    const char *name;
    Value value;       /* of a variable */
    Equation function; /* whose target is NULL for a variable */
} Definition;

Definition *definition_create(const char *name) NEVER_NULL;
Definition *definition_of_value(const char *name, const Value *value) NEVER_NULL;
Definition *definition_share(Definition *definition);
void definition_release(Definition *definition);

static inline bool definition_is_function(const Definition *definition)
{
    return definition->function.target != NULL;
}

/* NAME = …, as text that reads back without loss. */
void definition_write(const Definition *definition, Buffer *out);

typedef struct Workspace Workspace;

Workspace *workspace_share(Workspace *workspace);

/* Drops the reference in *slot, and puts the replacement there. */
void workspace_replace(Workspace **slot, Workspace *replacement);

/* These replace *slot by a changed copy. The definition is taken over, and goes last. */
void workspace_define(Workspace **slot, Definition *definition);
void workspace_forget(Workspace **slot, const char *name);

/* Oldest first. */
int workspace_count(const Workspace *workspace);
Definition *workspace_at(const Workspace *workspace, int index);

/* NULL if there is none of exactly this name. */
Definition *workspace_find(const Workspace *workspace, const char *name);

#endif
