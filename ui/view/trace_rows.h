/* The page that a step's arithmetic is written on, and the table of R's rows on it. */
#ifndef STBCX_UI_VIEW_TRACE_ROWS_H
#define STBCX_UI_VIEW_TRACE_ROWS_H

#include "src/trace/working.h"
#include "ui/base/format.h"
#include "ui/render/pane.h"
#include "ui/session/model.h"

typedef struct {
    Pane paper;
    int y; /* the next free row */
    const Model *model;
    const System *system;
    const Event *event;
    Working working;
    Candidate taken; /* for a score, only the fixed columns of its x */
    /* QAM is shown on the odd-integer grid, so x is multiplied by this and R is divided by it. */
    double scale;
    double largest; /* of R's diagonal */
    Arena *arena;
} StepSheet;

/* For the step at the trace's position, which must not be 0. */
void step_sheet_start(StepSheet *sheet, Pane paper, const Model *model, Arena *arena);

/* The step's rows: z, what the fixed symbols take from it, the target, and the group's own entries.
 */
void step_sheet_add_targets(StepSheet *sheet);

/* The entries of those rows in the fixed columns, unless the table of targets has them. */
void step_sheet_add_fixed(StepSheet *sheet);

/* An entry of R as the tables show it. */
Label step_sheet_entry(const StepSheet *sheet, int row, int column);

#endif
