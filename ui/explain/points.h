/* A constellation as a shape to draw. */
#ifndef STBCX_UI_EXPLAIN_POINTS_H
#define STBCX_UI_EXPLAIN_POINTS_H

#include "src/code/scheme.h"
#include "ui/base/memory.h"
#include "ui/result/shapes.h"

/* The rotated points, each with its bits. */
Plot points_plot(const Scheme *scheme, Arena *arena);

#endif
