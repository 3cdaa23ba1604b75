#include "ui/command/actions.h"
#include "ui/query/built_in.h"
#include "ui/query/trace_steps.h"

static Status move_to(Call *call, uint64_t target)
{
    const uint64_t from = trace_position(call->model->trace);
    TRY(trace_seek(call->model->trace, target, &call->session->progress, call->error));
    return trace_steps_add_move(call, from);
}

/* A count, or one of the command's keywords, whose index goes to *keyword. */
static Status parse_distance(Call *call, int *keyword, uint64_t *count)
{
    Choices choices = {0};
    choices_add_list(&choices, call->command->keywords);
    const char *text = call->operands.count > 0 ? call->operands.at[0].text : "1";
    *keyword = choices_find(&choices, text);
    const Scope scope = call_scope(call);
    const Given given =
        *keyword < 0 ? given_read(&scope, text, LIST_NONE, &call->scratch) : given_word(text);
    if (*keyword < 0 && given_as_count(&given, "the number of steps", 0, (uint64_t)LARGEST_COUNT,
                                       count, call->error) != STATUS_OK) {
        Buffer list = {0};
        choices_list(&choices, &list);
        return INVALID(call->error, "%s. It can also be %s", call->error->message,
                       buffer_finish(&list, &call->scratch));
    }
    /* The explorer counts in the background, and until then `steps` is null. Going to the end is a
     * count in itself. */
    const bool goes_to_end = names_equal(text, "end");
    return trace_steps_open(call, !call->session->host.keeps_view_open && !goes_to_end);
}

static Status run_step(Call *call)
{
    enum { TO_LEAF, TO_BEST, TO_END };
    int keyword = -1;
    uint64_t count = 0;
    TRY(parse_distance(call, &keyword, &count));
    Trace *trace = call->model->trace;
    if (keyword == TO_LEAF || keyword == TO_BEST) {
        const uint64_t from = trace_position(trace);
        TRY(trace_seek_leaf(trace, keyword == TO_BEST, &call->session->progress, call->error));
        return trace_steps_add_move(call, from);
    }
    return move_to(call, keyword == TO_END ? trace_length(trace) : trace_position(trace) + count);
}

const Command STEP_COMMAND = {
    .name = "step",
    .usage = "[N|leaf|best|end]",
    .summary = "Moves forwards through the trace.",
    .details = "It goes N steps, to the next whole codeword, to the next that is better, or to "
               "the end. A change of settings starts the trace again.",
    .keys = "events, step, steps, best",
    .example = "step leaf",
    .run = run_step,
    .most_words = 1,
    .role = ROLE_ACTION,
    .view = VIEW_TRACE,
    .keywords = {"leaf", "best", "end"},
};

static Status run_back(Call *call)
{
    int keyword = -1;
    uint64_t count = 0;
    TRY(parse_distance(call, &keyword, &count));
    const uint64_t position = trace_position(call->model->trace);
    return move_to(call, keyword < 0 && count < position ? position - count : 0);
}

const Command BACK_COMMAND = {
    .name = "back",
    .usage = "[N|start]",
    .summary = "Moves backwards through the trace.",
    .keys = "events, step, steps, best",
    .example = "step 5; back 2",
    .run = run_back,
    .most_words = 1,
    .role = ROLE_ACTION,
    .view = VIEW_TRACE,
    .keywords = {"start"},
};
