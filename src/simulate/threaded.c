#include "src/simulate/threaded.h"

#include <inttypes.h>

#include "src/base/parallel.h"

typedef struct {
    const Simulation *simulation;
    const Agent *agent;
    BatchQueue *queue;
    Tally *tally;
} Job;

typedef struct {
    const BatchQueue *queue;
    const atomic_bool *cancelled;
} ThreadState;

static bool is_wanted(void *context, double fraction)
{
    (void)fraction;
    const ThreadState *worker = context;
    return !atomic_load(worker->cancelled) && !batch_queue_is_closed(worker->queue);
}

static void run_batches(const Job *job, const Progress *wanted)
{
    Runner *runner = NULL;
    Error error;
    Status status = runner_create(&runner, job->simulation, &error);
    while (status == STATUS_OK) {
        TrialBatch *batch = batch_queue_claim(job->queue, true);
        if (batch == NULL) {
            break;
        }
        status = runner_run(runner, batch, wanted, &error);
        if (status == STATUS_OK) {
            batch_queue_post(job->queue, batch);
        }
    }
    if (status != STATUS_OK) {
        batch_queue_fail(job->queue, status, &error);
    }
    runner_destroy(runner);
}

static void work(void *context, int thread, const atomic_bool *cancelled)
{
    const Job *job = context;
    ThreadState worker = {.queue = job->queue, .cancelled = cancelled};
    const Progress wanted = {.report = is_wanted, .context = &worker};
    if (job->agent == NULL || thread > 0) {
        run_batches(job, &wanted);
        return;
    }
    job->agent->work(job->agent->context, job->queue, &wanted);
    /* If it was cancelled, a thread may be waiting behind a batch that will never be posted. */
    Error error;
    batch_queue_fail(job->queue, CANCELLED(&error), &error);
}

/* Also brings the caller's tally up to date. */
static double fraction_done(void *context)
{
    const Job *job = context;
    const Simulation *simulation = job->simulation;
    Error ignored;
    batch_queue_read(job->queue, job->tally, &ignored);
    const double by_codewords = (double)job->tally->codewords / (double)simulation->max_codewords;
    if (simulation->max_errors == 0) {
        return by_codewords;
    }
    return fmax(by_codewords, (double)job->tally->codeword_errors / (double)simulation->max_errors);
}

/* Counts cannot be taken back, so a run cannot start beyond where it should have stopped. */
static Status check_start(const Simulation *simulation, Error *error)
{
    const Tally *start = &simulation->start;
    if (start->codewords > simulation->max_codewords) {
        return INVALID(
            error, "%" PRIu64 " codewords are counted already, which is over the limit of %" PRIu64,
            start->codewords, simulation->max_codewords);
    }
    if (simulation->max_errors > 0 && start->codeword_errors > simulation->max_errors) {
        return INVALID(
            error, "%" PRIu64 " errors are counted already, which is over the limit of %" PRIu64,
            start->codeword_errors, simulation->max_errors);
    }
    return STATUS_OK;
}

Status threaded_run(const Simulation *simulation, const Agent *agent, const Progress *progress,
                    Tally *tally, Error *error)
{
    *tally = simulation->start;
    TRY(check_start(simulation, error));
    const int agents = agent != NULL ? 1 : 0;
    const int threads = clamp_int(simulation->threads, 1, MAX_THREADS - agents);
    Job job = {.simulation = simulation,
               .agent = agent,
               .queue =
                   batch_queue_create(simulation, threads + (agent != NULL ? agent->workers : 0)),
               .tally = tally};
    if (job.queue == NULL) {
        return OUT_OF_MEMORY(error);
    }
    const ParallelJob parallel = {.work = work, .fraction = fraction_done, .context = &job};
    const Status status = parallel_run(&parallel, threads + agents, progress, error);
    Error failure;
    const Status failed = batch_queue_read(job.queue, tally, &failure);
    batch_queue_destroy(job.queue);
    if (status == STATUS_OK && failed != STATUS_OK) {
        *error = failure;
        return failed;
    }
    return status;
}

static Status run_alone(void *context, const Simulation *simulation, const Progress *progress,
                        Tally *tally, Error *error)
{
    (void)context;
    return threaded_run(simulation, NULL, progress, tally, error);
}

const Simulator THREADED_SIMULATOR = {.run = run_alone};
