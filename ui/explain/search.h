/* A decoder's work in plain sentences. */
#ifndef STBCX_UI_EXPLAIN_SEARCH_H
#define STBCX_UI_EXPLAIN_SEARCH_H

#include "ui/result/shapes.h"
#include "ui/session/model.h"

/* One sentence for one step of the model's trace. */
const char *explain_step(const Model *model, const TraceStep *step, Arena *arena);

/* The same without the numbers, for where the arithmetic is beside it. */
const char *explain_step_briefly(const Model *model, const TraceStep *step, Arena *arena);

/* How the numbers of any step follow from R and z. */
const char *explain_working(const Model *model, Arena *arena);

/* Whether the decision is what was sent; and if it is not, why. */
const char *explain_decision(const Model *model, const Decision *decision, Arena *arena);

/* What regularising added to the distances of a trace; "" if nothing. */
const char *explain_regularisation(double alpha, Arena *arena);

/* Whether the model's trace is of a search with a radius. */
bool search_has_radius(const Model *model);

/* As columns_name, but a long list of evenly spaced columns is written as x5I..x8I. */
const char *level_name(const Scheme *scheme, IndexSet columns, Arena *arena);

NodeKind event_node_kind(const Event *event);

/* The steps that end at the trace's position, with their ancestors and the best path so far. At
 * position 0, the first steps, and the path to the decision if the trace has been counted. */
Tree search_tree(const Model *model, Arena *arena);

#endif
