/* The explorer's command line: real readline, fed from a queue, and drawn by us. */
#ifndef STBCX_UI_TUI_PROMPT_H
#define STBCX_UI_TUI_PROMPT_H

#include "ui/render/pane.h"
#include "ui/session/session.h"
#include "ui/tui/terminal.h"

void prompt_start(Session *session);
void prompt_stop(void);

/* Opens it, with this text already typed. */
void prompt_open(const char *text);
void prompt_cancel(void);
bool prompt_is_open(void);

/* If the input completes a command, that is added to *command. */
void prompt_feed(const Input *input, Buffer *command);

/* The matches that the last Tab found, if there were several; or "". */
const char *prompt_matches(void);

/* Draws it on one row, and returns the cursor's x. */
int prompt_draw(Pane pane);

#endif
