/* The host of command files and the REPL: results go to one stream, and all else to another. */
#ifndef STBCX_UI_PRINTER_H
#define STBCX_UI_PRINTER_H

#include <stdio.h>

#include "ui/base/meter.h"
#include "ui/session/session.h"

typedef struct {
    Session *session;
    FILE *results;
    FILE *messages;
    bool json;
    bool ascii;
    bool colour;

    bool reader_has_gone; /* the results' pipe was closed */
    bool wants_gap;       /* before the next result */
    Meter meter;
    bool shows_meter;
} Printer;

Host printer_host(Printer *printer);

/* Writes a result and frees its text. One of several lines gets a blank line after it. */
Status printer_emit(Printer *printer, Buffer *text, Error *error);

/* Writes one line of message, in a form that is safe for a terminal. */
void printer_tell(Printer *printer, const char *prefix, const char *text);

/* Takes the meter down, and starts afresh, as after a prompt. */
void printer_rest(Printer *printer);

#endif
