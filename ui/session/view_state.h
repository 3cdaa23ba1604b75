/* Which view is open, and where its cursors are. */
#ifndef STBCX_UI_SESSION_VIEW_STATE_H
#define STBCX_UI_SESSION_VIEW_STATE_H

typedef enum {
    VIEW_NONE,
    VIEW_CONSTRUCTION,
    VIEW_WEIGHTS,
    VIEW_CONSTELLATION,
    VIEW_RMATRIX,
    VIEW_TRACE,
    VIEW_CURVES,
    VIEW_COMPARE,
    VIEW_END,
} ViewId;

/* What `view NAME OPTION=VALUE` sets. */
typedef enum {
    KNOB_NONE,
    KNOB_STAGE,
    KNOB_WEIGHT,
    KNOB_ROW,
    KNOB_COLUMN,
    KNOB_ENTRIES,
    KNOB_ZOOM,
    KNOB_PICK,
    KNOB_PARTS,
    KNOB_CURVE,
    KNOB_POINT,
    KNOB_FORM,
    KNOB_END,
} KnobId;

typedef struct {
    ViewId view;
    int knobs[KNOB_END]; /* from 0; a smaller code can leave one too high, so views clamp them */
    int scroll;
    int page; /* the lines that a page scrolls, if the view has said so as it drew; or 0 */
} ViewState;

#endif
