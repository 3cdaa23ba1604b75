/* The bytes go to a draft beside the target, which is then renamed. The steps return 0 or an errno
 * value, and the message is made in one place. */
#include "ui/export/whole_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "ui/base/buffer.h"
#include "ui/export/stream.h"

enum { MAX_LINKS = 40, MAX_DRAFT_NAMES = 100, PERMISSIONS = S_IRWXU | S_IRWXG | S_IRWXO };

typedef struct {
    const char *bytes;
    size_t length;
    bool overwrite;
    int descriptor; /* of the file, once it is open; or −1 */
} Writing;

/* Of the path up to and including its last slash. */
static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (size_t)(slash - path) + 1 : 0;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. It stops at a
 * descriptor, and so never reaches the file that one is redirected to. */
static int follow_links(Buffer *path)
{
    for (int i = 0; i < MAX_LINKS; i++) {
        char target[PATH_MAX];
        const ssize_t length = readlink(buffer_text(path), target, sizeof target);
        if (length <= 0 || stream_descriptor_named(buffer_text(path)) != NOT_A_DESCRIPTOR) {
            return 0;
        }
        buffer_truncate(path, target[0] == '/' ? 0 : folder_length(buffer_text(path)));
        buffer_add_bytes(path, target, (size_t)length);
    }
    return ELOOP;
}

/* mkstemp would ignore the umask, and make every export private. */
static int create_draft(const char *target, Buffer *draft)
{
    for (int attempt = 0; attempt < MAX_DRAFT_NAMES; attempt++) {
        buffer_truncate(draft, 0);
        buffer_add_bytes(draft, target, folder_length(target));
        buffer_format(draft, ".stbcx-%ld-%d", (long)getpid(), attempt);
        const int descriptor =
            open(buffer_text(draft), O_WRONLY | O_APPEND | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST) {
            return descriptor;
        }
    }
    return -1;
}

/* Gives the draft a name that nothing has. A hard link refuses one that exists. Where there are no
 * hard links, as on a memory stick, an empty file claims the name first. */
static int publish_as_new(const char *draft, const char *target)
{
    if (link(draft, target) == 0) {
        unlink(draft);
        return 0;
    }
    const int claim = open(target, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (claim < 0) {
        return errno;
    }
    close(claim);
    if (rename(draft, target) == 0) {
        return 0;
    }
    const int failure = errno;
    unlink(target);
    return failure;
}

static int fill_and_publish(const Writing *writing, const char *draft, const char *target)
{
    const int failure = stream_write(writing->descriptor, writing->bytes, writing->length);
    if (failure != 0) {
        return failure;
    }
    /* Some file systems report a full disk only now, and some have nothing to flush. */
    if (fsync(writing->descriptor) != 0 && errno != EINVAL) {
        return errno;
    }
    if (!writing->overwrite) {
        return publish_as_new(draft, target);
    }
    return rename(draft, target) == 0 ? 0 : errno;
}

/* `old` is the file that is replaced, or NULL. */
static int write_through_draft(Writing *writing, const char *target, const struct stat *old)
{
    Buffer draft = {0};
    writing->descriptor = create_draft(target, &draft);
    int failure = errno;
    if (writing->descriptor >= 0) {
        if (old != NULL) {
            /* This may fail, since a memory stick has no modes. */
            fchmod(writing->descriptor, old->st_mode & PERMISSIONS);
        }
        failure = fill_and_publish(writing, buffer_text(&draft), target);
        if (failure != 0) {
            unlink(buffer_text(&draft));
        }
    }
    buffer_free(&draft);
    return failure;
}

/* The target has no more links to follow. */
static int write_target(Writing *writing, const char *target)
{
    struct stat old;
    const bool exists = stat(target, &old) == 0;
    const int named = stream_descriptor_named(target);
    if (exists && S_ISDIR(old.st_mode)) {
        return EISDIR;
    }
    if (exists && !writing->overwrite && named != STDOUT_FILENO && named != STDERR_FILENO) {
        return EEXIST;
    }
    if (named != NOT_A_DESCRIPTOR || (exists && !S_ISREG(old.st_mode))) {
        const int failure = stream_open(target, &writing->descriptor);
        return failure != 0 ? failure
                            : stream_write(writing->descriptor, writing->bytes, writing->length);
    }
    if (exists && access(target, W_OK) != 0) {
        return errno; /* renaming would get round a read-only mode */
    }
    return write_through_draft(writing, target, exists ? &old : NULL);
}

static Status explain(int failure, const char *path, Error *error)
{
    switch (failure) {
    case 0:
        return STATUS_OK;
    case EINTR:
        return FAIL(error, STATUS_CANCELLED, "interrupted while waiting for %s to be read", path);
    case EEXIST:
        return INVALID(error, "%s already exists; add `force` to overwrite it", path);
    case EISDIR:
        return INVALID(error, "cannot write %s: it is a folder", path);
    case ENOENT:
        return FAIL(error, STATUS_SYSTEM, "cannot write %s: its folder does not exist", path);
    case EBADF:
        return FAIL(error, STATUS_SYSTEM, "cannot write %s: it is not open for writing", path);
    default:
        return FAIL(error, STATUS_SYSTEM, "cannot write %s: %s", path, strerror(failure));
    }
}

Status whole_file_begin(const char *path, const char *bytes, size_t length, bool overwrite,
                        int *descriptor, Error *error)
{
    if (path[0] == '\0') {
        return INVALID(error, "the file's name is empty");
    }
    Writing writing = {bytes, length, overwrite, -1};
    Buffer target = {0};
    buffer_add(&target, path);
    int failure = follow_links(&target);
    if (failure == 0) {
        failure = write_target(&writing, buffer_text(&target));
    }
    buffer_free(&target);
    if (failure != 0 && writing.descriptor >= 0) {
        close(writing.descriptor);
    }
    *descriptor = failure == 0 ? writing.descriptor : -1;
    return explain(failure, path, error);
}

Status whole_file_write(const char *path, const char *bytes, size_t length, bool overwrite,
                        Error *error)
{
    int descriptor = -1;
    TRY(whole_file_begin(path, bytes, length, overwrite, &descriptor, error));
    return explain(close(descriptor) == 0 || errno == EINTR ? 0 : errno, path, error);
}
