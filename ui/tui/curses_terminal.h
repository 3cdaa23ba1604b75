/* The real terminal. It is put back as it was on closing, on Ctrl-Z and on any fatal signal. */
#ifndef STBCX_UI_TUI_CURSES_TERMINAL_H
#define STBCX_UI_TUI_CURSES_TERMINAL_H

#include "ui/tui/terminal.h"

/* Fails, having changed nothing, if TERM is unknown or cannot move the cursor. */
Status curses_open(Terminal *out, bool colour, Error *error);
void curses_close(void);

#endif
