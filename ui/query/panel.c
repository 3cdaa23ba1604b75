#include "ui/query/panel.h"

#include <assert.h>

#include "ui/query/queries.h"
#include "ui/session/describe.h"

bool panel_backs(ViewId view)
{
    return view == VIEW_CURVES || view == VIEW_COMPARE;
}

Panel *panel_of(Session *session, ViewId view)
{
    return view == VIEW_CURVES ? &session->curves : &session->comparison;
}

static Memo *memo_of(Session *session, ViewId view, bool of_pinned)
{
    Panel *panel = panel_of(session, view);
    return of_pinned ? &panel->pinned : &panel->present;
}

const Query *panel_query(Session *session, ViewId view)
{
    static const Word DEFAULT_CURVES[] = {
        {.text = "snr=0:2:30"}, {.text = "codewords=1e6"}, {.text = "floor=1e-4"}};
    Panel *panel = panel_of(session, view);
    if (panel->query == NULL) {
        const bool is_curves = view == VIEW_CURVES;
        Error never;
        query_parse(session, is_curves ? &SER_COMMAND : &COMPARE_COMMAND,
                    (Words){DEFAULT_CURVES, is_curves ? COUNT_OF(DEFAULT_CURVES) : 0},
                    &panel->query, &never);
        panel->is_default = true;
    }
    assert(panel->query != NULL);
    return panel->query;
}

Status panel_parse(Session *session, Words words, Query **out, Error *error)
{
    const Command *command = query_named(words.at[0].text);
    if (command == NULL || !panel_backs(command->view)) {
        const Label quoted = format_quoted(words.at[0].text);
        return INVALID(error, "%s is no command of the curves or compare view, such as ser",
                       quoted.text);
    }
    return query_parse(session, command, words_after(words, 1), out, error);
}

static bool is_fresh(Session *session, ViewId view, const Memo *memo, const Model *model)
{
    const Query *query = panel_query(session, view);
    return memo->result != NULL &&
           settings_agree(&memo->settings, &model->settings, query->influences) &&
           (memo->variables_version == session->variables_version || !query_reads_variables(query));
}

static void remember(Memo *memo, const Session *session, const Model *model, Result *result)
{
    memo->settings = model->settings;
    memo->variables_version = session->variables_version;
    result_replace(&memo->result, result);
}

Result *panel_result(Session *session, ViewId view, bool of_pinned)
{
    const Memo *memo = memo_of(session, view, of_pinned);
    const Model *model = of_pinned ? session->pinned : session->model;
    return model != NULL && is_fresh(session, view, memo, model) ? memo->result : NULL;
}

bool panel_is_pending(Session *session)
{
    const ViewId view = session->views.view;
    const int sides = panel_backs(view) + (view == VIEW_CURVES && session->pinned != NULL);
    for (int side = 0; side < sides; side++) {
        const Result *result = panel_result(session, view, side == 1);
        if (result == NULL || result->is_partial) {
            return true;
        }
    }
    return false;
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
        status = query_run(session, model, panel_query(session, view),
                           view == VIEW_CURVES && !of_pinned, &result, error);
        buffer_free(&session->notes);
    }
    Memo *memo = memo_of(session, view, of_pinned);
    remember(memo, session, model, result);
    memo->is_partial = status != STATUS_OK;
    return status;
}

void panel_adopt(Session *session, ViewId view, Query *query, Result *result)
{
    if (panel_backs(view)) {
        Panel *panel = panel_of(session, view);
        panel_set_query(panel, query);
        remember(&panel->present, session, session->model, result_share(result));
        panel->present.is_partial = false; /* what the user stopped is theirs to keep */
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
