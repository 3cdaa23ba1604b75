/* The state of a session, written as the commands that bring it back. */
#ifndef STBCX_UI_COMMAND_STATE_H
#define STBCX_UI_COMMAND_STATE_H

#include "ui/session/session.h"

/* Everything, starting from any state: the user's codes, the pin, the settings and the view. */
void state_write(Session *session, Buffer *out);

/* Only the pin, the settings and the view, for a session that already has the user's codes. */
void state_write_settings(Session *session, Buffer *out);

#endif
