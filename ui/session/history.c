#include "ui/session/history.h"

#include <stdlib.h>

/* Only the states in use are touched: paging in the whole ring would treble a short run's time. */
static void forget_from(History *history, uint64_t first)
{
    for (uint64_t position = first; position < history->end; position++) {
        workspace_replace(&history->states[position % HISTORY_SIZE].variables, NULL);
    }
}

void history_push(History *history, const Settings *settings, Workspace *variables)
{
    if (history->states == NULL) {
        history->states = allocate(HISTORY_SIZE, sizeof *history->states);
    } else {
        history->present++;
        forget_from(history, history->present);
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

bool history_return_to(History *history, uint64_t position)
{
    const bool is_kept = position >= history->oldest && position < history->end;
    if (is_kept) {
        history->present = position;
    }
    return is_kept;
}

void history_free(History *history)
{
    forget_from(history, history->oldest);
    free(history->states);
}
