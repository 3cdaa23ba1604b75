/* Runs commands, lessons and views for the explorer, and keeps what they give for the screen. */
#ifndef STBCX_UI_TUI_WORK_H
#define STBCX_UI_TUI_WORK_H

#include "ui/tui/explorer_state.h"

/* All but `busy`, which reads keys and draws, and so belongs to the explorer's loop. */
Host work_host(Explorer *explorer);

void work_run_line(Explorer *explorer, const char *line);

/* Takes over the interpreter. */
void work_run(Explorer *explorer, Interpreter *interpreter);

void work_turn_page(Explorer *explorer, int direction);
void work_prepare_view(Explorer *explorer);

/* Adds to the line of messages. */
void work_tell(Explorer *explorer, const char *text, bool is_error);

#endif
