/* What help and the manual say about the language itself. */
#ifndef STBCX_UI_COMMAND_TOPICS_H
#define STBCX_UI_COMMAND_TOPICS_H

#include "ui/lang/names.h"
#include "ui/session/library.h"

typedef struct {
    const char *name;
    const char *text;
} Passage;

extern const Passage LANGUAGE_PASSAGES[];
extern const int LANGUAGE_PASSAGE_COUNT;

typedef struct {
    const char *name;
    double most;
} Limit;

extern const Limit LIMIT_TABLE[];
extern const int LIMIT_COUNT;

/* Everything that help takes. */
void help_choices(const Library *library, Choices *choices);

#endif
