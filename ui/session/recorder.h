/* Appends commands to a file as they run. Each goes out whole in one write, so the file is a valid
 * command file whenever the program stops. The commands of one action, such as a key or a typed
 * line, form a paragraph. A zeroed Recorder is off. */
#ifndef STBCX_UI_SESSION_RECORDER_H
#define STBCX_UI_SESSION_RECORDER_H

#include <stdbool.h>

#include "src/base/status.h"

/* A line of the file, which tells it from those of release 1.0 and those written by hand. */
#define RECORDER_LEGEND "# Each paragraph is one action of stbcx --step."

typedef struct {
    char *path; /* NULL while it is off */
    int descriptor;
    bool has_last_result; /* replaying it so far would leave the same last result */
    bool is_in_action;    /* the next lines join the last paragraph */
} Recorder;

/* Creates the file with its opening lines. A failure leaves an earlier recording running. */
Status recorder_start(Recorder *recorder, const char *path, const char *opening, bool overwrite,
                      Error *error);

/* A failure stops the recording, and leaves the file whole up to the lines before these. */
Status recorder_add(Recorder *recorder, const char *lines, Error *error);

void recorder_end_action(Recorder *recorder);

/* Whether the path leads to the file that is being recorded to. */
bool recorder_writes_to(const Recorder *recorder, const char *path);

void recorder_stop(Recorder *recorder);

#endif
