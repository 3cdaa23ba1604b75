#include "ui/read/isolated.h"

#include <errno.h>
#include <unistd.h>

#include "ui/base/child.h"
#include "ui/base/interrupt.h"

/* What the child sends first. The notes follow, and after a success the values. */
typedef struct {
    Status status;
    Error error;
    MatrixStack stack;
    size_t notes_length;
} Reply;

static void send_reply(const Child *child, const Reader *reader, Status status,
                       const MatrixStack *stack)
{
    const Reply reply = {status, *reader->error, *stack, reader->notes.length};
    child_send(child, &reply, sizeof reply);
    child_send(child, reader->notes.bytes, reader->notes.length);
    if (status == STATUS_OK) {
        child_send(child, stack->values, matrix_stack_size(stack) * sizeof *stack->values);
    }
}

static bool receive_reply(const Child *child, Reader *reader, Reply *reply)
{
    if (!child_receive(child, reply, sizeof *reply)) {
        return false;
    }
    const size_t size = reply->status == STATUS_OK ? matrix_stack_size(&reply->stack) : 0;
    char *notes = arena_allocate(&reader->arena, reply->notes_length + 1, 1);
    reply->stack.values = arena_allocate(&reader->arena, size, sizeof *reply->stack.values);
    if (!child_receive(child, notes, reply->notes_length) ||
        !child_receive(child, reply->stack.values, size * sizeof *reply->stack.values)) {
        return false;
    }
    buffer_truncate(&reader->notes, 0);
    buffer_add(&reader->notes, notes);
    return true;
}

Status isolated_read(NativeReader *read_file, Reader *reader, Span bytes,
                     const Selection *selection, MatrixStack *out)
{
    const int seconds = READER_SECONDS + (int)(span_length(bytes) >> 20);
    Child child;
    if (!child_start(&child, seconds, MAX_READER_MEBIBYTES)) {
        reader_complain(reader, 0, "cannot start the process that reads it: %s", strerror(errno));
        return STATUS_SYSTEM;
    }
    if (child.id == 0) {
        MatrixStack stack = {0};
        const Status status = read_file(reader, bytes, selection, &stack);
        send_reply(&child, reader, status, &stack);
        _exit(0);
    }
    Reply reply;
    const bool has_replied = receive_reply(&child, reader, &reply);
    child_finish(&child);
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
