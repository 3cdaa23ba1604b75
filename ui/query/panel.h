/* Keeps the results of the curves and compare views in step with the settings. */
#ifndef STBCX_UI_QUERY_PANEL_H
#define STBCX_UI_QUERY_PANEL_H

#include "ui/session/session.h"

/* Whether it is one of those two views. */
bool panel_backs(ViewId view);
Panel *panel_of(Session *session, ViewId view);

/* As query_parse, for a whole command that one of them shows. */
Status panel_parse(Session *session, Words words, Query **out, Error *error);

/* The query behind VIEW_CURVES or VIEW_COMPARE: the last one typed, or a default. */
const Query *panel_query(Session *session, ViewId view);

/* Its result for the present or the pinned settings; NULL if that has yet to be computed. */
Result *panel_result(Session *session, ViewId view, bool of_pinned);

/* Whether one of them is open, and nobody has waited for all of its results. */
bool panel_is_pending(Session *session);

/* Computes it if need be. A cancelled run leaves its partial result. */
Status panel_refresh(Session *session, ViewId view, bool of_pinned, Error *error);

/* Takes a query that has just run as the view's own. Does nothing for the other views. */
void panel_adopt(Session *session, ViewId view, Query *query, Result *result);

/* Drops curves that were interrupted, so that the next refresh computes them whole. */
void panel_forget_partial(Session *session);

#endif
