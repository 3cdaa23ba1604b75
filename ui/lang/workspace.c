#include "ui/lang/workspace.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "ui/lang/literal.h"

struct Workspace {
    int references;
    int count;
    Definition *definitions[];
};

Definition *definition_create(const char *name)
{
    Definition *definition = allocate(1, sizeof *definition);
    definition->references = 1;
    definition->name = arena_format(&definition->arena, "%s", name);
    return definition;
}

Definition *definition_of_value(const char *name, const Value *value)
{
    Definition *definition = definition_create(name);
    definition->value = value_copy(value, &definition->arena);
    return definition;
}

Definition *definition_share(Definition *definition)
{
    definition->references++;
    return definition;
}

void definition_release(Definition *definition)
{
    assert(definition->references > 0);
    if (--definition->references == 0) {
        arena_clear(&definition->arena);
        free(definition);
    }
}

void definition_write(const Definition *definition, Buffer *out)
{
    if (definition_is_function(definition)) {
        const char *start = definition->function.target->start;
        buffer_add_bytes(out, start, (size_t)(definition->function.value->end - start));
    } else {
        buffer_format(out, "%s = ", definition->name);
        literal_write_value(&definition->value, out);
    }
}

Workspace *workspace_share(Workspace *workspace)
{
    if (workspace != NULL) {
        workspace->references++;
    }
    return workspace;
}

void workspace_replace(Workspace **slot, Workspace *replacement)
{
    Workspace *old = *slot;
    *slot = replacement;
    if (old != NULL && --old->references == 0) {
        for (int i = 0; i < old->count; i++) {
            definition_release(old->definitions[i]);
        }
        free(old);
    }
}

/* A copy without this name, and with room for one more. */
static Workspace *copy_without(const Workspace *workspace, const char *name)
{
    const int count = workspace_count(workspace);
    Workspace *copy = allocate(1, sizeof *copy + ((size_t)count + 1) * sizeof(Definition *));
    copy->references = 1;
    for (int i = 0; i < count; i++) {
        if (strcmp(workspace->definitions[i]->name, name) != 0) {
            copy->definitions[copy->count++] = definition_share(workspace->definitions[i]);
        }
    }
    return copy;
}

void workspace_define(Workspace **slot, Definition *definition)
{
    Workspace *changed = copy_without(*slot, definition->name);
    changed->definitions[changed->count++] = definition;
    workspace_replace(slot, changed);
}

void workspace_forget(Workspace **slot, const char *name)
{
    workspace_replace(slot, copy_without(*slot, name));
}

int workspace_count(const Workspace *workspace)
{
    return workspace != NULL ? workspace->count : 0;
}

Definition *workspace_at(const Workspace *workspace, int index)
{
    assert(index >= 0 && index < workspace_count(workspace));
    return workspace->definitions[index];
}

Definition *workspace_find(const Workspace *workspace, const char *name)
{
    for (int i = 0; i < workspace_count(workspace); i++) {
        if (strcmp(workspace->definitions[i]->name, name) == 0) {
            return workspace->definitions[i];
        }
    }
    return NULL;
}
