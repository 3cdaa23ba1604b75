/* What the trace view needs from the explorer beyond drawing: time to count a long trace. */
#ifndef STBCX_UI_VIEW_TRACE_H
#define STBCX_UI_VIEW_TRACE_H

#include "ui/session/session.h"

enum { TRACE_COUNT_MILLISECONDS = 200 };

/* Whether the trace view is open on a trace whose total is still sought. While it is, the explorer
 * should call trace_view_count_on and redraw whenever that long has passed with no key. */
bool trace_view_is_counting(const Session *session);
void trace_view_count_on(Session *session);

#endif
