/* All of a session that commands can change, kept so that it can be brought back, or set up in
 * another session. */
#ifndef STBCX_UI_SESSION_SCENE_H
#define STBCX_UI_SESSION_SCENE_H

#include "ui/session/session.h"

typedef struct {
    Snapshot state;
    Macros macros;
    const CodeFamily *own_codes[MAX_OWN_CODES];
    int own_code_count;
    bool has_pin;
    Settings pinned;
    ViewState views;
    uint64_t trace_position;
    Panel curves;
    Panel comparison;
    Hold hold;
    Result *last;
    bool last_is_view;
} Scene;

Scene *scene_create(const Session *session) NEVER_NULL;

/* Frees the scene in *slot, if any, and puts the replacement, or NULL, there. */
void scene_replace(Scene **slot, Scene *replacement);

/* Brings back its settings, pin, views and results. Variables, macros and codes stay as they are.
 */
Status scene_show(const Scene *scene, Session *session, Error *error);

/* Brings back everything. Codes that have been defined since, under other names, stay too. */
Status scene_enter(const Scene *scene, Session *session, Error *error);

/* A host that shows nothing, and tells `loud` only of progress. */
Host host_muted(Host *loud);

/* A new session with a muted host and the same student. It can take the scenes of its parent, which
 * must outlive it, and nothing that is done in it reaches the parent. */
Session *session_create_aside(Session *parent) NEVER_NULL;

#endif
