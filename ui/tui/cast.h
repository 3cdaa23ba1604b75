/* Writes what --step would show as a cast, in version 2 of asciinema's format: a line of JSON for
 * the header, and then one for each screen, with its time. */
#ifndef STBCX_UI_TUI_CAST_H
#define STBCX_UI_TUI_CAST_H

#include "ui/command/interpreter.h"

typedef struct {
    const char *path;
    int width;
    int height;
    bool ascii;
    bool colour;
} CastRequest;

/* A command that fails, or Ctrl-C, leaves the file as it was. Progress goes to the session's host.
 */
Status cast_write(Session *session, const Source *source, const CastRequest *request, Error *error);

#endif
