#include "src/base/parallel.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "src/base/bounds.h"
#include "src/base/scalar.h"

enum {
    REPORT_INTERVAL_NS = 8 * 1000 * 1000,
    NS_PER_SECOND = 1000 * 1000 * 1000,
    WORKER_STACK_BYTES = 8 * 1024 * 1024, /* some C libraries give less than one RMatrix */
};

typedef struct {
    const ParallelJob *job;
    atomic_bool cancelled;
    atomic_int next_thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    int finished;
} Team;

int parallel_processor_count(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return clamp_int(CPU_COUNT(&allowed), 1, MAX_THREADS);
    }
#endif
    return clamp_int((int)sysconf(_SC_NPROCESSORS_ONLN), 1, MAX_THREADS);
}

static void *run_worker(void *argument)
{
    Team *team = argument;
    team->job->work(team->job->context, atomic_fetch_add(&team->next_thread, 1), &team->cancelled);
    pthread_mutex_lock(&team->lock);
    team->finished++;
    pthread_cond_signal(&team->changed);
    pthread_mutex_unlock(&team->lock);
    return NULL;
}

int parallel_start_thread(pthread_t *thread, void *(*run)(void *), void *context)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, WORKER_STACK_BYTES);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const int failure = pthread_create(thread, &attributes, run, context);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return failure;
}

struct timespec parallel_next_report(void)
{
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_nsec += REPORT_INTERVAL_NS;
    deadline.tv_sec += deadline.tv_nsec / NS_PER_SECOND;
    deadline.tv_nsec %= NS_PER_SECOND;
    return deadline;
}

/* Waits for one report interval at most, and tells whether all `count` workers have finished. */
static bool await_workers(Team *team, int count)
{
    const struct timespec deadline = parallel_next_report();
    pthread_mutex_lock(&team->lock);
    int waited = 0;
    while (team->finished < count && waited != ETIMEDOUT) {
        waited = pthread_cond_timedwait(&team->changed, &team->lock, &deadline);
    }
    const bool all_finished = team->finished == count;
    pthread_mutex_unlock(&team->lock);
    return all_finished;
}

Status parallel_run(const ParallelJob *job, int threads, const Progress *progress, Error *error)
{
    Team team = {
        .job = job, .lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
    pthread_t workers[MAX_THREADS];
    int started = 0;
    int failure = 0;
    while (started < threads && failure == 0) {
        failure = parallel_start_thread(&workers[started], run_worker, &team);
        started += failure == 0;
    }

    bool wanted = failure == 0;
    while (wanted && !await_workers(&team, started)) {
        wanted = progress_continue(progress, job->fraction(job->context));
    }
    atomic_store(&team.cancelled, !wanted);
    for (int i = 0; i < started; i++) {
        pthread_join(workers[i], NULL);
    }

    if (failure != 0) {
        return FAIL(error, STATUS_SYSTEM, "cannot start thread %d of %d (%s); set fewer threads",
                    started + 1, threads, strerror(failure));
    }
    return wanted ? STATUS_OK : CANCELLED(error);
}
