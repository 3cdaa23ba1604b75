#include "ui/session/recorder.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "ui/base/memory.h"
#include "ui/export/whole_file.h"

Status recorder_start(Recorder *recorder, const char *path, const char *opening, bool overwrite,
                      Error *error)
{
    TRY(whole_file_write(path, opening, strlen(opening), overwrite, error));
    const int descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor < 0) {
        return FAIL(error, STATUS_SYSTEM, "cannot record to %s: %s", path, strerror(errno));
    }
    recorder_stop(recorder);
    *recorder = (Recorder){
        .path = copy_text(path), .descriptor = descriptor, .size = (off_t)strlen(opening)};
    return STATUS_OK;
}

Status recorder_add(Recorder *recorder, const char *lines, Error *error)
{
    const ssize_t length = (ssize_t)strlen(lines);
    if (recorder->path == NULL || length == 0) {
        return STATUS_OK;
    }
    errno = ENOSPC; /* what a short write means */
    if (write(recorder->descriptor, lines, (size_t)length) == length) {
        recorder->size += length;
        return STATUS_OK;
    }
    const char *cause = strerror(errno);
    const bool is_whole = ftruncate(recorder->descriptor, recorder->size) == 0;
    error_set(error, "the recording to %s has stopped: %s. %s", recorder->path, cause,
              is_whole ? "It is whole up to the command before" : "Its last line may be cut short");
    recorder_stop(recorder);
    return STATUS_SYSTEM;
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
