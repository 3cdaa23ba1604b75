#include <string.h>

#include "ui/command/arguments.h"
#include "ui/command/handlers.h"
#include "ui/result/value.h"
#include "ui/session/describe.h"

Status run_set(Call *call)
{
    const char *name = NULL;
    const char *value = NULL;
    arguments_assignment(call, &name, &value);
    const Setting *setting = NULL;
    TRY(setting_find(name, &setting, call->error));
    if (*value == '\0') {
        return INVALID(call->error, "set %s needs a value: %s", setting->name, setting->values);
    }
    Session *session = call->session;
    Settings next = call->model->settings;
    TRY(setting->parse(
        &(Assignment){&next, value, &session->library, &session->notes, call->error}));
    return session_apply(session, &next, call->error);
}

/* This trial's channel, symbols or received matrix; NULL for any other setting. */
static Item *add_part_of_trial(Result *result, const Model *model, const char *name)
{
    const Observation *seen = &model->trial.observation;
    if (strcmp(name, "channel") == 0) {
        return result_add_cmatrix(result, "channel", "channel H", &seen->channel);
    }
    if (strcmp(name, "received") == 0) {
        return result_add_cmatrix(result, "received", "received Y", &seen->received);
    }
    if (strcmp(name, "sent") != 0) {
        return NULL;
    }
    double complex sent[MAX_SYMBOLS];
    scheme_symbols_of(&model->scheme, model->trial.sent, sent);
    return result_add_vector(result, "sent", "sent symbols x", sent, model->scheme.code.symbols);
}

static void add_setting(Call *call, const Setting *setting)
{
    const Settings *settings = &call->model->settings;
    const char *typed = setting_text(setting, settings, &call->scratch);
    Item *item =
        result_add_figure(call->result, setting->name, setting->name, setting->resolve(settings));
    if (setting->is_shaped && json_is_array(json_array_get(item->figure.value, 0))) {
        item->title = NULL;
        result_add_figure(call->result, NULL, setting->name, json_string("given"));
    } else if (strcmp(typed, "auto") == 0 ||
               (strcmp(typed, "random") == 0 && json_is_array(item->figure.value))) {
        item->figure.remark = result_text(call->result, "(%s)", typed);
    }
    const Show of_number = json_is_integer(item->figure.value) ? SHOW_INDEX : SHOW_PLAIN;
    item->figure.show = setting->is_angle ? SHOW_DEGREES : of_number;
}

Status run_show(Call *call)
{
    if (call->arguments.count == 0) {
        for (int i = 0; i < SETTING_COUNT; i++) {
            add_setting(call, &SETTING_TABLE[i]);
        }
        result_add_figure(call->result, "bits_per_use", "bit/use",
                          json_real(scheme_bits_per_use(&call->model->scheme)));
        return STATUS_OK;
    }
    const Setting *setting = NULL;
    TRY(setting_find(call->arguments.at[0].text, &setting, call->error));
    Item *matrix = add_part_of_trial(call->result, call->model, setting->name);
    if (matrix != NULL) {
        matrix->is_main = true;
    } else {
        add_setting(call, setting);
    }
    return STATUS_OK;
}

Status run_reset(Call *call)
{
    Session *session = call->session;
    const Settings settings = settings_default(&session->library);
    TRY(session_apply(session, &settings, call->error));
    session->views = (ViewState){.view = session->views.view};
    trace_destroy(session->model->trace);
    session->model->trace = NULL;
    panel_set_command(&session->curves, NULL);
    panel_set_command(&session->comparison, NULL);
    return session_pin(session, NULL, call->error);
}

static Status revisit(Call *call, int direction)
{
    const Settings before = call->model->settings;
    TRY(session_revisit(call->session, direction, call->error));
    Buffer changes = {0};
    describe_differences(&call->session->model->settings, &before, &changes);
    if (changes.length == 0) {
        buffer_format(&changes, "threads %d", settings_threads(&call->session->model->settings));
    }
    session_note(call->session, "%s: %s", direction < 0 ? "back to" : "forward to",
                 buffer_text(&changes));
    buffer_free(&changes);
    return STATUS_OK;
}

Status run_undo(Call *call)
{
    return revisit(call, -1);
}

Status run_redo(Call *call)
{
    return revisit(call, +1);
}

Status run_pin(Call *call)
{
    return session_pin(call->session, &call->model->settings, call->error);
}

Status run_unpin(Call *call)
{
    return session_pin(call->session, NULL, call->error);
}

Status run_draw(Call *call)
{
    Settings next = call->model->settings;
    if (next.trial == INT64_MAX) {
        return INVALID(call->error, "this is the last trial; set trial 1, with another seed");
    }
    next.trial++;
    TRY(session_apply(call->session, &next, call->error));
    const Model *model = call->session->model;
    result_add_figure(call->result, "trial", "trial", value_count(next.trial))->figure.show =
        SHOW_INDEX;
    add_part_of_trial(call->result, model, "channel")->is_main = true;
    add_part_of_trial(call->result, model, "sent");
    add_part_of_trial(call->result, model, "received");
    if (next.received.rows > 0) {
        session_note(call->session,
                     "received is given, so it stays; set received random to draw it");
    }
    return STATUS_OK;
}
