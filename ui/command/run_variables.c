#include "ui/command/actions.h"
#include "ui/command/command_table.h"
#include "ui/lang/equation.h"
#include "ui/query/built_in.h"
#include "ui/session/coursework.h"

static Status check_name(Call *call, const Definition *definition)
{
    const char *name = definition->name;
    const Workspace *variables = call->session->variables;
    const Command *command = command_named(name);
    if (command != NULL && command_takes_text(command)) {
        return INVALID(call->error, "%s is a command, and cannot name a variable", name);
    }
    if (workspace_count(variables) == MAX_VARIABLES && workspace_find(variables, name) == NULL) {
        return FAIL(call->error, STATUS_TOO_LARGE, "the limit is %d variables; clear some",
                    MAX_VARIABLES);
    }
    if (definition_is_function(definition)) {
        return STATUS_OK;
    }
    if (tunable_is_named(&call->model->settings, name)) {
        session_note(call->session,
                     "%s is now a variable, and the setting is as it was. To change "
                     "that, write set %s VALUE",
                     name, name);
    } else if (command == &ANSWER_COMMAND && call->session->coursework->open != NULL) {
        session_note(call->session, "that sets a variable. To answer, leave out the =");
    } else if (command != NULL) {
        session_note(call->session, "%s is also a command, so write print %s to see the variable",
                     name, name);
    }
    return STATUS_OK;
}

/* An assignment prints nothing, but in the explorer something should be seen to have happened. */
static void acknowledge(Call *call, const Definition *definition)
{
    const Label shape = definition_is_function(definition) ? label_format("a function")
                                                           : value_shape(&definition->value);
    if (call->is_typed && call->session->host.keeps_view_open && call->session->notes.length == 0) {
        session_note(call->session, "%s is now %s", definition->name, shape.text);
    }
}

static Status run_assign(Call *call)
{
    const Scope scope = call_scope(call);
    const char *text = words_join(call->operands, &call->scratch);
    Definition *definition = NULL;
    TRY(equation_define(&scope, &text, &definition, call->error));
    const Label rest = format_quoted(text);
    const Status status = *text == '\0' ? check_name(call, definition) : STATUS_INVALID;
    if (*text != '\0') {
        error_set(call->error,
                  "one value is needed, and %s follows it; a row goes in square brackets",
                  rest.text);
    }
    if (status == STATUS_OK) {
        acknowledge(call, definition);
        Workspace *changed = workspace_share(call->session->variables);
        workspace_define(&changed, definition_share(definition));
        session_apply_variables(call->session, changed);
        workspace_replace(&changed, NULL);
    }
    definition_release(definition);
    return status;
}

/* It has no name to be typed, so it is in no table. help variables describes it. */
const Command ASSIGN_COMMAND = {
    .name = "assignment",
    .run = run_assign,
    .role = ROLE_ACTION,
    .most_words = ANY_NUMBER,
};

static Status run_clear(Call *call)
{
    Workspace *kept = call->operands.count > 0 ? workspace_share(call->session->variables) : NULL;
    for (int i = 0; i < call->operands.count; i++) {
        const char *name = call->operands.at[i].text;
        if (workspace_find(kept, name) == NULL) {
            const Label quoted = format_quoted(name);
            session_note(call->session, "there is no variable %s", quoted.text);
        } else {
            workspace_forget(&kept, name);
        }
    }
    session_apply_variables(call->session, kept);
    workspace_replace(&kept, NULL);
    return STATUS_OK;
}

const Command CLEAR_COMMAND = {
    .name = "clear",
    .usage = "[NAME...]",
    .summary = "Forgets these variables and functions, or all of them.",
    .details = "A built-in name that one of them hid is seen again.",
    .example = "H = eye(2); clear H",
    .run = run_clear,
    .role = ROLE_ACTION,
    .operands = OPERANDS_EXPRESSION,
    .most_words = ANY_NUMBER,
};
