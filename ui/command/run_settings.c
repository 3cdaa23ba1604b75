#include "ui/command/actions.h"
#include "ui/command/interpreter.h"
#include "ui/command/set_weight.h"
#include "ui/query/built_in.h"
#include "ui/query/options.h"
#include "ui/query/trial_parts.h"
#include "ui/result/datum.h"
#include "ui/session/describe.h"

static void note_dependent_weights(Session *session)
{
    const Scheme *scheme = &session->model->scheme;
    Error cause;
    if (code_check_weights(scheme->code.weights, scheme->reals, &cause) != STATUS_OK) {
        session_note(session, "at this value, %s", cause.message);
    }
}

static Status run_set(Call *call)
{
    const NamedText given = options_split_assignment(call->operands, &call->scratch);
    if (names_equal(given.name, "weight")) {
        return set_weight(call, given.value);
    }
    Session *session = call->session;
    Settings next = call->model->settings;
    Tunable tunable;
    TRY(tunable_find(&next, given.name, &tunable, call->error));
    if (*given.value == '\0') {
        return INVALID(call->error, "set %s needs a value: %s", tunable.name.text,
                       tunable_values(&tunable));
    }
    const Scope scope = call_scope(call);
    const Given value = tunable_read(&tunable, &scope, given.value, &call->scratch);
    TRY(tunable_assign(
        &tunable, &(Assignment){&next, &value, &session->library, &session->notes, call->error}));
    TRY(session_apply(session, &next, call->error));
    if (tunable.setting == NULL) {
        note_dependent_weights(session);
    }
    return STATUS_OK;
}

const Command SET_COMMAND = {
    .name = "set",
    .run = run_set,
    .fewest_words = 1,
    .most_words = ANY_NUMBER,
    .role = ROLE_ACTION,
    .operands = OPERANDS_SETTING_AND_VALUE,
    .usage = "SETTING VALUE | weight K MATRIX",
    .summary = "Changes a setting, a parameter of your code, or one weight.",
    .details = "help settings lists them. A channel, symbols or an order that no longer fit are "
               "dropped, with a note, and undo brings them back. set weight goes on with a copy of "
               "the code, named NAME-edited, that follows the same settings but has this matrix as "
               "its weight K. The matrix is on the scale of weight(K); or, after the word "
               "unscaled, on that of the code's formula. The word negated stands for -weight(K).",
    .example = "set constellation 16-QAM; set weight 2 -weight(2)",
};

static Status run_reset(Call *call)
{
    Session *session = call->session;
    const Settings settings = interpreter_needs_default_seed(call->interpreter)
                                  ? settings_default(&session->library)
                                  : session_defaults(session);
    TRY(session_apply(session, &settings, call->error));
    session->views = (ViewState){.view = session->views.view};
    trace_destroy(session->model->trace);
    session->model->trace = NULL;
    panel_set_query(&session->curves, NULL);
    panel_set_query(&session->comparison, NULL);
    hold_copy(&session->hold, NULL);
    return session_pin(session, NULL, call->error);
}

const Command RESET_COMMAND = {
    .name = "reset",
    .summary = "Restores every default, unpins, and drops held curves.",
    .example = "reset",
    .run = run_reset,
    .role = ROLE_ACTION,
    .details = "Your codes and variables stay defined.",
};

static Status revisit(Call *call, int direction)
{
    const Settings before = call->model->settings;
    const uint64_t version = call->session->variables_version;
    TRY(session_revisit(call->session, direction, call->error));
    Buffer changes = {0};
    describe_differences(&call->session->model->settings, &before, &changes);
    if (version != call->session->variables_version) {
        buffer_add_item(&changes, ", ",
                        direction < 0 ? "the earlier variables" : "the later variables");
    }
    if (changes.length == 0) {
        buffer_format(&changes, "threads %d", settings_threads(&call->session->model->settings));
    }
    session_note(call->session, "%s: %s", direction < 0 ? "back to" : "forward to",
                 buffer_text(&changes));
    buffer_free(&changes);
    return STATUS_OK;
}

static Status run_undo(Call *call)
{
    return revisit(call, -1);
}

const Command UNDO_COMMAND = {
    .name = "undo",
    .example = "set nr 4; undo",
    .run = run_undo,
    .role = ROLE_IMPORT,
    .summary = "Takes back the last change of settings or variables.",
};

static Status run_redo(Call *call)
{
    return revisit(call, +1);
}

const Command REDO_COMMAND = {
    .name = "redo",
    .summary = "Makes an undone change again.",
    .example = "set nr 4; undo; redo",
    .run = run_redo,
    .role = ROLE_IMPORT,
};

static Status run_pin(Call *call)
{
    return session_pin(call->session, &call->model->settings, call->error);
}

const Command PIN_COMMAND = {
    .name = "pin",
    .summary = "Pins the settings, for views to show beside the present ones.",
    .details = "The rmatrix, trace and curves views then show both, and mark what differs.",
    .example = "pin; set theta 0; view rmatrix",
    .run = run_pin,
    .role = ROLE_ACTION,
};

static Status run_unpin(Call *call)
{
    return session_pin(call->session, NULL, call->error);
}

const Command UNPIN_COMMAND = {
    .name = "unpin",
    .summary = "Forgets the pinned settings.",
    .example = "unpin",
    .run = run_unpin,
    .role = ROLE_ACTION,
};

static Status run_draw(Call *call)
{
    Settings next = call->model->settings;
    if (next.trial == INT64_MAX) {
        return INVALID(call->error, "this is the last trial; set trial 1, with another seed");
    }
    next.trial++;
    TRY(session_apply(call->session, &next, call->error));
    const Model *model = call->session->model;
    result_add_figure(call->result, "trial", "trial", datum_count(next.trial))->figure.show =
        SHOW_INDEX;
    result_add_part_of_trial(call->result, model, "channel")->is_main = true;
    result_add_part_of_trial(call->result, model, "sent");
    result_add_part_of_trial(call->result, model, "received");
    if (next.received.rows > 0) {
        session_note(call->session,
                     "received is given, so it stays; set received random to draw it");
    }
    return STATUS_OK;
}

const Command DRAW_COMMAND = {
    .name = "draw",
    .summary = "Moves to the next trial.",
    .keys = "trial, channel, sent, received",
    .example = "draw",
    .run = run_draw,
    .role = ROLE_ACTION,
};
