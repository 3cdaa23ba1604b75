#include "ui/session/session.h"

#include <stdio.h>
#include <stdlib.h>

#include "ui/session/coursework.h"
#include "ui/session/describe.h"

static bool report_to_host(void *context, double fraction)
{
    const Session *session = context;
    const SweepStage stage = session->stage;
    if (stage.count > 0) {
        return session->host.busy(session->host.context, "Sweeping",
                                  (stage.index + fmax(0.0, fraction)) / stage.count);
    }
    return session->host.busy(session->host.context, session->activity.text, fraction);
}

Session *session_create(const Simulator *simulator)
{
    Session *session = allocate(1, sizeof *session);
    session->simulator = simulator;
    session->coursework = allocate(1, sizeof *session->coursework);
    session->progress = (Progress){report_to_host, session};
    const Settings settings = settings_default(&session->library);
    Error never;
    model_create(&settings, &session->model, &never);
    history_push(&session->history, &settings, NULL);
    return session;
}

void session_destroy(Session *session)
{
    coursework_destroy(session->coursework);
    model_destroy(session->model);
    model_destroy(session->pinned);
    panel_set_query(&session->curves, NULL);
    panel_set_query(&session->comparison, NULL);
    hold_copy(&session->hold, NULL);
    result_replace(&session->last, NULL);
    result_replace(&session->growing, NULL);
    history_free(&session->history);
    library_free(&session->library);
    workspace_replace(&session->variables, NULL);
    macros_free(&session->macros);
    recorder_stop(&session->recorder);
    buffer_free(&session->notes);
    free(session);
}

Settings session_defaults(Session *session)
{
    Settings settings = settings_default(&session->library);
    settings.seed =
        session->coursework->student != NULL ? session->coursework->seed : settings.seed;
    return settings;
}

/* The name of a user's code means whichever of its definitions was current last, so undo takes a
 * new definition back. */
static Status make_current(Session *session, const Settings *settings, Error *error)
{
    TRY(model_replace(&session->model, settings, error));
    if (own_code_of(settings->family) != NULL) {
        library_publish_code(&session->library, settings->family);
    }
    return STATUS_OK;
}

Status session_apply(Session *session, const Settings *settings, Error *error)
{
    Settings fitted = *settings;
    settings_reconcile(&fitted, &session->notes);
    const Settings *present = &session->model->settings;
    if (fitted.threads == present->threads && settings_agree(&fitted, present, ALL_INFLUENCES)) {
        return STATUS_OK;
    }
    TRY(make_current(session, &fitted, error));
    if (fitted.order_kind == ORDER_BEST && !session->model->settings.best_order_is_proven &&
        fitted.best_order_key != session->model->settings.best_order_key) {
        buffer_add(&session->notes, "this order is the best that was found, and is unproven\n");
    }
    history_push(&session->history, &fitted, session->variables);
    return STATUS_OK;
}

static void replace_variables(Session *session, Workspace *variables)
{
    session->variables_version += variables != session->variables;
    workspace_replace(&session->variables, workspace_share(variables));
}

void session_apply_variables(Session *session, Workspace *variables)
{
    if (variables != session->variables) {
        replace_variables(session, variables);
        history_push(&session->history, &session->model->settings, variables);
    }
}

Snapshot session_snapshot(const Session *session)
{
    return (Snapshot){session->model->settings, workspace_share(session->variables)};
}

void session_restore(Session *session, const Snapshot *state)
{
    Buffer changes = {0};
    describe_changes(&(Snapshot){session->model->settings, session->variables}, state, &changes);
    session_record(session, buffer_text(&changes));
    buffer_free(&changes);
    Error never;
    session_apply(session, &state->settings, &never);
    session_apply_variables(session, state->variables);
}

Status session_revisit(Session *session, int direction, Error *error)
{
    const Snapshot *state = history_move(&session->history, direction);
    if (state == NULL) {
        return INVALID(error, "there is nothing to %s", direction < 0 ? "undo" : "redo");
    }
    replace_variables(session, state->variables);
    return make_current(session, &state->settings, error);
}

Status session_pin(Session *session, const Settings *settings, Error *error)
{
    return model_replace(&session->pinned, settings, error);
}

const Progress *session_progress(Session *session, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(session->activity.text, sizeof session->activity.text, format, arguments);
    va_end(arguments);
    return &session->progress;
}

void session_note(Session *session, const char *format, ...)
{
    Arena scratch = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_format(&session->notes, "%s\n", arena_vformat(&scratch, format, arguments));
    va_end(arguments);
    arena_clear(&scratch);
}

void session_record(Session *session, const char *lines)
{
    Error error;
    if (recorder_add(&session->recorder, lines, &error) != STATUS_OK) {
        session->host.note(session->host.context, error.message);
        session->has_lost_recording = true;
    }
    if (!session->host.keeps_view_open) {
        recorder_end_action(&session->recorder); /* without keys, each command is an action */
    }
}

void panel_set_query(Panel *panel, Query *query)
{
    query_replace(&panel->query, query_share(query));
    panel->is_default = false;
    result_replace(&panel->present.result, NULL);
    result_replace(&panel->pinned.result, NULL);
}
