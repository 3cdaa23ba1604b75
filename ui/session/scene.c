#include "ui/session/scene.h"

#include <stdlib.h>
#include <string.h>

#include "ui/session/coursework.h"

static void copy_panel(Panel *to, const Panel *from)
{
    panel_set_query(to, NULL);
    *to = *from;
    query_share(to->query);
    result_share(to->present.result);
    result_share(to->pinned.result);
}

Scene *scene_create(const Session *session)
{
    Scene *scene = allocate(1, sizeof *scene);
    const Trace *trace = session->model->trace;
    *scene = (Scene){
        .state = session_snapshot(session),
        .own_code_count = session->library.own_code_count,
        .has_pin = session->pinned != NULL,
        .pinned = (session->pinned != NULL ? session->pinned : session->model)->settings,
        .views = session->views,
        .trace_position = trace != NULL ? trace_position(trace) : 0,
        .last = result_share(session->last),
        .last_is_view = session->last_is_view,
    };
    macros_copy(&scene->macros, &session->macros);
    memcpy(scene->own_codes, session->library.own_codes, sizeof scene->own_codes);
    copy_panel(&scene->curves, &session->curves);
    copy_panel(&scene->comparison, &session->comparison);
    hold_copy(&scene->hold, &session->hold);
    return scene;
}

void scene_replace(Scene **slot, Scene *replacement)
{
    Scene *scene = *slot;
    if (scene != NULL) {
        workspace_replace(&scene->state.variables, NULL);
        macros_free(&scene->macros);
        panel_set_query(&scene->curves, NULL);
        panel_set_query(&scene->comparison, NULL);
        hold_copy(&scene->hold, NULL);
        result_replace(&scene->last, NULL);
        free(scene);
    }
    *slot = replacement;
}

Status scene_show(const Scene *scene, Session *session, Error *error)
{
    TRY(session_apply(session, &scene->state.settings, error));
    TRY(session_pin(session, scene->has_pin ? &scene->pinned : NULL, error));
    session->views = scene->views;
    copy_panel(&session->curves, &scene->curves);
    copy_panel(&session->comparison, &scene->comparison);
    hold_copy(&session->hold, &scene->hold);
    result_replace(&session->last, result_share(scene->last));
    session->last_is_view = scene->last_is_view;
    if (scene->trace_position > 0 || session->model->trace != NULL) {
        TRY(model_trace(session->model, NULL, error));
        TRY(trace_seek(session->model->trace, scene->trace_position, NULL, error));
    }
    return STATUS_OK;
}

Status scene_enter(const Scene *scene, Session *session, Error *error)
{
    for (int i = 0; i < scene->own_code_count; i++) {
        library_publish_code(&session->library, scene->own_codes[i]);
    }
    macros_copy(&session->macros, &scene->macros);
    session_restore(session, &scene->state);
    return scene_show(scene, session, error);
}

static Status show_nothing(void *context, const Outcome *outcome, Error *error)
{
    (void)context;
    (void)outcome;
    (void)error;
    return STATUS_OK;
}

static Status show_no_view(void *context, bool by_name, Error *error)
{
    (void)context;
    (void)by_name;
    (void)error;
    return STATUS_OK;
}

static void note_nothing(void *context, const char *text)
{
    (void)context;
    (void)text;
}

static bool tell_progress(void *context, const char *activity, double fraction)
{
    const Host *loud = context;
    return loud->busy(loud->context, activity, fraction);
}

Host host_muted(Host *loud)
{
    return (Host){.show = show_nothing,
                  .show_view = show_no_view,
                  .note = note_nothing,
                  .busy = tell_progress,
                  .context = loud};
}

Session *session_create_aside(Session *parent)
{
    Session *session = session_create(parent->simulator);
    session->host = host_muted(&parent->host);
    /* Settings are compared by these pointers. */
    session->library.constellations = parent->library.constellations;
    coursework_name_student(session->coursework, parent->coursework->student,
                            parent->coursework->seed);
    return session;
}
