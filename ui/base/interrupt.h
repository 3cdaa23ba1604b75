/* Signals as flags, which main loops and long work look at.
 *
 * Ctrl-C stops the work in hand. SIGTERM and SIGHUP stop it in the same way, so that what it has
 * found is still reported, but they cannot be taken back: the program winds up, and then ends by
 * that signal. */
#ifndef STBCX_UI_BASE_INTERRUPT_H
#define STBCX_UI_BASE_INTERRUPT_H

#include <stdbool.h>

/* The longest wait for input, since a signal that comes just before one does not end it. */
enum { SIGNAL_MILLISECONDS = 250 };

/* A program that has not wound up by then, say because nobody reads its output, ends anyway. */
enum { WIND_UP_SECONDS = 10 };

/* Without SA_RESTART, so that a signal ends a wait for input. */
void signal_handle(int number, void (*handler)(int));

/* SIGTERM and SIGHUP are left alone if they are ignored, as under nohup. */
void interrupt_catch(void);

/* From now on, losing the terminal on standard input counts as SIGHUP, which is not always sent. */
void interrupt_watch_terminal(void);

/* Has `restore` called before any signal ends the program; NULL undoes that. It runs in a signal
 * handler, and is meant to put the terminal back. */
void interrupt_before_dying(void (*restore)(void));

/* Whether Ctrl-C has been pressed since the flag was last taken, or the program is terminating. */
bool interrupt_is_pending(void);
bool interrupt_take(void);

/* Whether SIGTERM or SIGHUP has come. A loop that outlives Ctrl-C must end on this. */
bool interrupt_is_terminating(void);

/* The last call of main. Ends the program by the signal that terminated it, if one did. */
void interrupt_finish(void);

#endif
