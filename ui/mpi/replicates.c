#include "ui/mpi/replicates.h"

#include "ui/mpi/protocol.h"

/* The leader's range is never empty. With more ranks than replicates, the last ranks rest. */
static int working_ranks(const ReplicateJob *job)
{
    return min_int(protocol_rank_count(), job->count);
}

static ReplicateRange range_of(const ReplicateJob *job, int rank)
{
    const int ranks = working_ranks(job);
    const int begin = job->count * rank / ranks;
    const int end = job->count * (rank + 1) / ranks;
    return (ReplicateRange){.first = job->first + begin, .count = end - begin};
}

static Status compute_own_range(const ReplicateJob *job, const Progress *progress, Replicate *out,
                                Error *error)
{
    Simulation simulation = *job->simulation;
    simulation.threads = 1;
    ReplicateJob own = *job;
    own.simulation = &simulation;
    own.count = range_of(job, LEADER).count;
    return replicates_compute(&own, progress, out, error);
}

/* Takes a rank's answer, and returns the status of the whole job so far: the first failure. */
static Status take_answer(const ReplicateJob *job, const MPI_Status *message, Status so_far,
                          Replicate *out, Error *error)
{
    if (message->MPI_TAG == TAG_DONE) {
        const ReplicateRange range = range_of(job, message->MPI_SOURCE);
        protocol_receive(message, &out[range.first - job->first],
                         (size_t)range.count * sizeof *out);
        return so_far;
    }
    Failure failure;
    protocol_receive(message, &failure, sizeof failure);
    if (so_far != STATUS_OK) {
        return so_far;
    }
    *error = failure.error;
    return failure.status;
}

/* Even after a failure every answer is awaited, or the next job would take it for its own. */
static Status run(void *context, const ReplicateJob *job, const Progress *progress, Replicate *out,
                  Error *error)
{
    (void)context;
    protocol_announce(job->simulation);
    for (int rank = LEADER + 1; rank < working_ranks(job); rank++) {
        const ReplicateRange range = range_of(job, rank);
        protocol_send(rank, TAG_REPLICATES, &range, sizeof range);
    }
    Status status = compute_own_range(job, progress, out, error);
    const double idle_since = MPI_Wtime();
    bool has_said_stop = false;
    for (int unanswered = working_ranks(job) - 1; unanswered > 0;) {
        if (status == STATUS_OK && !progress_continue(progress, 1.0)) {
            status = CANCELLED(error);
        }
        if (status != STATUS_OK && !has_said_stop) {
            protocol_tell_all(TAG_STOP, NULL, 0);
            has_said_stop = true;
        }
        MPI_Status message;
        if (protocol_poll(MPI_ANY_SOURCE, MPI_ANY_TAG, &message)) {
            status = take_answer(job, &message, status, out, error);
            unanswered--;
        } else if (has_said_stop && protocol_is_past_waiting(idle_since)) {
            break;
        } else {
            protocol_pause(idle_since);
        }
    }
    return status;
}

const ReplicateRunner CLUSTER_REPLICATE_RUNNER = {.run = run};
