#include "ui/command/state.h"

#include <inttypes.h>
#include <string.h>

#include "ui/query/panel.h"
#include "ui/session/describe.h"
#include "ui/view/view.h"

static void write_view(Session *session, Buffer *out)
{
    const ViewId view = session->views.view;
    if (view == VIEW_CURVES || view == VIEW_COMPARE) {
        buffer_format(out, "%s\n", panel_query(session, view)->text);
    }
    buffer_format(out, "view %s", VIEW_TABLE[view].name);
    for (KnobId knob = KNOB_NONE + 1; knob < KNOB_END; knob++) {
        if (KNOB_TABLE[knob].view == view && knob_position(session, knob) > 0) {
            const Label setting = knob_assignment(knob, knob_position(session, knob));
            buffer_format(out, " %s", setting.text);
        }
    }
    buffer_add(out, "\n");
}

/* Returns the settings that the commands leave. They will run among these variables. */
static Settings write_pin(Session *session, Workspace *variables, Buffer *out)
{
    const Settings defaults = settings_default(&session->library);
    buffer_add(out, "reset\n");
    if (session->pinned == NULL) {
        return defaults;
    }
    describe_changes(&(Snapshot){defaults, variables},
                     &(Snapshot){session->pinned->settings, variables}, out);
    buffer_add(out, "pin\n");
    return session->pinned->settings;
}

static void write_present(Session *session, const Snapshot *so_far, Buffer *out)
{
    describe_changes(so_far, &(Snapshot){session->model->settings, session->variables}, out);
    const Trace *trace = session->model->trace;
    if (trace != NULL && trace_position(trace) > 0) {
        buffer_format(out, "step %" PRIu64 "\n", trace_position(trace));
    }
    /* A trace that the decoder cannot give would stop the file in batch. */
    const bool can_show = session->views.view != VIEW_TRACE || trace != NULL;
    if (session->host.keeps_view_open && can_show) {
        write_view(session, out);
    }
}

void state_write_settings(Session *session, Workspace *variables, Buffer *out)
{
    write_present(session, &(Snapshot){write_pin(session, variables, out), variables}, out);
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
void state_write(Session *session, Buffer *out)
{
    buffer_format(out, "# Written by stbcx %s.\n", PACKAGE_VERSION);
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
    write_present(session, &(Snapshot){so_far, NULL}, out);
}
