/* Plays a command file one action at a time, each as a page with its commands for narration. In a
 * recording an action is a paragraph (recorder.h), and in any other file it is one command. */
#ifndef STBCX_UI_TUI_STEPPER_H
#define STBCX_UI_TUI_STEPPER_H

#include "ui/tui/explorer_state.h"

typedef struct Stepper Stepper;

/* `text` is the file's. The stepper must outlast the playback. */
Stepper *stepper_create(const char *text) NEVER_NULL;
void stepper_destroy(Stepper *stepper);

/* Plays the first action. It takes over the interpreter, which holds that one file. */
void stepper_begin(Stepper *stepper, Explorer *explorer, Interpreter *interpreter);

/* False if the class moved on from the latest action before its Curves or Compare was ready. */
bool stepper_was_awaited(const Stepper *stepper);

#endif
