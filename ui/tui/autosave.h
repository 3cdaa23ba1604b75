/* Keeps the explorer's state as it changes, as a command file in the user's state folder. A thread
 * writes it, so that a slow disk holds up no key. The file is replaced whole, so it is valid
 * however the program ends; of two explorers, the one that changed last has it. */
#ifndef STBCX_UI_TUI_AUTOSAVE_H
#define STBCX_UI_TUI_AUTOSAVE_H

#include "ui/command/interpreter.h"

typedef struct Autosave Autosave;

/* The commands that bring the kept state back; their text is NULL if none has been kept. */
Status autosave_read(Arena *arena, Source *out, Error *error);

/* Nothing is written until the state differs from `state`. Unless this one goes on from the kept
 * state, that is then set aside as the previous one. NULL if the user has no state folder. */
Autosave *autosave_start(const char *state, bool is_resumed);

/* Returns at once. Fails, once, if an earlier state could not be written. */
Status autosave_offer(Autosave *autosave, const char *state, Error *error);

/* Waits until the last state has been written. */
void autosave_stop(Autosave *autosave);

#endif
