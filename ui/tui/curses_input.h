/* Turns what curses reads into Inputs. */
#ifndef STBCX_UI_TUI_CURSES_INPUT_H
#define STBCX_UI_TUI_CURSES_INPUT_H

#include "ui/tui/terminal.h"

void curses_input_start(void);

/* `pasted` holds the text of a paste. */
Input curses_input_read(int milliseconds, Buffer *pasted);

#endif
