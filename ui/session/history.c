#include "ui/session/history.h"

#include <stdlib.h>

void history_push(History *history, const Settings *settings)
{
    if (history->states == NULL) {
        history->states = allocate(HISTORY_SIZE, sizeof *history->states);
    } else {
        history->present++;
    }
    history->end = history->present + 1;
    history->oldest += history->end - history->oldest > HISTORY_SIZE;
    history->states[history->present % HISTORY_SIZE] = *settings;
}

const Settings *history_move(History *history, int direction)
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
    free(history->states);
}
