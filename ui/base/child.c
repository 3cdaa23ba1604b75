#include "ui/base/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "ui/base/interrupt.h"

/* AddressSanitizer maps terabytes, so it cannot run under a limit on memory. */
#if defined(__SANITIZE_ADDRESS__)
#define MAPS_TERABYTES true
#elif defined(__has_feature)
#define MAPS_TERABYTES __has_feature(address_sanitizer)
#else
#define MAPS_TERABYTES false
#endif

enum { LAST_STANDARD_SIGNAL = 31 };

/* The child must leave the terminal alone, even as it dies. */
static void confine(int seconds, int mebibytes)
{
    for (int number = 1; number <= LAST_STANDARD_SIGNAL; number++) {
        signal_handle(number, SIG_DFL);
    }
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_CPU, &(struct rlimit){(rlim_t)seconds, (rlim_t)seconds + 1});
    if (!MAPS_TERABYTES) {
        const rlim_t bytes = (rlim_t)mebibytes << 20;
        setrlimit(RLIMIT_DATA, &(struct rlimit){bytes, bytes});
    }
}

bool child_start(Child *child, int seconds, int mebibytes)
{
    int ends[2];
    if (pipe(ends) != 0) {
        return false;
    }
    child->id = fork();
    const int cause = errno;
    child->pipe = ends[child->id == 0];
    close(ends[child->id != 0]);
    if (child->id == 0) {
        confine(seconds, mebibytes);
    } else if (child->id < 0) {
        close(child->pipe);
        errno = cause;
    }
    return child->id >= 0;
}

void child_send(const Child *child, const void *start, size_t length)
{
    for (size_t sent = 0; sent < length;) {
        const ssize_t count = write(child->pipe, (const char *)start + sent, length - sent);
        if (count < 0) {
            _exit(1);
        }
        sent += (size_t)count;
    }
}

bool child_receive(const Child *child, void *start, size_t length)
{
    for (size_t received = 0; received < length;) {
        const ssize_t count = read(child->pipe, (char *)start + received, length - received);
        if (count > 0) {
            received += (size_t)count;
        } else if (count == 0 || errno != EINTR || interrupt_is_pending()) {
            return false;
        }
    }
    return true;
}

bool child_finish(const Child *child)
{
    close(child->pipe);
    kill(child->id, SIGKILL);
    int status = 0;
    while (waitpid(child->id, &status, 0) < 0 && errno == EINTR) {
    }
    return WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU;
}
