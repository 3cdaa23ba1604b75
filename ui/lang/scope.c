#include "ui/lang/scope.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "ui/base/utf8.h"
#include "ui/lang/functions.h"

Definition *scope_definition(const Scope *scope, const char *name)
{
    Definition *local = workspace_find(scope->locals, name);
    return local != NULL ? local : workspace_find(scope->variables, name);
}

bool scope_provides(const Scope *scope, const char *name)
{
    return scope->provider.knows != NULL && scope->provider.knows(scope->provider.context, name);
}

NameClass scope_classify(const Scope *scope, const char *name)
{
    const Definition *definition = scope_definition(scope, name);
    NumberedName numbered;
    if (definition != NULL) {
        return definition->value.kind == VALUE_LINEAR ? NAME_LINEAR : NAME_DEFINED;
    }
    if (constant_named(name) != NULL) {
        return NAME_CONSTANT;
    }
    if (function_named(name) != NULL) {
        return NAME_FUNCTION;
    }
    if (name_is_symbol(name, &numbered)) {
        return NAME_SYMBOL;
    }
    return scope_provides(scope, name) ? NAME_DEFINED : NAME_UNKNOWN;
}

static void list_workspace(const Workspace *workspace, Choices *names)
{
    for (int i = 0; i < workspace_count(workspace); i++) {
        choices_add(names, workspace_at(workspace, i)->name);
    }
}

void scope_list(const Scope *scope, Choices *names)
{
    list_workspace(scope->locals, names);
    list_workspace(scope->variables, names);
    CHOICES_ADD_TABLE(names, FUNCTIONS, FUNCTION_COUNT);
    choices_add(names, "pi");
    if (scope->provider.list != NULL) {
        scope->provider.list(scope->provider.context, names);
    }
}

void scope_note(const Scope *scope, const char *format, ...)
{
    if (scope->notes == NULL) {
        return;
    }
    Arena arena = {0};
    va_list arguments;
    va_start(arguments, format);
    const char *line = arena_vformat(&arena, format, arguments);
    va_end(arguments);
    if (strstr(buffer_text(scope->notes), line) == NULL) {
        buffer_format(scope->notes, "%s\n", line);
    }
    arena_clear(&arena);
}

bool name_is_numbered(const char *name, NumberedName *out)
{
    if (!isalpha((unsigned char)*name)) {
        return false;
    }
    const char *at = name + 1;
    const bool is_call = utf8_skip(&at, "(");
    at += !is_call && *at == '_';
    if (!isdigit((unsigned char)*at)) {
        return false;
    }
    char *end = NULL;
    const long number = strtol(at, &end, 10);
    *out = (NumberedName){.letter = *name, .number = number < INT_MAX ? (int)number : INT_MAX};
    if (*end == 'I' || *end == 'Q') {
        out->part = *end++;
    }
    return strcmp(end, is_call ? ")" : "") == 0;
}

bool name_is_symbol(const char *name, NumberedName *out)
{
    if (!name_is_numbered(name, out)) {
        return false;
    }
    out->letter = (char)tolower((unsigned char)out->letter);
    return out->letter == 'x' || out->letter == 's';
}
