/* Earlier settings, for undo and redo. A zeroed History is empty. */
#ifndef STBCX_UI_SESSION_HISTORY_H
#define STBCX_UI_SESSION_HISTORY_H

#include "ui/session/settings.h"

enum { HISTORY_SIZE = 1000 };

/* A ring of states. The counters only grow, and are taken modulo its size. */
typedef struct {
    Settings *states;
    uint64_t oldest;
    uint64_t present;
    uint64_t end;
} History;

/* Makes these the present settings, and forgets what could have been redone. */
void history_push(History *history, const Settings *settings);

/* Moves one state back (−1) or forward (+1) and returns it; or NULL, if there is none. */
const Settings *history_move(History *history, int direction);

void history_free(History *history);

#endif
