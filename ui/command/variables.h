/* $name, $1 and ${figure} in commands. */
#ifndef STBCX_UI_COMMAND_VARIABLES_H
#define STBCX_UI_COMMAND_VARIABLES_H

#include "ui/lang/script.h"
#include "ui/session/session.h"

/* The value is shared, not taken over. */
Status variables_set(Session *session, const char *name, json_t *value, Error *error);

/* Fills in each word. A word stays one word whatever goes into it, so a value can never become a
 * command of its own. Numbers go in whole, except in narration, where they are rounded. */
Status variables_expand(Session *session, Words arguments, Words words, Arena *arena, Words *out,
                        Error *error);

/* Whether a command file's text mentions $1, $2 and so on. */
bool variables_use_arguments(const char *text);

#endif
