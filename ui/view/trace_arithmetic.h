/* The arithmetic of a trace's present step, set out so that it can be checked by hand. */
#ifndef STBCX_UI_VIEW_TRACE_ARITHMETIC_H
#define STBCX_UI_VIEW_TRACE_ARITHMETIC_H

#include "ui/render/pane.h"
#include "ui/session/model.h"

/* Writes it down a page of any length, and returns the row after it. Before the first step it gives
 * the method. It follows the order of the calculation, unless it `must_fit` the paper's height and
 * cannot; then what matters most comes first. */
int draw_trace_arithmetic(Pane paper, const Model *model, bool must_fit);

#endif
