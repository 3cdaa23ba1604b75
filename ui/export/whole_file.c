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

enum { MAX_LINKS = 40, MAX_DRAFT_NAMES = 100 };

/* Of the path up to and including its last slash. */
static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (size_t)(slash - path) + 1 : 0;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static int follow_links(Buffer *path)
{
    for (int i = 0; i < MAX_LINKS; i++) {
        char target[PATH_MAX];
        const ssize_t length = readlink(buffer_text(path), target, sizeof target);
        if (length <= 0) {
            return 0;
        }
        buffer_truncate(path, target[0] == '/' ? 0 : folder_length(buffer_text(path)));
        buffer_add_bytes(path, target, (size_t)length);
    }
    return ELOOP;
}

static int write_and_close(int descriptor, const char *bytes, size_t length)
{
    int failure = 0;
    while (length > 0 && failure == 0) {
        const ssize_t count = write(descriptor, bytes, length);
        if (count >= 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (errno != EINTR) {
            failure = errno;
        }
    }
    /* Some file systems report a full disk only now. A device has nothing to flush. */
    if (failure == 0 && fsync(descriptor) != 0 && errno != EINVAL) {
        failure = errno;
    }
    return close(descriptor) != 0 && failure == 0 ? errno : failure;
}

/* mkstemp would ignore the umask, and make every export private. */
static int create_draft(const char *target, Buffer *draft)
{
    for (int attempt = 0; attempt < MAX_DRAFT_NAMES; attempt++) {
        buffer_truncate(draft, 0);
        buffer_add_bytes(draft, target, folder_length(target));
        buffer_format(draft, ".stbcx-%ld-%d", (long)getpid(), attempt);
        const int descriptor =
            open(buffer_text(draft), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST) {
            return descriptor;
        }
    }
    return -1;
}

static int publish(const char *draft, const char *target, bool overwrite)
{
    if (renameat2(AT_FDCWD, draft, AT_FDCWD, target, overwrite ? 0 : RENAME_NOREPLACE) == 0) {
        return 0;
    }
    /* NFS lacks RENAME_NOREPLACE, but a hard link refuses an existing name too. */
    if (errno != EINVAL || overwrite || link(draft, target) != 0) {
        return errno;
    }
    unlink(draft);
    return 0;
}

/* `old` is the file that is replaced, or NULL. */
static int write_through_draft(const char *target, const struct stat *old, const char *bytes,
                               size_t length, bool overwrite)
{
    Buffer draft = {0};
    const int descriptor = create_draft(target, &draft);
    int failure = errno;
    if (descriptor >= 0) {
        if (old != NULL) {
            fchmod(descriptor, old->st_mode & ACCESSPERMS); /* a memory stick may have no modes */
        }
        failure = write_and_close(descriptor, bytes, length);
        if (failure == 0) {
            failure = publish(buffer_text(&draft), target, overwrite);
        }
        if (failure != 0) {
            unlink(buffer_text(&draft));
        }
    }
    buffer_free(&draft);
    return failure;
}

static int write_file(const char *path, const char *bytes, size_t length, bool overwrite)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && S_ISDIR(old.st_mode)) {
        return EISDIR;
    }
    if (exists && !overwrite) {
        return EEXIST;
    }
    if (exists && access(path, W_OK) != 0) {
        return errno; /* renaming would get round a read-only mode */
    }
    if (exists && !S_ISREG(old.st_mode)) {
        /* A device or a pipe is written to, never replaced. */
        const int descriptor = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
        return descriptor < 0 ? errno : write_and_close(descriptor, bytes, length);
    }

    Buffer target = {0};
    buffer_add(&target, path);
    int failure = follow_links(&target);
    if (failure == 0) {
        failure = write_through_draft(buffer_text(&target), exists ? &old : NULL, bytes, length,
                                      overwrite);
    }
    buffer_free(&target);
    return failure;
}

Status whole_file_write(const char *path, const char *bytes, size_t length, bool overwrite,
                        Error *error)
{
    if (path[0] == '\0') {
        return INVALID(error, "the file's name is empty");
    }
    const int failure = write_file(path, bytes, length, overwrite);
    switch (failure) {
    case 0:
        return STATUS_OK;
    case EEXIST:
        return INVALID(error, "%s already exists; add `force` to overwrite it", path);
    case EISDIR:
        return INVALID(error, "cannot write %s: it is a folder", path);
    case ENOENT:
        return FAIL(error, STATUS_SYSTEM, "cannot write %s: its folder does not exist", path);
    default:
        return FAIL(error, STATUS_SYSTEM, "cannot write %s: %s", path, strerror(failure));
    }
}
