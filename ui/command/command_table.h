/* Every command, in the order of the manual. */
#ifndef STBCX_UI_COMMAND_COMMAND_TABLE_H
#define STBCX_UI_COMMAND_COMMAND_TABLE_H

#include "ui/query/call.h"

int command_count(void);
const Command *command_at(int index);
void command_choices(Choices *choices);

/* NULL if there is none. exit is quit, and ? is help. */
const Command *command_named(const char *name);

/* Whether what follows its name is free text or a file's name, so that even an = belongs to it. */
bool command_takes_text(const Command *command);

#endif
