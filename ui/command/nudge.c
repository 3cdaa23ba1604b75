#include "ui/command/nudge.h"

#include <inttypes.h>
#include <string.h>

#include "src/code/order.h"
#include "ui/lang/script.h"
#include "ui/query/panel.h"
#include "ui/view/rmatrix.h"
#include "ui/view/view.h"

static int cycled(int index, int direction, int count)
{
    return (index + direction + count) % count;
}

void nudge_nr(Session *session, int direction, Buffer *command)
{
    buffer_format(command, "set nr %d",
                  1 + cycled(session->model->settings.nr - 1, direction, MAX_SIDE));
}

void nudge_constellation(Session *session, int direction, Buffer *command)
{
    const ConstellationType *type =
        constellation_type_named(session->model->settings.constellation->name);
    const int next = type != NULL ? cycled((int)(type - CONSTELLATION_TYPES), direction,
                                           CONSTELLATION_TYPE_COUNT)
                                  : 0;
    buffer_format(command, "set constellation %s", CONSTELLATION_TYPES[next].name);
}

/* To the next multiple of the step, stopping on the way at the code's own angle. */
static void nudge_angle(const char *name, double present, double own, double step, Buffer *command)
{
    const double slack = 1e-9;
    const double next = step * (floor(present / step + slack) + 1.0) + 0.0;
    if ((own - present) / step > slack && (next - own) / step > -slack) {
        buffer_format(command, "set %s auto", name);
    } else {
        buffer_format(command, "set %s %gdeg", name, next);
    }
}

void nudge_theta(Session *session, int direction, Buffer *command)
{
    const Settings *settings = &session->model->settings;
    nudge_angle("theta", quantity_degrees(settings_theta(settings)),
                to_degrees(settings->family->theta), direction, command);
}

void nudge_phi(Session *session, int direction, Buffer *command)
{
    const Settings *settings = &session->model->settings;
    nudge_angle("phi", quantity_degrees(settings_phi(settings)),
                to_degrees(settings_own_phi(settings)), 15.0 * direction, command);
}

void nudge_snr(Session *session, int direction, Buffer *command)
{
    buffer_format(command, "set snr %.10g", session->model->settings.snr_db + direction);
}

void nudge_code(Session *session, int direction, Buffer *command)
{
    const Library *library = &session->library;
    Choices names = {0};
    library_code_choices(library, &names);
    const int next =
        cycled(choices_find(&names, session->model->settings.family->name), direction, names.count);
    buffer_add(command, "set code ");
    words_write((Words){&(Word){.text = names.names[next]}, 1}, command);
}

void nudge_decoder(Session *session, int direction, Buffer *command)
{
    int index = (int)(session->model->settings.decoder - DECODER_TYPES);
    do {
        index = cycled(index, direction, DECODER_TYPE_COUNT);
    } while (session->views.view == VIEW_TRACE && !DECODER_TYPES[index].has_trace);
    buffer_format(command, "set decoder %s", DECODER_TYPES[index].name);
}

void nudge_trial(Session *session, int direction, Buffer *command)
{
    const uint64_t trial = session->model->settings.trial;
    if (direction > 0 || trial > 1) {
        buffer_format(command, "set trial %" PRIu64, direction > 0 ? trial + 1 : trial - 1);
    }
}

void nudge_view(Session *session, int direction, Buffer *command)
{
    buffer_format(
        command, "view %s",
        VIEW_TABLE[1 + cycled((int)session->views.view - 1, direction, VIEW_END - 1)].name);
}

void nudge_knob(Session *session, KnobId knob, int places, Buffer *command)
{
    const int count = knob_count(session, knob);
    const int present = knob_position(session, knob);
    const int next = KNOB_TABLE[knob].count == NULL ? (present + 1) % count
                                                    : clamp_int(present + places, 0, count - 1);
    if (next != present) {
        const Label assignment = knob_assignment(knob, next);
        buffer_format(command, "view %s %s", VIEW_TABLE[KNOB_TABLE[knob].view].name,
                      assignment.text);
    }
}

void nudge_weight_by_layer(Session *session, int direction, Buffer *command)
{
    nudge_knob(session, KNOB_WEIGHT, 2 * session->model->scheme.code.slots * direction, command);
}

void negate_weight(Session *session, int direction, Buffer *command)
{
    (void)direction;
    const int weight = knob_position(session, KNOB_WEIGHT) + 1;
    buffer_format(command, "set weight %d negated", weight);
}

/* The cursor goes with the symbol. */
static void move_picked_symbol(Session *session, int direction, Buffer *command)
{
    const Scheme *scheme = &session->model->scheme;
    const int from = knob_position(session, KNOB_COLUMN) / 2;
    const int to = clamp_int(from + direction, 0, scheme->code.symbols - 1);
    if (to == from) {
        return;
    }
    int order[MAX_SYMBOLS];
    memcpy(order, scheme->order, sizeof order);
    order_move(order, from, to);
    for (int place = 0; place < scheme->code.symbols; place++) {
        buffer_format(command, "%s%d", place == 0 ? "set order [" : " ", order[place] + 1);
    }
    buffer_format(command, "]; view rmatrix column=%d", 2 * to + 1);
}

static void nudge_cursor(Session *session, KnobId knob, int direction, Buffer *command)
{
    if (knob_position(session, KNOB_PICK) == 1) {
        move_picked_symbol(session, direction, command);
    } else {
        nudge_knob(session, knob, direction, command);
    }
}

void nudge_column(Session *session, int direction, Buffer *command)
{
    nudge_cursor(session, KNOB_COLUMN, direction, command);
}

void nudge_row(Session *session, int direction, Buffer *command)
{
    nudge_cursor(session, KNOB_ROW, direction, command);
}

void toggle_values(Session *session, int direction, Buffer *command)
{
    (void)direction;
    const bool has_values = knob_position(session, KNOB_ENTRIES) == RMATRIX_VALUES;
    buffer_format(command, "view rmatrix show=%s", has_values ? "pattern" : "values");
}

void nudge_reasons(Session *session, int direction, Buffer *command)
{
    static const char *const NEXT[] = {[RMATRIX_PATTERN] = "coupling",
                                       [RMATRIX_VALUES] = "coupling",
                                       [RMATRIX_COUPLING] = "steps",
                                       [RMATRIX_STEPS] = "pattern"};
    (void)direction;
    buffer_format(command, "view rmatrix show=%s", NEXT[knob_position(session, KNOB_ENTRIES)]);
}

void toggle_best_order(Session *session, int direction, Buffer *command)
{
    (void)direction;
    buffer_format(command, "set order %s",
                  session->model->settings.order_kind == ORDER_BEST ? "natural" : "best");
}

void toggle_rotation(Session *session, int direction, Buffer *command)
{
    (void)direction;
    buffer_format(command, "set theta %s", session->model->scheme.theta != 0.0 ? "0deg" : "auto");
}

void toggle_order(Session *session, int direction, Buffer *command)
{
    (void)direction;
    buffer_format(command, "set order %s",
                  session->model->settings.order_kind == ORDER_NATURAL ? "random" : "natural");
}

void toggle_pin(Session *session, int direction, Buffer *command)
{
    (void)direction;
    buffer_add(command, session->pinned != NULL ? "unpin" : "pin");
}

void repeat_curves(Session *session, int direction, Buffer *command)
{
    (void)direction;
    buffer_add(command, panel_query(session, VIEW_CURVES)->text);
}
