/* The full-screen explorer. */
#ifndef STBCX_UI_TUI_EXPLORER_H
#define STBCX_UI_TUI_EXPLORER_H

#include "ui/tui/explorer_state.h"

typedef struct {
    bool ascii;
    Interpreter *opening;     /* the commands to play first, which it takes over; or NULL */
    const char *stepped;      /* their text, if they are to go one action at a time; or NULL */
    bool keeps_state;         /* for --resume */
    const KeptState *resumed; /* whose commands, if it has any, are the opening; or NULL */
} ExplorerPlan;

/* Runs until the user quits; with Ctrl-C, that is STATUS_CANCELLED. */
Status explorer_run(Session *session, Terminal terminal, const ExplorerPlan *plan);

/* For a loop of one's own, with no keys. The explorer is the session's host in between, and the
 * context of `report`, which is the host's `busy`. */
void explorer_open(Explorer *explorer, Session *session, Terminal terminal, bool ascii,
                   bool (*report)(void *context, const char *activity, double fraction));
void explorer_close(Explorer *explorer);

#endif
