#include "ui/command/panel.h"

#include <string.h>

#include "ui/base/text.h"
#include "ui/command/command.h"
#include "ui/session/describe.h"

#define DEFAULT_CURVES "ser snr=0:2:30 codewords=1e6 floor=1e-4"

static Panel *panel_of(Session *session, ViewId view)
{
    return view == VIEW_CURVES ? &session->curves : &session->comparison;
}

static Memo *memo_of(Session *session, ViewId view, bool of_pinned)
{
    Panel *panel = panel_of(session, view);
    return of_pinned ? &panel->pinned : &panel->present;
}

const char *panel_command(Session *session, ViewId view)
{
    const char *typed = panel_of(session, view)->command;
    const char *otherwise = view == VIEW_CURVES ? DEFAULT_CURVES : "compare";
    return typed != NULL ? typed : otherwise;
}

/* Only a sweep can depend on the trial, and a command that names its SNRs ignores the setting. */
static unsigned bearings_of(const char *command, ViewId view)
{
    const bool uses_snr = view == VIEW_CURVES && text_find_any_case(command, "snr") == NULL;
    const bool uses_trial = text_find_any_case(command, "sweep") == command;
    return BEARS_ON_AVERAGES | (uses_snr ? BEARS_ON_SNR : 0U) |
           (uses_trial ? BEARS_ON_ONE_TRIAL : 0U);
}

static bool is_fresh(Session *session, ViewId view, const Memo *memo, const Model *model)
{
    return memo->result != NULL && settings_agree(&memo->settings, &model->settings,
                                                  bearings_of(panel_command(session, view), view));
}

Result *panel_result(Session *session, ViewId view, bool of_pinned)
{
    const Memo *memo = memo_of(session, view, of_pinned);
    const Model *model = of_pinned ? session->pinned : session->model;
    return model != NULL && is_fresh(session, view, memo, model) ? memo->result : NULL;
}

Status panel_refresh(Session *session, ViewId view, bool of_pinned, Error *error)
{
    Model *model = of_pinned ? session->pinned : session->model;
    if (model == NULL || panel_result(session, view, of_pinned) != NULL) {
        return STATUS_OK;
    }
    /* Just after pinning, the other side already has it. */
    const Memo *other = memo_of(session, view, !of_pinned);
    Result *result = is_fresh(session, view, other, model) ? result_share(other->result) : NULL;
    Status status = STATUS_OK;
    if (result == NULL) {
        status = command_query_text(session, model, panel_command(session, view),
                                    view == VIEW_CURVES && !of_pinned, &result, error);
        buffer_free(&session->notes);
    }
    Memo *memo = memo_of(session, view, of_pinned);
    memo->settings = model->settings;
    memo->is_partial = status != STATUS_OK;
    result_replace(&memo->result, result);
    return status;
}

void panel_adopt(Session *session, ViewId view, const char *command, Result *result)
{
    if (view == VIEW_CURVES || view == VIEW_COMPARE) {
        Panel *panel = panel_of(session, view);
        panel_set_command(panel, command);
        panel->present.settings = session->model->settings;
        panel->present.is_partial = false; /* what the user stopped is theirs to keep */
        result_replace(&panel->present.result, result_share(result));
    }
}

void panel_forget_partial(Session *session)
{
    for (int side = 0; side < 2; side++) {
        Memo *memo = memo_of(session, VIEW_CURVES, side == 1);
        if (memo->is_partial) {
            result_replace(&memo->result, NULL);
        }
    }
}
