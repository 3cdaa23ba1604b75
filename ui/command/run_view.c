#include "ui/command/arguments.h"
#include "ui/command/handlers.h"
#include "ui/view/view.h"

static Status turn_knob(Call *call, KnobId id, const char *text, int *position)
{
    const Knob *knob = &KNOB_TABLE[id];
    if (knob->count == NULL) {
        Choices choices = {0};
        choices_add_list(&choices, knob->choices);
        return choices_pick(&choices, knob->name, text, position, call->error);
    }
    /* Curves may not have been computed yet, so their cursor is only clamped. */
    const int highest = knob->view == VIEW_CURVES ? MAX_RANGE_POINTS : knob->count(call->session);
    TRY(number_parse_int(knob->name, text, 1, highest, position, call->error));
    --*position;
    return STATUS_OK;
}

Status run_view(Call *call)
{
    Session *session = call->session;
    ViewState next = session->views;
    TRY(view_find(call->arguments.at[0].text, &next.view, call->error));
    next.scroll = 0;

    const char *names[KNOB_END] = {0};
    const char *values[KNOB_END];
    KnobId ids[KNOB_END];
    int count = 0;
    for (KnobId id = KNOB_NONE + 1; id < KNOB_END; id++) {
        if (KNOB_TABLE[id].view == next.view) {
            names[count] = KNOB_TABLE[id].name;
            ids[count++] = id;
        }
    }
    TRY(arguments_options(call, words_after(call->arguments, 1), names, count, values));
    for (int i = 0; i < count; i++) {
        if (values[i] != NULL) {
            TRY(turn_knob(call, ids[i], values[i], &next.knobs[ids[i]]));
        }
    }

    session->views = next;
    TRY(session->host.show_view(session->host.context, true, call->error));
    session->last_is_view = true;
    return STATUS_OK;
}
