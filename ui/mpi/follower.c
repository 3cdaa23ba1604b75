#include "ui/mpi/follower.h"

#include <stdlib.h>
#include <string.h>

#include "ui/base/memory.h"
#include "ui/mpi/protocol.h"

#define SECONDS_BETWEEN_POLLS 1e-3

typedef struct {
    Setup setup;
    Runner *runner; /* made for the setup's first batch */
    DifferenceListing
        *listing;    /* made for the first replicates, and kept while the scheme is the same */
    Failure failure; /* once there is one, it answers all the work of this setup */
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
    runner_destroy(follower->runner);
    follower->runner = NULL;
    follower->failure.status = STATUS_OK;

    Setup *setup = &follower->setup;
    unsigned char *old_scheme = allocate(1, sizeof setup->scheme);
    memcpy(old_scheme, &setup->scheme, sizeof setup->scheme);
    protocol_receive(message, setup, sizeof *setup);
    if (memcmp(old_scheme, (const unsigned char *)&setup->scheme, sizeof setup->scheme) != 0) {
        listing_destroy(follower->listing);
        follower->listing = NULL;
    }
    free(old_scheme);
    setup->simulation.scheme = &setup->scheme;
    setup->simulation.decoder = &DECODER_TYPES[setup->decoder];
    setup->simulation.threads = 1;
}

/* Sends these bytes, unless the work has failed. */
static void answer(const Follower *follower, const void *bytes, size_t size)
{
    if (follower->failure.status == STATUS_OK) {
        protocol_send(LEADER, TAG_DONE, bytes, size);
    } else {
        protocol_send(LEADER, TAG_FAILED, &follower->failure, sizeof follower->failure);
    }
}

static Status run_batch(Follower *follower, TrialBatch *batch, Error *error)
{
    TRY(follower->failure.status);
    if (follower->runner == NULL) {
        TRY(runner_create(&follower->runner, &follower->setup.simulation, error));
    }
    return runner_run(follower->runner, batch, &(Progress){is_wanted, follower}, error);
}

static void serve_batch(Follower *follower, const MPI_Status *message)
{
    TrialBatch batch;
    protocol_receive(message, &batch, sizeof batch);
    follower->failure.status = run_batch(follower, &batch, &follower->failure.error);
    answer(follower, &batch,
           offsetof(TrialBatch, outcomes) + (size_t)batch.count * sizeof(TrialOutcome));
}

static Status run_replicates(Follower *follower, ReplicateRange range, Replicate *out, Error *error)
{
    TRY(follower->failure.status);
    const Scheme *scheme = &follower->setup.scheme;
    const Progress wanted = {.report = is_wanted, .context = follower};
    if (follower->listing == NULL) {
        TRY(listing_create(&follower->listing, scheme, listing_usual_limit(scheme), &wanted,
                           error));
    }
    const ReplicateJob job = {.simulation = &follower->setup.simulation,
                              .listing = follower->listing,
                              .first = range.first,
                              .count = range.count};
    return replicates_compute(&job, &wanted, out, error);
}

static void serve_replicates(Follower *follower, const MPI_Status *message)
{
    ReplicateRange range;
    protocol_receive(message, &range, sizeof range);
    Replicate *replicates = allocate((size_t)range.count, sizeof *replicates);
    follower->failure.status =
        run_replicates(follower, range, replicates, &follower->failure.error);
    answer(follower, replicates, (size_t)range.count * sizeof *replicates);
    free(replicates);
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
            serve_batch(follower, &message);
        } else if (message.MPI_TAG == TAG_REPLICATES) {
            serve_replicates(follower, &message);
        } else {
            protocol_receive(&message, NULL, 0);
        }
    } while (message.MPI_TAG != TAG_QUIT);
    runner_destroy(follower->runner);
    listing_destroy(follower->listing);
    free(follower);
}
