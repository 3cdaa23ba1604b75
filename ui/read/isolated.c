#include "ui/read/isolated.h"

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

/* What the child sends first. The notes follow, and after a success the values. */
typedef struct {
    Status status;
    Error error;
    MatrixStack stack;
    size_t notes_length;
} Reply;

/* The child must leave the terminal alone, even as it dies. */
static void confine(int seconds)
{
    for (int number = 1; number <= LAST_STANDARD_SIGNAL; number++) {
        signal_handle(number, SIG_DFL);
    }
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_CPU, &(struct rlimit){(rlim_t)seconds, (rlim_t)seconds});
    if (!MAPS_TERABYTES) {
        const rlim_t bytes = (rlim_t)MAX_READER_MEBIBYTES << 20;
        setrlimit(RLIMIT_DATA, &(struct rlimit){bytes, bytes});
    }
}

static void send_bytes(int descriptor, const void *start, size_t length)
{
    for (size_t sent = 0; sent < length;) {
        const ssize_t count = write(descriptor, (const char *)start + sent, length - sent);
        if (count < 0) {
            _exit(1);
        }
        sent += (size_t)count;
    }
}

/* False if the child ends first, or on Ctrl-C. */
static bool receive_bytes(int descriptor, void *start, size_t length)
{
    for (size_t received = 0; received < length;) {
        const ssize_t count = read(descriptor, (char *)start + received, length - received);
        if (count > 0) {
            received += (size_t)count;
        } else if (count == 0 || errno != EINTR || interrupt_is_pending()) {
            return false;
        }
    }
    return true;
}

static void send_reply(int descriptor, const Reader *reader, Status status,
                       const MatrixStack *stack)
{
    const Reply reply = {status, *reader->error, *stack, reader->notes.length};
    send_bytes(descriptor, &reply, sizeof reply);
    send_bytes(descriptor, reader->notes.bytes, reader->notes.length);
    if (status == STATUS_OK) {
        send_bytes(descriptor, stack->values, matrix_stack_size(stack) * sizeof *stack->values);
    }
}

static bool receive_reply(int descriptor, Reader *reader, Reply *reply)
{
    if (!receive_bytes(descriptor, reply, sizeof *reply)) {
        return false;
    }
    const size_t size = reply->status == STATUS_OK ? matrix_stack_size(&reply->stack) : 0;
    char *notes = arena_allocate(&reader->arena, reply->notes_length + 1, 1);
    reply->stack.values = arena_allocate(&reader->arena, size, sizeof *reply->stack.values);
    if (!receive_bytes(descriptor, notes, reply->notes_length) ||
        !receive_bytes(descriptor, reply->stack.values, size * sizeof *reply->stack.values)) {
        return false;
    }
    buffer_truncate(&reader->notes, 0);
    buffer_add(&reader->notes, notes);
    return true;
}

static Status refuse_process(Reader *reader)
{
    reader_complain(reader, 0, "cannot start the process that reads it: %s", strerror(errno));
    return STATUS_SYSTEM;
}

Status isolated_read(NativeReader *read_file, Reader *reader, Span bytes,
                     const Selection *selection, MatrixStack *out)
{
    const int seconds = READER_SECONDS + (int)(span_length(bytes) >> 20);
    int ends[2];
    if (pipe(ends) != 0) {
        return refuse_process(reader);
    }
    const pid_t child = fork();
    if (child < 0) {
        const Status status = refuse_process(reader);
        close(ends[0]);
        close(ends[1]);
        return status;
    }
    if (child == 0) {
        close(ends[0]);
        confine(seconds);
        MatrixStack stack = {0};
        const Status status = read_file(reader, bytes, selection, &stack);
        send_reply(ends[1], reader, status, &stack);
        _exit(0);
    }
    close(ends[1]);
    Reply reply;
    const bool has_replied = receive_reply(ends[0], reader, &reply);
    close(ends[0]);
    kill(child, SIGKILL);
    while (waitpid(child, NULL, 0) < 0 && errno == EINTR) {
    }
    if (!has_replied) {
        return interrupt_is_pending()
                   ? CANCELLED(reader->error)
                   : REFUSE_DAMAGED(reader, "reading it crashed, or took over %d s or %d MiB",
                                    seconds, MAX_READER_MEBIBYTES);
    }
    *reader->error = reply.error;
    *out = reply.stack;
    return reply.status;
}
