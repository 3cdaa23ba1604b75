#include "ui/command/actions.h"
#include "ui/query/built_in.h"
#include "ui/query/options.h"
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
    const Scope scope = call_scope(call);
    const Given given = given_read(&scope, text, LIST_NONE, &call->scratch);
    TRY(given_as_int(&given, knob->name, 1, highest, position, call->error));
    --*position;
    return STATUS_OK;
}

static Status run_view(Call *call)
{
    Session *session = call->session;
    ViewState next = session->views;
    TRY(view_find(call->operands.at[0].text, &next.view, call->error));
    next.scroll = 0;

    Choices names = {0};
    KnobId ids[KNOB_END];
    for (KnobId id = KNOB_NONE + 1; id < KNOB_END; id++) {
        if (KNOB_TABLE[id].view == next.view) {
            ids[names.count] = id;
            choices_add(&names, KNOB_TABLE[id].name);
        }
    }
    NamedTexts given;
    TRY(options_split(words_after(call->operands, 1), &names, &call->scratch, &given, call->error));
    for (const NamedText *option = given.at; option < given.at + given.count; option++) {
        int index = 0;
        TRY(choices_pick(&names, "option", option->name, &index, call->error));
        TRY(turn_knob(call, ids[index], option->value, &next.knobs[ids[index]]));
    }

    session->views = next;
    const bool is_deferred = call->command == &DEFER_COMMAND;
    TRY(session->host.show_view(session->host.context, !is_deferred, call->error));
    session->last_is_view = true;
    return STATUS_OK;
}

const Command VIEW_COMMAND = {
    .name = "view",
    .usage = "NAME [OPTION=VALUE...]",
    .summary = "Opens a view; outside the explorer, prints it.",
    .details = "help views lists the views and their options.",
    .keys = "view, and those of the command behind it",
    .example = "view rmatrix row=1 column=3",
    .run = run_view,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .role = ROLE_ACTION,
    .operands = OPERANDS_VIEW,
};
