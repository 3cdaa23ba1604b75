/* What every decoder keeps while it works: its counts, its best codeword, and who is watching. */
#ifndef STBCX_DECODE_SEARCH_H
#define STBCX_DECODE_SEARCH_H

#include "src/base/progress.h"
#include "src/decode/event.h"
#include "src/decode/system.h"

/* A path has at most one node and one score for each column. */
enum { MAX_DEPTH = 2 * MAX_REALS };

/* Distances here leave out the system's offset. */
typedef struct {
    const System *system; /* the one that is searched */
    const System *plain;  /* the one whose partial distances an observer is shown */
    const Observer *observer;
    const Progress *progress;
    double radius; /* a leaf must be nearer than this to be the best */
    uint64_t nodes;
    uint64_t metrics;
    uint64_t distances;
    uint64_t metrics_at_report;
    double metrics_in_all; /* or 0, if that is not known beforehand */
    double x[NO_COLUMN + 1];
    double best[MAX_REALS];
    double shown[MAX_DEPTH]; /* the partial distances along the observer's path */
} TreeSearch;

void search_start(TreeSearch *search, const System *system, const Observer *observer,
                  const Progress *progress);

/* Leaves that differ by rounding alone are ties, and a search must not visit them all. */
static inline double search_radius_of(double distance, double floors)
{
    return distance - 1e-12 * (fabs(distance) + floors);
}

/* Takes x as the best codeword so far. */
void search_accept(TreeSearch *search, double distance);

/* Completes an event from its kind, leaf, depth, rank, columns and bound, and shows it to the
 * observer, who must exist. Returns false to cancel. */
bool search_show(TreeSearch *search, Event event);

/* Reports progress when it is due. Returns false to cancel. */
static inline bool search_continues(TreeSearch *search)
{
    enum { METRICS_BETWEEN_REPORTS = 1 << 15 };
    if (search->metrics - search->metrics_at_report < METRICS_BETWEEN_REPORTS) {
        return true;
    }
    search->metrics_at_report = search->metrics;
    const double all = search->metrics_in_all;
    return progress_continue(search->progress,
                             all > 0.0 ? (double)search->metrics / all : PROGRESS_UNKNOWN);
}

/* Each symbol's index in the constellation, from each column's coordinate. */
void search_points_of(const Scheme *scheme, const double *x, uint8_t *points);

#endif
