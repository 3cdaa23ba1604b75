#include "ui/command/command.h"

#include <ctype.h>
#include <string.h>

#include "ui/base/text.h"
#include "ui/command/actions.h"
#include "ui/command/command_table.h"
#include "ui/command/marking.h"
#include "ui/query/built_in.h"
#include "ui/query/options.h"
#include "ui/query/panel.h"
#include "ui/query/queries.h"
#include "ui/session/describe.h"
#include "ui/view/view.h"

/* A line, and what it was read as. */
typedef struct {
    Words words;
    const Command *command;
    bool is_bare; /* it does not begin with the command's name */
    Query *query;
    OptionValue options[MAX_OPTIONS]; /* unless it is a query */
    Hold held_before;
    Arena arena;
} Line;

static void find_command(Line *line)
{
    const Words words = line->words;
    const Command *named = command_named(words.at[0].text);
    const bool has_equals = words.count > 1 && *words.at[1].text == '=';
    line->is_bare = named == NULL || (has_equals && !command_takes_text(named));
    line->command = named;
    if (line->is_bare) {
        line->command = text_starts_equation(words_join(words, &line->arena)) ? &ASSIGN_COMMAND
                                                                              : &PRINT_COMMAND;
    }
}

static Status prepare_call(Line *line, Call *call)
{
    const Words after_name = words_after(line->words, !line->is_bare);
    if (line->command->role != ROLE_QUERY) {
        const Scope scope = call_scope(call);
        return options_read(call, &scope, after_name, line->options, NULL, &line->arena);
    }
    TRY(query_parse(call->session, line->command, after_name, &line->query, call->error));
    call->query = line->query;
    call->operands = line->query->operands;
    call->options = line->query->options;
    return STATUS_OK;
}

/* A name alone, or one with no operator after it, is the shape of a command. */
static bool looks_like_command(Words words)
{
    for (const char *at = words.at[0].text; *at != '\0'; at++) {
        if (!isalnum((unsigned char)*at) && strchr("_-", *at) == NULL) {
            return false;
        }
    }
    const char *next = words.count > 1 ? words.at[1].text : "a";
    return isalpha((unsigned char)*words.at[0].text) &&
           (strchr("+-*/^.'", *next) == NULL || (*next == '-' && next[1] != '\0'));
}

/* Replaces the message of an expression that failed, if it was more likely meant as a command. */
static void explain_as_command(Call *call, Words words)
{
    const char *name = words.at[0].text;
    const Scope scope = call_scope(call);
    if (!looks_like_command(words)) {
        return;
    }
    if (tunable_is_named(&call->model->settings, name)) {
        error_set(call->error, "%s is a setting, not a command; try set %s VALUE", name, name);
        return;
    }
    const Label leading = label_format("%.*s", (int)strcspn(name, "-"), name);
    if (scope_classify(&scope, leading.text) == NAME_UNKNOWN) {
        Choices choices = {0};
        command_choices(&choices);
        if (words.count == 1) {
            scope_list(&scope, &choices);
        }
        Buffer advice = {0};
        choices_suggest(&choices, name, &advice);
        const Label quoted = format_quoted(name);
        error_set(call->error, "unknown command%s %s.%s", words.count == 1 ? " or name" : "",
                  quoted.text,
                  advice.length > 0 ? buffer_text(&advice) : " help lists the commands.");
        buffer_free(&advice);
    }
}

static void record(const Call *call, const Line *line, const Snapshot *before, bool was_cancelled)
{
    const Command *command = call->command;
    Session *session = call->session;
    Recorder *recorder = &session->recorder;
    const bool is_comment = command->role == ROLE_IMPORT || command->role == ROLE_OUTPUT ||
                            (command->role == ROLE_CHECK && !recorder->has_last_result) ||
                            was_cancelled;
    Buffer typed = {0};
    Buffer lines = {0};
    /* A replay must neither need a query's file, nor write to it. */
    if (call->query != NULL && options_of_type(call->query, AS_FILE) != NULL) {
        buffer_add(&typed, call->query->text);
    } else {
        words_write(line->words, &typed);
    }
    if (is_comment) {
        buffer_format(&lines, "# %s%.*s\n", was_cancelled ? "interrupted: " : "",
                      (int)strcspn(buffer_text(&typed), "\n"), buffer_text(&typed));
        describe_changes(before, &(Snapshot){session->model->settings, session->variables}, &lines);
        hold_write_changes(&line->held_before, &session->hold, &lines);
        if (call->query != NULL && panel_backs(command->view)) {
            buffer_format(&lines, "defer %s\n", call->query->text);
        }
        if (panel_backs(command->view)) {
            buffer_format(&lines, "defer view %s\n", VIEW_TABLE[command->view].name);
        }
    } else if (command->role != ROLE_CONTROL) {
        const bool is_glance = command == &VIEW_COMMAND && panel_is_pending(session);
        buffer_format(&lines, "%s%s\n", is_glance ? "defer " : "", buffer_text(&typed));
    }
    if ((call->result != NULL && !command->is_aside) || command->operands == OPERANDS_VIEW) {
        recorder->has_last_result = !is_comment;
    }
    session_record(session, buffer_text(&lines));
    buffer_free(&lines);
    buffer_free(&typed);
}

static void deliver_notes(Session *session)
{
    Buffer notes = session->notes;
    session->notes = (Buffer){0};
    for (char *rest = notes.bytes; rest != NULL && *rest != '\0';) {
        session->host.note(session->host.context, text_split(&rest, "\n"));
    }
    buffer_free(&notes);
}

static Status deliver(Session *session, const Line *line, Result *result, Error *error)
{
    const Command *command = line->command;
    if (line->query != NULL) {
        panel_adopt(session, command->view, line->query, result);
    }
    Result *shown =
        command->view == VIEW_CURVES ? hold_join(&session->hold, result) : result_share(result);
    if (!command->is_aside) {
        result_replace(&session->last, result_share(shown));
        session->last_is_view = false;
    }
    const Outcome outcome = {.result = shown,
                             .query = line->query,
                             .is_in_view = command->view != VIEW_NONE,
                             .is_aside = command->is_aside};
    const Status status = session->host.show(session->host.context, &outcome, error);
    result_replace(&shown, NULL);
    return status;
}

static Status run_line(const Line *line, Call *call, const Snapshot *before)
{
    Session *session = call->session;
    const ViewState views_before = session->views;
    if (line->command->view != VIEW_NONE) {
        /* First, so that curves can be seen growing. */
        session->views.view = line->command->view;
        session->views.scroll = 0;
        session->host.show_view(session->host.context, false, call->error);
    }
    Status status = call_run(call);
    if (status != STATUS_OK && call->result == NULL) {
        session->views = views_before;
        return status;
    }
    if (line->query != NULL && line->command->view == VIEW_CURVES) {
        hold_follow(&session->hold, call->result, &session->notes);
    }
    if (session->recorder.path != NULL) {
        record(call, line, before, status == STATUS_CANCELLED);
    }
    deliver_notes(session);
    if (call->result != NULL) {
        const Status shown = deliver(session, line, call->result, call->error);
        status = shown != STATUS_OK ? shown : status;
    }
    result_replace(&call->result, NULL);
    return status;
}

Status command_execute(Session *session, Interpreter *interpreter, Words words, bool is_typed,
                       Error *error)
{
    Line line = {.words = words};
    find_command(&line);
    Call call = {.session = session,
                 .model = session->model,
                 .interpreter = interpreter,
                 .command = line.command,
                 .is_typed = is_typed,
                 .is_live = line.command->view == VIEW_CURVES,
                 .error = error};
    Snapshot before = session_snapshot(session);
    hold_copy(&line.held_before, &session->hold);
    Status status = prepare_call(&line, &call);
    status = status == STATUS_OK ? marking_permit(&call) : status;
    if (status == STATUS_OK) {
        status = run_line(&line, &call, &before);
    }
    if (status == STATUS_INVALID && line.is_bare && line.command == &PRINT_COMMAND) {
        explain_as_command(&call, words);
    }
    buffer_free(&session->notes); /* any that a failure left undelivered */
    workspace_replace(&before.variables, NULL);
    hold_copy(&line.held_before, NULL);
    query_replace(&line.query, NULL);
    arena_clear(&call.scratch);
    arena_clear(&line.arena);
    return status;
}
