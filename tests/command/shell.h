/* Runs shell commands in the console's folder, with the built stbcx first on the PATH. */
#ifndef STBCX_TESTS_COMMAND_SHELL_H
#define STBCX_TESTS_COMMAND_SHELL_H

#include <stdio.h>
#include <sys/types.h>

typedef struct {
    pid_t id;
    FILE *input;
    FILE *output;
} Child;

Child shell_start(const char *command);

/* Ends its input and waits. What it printed goes to console.output and console.notes. Returns its
 * exit status; or the signal that ended it, negated. */
int shell_finish(Child *child);

/* The two together. */
int shell(const char *command);

#endif
