/* The search tree of a trace: a row for each level, with the path's values and the branches. */
#ifndef STBCX_UI_VIEW_TRACE_TREE_H
#define STBCX_UI_VIEW_TRACE_TREE_H

#include "ui/render/scroll.h"
#include "ui/session/model.h"

/* The columns that hold every value and a dozen branches. The model must have its trace. */
int trace_tree_wanted_width(Pane pane, const Model *model);

/* The rows that it would take out of so many. */
int trace_tree_height(const Model *model, int rows);

/* At rest it keeps the present level in sight. Returns the rows that it took. */
int draw_trace_tree(Pane pane, const Model *model, Scroll *scroll);

#endif
