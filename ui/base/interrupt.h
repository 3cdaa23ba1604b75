/* Ctrl-C as a flag, which main loops and long work look at. */
#ifndef STBCX_UI_BASE_INTERRUPT_H
#define STBCX_UI_BASE_INTERRUPT_H

#include <stdbool.h>

/* The longest wait for input, since a signal that comes just before one does not end it. */
enum { SIGNAL_MILLISECONDS = 250 };

/* Without SA_RESTART, so that a signal ends a wait for input. */
void signal_handle(int number, void (*handler)(int));

void interrupt_catch(void);

/* Whether Ctrl-C has been pressed since the flag was last taken. */
bool interrupt_is_pending(void);
bool interrupt_take(void);

#endif
