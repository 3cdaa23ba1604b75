/* How every function reports failure: a status, and a message that names the cause and the fix. */
#ifndef STBCX_BASE_STATUS_H
#define STBCX_BASE_STATUS_H

typedef enum {
    STATUS_OK,
    STATUS_INVALID,   /* the request makes no sense */
    STATUS_TOO_LARGE, /* it makes sense, but could not finish */
    STATUS_SYSTEM,    /* memory, a file or a thread was not to be had */
    STATUS_CANCELLED,
} Status;

typedef struct {
    char message[1024];
} Error;

#define PRINTF_LIKE(format_index, first_index)                                                     \
    __attribute__((format(printf, format_index, first_index)))

/* The arguments may point into error->message, so that a caller can add its context. */
void error_set(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Macros, so that the compiler and the analyser see which status is returned. */
#define FAIL(error, status, ...) (error_set((error), __VA_ARGS__), (status))
#define INVALID(error, ...) FAIL(error, STATUS_INVALID, __VA_ARGS__)
#define OUT_OF_MEMORY(error) FAIL(error, STATUS_SYSTEM, "out of memory")
#define CANCELLED(error) FAIL(error, STATUS_CANCELLED, "interrupted")

/* Passes a failure up. Only for functions that hold nothing to release. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const Status try_status = (call);                                                          \
        if (try_status != STATUS_OK) {                                                             \
            return try_status;                                                                     \
        }                                                                                          \
    } while (0)

#endif
