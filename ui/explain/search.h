/* A decoder's work in plain sentences. */
#ifndef STBCX_UI_EXPLAIN_SEARCH_H
#define STBCX_UI_EXPLAIN_SEARCH_H

#include "ui/result/shapes.h"
#include "ui/session/model.h"

/* One sentence for one step of the model's trace. */
const char *explain_step(const Model *model, const TraceStep *step, Arena *arena);

/* Whether the decision is what was sent; and if it is not, why. */
const char *explain_decision(const Model *model, const Decision *decision, Arena *arena);

/* What regularising added to the distances of a trace; "" if nothing. */
const char *explain_regularisation(const Decision *decision, Arena *arena);

/* Whether the model's trace is of a search with a radius. */
bool search_has_radius(const Model *model);

NodeKind event_node_kind(const Event *event);

/* The part of the search tree that ends at the trace's position, or its beginning if that is 0. */
Tree search_tree(const Model *model, Arena *arena);

#endif
