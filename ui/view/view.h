/* One row for each view, and one for each of their options. A view draws on a pane and knows
 * nothing of curses, so the REPL and command files print the same pictures. */
#ifndef STBCX_UI_VIEW_VIEW_H
#define STBCX_UI_VIEW_VIEW_H

#include "ui/query/call.h"
#include "ui/render/pane.h"

typedef struct {
    const char *name;
    const char *title;
    const char *short_title; /* or NULL */
    const char *summary;
    const Command *command; /* whose result stands for it; NULL if a Panel holds that */

    /* Costly views compute here, with progress, and may fail. NULL for the others. */
    Status (*prepare)(Session *session, Error *error);

    /* Always quick. It shows what there is, even while `prepare` is at work. */
    void (*draw)(Pane pane, Session *session);

    /* The rows that it cannot do without, if it can make do with half the width; or NULL. */
    int (*height_when_narrow)(Session *session);

    /* Adds to its command's result what its options show besides, or in its place; or NULL. */
    void (*add_shown)(Session *session, Model *model, Result *result);

    /* Whether it shows the pinned settings' result now, given that there are some; or NULL. */
    bool (*shows_pinned)(Session *session);
} View;

extern const View VIEW_TABLE[VIEW_END];

typedef struct {
    const char *name;
    ViewId view;
    const char *summary;
    int (*count)(Session *session); /* its values are 1 to this; or NULL, and they are named: */
    const char *choices[5];
} Knob;

extern const Knob KNOB_TABLE[KNOB_END];

void view_choices(Choices *choices);
Status view_find(const char *name, ViewId *out, Error *error);

/* These are about the open view. The caller owns *out. */
Status view_prepare(Session *session, Error *error);
Status view_result(Session *session, Result **out, Error *error);
void view_print(Buffer *out, Session *session, int width, bool ascii, bool colour);

/* After view_result, the same for the pinned half. It is NULL if the view shows none. */
Status view_pinned_result(Session *session, Result **out, Error *error);

/* In curves.c. The pinned curves that the Curves view draws, which may be none. */
Plot curves_pinned_plot(Session *session, Arena *arena);

/* What expect, export and ${key} see: the last result, or the open view's. The caller owns *out. */
Status view_last_result(Session *session, Result **out, Error *error);

int knob_count(Session *session, KnobId knob);

/* From 0, and within its count. */
int knob_position(Session *session, KnobId knob);

/* Such as row=3. */
Label knob_assignment(KnobId knob, int position);

#endif
