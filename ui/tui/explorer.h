/* The full-screen explorer. */
#ifndef STBCX_UI_TUI_EXPLORER_H
#define STBCX_UI_TUI_EXPLORER_H

#include "ui/command/interpreter.h"
#include "ui/tui/terminal.h"

/* Runs until the user quits; with Ctrl-C, that is STATUS_CANCELLED. It takes over `opening`, the
 * commands to play first, which may be NULL. */
Status explorer_run(Session *session, Terminal terminal, bool ascii, Interpreter *opening);

#endif
