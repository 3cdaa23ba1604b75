/* The commands that keys compose from the present state. Only the key table uses these. */
#ifndef STBCX_UI_COMMAND_NUDGE_H
#define STBCX_UI_COMMAND_NUDGE_H

#include "ui/session/session.h"

void nudge_nr(Session *session, int direction, Buffer *command);
void nudge_constellation(Session *session, int direction, Buffer *command);
void nudge_theta(Session *session, int direction, Buffer *command);
void nudge_phi(Session *session, int direction, Buffer *command);
void nudge_snr(Session *session, int direction, Buffer *command);
void nudge_code(Session *session, int direction, Buffer *command);
void nudge_decoder(Session *session, int direction, Buffer *command);
void nudge_trial(Session *session, int direction, Buffer *command);
void nudge_view(Session *session, int direction, Buffer *command);
void nudge_weight_by_layer(Session *session, int direction, Buffer *command);
void negate_weight(Session *session, int direction, Buffer *command);
void nudge_column(Session *session, int direction, Buffer *command);
void nudge_row(Session *session, int direction, Buffer *command);
void toggle_values(Session *session, int direction, Buffer *command);
void nudge_reasons(Session *session, int direction, Buffer *command);
void toggle_best_order(Session *session, int direction, Buffer *command);
void toggle_rotation(Session *session, int direction, Buffer *command);
void toggle_order(Session *session, int direction, Buffer *command);
void toggle_pin(Session *session, int direction, Buffer *command);
void repeat_curves(Session *session, int direction, Buffer *command);

/* Moves a view's cursor by so many places; a knob with two named values flips. */
void nudge_knob(Session *session, KnobId knob, int places, Buffer *command);

#endif
