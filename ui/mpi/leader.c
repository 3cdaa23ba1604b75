#include "ui/mpi/leader.h"

#include <stdlib.h>

#include "src/simulate/threaded.h"
#include "ui/base/memory.h"
#include "ui/mpi/protocol.h"
#include "ui/mpi/replicates.h"

/* A rank has its next batch at hand when it finishes one. */
enum { BATCHES_IN_HAND = 2 };

/* The batches that a rank has yet to answer, oldest first. */
typedef struct {
    int count;
    TrialBatch *batches[BATCHES_IN_HAND];
} Hand;

typedef struct {
    int ranks;
    Hand *hands;
    int unanswered;
} Cluster;

static void deal(Cluster *cluster, BatchQueue *queue)
{
    for (int rank = LEADER + 1; rank < cluster->ranks; rank++) {
        Hand *hand = &cluster->hands[rank];
        while (hand->count < BATCHES_IN_HAND) {
            TrialBatch *batch = batch_queue_claim(queue, false);
            if (batch == NULL) {
                return;
            }
            protocol_send(rank, TAG_BATCH, batch, offsetof(TrialBatch, outcomes));
            hand->batches[hand->count++] = batch;
            cluster->unanswered++;
        }
    }
}

/* Takes one answer, or else pauses. */
static void collect(Cluster *cluster, BatchQueue *queue, double *idle_since)
{
    MPI_Status message;
    if (!protocol_poll(MPI_ANY_SOURCE, MPI_ANY_TAG, &message)) {
        protocol_pause(*idle_since);
        return;
    }
    Hand *hand = &cluster->hands[message.MPI_SOURCE];
    if (message.MPI_TAG == TAG_DONE) {
        protocol_receive(&message, hand->batches[0], sizeof(TrialBatch));
        batch_queue_post(queue, hand->batches[0]);
    } else {
        Failure failure;
        protocol_receive(&message, &failure, sizeof failure);
        batch_queue_fail(queue, failure.status, &failure.error);
    }
    for (int k = 1; k < hand->count; k++) {
        hand->batches[k - 1] = hand->batches[k];
    }
    hand->count--;
    cluster->unanswered--;
    *idle_since = MPI_Wtime();
}

static void share_batches(void *context, BatchQueue *queue, const Progress *wanted)
{
    Cluster *cluster = context;
    double idle_since = MPI_Wtime();
    while (progress_continue(wanted, PROGRESS_UNKNOWN)) {
        deal(cluster, queue);
        collect(cluster, queue, &idle_since);
    }
    protocol_tell_all(TAG_STOP, NULL, 0);
    while (cluster->unanswered > 0 && !protocol_is_past_waiting(idle_since)) {
        collect(cluster, queue, &idle_since);
    }
}

static Status run(void *context, const Simulation *simulation, const Progress *progress,
                  Tally *tally, Error *error)
{
    (void)context;
    protocol_announce(simulation);
    Cluster cluster = {.ranks = protocol_rank_count()};
    cluster.hands = allocate((size_t)cluster.ranks, sizeof *cluster.hands);
    const Agent agent = {.workers = BATCHES_IN_HAND * (cluster.ranks - 1),
                         .work = share_batches,
                         .context = &cluster};
    Simulation own_share = *simulation;
    own_share.threads = 1;
    const Status status = threaded_run(&own_share, &agent, progress, tally, error);
    free(cluster.hands);
    return status;
}

const Simulator CLUSTER_SIMULATOR = {.run = run, .replicate_runner = &CLUSTER_REPLICATE_RUNNER};

void leader_dismiss(void)
{
    protocol_tell_all(TAG_QUIT, NULL, 0);
}
