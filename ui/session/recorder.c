#include "ui/session/recorder.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "ui/base/buffer.h"
#include "ui/export/stream.h"
#include "ui/export/whole_file.h"

Status recorder_start(Recorder *recorder, const char *path, const char *opening, bool overwrite,
                      Error *error)
{
    int descriptor = -1;
    Buffer text = {0};
    buffer_format(&text, "%s" RECORDER_LEGEND "\n", opening);
    const Status status =
        whole_file_begin(path, text.bytes, text.length, overwrite, &descriptor, error);
    buffer_free(&text);
    TRY(status);
    recorder_stop(recorder);
    *recorder = (Recorder){.path = copy_text(path), .descriptor = descriptor};
    return STATUS_OK;
}

Status recorder_add(Recorder *recorder, const char *lines, Error *error)
{
    if (recorder->path == NULL || *lines == '\0') {
        return STATUS_OK;
    }
    /* Others may have written to a stream since the last lines. */
    const off_t size = lseek(recorder->descriptor, 0, SEEK_END);
    Buffer text = {0};
    buffer_format(&text, "%s%s", recorder->is_in_action ? "" : "\n", lines);
    recorder->is_in_action = true;
    const int failure = stream_write(recorder->descriptor, text.bytes, text.length);
    buffer_free(&text);
    if (failure == 0) {
        return STATUS_OK;
    }
    const char *cause = strerror(failure);
    const bool is_whole = ftruncate(recorder->descriptor, size) == 0;
    error_set(error, "the recording to %s has stopped: %s. %s", recorder->path, cause,
              is_whole ? "It is whole up to the command before" : "Its last line may be cut short");
    recorder_stop(recorder);
    return STATUS_SYSTEM;
}

void recorder_end_action(Recorder *recorder)
{
    recorder->is_in_action = false;
}

bool recorder_writes_to(const Recorder *recorder, const char *path)
{
    struct stat own;
    struct stat other;
    return recorder->path != NULL && fstat(recorder->descriptor, &own) == 0 &&
           stat(path, &other) == 0 && own.st_dev == other.st_dev && own.st_ino == other.st_ino;
}

void recorder_stop(Recorder *recorder)
{
    if (recorder->path != NULL) {
        close(recorder->descriptor);
        free(recorder->path);
    }
    *recorder = (Recorder){0};
}
