/* A session that tests type at, with a printer on memory streams and a working folder of its own.
 * Check runs each test in its own process, so there is one console, and it is always new. */
#ifndef STBCX_TESTS_COMMAND_CONSOLE_H
#define STBCX_TESTS_COMMAND_CONSOLE_H

#include <string.h>

#include "tests/support/suite.h"
#include "ui/command/interpreter.h"
#include "ui/printer.h"

typedef struct {
    Printer printer; /* it starts out printing JSON */
    Session *session;
    Arena arena;  /* lasts as long as the test */
    int patience; /* if positive, Ctrl-C comes at that report of progress */

    /* Of the commands that were typed last. */
    const char *output;
    const char *notes;
    Error error;
} Console;

extern Console console;

/* Gives each of the tests a console. */
void console_attach(TCase *tests);

/* Starts the session again, in the same folder. */
void console_restart(void);

Status console_try(const char *commands);

/* The commands must succeed. Returns what they printed. */
const char *type(const char *format, ...) PRINTF_LIKE(1, 2);

/* The commands must fail with a message that has this part, and leave the state as it was. */
void assert_refused(const char *commands, const char *part);

/* The figure at a path, such as points[0].ser, in the last line of JSON that was printed. */
json_t *figure(const char *path) NEVER_NULL;
double number(const char *path);

/* What `say` printed, with a | between its lines. */
const char *narration(void);

/* What `save` would write. */
const char *saved_state(void);

/* Text that lasts as long as the test. */
const char *text_of(const char *format, ...) PRINTF_LIKE(1, 2);
const char *repeated(const char *piece, int count);

void put_file(const char *path, const char *text);
const char *get_file(const char *path);

#endif
