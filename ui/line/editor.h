/* Readline as the REPL and the explorer share it: completion, a history that lasts, and commands
 * that go on over several lines. Readline's state is global, so there is one editor at a time. */
#ifndef STBCX_UI_LINE_EDITOR_H
#define STBCX_UI_LINE_EDITOR_H

#include "ui/session/session.h"

void editor_start(Session *session);

/* Takes a line that the user has entered into the history, and adds it to *command. Returns true
 * when that is whole; false while a bracket or a loop is open. */
bool editor_accept(const char *line, Buffer *command);

/* Inserts pasted text as it is. A key that was waiting for another, such as Ctrl-V, is spent. */
void editor_paste(const char *text);

/* In vi's insert mode, goes to its command mode and returns true. Otherwise Esc is not for the
 * editor. */
bool editor_take_escape(void);

/* Drops the line that is being typed, and any search, as Ctrl-C should. */
void editor_abandon_line(void);

#endif
