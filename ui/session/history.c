#include "ui/session/history.h"

#include <stdlib.h>

void history_push(History *history, const Settings *settings, Workspace *variables)
{
    if (history->states == NULL) {
        history->states = allocate(HISTORY_SIZE, sizeof *history->states);
    } else {
        history->present++;
    }
    history->end = history->present + 1;
    history->oldest += history->end - history->oldest > HISTORY_SIZE;
    Snapshot *state = &history->states[history->present % HISTORY_SIZE];
    state->settings = *settings;
    workspace_replace(&state->variables, workspace_share(variables));
}

const Snapshot *history_move(History *history, int direction)
{
    if (direction < 0 ? history->present == history->oldest
                      : history->present + 1 >= history->end) {
        return NULL;
    }
    history->present = direction < 0 ? history->present - 1 : history->present + 1;
    return &history->states[history->present % HISTORY_SIZE];
}

void history_free(History *history)
{
    for (int i = 0; history->states != NULL && i < HISTORY_SIZE; i++) {
        workspace_replace(&history->states[i].variables, NULL);
    }
    free(history->states);
}
