#include "ui/command/turns.h"

#include <stdlib.h>
#include <string.h>

#include "ui/lang/equation.h"
#include "ui/session/coursework.h"

void turns_begin_afresh(Turns *turns, Session *session)
{
    scene_replace(&turns->files, scene_create(session));
    workspace_replace(&turns->files->state.variables, NULL);
    workspace_replace(&turns->left_over, workspace_share(session->coursework->given));
    workspace_replace(&session->coursework->given, NULL);
}

void turns_follow_student(Turns *turns, const Session *session)
{
    const char *student = session->coursework->student;
    if (student != NULL && (turns->student == NULL || strcmp(student, turns->student) != 0)) {
        turns->files->state.settings.seed = session->coursework->seed;
    }
}

Status turns_pass_to_file(Turns *turns, Session *session, Error *error)
{
    if (turns->files == NULL) {
        return STATUS_OK;
    }
    scene_replace(&turns->users, scene_create(session));
    turns->undo_position = session->history.present;
    return scene_enter(turns->files, session, error);
}

/* What follows its name. */
static const char *meaning_of(const Definition *definition, Arena *arena)
{
    Buffer text = {0};
    definition_write(definition, &text);
    return buffer_finish(&text, arena) + strlen(definition->name);
}

static void keep_renamed(Session *session, const Definition *users, const Definition *files,
                         Workspace **variables)
{
    Arena arena = {0};
    const char *meaning = meaning_of(users, &arena);
    const char *text = arena_format(&arena, "my_%s%s", users->name, meaning);
    Definition *renamed = NULL;
    Error ignored; /* then undo still has it */
    if (strcmp(meaning, meaning_of(files, &arena)) != 0 &&
        equation_define(&(Scope){.variables = *variables}, &text, &renamed, &ignored) ==
            STATUS_OK) {
        session->host.note(session->host.context, arena_format(&arena, "your %s is kept as %s",
                                                               users->name, renamed->name));
        workspace_define(variables, renamed);
    }
    arena_clear(&arena);
}

/* Returns whether the user has any variables. */
static bool add_users_variables(const Turns *turns, Session *session, Workspace **variables)
{
    const Workspace *users = turns->users->state.variables;
    bool has_any = false;
    for (int i = 0; i < workspace_count(users); i++) {
        Definition *definition = workspace_at(users, i);
        if (definition == workspace_find(session->coursework->given, definition->name)) {
            continue;
        }
        const Definition *files = workspace_find(session->variables, definition->name);
        if (files == NULL || files == workspace_find(turns->files->state.variables, files->name)) {
            workspace_define(variables, definition_share(definition));
        } else if (definition != workspace_find(turns->left_over, definition->name)) {
            keep_renamed(session, definition, files, variables);
        }
        has_any = true;
    }
    return has_any;
}

static void give_back(const Turns *turns, Session *session)
{
    const Macros *macros = &turns->users->macros;
    for (const NamedMacro *at = macros->at; at < macros->at + macros->count; at++) {
        Error ignored; /* there is room for 256 */
        if (macros_find(&session->macros, at->name) == NULL) {
            macros_set(&session->macros, at->name, &at->macro, &ignored);
        }
    }
    Snapshot merged = session_snapshot(session);
    if (add_users_variables(turns, session, &merged.variables)) {
        session_restore(session, &merged);
        /* The turn becomes one step for undo, which would otherwise pass through states that lack
         * the user's variables. */
        if (history_return_to(&session->history, turns->undo_position)) {
            history_push(&session->history, &merged.settings, merged.variables);
        }
    }
    workspace_replace(&merged.variables, NULL);
}

void turns_pass_to_user(Turns *turns, Session *session)
{
    Coursework *coursework = session->coursework;
    Scene *files = scene_create(session);
    if (turns->users != NULL) {
        give_back(turns, session);
    }
    Workspace *left_over = workspace_share(turns->left_over);
    turns_free(turns);
    turns->left_over = left_over;
    turns->files = files;
    turns->student = coursework->student != NULL ? copy_text(coursework->student) : NULL;
    workspace_replace(&coursework->given, workspace_share(files->state.variables));
}

void turns_free(Turns *turns)
{
    scene_replace(&turns->files, NULL);
    scene_replace(&turns->users, NULL);
    workspace_replace(&turns->left_over, NULL);
    free(turns->student);
    *turns = (Turns){0};
}

void turns_recall_variables(const Scene *scene, Session *session, bool overrides)
{
    Workspace **given = &session->coursework->given;
    Snapshot state = session_snapshot(session);
    for (int i = 0; i < workspace_count(scene->state.variables); i++) {
        Definition *definition = workspace_at(scene->state.variables, i);
        const Definition *present = workspace_find(state.variables, definition->name);
        if (present != definition &&
            (overrides || present == NULL || present == workspace_find(*given, present->name))) {
            workspace_define(&state.variables, definition_share(definition));
            workspace_define(given, definition_share(definition));
        }
    }
    session_restore(session, &state);
    workspace_replace(&state.variables, NULL);
}
