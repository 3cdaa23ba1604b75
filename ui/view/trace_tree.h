/* The search tree of a trace: a row for each level, with the path's values and the branches. */
#ifndef STBCX_UI_VIEW_TRACE_TREE_H
#define STBCX_UI_VIEW_TRACE_TREE_H

#include "ui/render/pane.h"
#include "ui/session/model.h"

/* The model must have its trace. Returns the rows that it took. */
int draw_trace_tree(Pane pane, const Model *model);

#endif
