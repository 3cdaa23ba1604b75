/* Runs one function on several threads, while the calling thread stays free to report progress. */
#ifndef STBCX_BASE_PARALLEL_H
#define STBCX_BASE_PARALLEL_H

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

#include "src/base/progress.h"
#include "src/base/status.h"

typedef struct {
    /* Runs once on each thread. It should return soon after *cancelled turns true. */
    void (*work)(void *context, int thread, const atomic_bool *cancelled);
    /* The fraction done. Runs on the calling thread, while the workers run. */
    double (*fraction)(void *context);
    void *context;
} ParallelJob;

/* The processors that this process may use. */
int parallel_processor_count(void);

/* Returns once every worker has: STATUS_CANCELLED if progress asked them to stop. */
Status parallel_run(const ParallelJob *job, int threads, const Progress *progress, Error *error);

/* Starts a thread that has the stack that the core needs, and leaves signals to the caller's.
 * Returns 0, or an error number. */
int parallel_start_thread(pthread_t *thread, void *(*run)(void *), void *context);

/* When progress is next due, as a deadline for pthread_cond_timedwait. */
struct timespec parallel_next_report(void);

#endif
