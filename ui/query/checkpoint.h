/* The counts of a long `ser`, kept in a file so that the run can go on after any ending.
 *
 * Trials are counted in order, so a point's tally is all that it takes to continue. The file also
 * describes the experiment, so that no counts are added to another's. docs/analyses.md has its
 * format. */
#ifndef STBCX_UI_QUERY_CHECKPOINT_H
#define STBCX_UI_QUERY_CHECKPOINT_H

#include "ui/query/curve_set.h"

typedef struct Checkpoint Checkpoint;

/* The set's points are tallies, and get the file's counts if it exists. It is then written at once,
 * so that a file that cannot be kept is refused before any work. A refusal leaves it as it was. */
Status checkpoint_open(CurveSet *set, const char *name, Checkpoint **out);

/* Writes the file if it is due. These two take NULL. A failure is a note, and ends no run. */
void checkpoint_keep_up(Checkpoint *checkpoint);

/* Writes it for the last time; or removes it, if it is new and nothing was counted. */
void checkpoint_close(Checkpoint *checkpoint);

#endif
