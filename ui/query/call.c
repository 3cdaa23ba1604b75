#include "ui/query/call.h"

#include <assert.h>

#include "ui/base/clock.h"
#include "ui/session/describe.h"

Status call_run(Call *call)
{
    const Command *command = call->command;
    assert((command->role == ROLE_QUERY) == (call->query != NULL));
    call->result = result_create(command->name);
    const Status status = command->run(call);
    arena_clear(&call->scratch);
    if (call->is_live) {
        result_replace(&call->session->growing, NULL);
    }
    if (call->result->first == NULL || (status != STATUS_OK && status != STATUS_CANCELLED)) {
        result_replace(&call->result, NULL);
        return status;
    }
    /* Any other command may have replaced the model. */
    const Model *model = call->query != NULL ? call->model : call->session->model;
    if (*call->result->caption == '\0') {
        Buffer caption = {0};
        describe_briefly(&model->settings, ALL_INFLUENCES & ~command->ignores, ", ", &caption);
        call->result->caption = buffer_finish(&caption, &call->result->arena);
    }
    if (call->result->is_partial) {
        call->result->caption = result_text(call->result, "%s (partial)", call->result->caption);
    }
    if (call->result->settings == NULL) {
        call->result->settings = describe_as_json(&model->settings);
    }
    return status;
}

Result *call_regrow(const Call *call)
{
    const double interval = 0.04;
    Session *session = call->session;
    if (!call->is_live || !session->host.keeps_view_open ||
        clock_seconds() - session->grown_at < interval) {
        return NULL;
    }
    session->grown_at = clock_seconds();
    result_replace(&session->growing, result_create(call->result->command));
    return session->growing;
}

const char *command_usage(const Command *command, Arena *arena)
{
    Buffer usage = {0};
    buffer_add(&usage, command->usage != NULL ? command->usage : "");
    for (int i = 0; i < command->option_count; i++) {
        const CommandOption *option = &command->options[i];
        buffer_format(&usage, "%s[%s=%s", usage.length > 0 ? " " : "", option->name,
                      option->placeholder != NULL ? option->placeholder : "");
        for (int k = 0; option->placeholder == NULL && option->choices[k] != NULL; k++) {
            buffer_format(&usage, "%s%s", k > 0 ? "|" : "", option->choices[k]);
        }
        buffer_add(&usage, "]");
    }
    buffer_add(&usage, command->takes_variations ? " [SETTING=A,B]" : "");
    return buffer_finish(&usage, arena);
}
