/* How long work reports to whoever asked for it, and learns that it should stop. */
#ifndef STBCX_BASE_PROGRESS_H
#define STBCX_BASE_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

#define PROGRESS_UNKNOWN (-1.0)

/* `report` is called on the thread that started the work, at least every 10 ms or so. It gets the
 * fraction done, or PROGRESS_UNKNOWN, and returns false to cancel. */
typedef struct {
    bool (*report)(void *context, double fraction);
    void *context;
} Progress;

/* A NULL progress never cancels. */
static inline bool progress_continue(const Progress *progress, double fraction)
{
    return progress == NULL || progress->report(progress->context, fraction);
}

#endif
