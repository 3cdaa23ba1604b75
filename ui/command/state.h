/* The state of a session, written as the commands that bring it back. */
#ifndef STBCX_UI_COMMAND_STATE_H
#define STBCX_UI_COMMAND_STATE_H

#include "ui/session/session.h"

/* Everything, starting from any state: the user's codes, the pin, the settings, the variables and
 * the view. */
void state_write(Session *session, Buffer *out);

/* The same, with the variables as describe_variables has written them, since that can be slow. */
void state_write_around(Session *session, const char *assignments, Buffer *out);

/* The same for a session that already has the user's codes, and has these variables. */
void state_write_settings(Session *session, Workspace *variables, Buffer *out);

/* The one command that opens the open view. In batch it prints the view, unless it is deferred. */
void state_write_open_view(Session *session, bool is_deferred, Buffer *out);

/* What `let` has set, which is no part of the above. */
void state_write_macros(const Session *session, Buffer *out);

#endif
