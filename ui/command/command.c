#include "ui/command/command.h"

#include <string.h>

#include "ui/base/clock.h"
#include "ui/base/text.h"
#include "ui/command/panel.h"
#include "ui/session/describe.h"
#include "ui/view/view.h"

Status command_find(const char *name, const Command **out, Error *error)
{
    Choices choices = {0};
    CHOICES_ADD_TABLE(&choices, COMMAND_TABLE, COMMAND_COUNT);
    name = names_equal(name, "exit") ? "quit" : name;
    name = strcmp(name, "?") == 0 ? "help" : name;
    const Setting *setting = NULL;
    const Label before_equals = label_format("%.*s", (int)strcspn(name, "="), name);
    if (choices_find(&choices, name) < 0 &&
        setting_find(before_equals.text, &setting, error) == STATUS_OK) {
        return INVALID(error, "%s is a setting, not a command; try set %s VALUE", setting->name,
                       setting->name);
    }
    int index = 0;
    TRY(choices_pick(&choices, "command", name, &index, error));
    *out = &COMMAND_TABLE[index];
    return STATUS_OK;
}

void sweepable_commands(Choices *choices)
{
    for (int i = 0; i < COMMAND_COUNT; i++) {
        if (COMMAND_TABLE[i].figure != NULL) {
            choices_add(choices, COMMAND_TABLE[i].name);
        }
    }
}

static Status look_up(Words words, const Command **out, Error *error)
{
    TRY(command_find(words.at[0].text, out, error));
    const Command *command = *out;
    const int count = words.count - 1;
    if (count < command->fewest_words) {
        return INVALID(error, "%s needs more: %s %s", command->name, command->name, command->usage);
    }
    if (command->most_words != ANY_NUMBER && count > command->most_words) {
        const Label extra = format_quoted(words.at[command->most_words + 1].text);
        return INVALID(error, "%s is one word too many. The form is: %s%s%s", extra.text,
                       command->name, *command->usage != '\0' ? " " : "", command->usage);
    }
    return STATUS_OK;
}

/* Leaves call->result with the settings that made it; or NULL, if there is nothing to show. */
static Status run(const Command *command, Call *call)
{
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
    const Model *model = command->role == ROLE_QUERY ? call->model : call->session->model;
    if (*call->result->caption == '\0') {
        Buffer caption = {0};
        describe_briefly(&model->settings, ALL_BEARINGS & ~command->ignores, ", ", &caption);
        call->result->caption = buffer_finish(&caption, &call->result->arena);
    }
    if (call->result->is_partial) {
        call->result->caption = result_text(call->result, "%s (partial)", call->result->caption);
    }
    call->result->settings = describe_as_json(&model->settings);
    return status;
}

Status command_query(Session *session, Model *model, Words words, bool is_live, Result **out,
                     Error *error)
{
    const Command *command = NULL;
    *out = NULL;
    TRY(look_up(words, &command, error));
    Call call = {.session = session,
                 .model = model,
                 .arguments = words_after(words, 1),
                 .is_live = is_live,
                 .error = error};
    const Status status = run(command, &call);
    *out = call.result;
    return status;
}

Status command_query_text(Session *session, Model *model, const char *text, bool is_live,
                          Result **out, Error *error)
{
    Script script;
    script_parse(&script, text);
    const Status status =
        command_query(session, model, script.statements[0].words, is_live, out, error);
    script_free(&script);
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

Status command_last_result(Session *session, Result **out, Error *error)
{
    if (session->last_is_view) {
        return view_result(session, out, error);
    }
    *out = result_share(session->last);
    return *out != NULL
               ? STATUS_OK
               : INVALID(error, "there is no result yet; run a command such as rmatrix first");
}

static void record(const Command *command, const Call *call, const char *typed,
                   const Settings *before, bool was_cancelled)
{
    Session *session = call->session;
    Recorder *recorder = &session->recorder;
    const bool is_comment = command->role == ROLE_IMPORT || command->role == ROLE_OUTPUT ||
                            (command->role == ROLE_CHECK && !recorder->has_last_result) ||
                            was_cancelled;
    Buffer lines = {0};
    if (is_comment) {
        buffer_format(&lines, "# %s%.*s\n", was_cancelled ? "interrupted: " : "",
                      (int)strcspn(typed, "\n"), typed);
        describe_changes(before, &session->model->settings, &lines);
    } else if (command->role != ROLE_CONTROL) {
        buffer_format(&lines, "%s\n", typed);
    }
    if ((call->result != NULL && !command->is_aside) || command->offer == OFFER_VIEW) {
        recorder->has_last_result = !is_comment;
    }
    session_record(session, buffer_text(&lines));
    buffer_free(&lines);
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

static Status deliver(Session *session, const Command *command, const char *typed, Result *result,
                      Error *error)
{
    if (!command->is_aside) {
        result_replace(&session->last, result_share(result));
        session->last_is_view = false;
    }
    panel_adopt(session, command->view, typed, result);
    const Outcome outcome = {.result = result,
                             .query = command->role == ROLE_QUERY ? typed : NULL,
                             .is_in_view = command->view != VIEW_NONE,
                             .is_aside = command->is_aside};
    return session->host.show(session->host.context, &outcome, error);
}

Status command_execute(Session *session, Interpreter *interpreter, Words words, Error *error)
{
    const Command *command = NULL;
    TRY(look_up(words, &command, error));
    const Settings before = session->model->settings;
    const ViewState views_before = session->views;
    if (command->view != VIEW_NONE) {
        /* First, so that curves can be seen growing. */
        session->views.view = command->view;
        session->views.scroll = 0;
        session->host.show_view(session->host.context, false, error);
    }
    Call call = {.session = session,
                 .model = session->model,
                 .interpreter = interpreter,
                 .arguments = words_after(words, 1),
                 .is_live = command->view == VIEW_CURVES,
                 .error = error};
    Status status = run(command, &call);
    if (status != STATUS_OK && call.result == NULL) {
        session->views = views_before;
        buffer_free(&session->notes);
        return status;
    }

    Buffer typed = {0};
    words_write(words, &typed);
    if (session->recorder.path != NULL) {
        record(command, &call, buffer_text(&typed), &before, status == STATUS_CANCELLED);
    }
    deliver_notes(session);
    if (call.result != NULL) {
        const Status shown = deliver(session, command, buffer_text(&typed), call.result, error);
        status = shown != STATUS_OK ? shown : status;
    }
    buffer_free(&typed);
    result_replace(&call.result, NULL);
    return status;
}
