/* What each view's file gives to the view table, and what those files share. */
#ifndef STBCX_UI_VIEW_VIEWS_H
#define STBCX_UI_VIEW_VIEWS_H

#include "ui/view/view.h"

void construction_draw(Pane pane, Session *session);
int construction_stage_count(Session *session);

void weights_draw(Pane pane, Session *session);

void constellation_draw(Pane pane, Session *session);

void rmatrix_draw(Pane pane, Session *session);
int rmatrix_height(Session *session);

Status trace_prepare(Session *session, Error *error);
void trace_draw(Pane pane, Session *session);

Status curves_prepare(Session *session, Error *error);
void curves_draw(Pane pane, Session *session);
int curves_curve_count(Session *session);
int curves_point_count(Session *session);

Status compare_prepare(Session *session, Error *error);
void compare_draw(Pane pane, Session *session);

/* "pinned: theta auto" or "now: theta 0deg", which heads each side of a pinned view. */
void view_draw_side_title(Pane pane, const Session *session, bool of_pinned);

/* Draws a result that may need scrolling. */
void view_draw_document(Pane pane, const Result *result, int *scroll);

#endif
