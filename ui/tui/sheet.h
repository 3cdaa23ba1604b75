/* The results of commands, shown in place of the view. A zeroed Sheet is closed. */
#ifndef STBCX_UI_TUI_SHEET_H
#define STBCX_UI_TUI_SHEET_H

#include "ui/render/pane.h"
#include "ui/session/session.h"

enum { MAX_SHEET_RESULTS = 64 };

typedef struct {
    Result *results[MAX_SHEET_RESULTS]; /* the latest ones */
    int count;
    Query *query; /* if there is one result, what brings it up to date; or NULL */
    int top;
    int left;
    Canvas drawn; /* kept, since a long result is slow to lay out */
    int drawn_width;
} Sheet;

void sheet_add(Sheet *sheet, Result *result, Query *query);
void sheet_copy(Sheet *to, const Sheet *from);
void sheet_close(Sheet *sheet);
void sheet_draw(Pane pane, Sheet *sheet);

#endif
