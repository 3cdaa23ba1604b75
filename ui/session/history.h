/* Earlier states, for undo and redo. A zeroed History is empty. */
#ifndef STBCX_UI_SESSION_HISTORY_H
#define STBCX_UI_SESSION_HISTORY_H

#include "ui/session/settings.h"

enum { HISTORY_SIZE = 1000 };

/* All that undo takes back. */
typedef struct {
    Settings settings;
    Workspace *variables;
} Snapshot;

/* A ring of states. The counters only grow, and are taken modulo its size. */
typedef struct {
    Snapshot *states;
    uint64_t oldest;
    uint64_t present;
    uint64_t end;
} History;

/* Makes this the present state, and forgets what could have been redone. The variables are shared.
 */
void history_push(History *history, const Settings *settings, Workspace *variables);

/* Moves one state back (−1) or forward (+1) and returns it; or NULL, if there is none. */
const Snapshot *history_move(History *history, int direction);

/* Makes an earlier value of `present` the present again, unless that state is forgotten. */
bool history_return_to(History *history, uint64_t position);

void history_free(History *history);

#endif
