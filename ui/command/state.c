#include "ui/command/state.h"

#include <inttypes.h>

#include "ui/command/panel.h"
#include "ui/session/describe.h"
#include "ui/view/view.h"

static void write_view(Session *session, Buffer *out)
{
    const ViewId view = session->views.view;
    if (view == VIEW_CURVES || view == VIEW_COMPARE) {
        buffer_format(out, "%s\n", panel_command(session, view));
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

/* Returns the settings that the commands leave. */
static Settings write_pin(Session *session, Buffer *out)
{
    const Settings defaults = settings_default(&session->library);
    buffer_add(out, "reset\n");
    if (session->pinned == NULL) {
        return defaults;
    }
    describe_changes(&defaults, &session->pinned->settings, out);
    buffer_add(out, "pin\n");
    return session->pinned->settings;
}

static void write_present(Session *session, const Settings *so_far, Buffer *out)
{
    describe_changes(so_far, &session->model->settings, out);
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

void state_write_settings(Session *session, Buffer *out)
{
    const Settings so_far = write_pin(session, out);
    write_present(session, &so_far, out);
}

void state_write(Session *session, Buffer *out)
{
    buffer_format(out, "# Written by stbcx %s.\n", PACKAGE_VERSION);
    /* The pin comes first, since its code's name may have been defined again since. */
    Settings so_far = write_pin(session, out);
    const CodeFamily *pinned = so_far.family;
    Buffer ignored = {0};
    for (int i = 0; i < session->library.own_code_count; i++) {
        const CodeFamily *family = session->library.own_codes[i];
        if (family != pinned && family != session->model->settings.family) {
            describe_definition(family, out);
            so_far.family = family;
            settings_reconcile(&so_far, &ignored);
        }
    }
    buffer_free(&ignored);
    write_present(session, &so_far, out);
}
