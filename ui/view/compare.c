#include "ui/query/panel.h"
#include "ui/view/views.h"

Status compare_prepare(Session *session, Error *error)
{
    return panel_refresh(session, VIEW_COMPARE, false, error);
}

void compare_draw(Pane pane, Session *session)
{
    const Result *result = panel_result(session, VIEW_COMPARE, false);
    if (result != NULL) {
        view_draw_document(pane, result, &session->views.scroll);
    }
}
