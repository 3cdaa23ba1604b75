/* gnuplot's three standard streams are sockets, which one loop serves, so that none can fill up and
 * stall it. No file is involved, and so no limit on files can cut the picture. Unlike a pipe, a
 * socket can be written without the risk of SIGPIPE. */
#include "ui/export/gnuplot.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "ui/base/interrupt.h"
#include "ui/export/content.h"

/* NOLINTNEXTLINE(readability-redundant-declaration): POSIX puts it in no header. */
extern char **environ;

enum { STREAMS = 3, CLOSED = -1 };

typedef struct {
    pid_t id;
    struct pollfd ours[STREAMS]; /* by the number of the child's descriptor */
    int theirs[STREAMS];
} Gnuplot;

static void close_end(int *descriptor)
{
    if (*descriptor != CLOSED) {
        close(*descriptor);
    }
    *descriptor = CLOSED;
}

/* This and the next two return 0 or an errno value. */
static int open_streams(Gnuplot *gnuplot)
{
    for (int i = 0; i < STREAMS; i++) {
        int ends[2];
        if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) {
            return errno;
        }
        gnuplot->ours[i] =
            (struct pollfd){.fd = ends[0], .events = i == STDIN_FILENO ? POLLOUT : POLLIN};
        gnuplot->theirs[i] = ends[1];
        fcntl(ends[0], F_SETFL, O_NONBLOCK);
        fcntl(ends[0], F_SETFD, FD_CLOEXEC);
        fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    }
    return 0;
}

/* Ignored signals would be inherited. In a process group of its own, it can be ended together with
 * any wrapper script. */
static int set_attributes(posix_spawnattr_t *attributes)
{
    sigset_t ignored;
    sigemptyset(&ignored);
    sigaddset(&ignored, SIGPIPE);
    sigaddset(&ignored, SIGXFSZ);
    const int failure = posix_spawnattr_setsigdefault(attributes, &ignored);
    return failure != 0 ? failure
                        : posix_spawnattr_setflags(attributes,
                                                   POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETPGROUP);
}

static int start(Gnuplot *gnuplot)
{
    char program[] = "gnuplot";
    char no_start_up_files[] = "--default-settings";
    char *const arguments[] = {program, no_start_up_files, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    if (posix_spawn_file_actions_init(&actions) != 0 || posix_spawnattr_init(&attributes) != 0) {
        memory_exhausted();
    }
    int failure = set_attributes(&attributes);
    for (int i = 0; i < STREAMS && failure == 0; i++) {
        failure = posix_spawn_file_actions_adddup2(&actions, gnuplot->theirs[i], i);
    }
    if (failure == 0) {
        failure = posix_spawnp(&gnuplot->id, program, &actions, &attributes, arguments, environ);
    }
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static bool has_failed(ssize_t count)
{
    return count < 0 && errno != EAGAIN && errno != EINTR;
}

static void feed(struct pollfd *stream, const char **rest, const char *end)
{
    const ssize_t count = send(stream->fd, *rest, (size_t)(end - *rest), MSG_NOSIGNAL);
    *rest += count > 0 ? count : 0;
    if (*rest == end || has_failed(count)) {
        close_end(&stream->fd);
    }
}

static void collect(struct pollfd *stream, Buffer *out)
{
    char chunk[65536];
    const ssize_t count = read(stream->fd, chunk, sizeof chunk);
    if (count > 0) {
        buffer_add_bytes(out, chunk, (size_t)count);
    } else if (count == 0 || has_failed(count)) {
        close_end(&stream->fd);
    }
}

/* Goes on until gnuplot has closed its output. Returns false for Ctrl-C. */
static bool converse(Gnuplot *gnuplot, const char *script, Buffer *out, Buffer *complaints)
{
    struct pollfd *streams = gnuplot->ours;
    const char *end = script + strlen(script);
    while (streams[STDOUT_FILENO].fd != CLOSED || streams[STDERR_FILENO].fd != CLOSED) {
        if (interrupt_take()) {
            return false;
        }
        if (poll(streams, STREAMS, SIGNAL_MILLISECONDS) <= 0) {
            continue;
        }
        if (streams[STDIN_FILENO].revents != 0) {
            feed(&streams[STDIN_FILENO], &script, end);
        }
        for (int i = STDOUT_FILENO; i < STREAMS; i++) {
            if (streams[i].revents != 0) {
                collect(&streams[i], i == STDOUT_FILENO ? out : complaints);
            }
        }
    }
    return true;
}

/* gnuplot ends its complaint with the reason. `ending` is from waitpid. */
static Status explain(Buffer *complaints, int ending, Error *error)
{
    while (complaints->length > 0 &&
           strchr(" \n", complaints->bytes[complaints->length - 1]) != NULL) {
        buffer_truncate(complaints, complaints->length - 1);
    }
    const char *last_line = strrchr(buffer_text(complaints), '\n');
    last_line = last_line != NULL ? last_line : buffer_text(complaints);
    Buffer reason = {0};
    content_add_one_line(&reason, WIFSIGNALED(ending) ? strsignal(WTERMSIG(ending))
                                                      : last_line + strspn(last_line, " \n"));
    error_set(error, "gnuplot could not draw it (%.300s)",
              reason.length > 0 ? buffer_text(&reason) : "it gave no reason");
    buffer_free(&reason);
    return STATUS_SYSTEM;
}

static Status see_through(Gnuplot *gnuplot, const char *script, Buffer *out, Error *error)
{
    Buffer complaints = {0};
    const bool is_done = converse(gnuplot, script, out, &complaints);
    if (!is_done) {
        kill(-gnuplot->id, SIGKILL);
    }
    close_end(&gnuplot->ours[STDIN_FILENO].fd);
    int ending = 0;
    while (waitpid(gnuplot->id, &ending, 0) < 0 && errno == EINTR) {
        /* It has closed its output or been killed, so the wait is short. */
    }
    Status status = STATUS_OK;
    if (!is_done) {
        status = CANCELLED(error);
    } else if (ending != 0 || out->length == 0) {
        status = explain(&complaints, ending, error);
    }
    buffer_free(&complaints);
    return status;
}

Status gnuplot_run(const char *script, Buffer *out, Error *error)
{
    Gnuplot gnuplot = {0};
    for (int i = 0; i < STREAMS; i++) {
        gnuplot.ours[i].fd = gnuplot.theirs[i] = CLOSED;
    }
    int failure = open_streams(&gnuplot);
    failure = failure != 0 ? failure : start(&gnuplot);
    for (int i = 0; i < STREAMS; i++) {
        close_end(&gnuplot.theirs[i]);
    }
    Status status = STATUS_SYSTEM;
    if (failure == 0) {
        status = see_through(&gnuplot, script, out, error);
    } else if (failure == ENOENT) {
        error_set(error, "pictures need gnuplot, which is not on the PATH (Debian: gnuplot-nox)");
    } else {
        error_set(error, "cannot start gnuplot: %s", strerror(failure));
    }
    for (int i = 0; i < STREAMS; i++) {
        close_end(&gnuplot.ours[i].fd);
    }
    return status;
}
