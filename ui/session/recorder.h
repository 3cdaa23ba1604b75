/* Appends commands to a file as they run. Each goes out whole in one write, so the file is a valid
 * command file whenever the program stops. A zeroed Recorder is off. */
#ifndef STBCX_UI_SESSION_RECORDER_H
#define STBCX_UI_SESSION_RECORDER_H

#include <stdbool.h>

#include "src/base/status.h"

typedef struct {
    char *path; /* NULL while it is off */
    int descriptor;
    bool has_last_result; /* replaying it so far would leave the same last result */
} Recorder;

/* Creates the file with its opening lines. A failure leaves an earlier recording running. */
Status recorder_start(Recorder *recorder, const char *path, const char *opening, bool overwrite,
                      Error *error);

/* A failure stops the recording, and leaves the file whole up to the lines before these. */
Status recorder_add(Recorder *recorder, const char *lines, Error *error);

/* Whether the path leads to the file that is being recorded to. */
bool recorder_writes_to(const Recorder *recorder, const char *path);

void recorder_stop(Recorder *recorder);

#endif
