/* Fills in $name, $1 and ${figure}, before a command is parsed. */
#ifndef STBCX_UI_COMMAND_EXPANSION_H
#define STBCX_UI_COMMAND_EXPANSION_H

#include "ui/session/session.h"

/* A word stays one word whatever goes into it, so a value can never become a command of its own.
 * Numbers go in whole, except in narration, where they are rounded. */
Status expansion_fill_in(Session *session, Words arguments, Words words, Arena *arena, Words *out,
                         Error *error);

/* Whether any command of a file has $1, $2 and so on. */
bool expansion_uses_arguments(const Script *script);

#endif
