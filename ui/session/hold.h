/* Curves that stay on the plot: those that `hold` kept, and those that `overlay` read.
 *
 * They are kept as points, and not as the queries that made them, so they never change and cost
 * nothing to bring back. A query's own result never has them: they are joined to it to be shown. */
#ifndef STBCX_UI_SESSION_HOLD_H
#define STBCX_UI_SESSION_HOLD_H

#include "ui/base/buffer.h"
#include "ui/result/result.h"

enum { MAX_HELD_CURVES = 64 };

/* What a saved point is, besides its numbers. */
typedef enum { HELD_PLAIN, HELD_BOUND, HELD_UNRELIABLE } HeldMark;
enum { HELD_POINT_NUMBERS = 5 }; /* x, y, low, high and the mark */

/* The words for a curve's PlotKind and SeriesStyle, each list ending in NULL. */
extern const char *const HELD_SCALES[], *const HELD_STYLES[];

typedef struct {
    /* Each is one plot of one curve. With an empty x label, it has yet to be given axes. */
    Result *curves[MAX_HELD_CURVES];
    int count;
    int released; /* the first so many go at the next command that makes curves */
    bool is_on;
} Hold;

/* With NULL, it empties `to`. */
void hold_copy(Hold *to, const Hold *from);

const Plot *held_plot(const Hold *hold, int index);

/* Whether a held curve can be drawn on the plot's axes. Any two probabilities can share one, as
 * outage and CER do. */
bool held_fits(const Plot *held, const Plot *plot);

/* Whether a held curve is this one of the plot's, with all of its points. */
bool hold_has(const Hold *hold, const Plot *plot, const Series *series);

/* Copies those of the plot's curves that it lacks. Adds none unless there is room for all. */
Status hold_add(Hold *hold, const Plot *plot, Error *error);

void hold_drop_overlays(Hold *hold);

/* The result's plot of curves, if it has one; or NULL. The result may be NULL. */
const Plot *hold_plot_of(const Result *result);

/* What follows a command that made this result. Lines for the user go to the notes. */
void hold_follow(Hold *hold, const Result *result, Buffer *notes);

/* The plot with the held curves that have its axes, each named by what tells it from the others.
 * It points into both. *shared gets what they all have in common, or NULL if the plot's own curves
 * are the only computed ones. */
Plot hold_join_plot(const Hold *hold, const Plot *plot, const char **shared, Arena *arena);

/* The result with that plot. If any curve has joined, its main table is `curves`, which has the
 * points of all of them. The caller owns it. */
Result *hold_join(const Hold *hold, Result *result);

/* The commands that turn one into the other. `before` may be NULL, for an empty one. */
void hold_write_changes(const Hold *before, const Hold *after, Buffer *out);

#endif
