/* What the two methods of `ser` share: counting errors, and estimating rare ones. */
#ifndef STBCX_UI_QUERY_SER_H
#define STBCX_UI_QUERY_SER_H

#include "ui/query/curve_set.h"

enum {
    SER_SNR,
    SER_EBN0,
    SER_ERRORS,
    SER_CODEWORDS,
    SER_CODES,
    SER_FLOOR,
    SER_PLOT,
    SER_METHOD,
    SER_CHECKPOINT
};

/* A format, for the decoder's name. */
#define REAL_MODEL_REMARK                                                                          \
    "With real symbols, %s works on the real model (it is widely linear), so it beats the "        \
    "textbook's complex receiver."

/* The context of the CurveSet. */
typedef struct {
    double ends_at[MAX_VARIANTS]; /* the x above which a curve is not followed */
    bool was_cut[MAX_VARIANTS];   /* some point was left out for that reason */
    double started_at;
    Buffer milestones; /* lines about points that have ended, and that the host has not had */
} SerRun;

extern const CurveMethod SER_BY_COUNTING, SER_BY_RARE_EVENTS;

/* Without limits, and from the start. */
Simulation ser_simulation(const CurveSet *set, int curve, int index);

/* Whether to run the point. If so, it is named as the work in hand. */
bool ser_begin_point(CurveSet *set, int curve, int index);

/* Once the run has proved long, tells the host of the points that have ended. */
void ser_pass_milestones(const CurveSet *set);

/* `is_last` ends the curve there, as an SER under the floor does. */
void ser_end_point(CurveSet *set, int curve, int index, double ser, bool is_last);

#endif
