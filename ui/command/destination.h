/* FILE [force]: where a command is to write. */
#ifndef STBCX_UI_COMMAND_DESTINATION_H
#define STBCX_UI_COMMAND_DESTINATION_H

#include "ui/query/call.h"

typedef struct {
    const char *path;
    bool overwrite;
} Destination;

bool word_is_force(const Word *word);

/* A command file may be someone else's, so it must say `force` to replace anything. */
Status destination_parse(Call *call, Words words, Destination *out);

#endif
