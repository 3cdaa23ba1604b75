#include "src/analysis/determinant/search.h"

#include <stdlib.h>

#include "src/base/parallel.h"

typedef struct {
    MinimumRecord record;
    void *workspace;
} Worker;

typedef struct {
    const Tasks *tasks;
    atomic_uint_least64_t next;
    Worker workers[MAX_THREADS];
} Crew;

static void work(void *context, int thread, const atomic_bool *cancelled)
{
    Crew *crew = context;
    const Tasks *tasks = crew->tasks;
    Worker worker = crew->workers[thread]; /* a copy, which shares no cache line with another */
    while (!atomic_load(cancelled)) {
        const uint64_t task = atomic_fetch_add(&crew->next, 1);
        if (task >= tasks->count) {
            break;
        }
        tasks->run(tasks->context, task, worker.workspace, &worker.record);
    }
    crew->workers[thread] = worker;
}

static double fraction_done(void *context)
{
    Crew *crew = context;
    const Tasks *tasks = crew->tasks;
    const double share = fmin(1.0, (double)atomic_load(&crew->next) / (double)tasks->count);
    return tasks->done_before + share * (tasks->done_after - tasks->done_before);
}

static Status run_crew(Search *search, Crew *crew, int threads, Error *error)
{
    const size_t workspace_size = crew->tasks->workspace_size;
    for (int i = 0; i < threads; i++) {
        crew->workers[i].record = record_uncounted(&search->record);
        crew->workers[i].workspace = workspace_size > 0 ? calloc(1, workspace_size) : NULL;
        if (workspace_size > 0 && crew->workers[i].workspace == NULL) {
            return OUT_OF_MEMORY(error);
        }
    }
    const ParallelJob job = {.work = work, .fraction = fraction_done, .context = crew};
    TRY(parallel_run(&job, threads, search->progress, error));
    for (int i = 0; i < threads; i++) {
        record_merge(&search->record, search->problem, &crew->workers[i].record);
    }
    return STATUS_OK;
}

Status search_run(Search *search, const Tasks *tasks, Error *error)
{
    if (!progress_continue(search->progress, tasks->done_before)) {
        return CANCELLED(error);
    }
    const int threads = (int)fmin(search->threads, (double)tasks->count);
    Crew crew = {.tasks = tasks};
    const Status status = run_crew(search, &crew, threads, error);
    for (int i = 0; i < threads; i++) {
        free(crew.workers[i].workspace);
    }
    return status;
}

/* After one pass the ceiling is final, so a second is always exact. */
Status search_count(Search *search, const Tasks *tasks, Error *error)
{
    do {
        search->record = record_uncounted(&search->record);
        TRY(search_run(search, tasks, error));
    } while (!record_count_is_exact(&search->record));
    return STATUS_OK;
}
