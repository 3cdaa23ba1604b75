#include "ui/mpi/follower.h"

#include <stdlib.h>

#include "ui/base/memory.h"
#include "ui/mpi/protocol.h"

#define SECONDS_BETWEEN_POLLS 1e-3

typedef struct {
    Setup setup;
    Runner *runner;
    Failure failure; /* once there is one, it answers every batch of this setup */
    double polled_at;
} Follower;

static bool is_wanted(void *context, double fraction)
{
    (void)fraction;
    Follower *follower = context;
    const double now = MPI_Wtime();
    if (now - follower->polled_at < SECONDS_BETWEEN_POLLS) {
        return true;
    }
    follower->polled_at = now;
    MPI_Status message;
    return !protocol_poll(LEADER, TAG_STOP, &message);
}

static void set_up(Follower *follower, const MPI_Status *message)
{
    Setup *setup = &follower->setup;
    runner_destroy(follower->runner);
    protocol_receive(message, setup, sizeof *setup);
    setup->simulation.scheme = &setup->scheme;
    setup->simulation.decoder = &DECODER_TYPES[setup->decoder];
    follower->failure.status =
        runner_create(&follower->runner, &setup->simulation, &follower->failure.error);
}

static void answer(Follower *follower, const MPI_Status *message)
{
    TrialBatch batch;
    protocol_receive(message, &batch, sizeof batch);
    Failure *failure = &follower->failure;
    if (failure->status == STATUS_OK) {
        const Progress wanted = {.report = is_wanted, .context = follower};
        failure->status = runner_run(follower->runner, &batch, &wanted, &failure->error);
    }
    if (failure->status == STATUS_OK) {
        protocol_send(LEADER, TAG_DONE, &batch,
                      offsetof(TrialBatch, outcomes) + (size_t)batch.count * sizeof(TrialOutcome));
    } else {
        protocol_send(LEADER, TAG_FAILED, failure, sizeof *failure);
    }
}

void follower_serve(void)
{
    Follower *follower = allocate(1, sizeof *follower);
    MPI_Status message;
    do {
        const double idle_since = MPI_Wtime();
        while (!protocol_poll(LEADER, MPI_ANY_TAG, &message)) {
            protocol_pause(idle_since);
        }
        if (message.MPI_TAG == TAG_SETUP) {
            set_up(follower, &message);
        } else if (message.MPI_TAG == TAG_BATCH) {
            answer(follower, &message);
        } else {
            protocol_receive(&message, NULL, 0);
        }
    } while (message.MPI_TAG != TAG_QUIT);
    runner_destroy(follower->runner);
    free(follower);
}
