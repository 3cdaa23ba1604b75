#include "ui/session/session.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ui/session/describe.h"

static bool report_to_host(void *context, double fraction)
{
    const Session *session = context;
    const Stage stage = session->stage;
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
    session->variables = json_object();
    session->progress = (Progress){report_to_host, session};
    const Settings settings = settings_default(&session->library);
    Error never;
    model_create(&settings, &session->model, &never);
    history_push(&session->history, &settings);
    return session;
}

void session_destroy(Session *session)
{
    model_destroy(session->model);
    model_destroy(session->pinned);
    panel_set_command(&session->curves, NULL);
    panel_set_command(&session->comparison, NULL);
    result_replace(&session->last, NULL);
    result_replace(&session->growing, NULL);
    history_free(&session->history);
    library_free(&session->library);
    json_decref(session->variables);
    recorder_stop(&session->recorder);
    buffer_free(&session->notes);
    free(session);
}

static Status replace_model(Model **slot, const Settings *settings, Error *error)
{
    Model *model = NULL;
    if (settings != NULL) {
        TRY(model_create(settings, &model, error));
    }
    model_destroy(*slot);
    *slot = model;
    return STATUS_OK;
}

/* The name of a user's code means whichever of its definitions was current last, so undo takes a
 * new definition back. */
static Status make_current(Session *session, const Settings *settings, Error *error)
{
    TRY(replace_model(&session->model, settings, error));
    if (code_is_own(settings->family)) {
        library_publish_code(&session->library, settings->family);
    }
    return STATUS_OK;
}

Status session_apply(Session *session, const Settings *settings, Error *error)
{
    Settings fitted = *settings;
    settings_reconcile(&fitted, &session->notes);
    const Settings *present = &session->model->settings;
    if (fitted.threads == present->threads && settings_agree(&fitted, present, ALL_BEARINGS)) {
        return STATUS_OK;
    }
    TRY(make_current(session, &fitted, error));
    history_push(&session->history, &fitted);
    return STATUS_OK;
}

void session_restore(Session *session, const Settings *settings)
{
    Buffer changes = {0};
    describe_changes(&session->model->settings, settings, &changes);
    session_record(session, buffer_text(&changes));
    buffer_free(&changes);
    Error never;
    session_apply(session, settings, &never);
}

Status session_revisit(Session *session, int direction, Error *error)
{
    const Settings *settings = history_move(&session->history, direction);
    if (settings == NULL) {
        return INVALID(error, "there is nothing to %s", direction < 0 ? "undo" : "redo");
    }
    return make_current(session, settings, error);
}

Status session_pin(Session *session, const Settings *settings, Error *error)
{
    return replace_model(&session->pinned, settings, error);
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
    }
}

void panel_set_command(Panel *panel, const char *command)
{
    if (command != NULL && panel->command != NULL && strcmp(command, panel->command) == 0) {
        return;
    }
    char *copy = command != NULL ? copy_text(command) : NULL;
    free(panel->command);
    panel->command = copy;
    result_replace(&panel->present.result, NULL);
    result_replace(&panel->pinned.result, NULL);
}
