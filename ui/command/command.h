/* Runs one line of a user: finds its command, runs it, records it, and shows its result. */
#ifndef STBCX_UI_COMMAND_COMMAND_H
#define STBCX_UI_COMMAND_COMMAND_H

#include "ui/query/call.h"

typedef struct Interpreter Interpreter;

/* The words have had their $ filled in. A line that starts with no command is an assignment or an
 * expression. A command that fails changes nothing. One that is cancelled may still leave a result.
 */
Status command_execute(Session *session, Interpreter *interpreter, Words words, bool is_typed,
                       Error *error);

#endif
