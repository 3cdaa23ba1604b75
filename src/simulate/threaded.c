#include "src/simulate/threaded.h"

#include "src/base/parallel.h"

typedef struct {
    const Simulation *simulation;
    const Agent *agent;
    Ledger *ledger;
    Tally *tally;
} Job;

typedef struct {
    const Ledger *ledger;
    const atomic_bool *cancelled;
} Shift;

static bool is_wanted(void *context, double fraction)
{
    (void)fraction;
    const Shift *shift = context;
    return !atomic_load(shift->cancelled) && !ledger_is_closed(shift->ledger);
}

static void run_batches(const Job *job, const Progress *wanted)
{
    Runner *runner = NULL;
    Error error;
    Status status = runner_create(&runner, job->simulation, &error);
    while (status == STATUS_OK) {
        Batch *batch = ledger_claim(job->ledger, true);
        if (batch == NULL) {
            break;
        }
        status = runner_run(runner, batch, wanted, &error);
        if (status == STATUS_OK) {
            ledger_post(job->ledger, batch);
        }
    }
    if (status != STATUS_OK) {
        ledger_fail(job->ledger, status, &error);
    }
    runner_destroy(runner);
}

static void work(void *context, int thread, const atomic_bool *cancelled)
{
    const Job *job = context;
    Shift shift = {.ledger = job->ledger, .cancelled = cancelled};
    const Progress wanted = {.report = is_wanted, .context = &shift};
    if (job->agent == NULL || thread > 0) {
        run_batches(job, &wanted);
        return;
    }
    job->agent->work(job->agent->context, job->ledger, &wanted);
    /* If it was cancelled, a thread may be waiting behind a batch that will never be posted. */
    Error error;
    ledger_fail(job->ledger, CANCELLED(&error), &error);
}

/* Also brings the caller's tally up to date. */
static double fraction_done(void *context)
{
    const Job *job = context;
    const Simulation *simulation = job->simulation;
    Error ignored;
    ledger_read(job->ledger, job->tally, &ignored);
    const double by_codewords = (double)job->tally->codewords / (double)simulation->max_codewords;
    if (simulation->max_errors == 0) {
        return by_codewords;
    }
    return fmax(by_codewords, (double)job->tally->codeword_errors / (double)simulation->max_errors);
}

Status threaded_run(const Simulation *simulation, const Agent *agent, const Progress *progress,
                    Tally *tally, Error *error)
{
    *tally = (Tally){0};
    const int agents = agent != NULL ? 1 : 0;
    const int threads = clamp_int(simulation->threads, 1, MAX_THREADS - agents);
    Job job = {.simulation = simulation,
               .agent = agent,
               .ledger = ledger_create(simulation, threads + (agent != NULL ? agent->workers : 0)),
               .tally = tally};
    if (job.ledger == NULL) {
        return OUT_OF_MEMORY(error);
    }
    const ParallelJob parallel = {.work = work, .fraction = fraction_done, .context = &job};
    const Status status = parallel_run(&parallel, threads + agents, progress, error);
    Error failure;
    const Status failed = ledger_read(job.ledger, tally, &failure);
    ledger_destroy(job.ledger);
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
