#include "ui/command/state.h"

#include <inttypes.h>
#include <string.h>

#include "ui/command/handin.h"
#include "ui/query/panel.h"
#include "ui/session/describe.h"
#include "ui/view/view.h"

/* A query may no longer be valid, as when it sweeps a parameter of an earlier code. */
static void write_panel(Session *session, ViewId view, Buffer *out)
{
    const Panel *panel = panel_of(session, view);
    if (panel->query == NULL || panel->is_default) {
        return;
    }
    Script script;
    script_parse(&script, panel->query->text);
    Query *query = NULL;
    Error ignored;
    const size_t notes = session->notes.length;
    if (panel_parse(session, script.statements->words, &query, &ignored) == STATUS_OK) {
        buffer_format(out, "defer %s\n", panel->query->text);
    }
    buffer_truncate(&session->notes, notes);
    query_replace(&query, NULL);
    script_free(&script);
}

/* The options that put the view's cursors where they are, each after a space. */
static void write_knobs(Session *session, ViewId view, Buffer *out)
{
    for (KnobId knob = KNOB_NONE + 1; knob < KNOB_END; knob++) {
        if (KNOB_TABLE[knob].view != view || session->views.knobs[knob] <= 0) {
            continue;
        }
        /* Curves that are yet to be computed have no bounds for their cursor. */
        const int position =
            view == VIEW_CURVES ? session->views.knobs[knob] : knob_position(session, knob);
        const Label setting = knob_assignment(knob, position);
        buffer_format(out, " %s", setting.text);
    }
}

void state_write_open_view(Session *session, bool is_deferred, Buffer *out)
{
    const ViewId view = session->views.view;
    buffer_format(out, "%sview %s", is_deferred ? "defer " : "", VIEW_TABLE[view].name);
    write_knobs(session, view, out);
    buffer_add(out, "\n");
}

static void write_views(Session *session, Buffer *out)
{
    write_panel(session, VIEW_CURVES, out);
    write_panel(session, VIEW_COMPARE, out);
    for (ViewId view = VIEW_NONE + 1; view < VIEW_END; view++) {
        Buffer knobs = {0};
        write_knobs(session, view, &knobs);
        if (knobs.length > 0 && view != session->views.view) {
            buffer_format(out, "defer view %s%s\n", VIEW_TABLE[view].name, buffer_text(&knobs));
        }
        buffer_free(&knobs);
    }
    /* A trace that the decoder cannot give would stop the file in batch. */
    const bool lacks_trace = session->views.view == VIEW_TRACE && session->model->trace == NULL;
    state_write_open_view(session, lacks_trace || panel_is_pending(session), out);
}

/* Returns the settings that the commands leave. They will run among these variables. */
static Settings write_pin(Session *session, Workspace *variables, Buffer *out)
{
    const Settings defaults = session_defaults(session);
    buffer_add(out, "reset\n");
    if (session->pinned == NULL) {
        return defaults;
    }
    describe_changes(&(Snapshot){defaults, variables},
                     &(Snapshot){session->pinned->settings, variables}, out);
    buffer_add(out, "pin\n");
    return session->pinned->settings;
}

/* `assignments` are commands that go after the settings. */
static void write_present(Session *session, const Snapshot *so_far, const char *assignments,
                          Buffer *out)
{
    describe_changes(so_far, &(Snapshot){session->model->settings, so_far->variables}, out);
    buffer_add(out, assignments);
    const Trace *trace = session->model->trace;
    if (trace != NULL && trace_position(trace) > 0) {
        buffer_format(out, "step %" PRIu64 "\n", trace_position(trace));
    }
    hold_write_changes(NULL, &session->hold, out);
    if (session->host.keeps_view_open) {
        write_views(session, out);
    } else if (session->hold.count > 0) {
        write_panel(session, VIEW_CURVES, out);
    }
}

void state_write_settings(Session *session, Workspace *variables, Buffer *out)
{
    Buffer assignments = {0};
    describe_variables(variables, session->variables, &assignments);
    write_present(session, &(Snapshot){write_pin(session, variables, out), variables},
                  buffer_text(&assignments), out);
    buffer_free(&assignments);
}

static void move_to_code(Settings *so_far, const CodeFamily *family)
{
    Buffer ignored = {0};
    memset(so_far->parameters, 0, sizeof so_far->parameters);
    so_far->family = family;
    settings_reconcile(so_far, &ignored);
    buffer_free(&ignored);
}

/* A name may have been defined again since a copy or a pin was made from it. So those are written
 * first, and each name ends up with its latest meaning. */
void state_write_around(Session *session, const char *assignments, Buffer *out)
{
    buffer_format(out, "# Written by stbcx %s.\n", PACKAGE_VERSION);
    if (session->coursework->student != NULL) {
        handin_write_line("student", session->coursework->student, out);
    }
    Settings so_far = write_pin(session, NULL, out);
    const CodeFamily *pinned = so_far.family;
    const CodeFamily *present = session->model->settings.family;
    const Library *library = &session->library;
    bool has_copies = false;
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < library->own_code_count; i++) {
            const CodeFamily *family = library->own_codes[i];
            const bool is_copy = code_original(family) != family;
            has_copies |= is_copy;
            if (is_copy == (pass == 0) && (has_copies || (family != pinned && family != present))) {
                describe_definition(family, NULL, out);
                move_to_code(&so_far, family);
            }
        }
    }
    if (has_copies && so_far.family != present) {
        describe_choice_of_code(present, out);
        move_to_code(&so_far, present);
    }
    write_present(session, &(Snapshot){so_far, NULL}, assignments, out);
}

void state_write(Session *session, Buffer *out)
{
    Buffer assignments = {0};
    describe_variables(NULL, session->variables, &assignments);
    state_write_around(session, buffer_text(&assignments), out);
    buffer_free(&assignments);
}

void state_write_macros(const Session *session, Buffer *out)
{
    const Macros *macros = &session->macros;
    for (const NamedMacro *named = macros->at; named < macros->at + macros->count; named++) {
        const Macro *macro = &named->macro;
        buffer_format(out, "let %s = ", named->name);
        expression_write(macro->exact_text != NULL ? macro->exact_text : macro->text, out);
        buffer_add(out, "\n");
    }
}
