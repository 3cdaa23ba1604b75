/* A file may hold several variables, and text around them. This finds the ones to read. */
#ifndef STBCX_UI_READ_SECTION_H
#define STBCX_UI_READ_SECTION_H

#include "ui/read/reader.h"

typedef struct {
    Span name; /* empty if it has none */
    Span body;
    int line;       /* on which the body starts; 0 if that is not known */
    int changed_at; /* a later line that assigns to it again, and is no list; or 0 */
    bool is_list;
    bool follows_blank_line;
} Section;

/* Adds the rows of the wanted variable to the reader, or all rows if nothing has its name. */
Status sections_read(Reader *reader, const char *text);

#endif
