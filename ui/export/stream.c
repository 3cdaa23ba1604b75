#include "ui/export/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "ui/base/interrupt.h"
#include "ui/base/memory.h"

enum { READER_MILLISECONDS = 20, MOST_DIGITS = 9 };

int stream_descriptor_named(const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash != NULL ? slash + 1 : path;
    const size_t digits = strspn(name, "0123456789");
    if (digits == 0 || digits > MOST_DIGITS || name[digits] != '\0') {
        return NOT_A_DESCRIPTOR;
    }
    Arena scratch = {0};
    struct stat folder;
    struct stat own;
    const bool are_known =
        stat(arena_format(&scratch, "%.*s.", (int)(name - path), path), &folder) == 0 &&
        stat("/dev/fd", &own) == 0;
    arena_clear(&scratch);
    if (!are_known || folder.st_dev != own.st_dev) {
        return NOT_A_DESCRIPTOR;
    }
    return folder.st_ino == own.st_ino ? (int)strtol(name, NULL, 10) : FOREIGN_DESCRIPTOR;
}

/* Opening the path again would start at an offset of its own, and the two would overwrite each
 * other. */
static int duplicate(int original, int *descriptor)
{
    const int flags = fcntl(original, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) {
        return EBADF;
    }
    *descriptor = fcntl(original, F_DUPFD_CLOEXEC, 0);
    return *descriptor < 0 ? errno : 0;
}

int stream_open(const char *path, int *descriptor)
{
    const int named = stream_descriptor_named(path);
    if (named >= 0) {
        return duplicate(named, descriptor);
    }
    struct stat file;
    const bool is_fifo = stat(path, &file) == 0 && S_ISFIFO(file.st_mode);
    /* A blocking open would miss a signal that came just before it. */
    while ((*descriptor = open(path, O_WRONLY | O_APPEND | O_NONBLOCK | O_CLOEXEC | O_NOCTTY)) <
           0) {
        if (errno != ENXIO || !is_fifo) {
            return errno;
        }
        if (interrupt_take()) {
            return EINTR;
        }
        poll(NULL, 0, READER_MILLISECONDS);
    }
    fcntl(*descriptor, F_SETFL, O_APPEND);
    return 0;
}

int stream_write(int descriptor, const char *bytes, size_t length)
{
    struct stat file;
    const bool is_regular = fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode);
    /* A pipe that is ready takes this much without blocking. */
    const size_t most = is_regular ? SSIZE_MAX : _POSIX_PIPE_BUF;
    while (length > 0) {
        struct pollfd room = {.fd = descriptor, .events = POLLOUT};
        ssize_t count = 0;
        if (is_regular || poll(&room, 1, SIGNAL_MILLISECONDS) > 0) {
            count = write(descriptor, bytes, length < most ? length : most);
        }
        if (count < 0 && errno != EINTR && errno != EAGAIN) {
            return errno;
        }
        if (count > 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (interrupt_take()) {
            return EINTR;
        }
    }
    return 0;
}
