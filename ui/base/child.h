/* A child process with limits on its time and memory, for work that cannot be trusted to end well.
 * It reports through a pipe, and whatever befalls it costs the parent only that report. */
#ifndef STBCX_UI_BASE_CHILD_H
#define STBCX_UI_BASE_CHILD_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

typedef struct {
    pid_t id; /* 0 in the child itself */
    int pipe;
} Child;

/* Returns in both processes, as fork does; or false, with errno set. The seconds are processor
 * time. The child ends with _exit. */
bool child_start(Child *child, int seconds, int mebibytes);

/* In the child. */
void child_send(const Child *child, const void *start, size_t length);

/* In the parent. False if the child ends first, or on Ctrl-C. */
bool child_receive(const Child *child, void *start, size_t length);

/* Ends the child if need be. Returns whether it had run out of time. */
bool child_finish(const Child *child);

#endif
