/* Keeps the explorer's state as it changes, as a command file in the user's state folder. A thread
 * writes it, so that a slow disk holds up no key. The file is replaced whole, so it is valid
 * however the program ends; of two explorers, the one that changed last has it. */
#ifndef STBCX_UI_TUI_AUTOSAVE_H
#define STBCX_UI_TUI_AUTOSAVE_H

#include "ui/tui/playback.h"

typedef struct Autosave Autosave;

typedef struct {
    Source commands; /* their text is NULL if no state has been kept */
    int lesson;      /* the number of the one that was open; or 0 */
    int step;        /* of that lesson, from 1 */
} KeptState;

Status autosave_read(Arena *arena, KeptState *out, Error *error);

/* Nothing is written until the state differs from the present one. Unless `is_resumed`, the state
 * that was kept before is then set aside as the previous one. NULL if there is no state folder. */
Autosave *autosave_start(Session *session, const Sheet *sheet, const Playback *playback,
                         bool is_resumed);

/* Hands the state to the writer, if it has changed. */
void autosave_update(Autosave *autosave);

/* Fails, once, if a state could not be written. */
Status autosave_check(Autosave *autosave, Error *error);

/* Waits until the last state has been written. */
void autosave_stop(Autosave *autosave);

#endif
