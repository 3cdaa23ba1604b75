#include "ui/export/gnuplot.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "ui/export/content.h"

/* The standard streams are files in memory. Unlike pipes, they cannot fill up or break. */
enum { STREAMS = 3 };

static void add_contents(Buffer *out, int descriptor)
{
    char chunk[65536];
    ssize_t count;
    for (off_t place = 0; (count = pread(descriptor, chunk, sizeof chunk, place)) > 0;
         place += count) {
        buffer_add_bytes(out, chunk, (size_t)count);
    }
}

/* Returns 0 or an errno value. */
static int start(const int *streams, pid_t *child)
{
    char program[] = "gnuplot";
    char no_start_up_files[] = "--default-settings";
    char *const arguments[] = {program, no_start_up_files, NULL};
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < STREAMS && failure == 0; i++) {
        failure = posix_spawn_file_actions_adddup2(&actions, streams[i], i);
    }
    if (failure == 0) {
        failure = posix_spawnp(child, program, &actions, NULL, arguments, environ);
    }
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

/* gnuplot ends its complaint with the reason. */
static Status explain(int complaints, Error *error)
{
    Buffer text = {0};
    add_contents(&text, complaints);
    while (text.length > 0 && strchr(" \n", text.bytes[text.length - 1]) != NULL) {
        buffer_truncate(&text, text.length - 1);
    }
    const char *last_line = strrchr(buffer_text(&text), '\n');
    Buffer reason = {0};
    last_line = last_line != NULL ? last_line : buffer_text(&text);
    content_add_one_line(&reason, last_line + strspn(last_line, " \n"));
    error_set(error, "gnuplot could not draw it (%.300s)",
              reason.length > 0 ? buffer_text(&reason) : "it gave no reason");
    buffer_free(&text);
    buffer_free(&reason);
    return STATUS_SYSTEM;
}

static Status run(const int *streams, const char *script, Buffer *out, Error *error)
{
    pid_t child = 0;
    const bool is_ready = dprintf(streams[STDIN_FILENO], "%s", script) >= 0 &&
                          lseek(streams[STDIN_FILENO], 0, SEEK_SET) == 0;
    const int failure = is_ready ? start(streams, &child) : errno;
    if (failure == ENOENT) {
        return FAIL(error, STATUS_SYSTEM,
                    "pictures need gnuplot, which is not on the PATH (Debian: gnuplot-nox)");
    }
    if (failure != 0) {
        return FAIL(error, STATUS_SYSTEM, "cannot start gnuplot: %s", strerror(failure));
    }
    int ending = 0;
    while (waitpid(child, &ending, 0) < 0 && errno == EINTR) {
        /* Ctrl-C reaches gnuplot too, and shows in how it ends. */
    }
    if (WIFSIGNALED(ending) && WTERMSIG(ending) == SIGINT) {
        return CANCELLED(error);
    }
    if (ending != 0 || lseek(streams[STDOUT_FILENO], 0, SEEK_END) <= 0) {
        return explain(streams[STDERR_FILENO], error);
    }
    add_contents(out, streams[STDOUT_FILENO]);
    return STATUS_OK;
}

Status gnuplot_run(const char *script, Buffer *out, Error *error)
{
    int streams[STREAMS];
    int opened = 0;
    while (opened < STREAMS && (streams[opened] = memfd_create("gnuplot", MFD_CLOEXEC)) >= 0) {
        opened++;
    }
    Status status = STATUS_SYSTEM;
    if (opened == STREAMS) {
        status = run(streams, script, out, error);
    } else {
        error_set(error, "cannot start gnuplot: %s", strerror(errno));
    }
    while (opened > 0) {
        close(streams[--opened]);
    }
    return status;
}
