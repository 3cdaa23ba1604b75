/* What each view's file gives to the view table, and what those files share. */
#ifndef STBCX_UI_VIEW_VIEWS_H
#define STBCX_UI_VIEW_VIEWS_H

#include "ui/view/view.h"

void construction_draw(Pane pane, Session *session);
int construction_stage_count(Session *session);
void construction_add_shown(Session *session, Model *model, Result *result);

void weights_draw(Pane pane, Session *session);

void constellation_draw(Pane pane, Session *session);

void rmatrix_draw(Pane pane, Session *session);
int rmatrix_height(Session *session);
void rmatrix_add_shown(Session *session, Model *model, Result *result);
bool rmatrix_shows_pinned(Session *session);

typedef enum { PARTS_BOTH, PARTS_TREE, PARTS_ARITHMETIC } TraceParts;

Status trace_prepare(Session *session, Error *error);
void trace_draw(Pane pane, Session *session);
void trace_add_shown(Session *session, Model *model, Result *result);
bool trace_shows_pinned(Session *session);

Status curves_prepare(Session *session, Error *error);
void curves_draw(Pane pane, Session *session);
int curves_curve_count(Session *session);
int curves_point_count(Session *session);

Status compare_prepare(Session *session, Error *error);
void compare_draw(Pane pane, Session *session);

/* "pinned: theta auto" or "now: theta 0deg", which heads each side of a pinned view. */
void view_draw_side_title(Pane pane, const Session *session, bool of_pinned);

/* Leaves the items so far as data alone: JSON keeps them, and no picture or table has them. */
void view_set_aside(Result *result);

/* Draws a result that may need scrolling. */
void view_draw_document(Pane pane, const Result *result, int *scroll);

#endif
