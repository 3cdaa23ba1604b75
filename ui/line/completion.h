/* What Tab offers, from the same tables that commands are run from. */
#ifndef STBCX_UI_LINE_COMPLETION_H
#define STBCX_UI_LINE_COMPLETION_H

#include "ui/session/session.h"

typedef struct {
    Choices choices;
    bool wants_files; /* besides the choices */
    char closer;      /* what follows a whole one; or 0 */
    Arena arena;      /* for the caller to clear */
} Completions;

/* `before` is the line up to the word that is being completed. Words also break at = and ,. */
void completions_find(Session *session, const char *before, const char *word, Completions *out);

#endif
