#include "ui/command/actions.h"
#include "ui/query/panel.h"

static Status run_defer(Call *call)
{
    if (!word_is(&call->operands.at[0], VIEW_COMMAND.name)) {
        Query *query = NULL;
        TRY(panel_parse(call->session, call->operands, &query, call->error));
        panel_set_query(panel_of(call->session, query->command->view), query);
        query_replace(&query, NULL);
        return STATUS_OK;
    }
    if (call->operands.count == 1) {
        return INVALID(call->error, "the view's name is missing, as in defer view curves");
    }
    call->operands = words_after(call->operands, 1);
    return VIEW_COMMAND.run(call);
}

const Command DEFER_COMMAND = {
    .name = "defer",
    .usage = "COMMAND",
    .summary = "Sets a view up, and computes nothing until it is shown.",
    .details = "COMMAND is view, or one that the curves or compare view shows. Recordings and "
               "saved states use it for whatever nobody waited for.",
    .example = "defer ser snr=0:5:30; defer view curves",
    .run = run_defer,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .role = ROLE_ACTION,
    .keywords = {"view"},
};
