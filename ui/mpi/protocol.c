#include "ui/mpi/protocol.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "ui/base/interrupt.h"
#include "ui/base/memory.h"

/* In seconds. */
#define LAST_WAIT 0.25
#define SHORTEST_PAUSE 20e-6
#define LONGEST_PAUSE 5e-3

void protocol_send(int rank, Tag tag, const void *bytes, size_t size)
{
    MPI_Send(bytes, (int)size, MPI_BYTE, rank, (int)tag, MPI_COMM_WORLD);
}

void protocol_receive(const MPI_Status *message, void *bytes, size_t room)
{
    MPI_Recv(bytes, (int)room, MPI_BYTE, message->MPI_SOURCE, message->MPI_TAG, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
}

int protocol_rank_count(void)
{
    int ranks = 1;
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    return ranks;
}

void protocol_tell_all(Tag tag, const void *bytes, size_t size)
{
    for (int rank = LEADER + 1; rank < protocol_rank_count(); rank++) {
        protocol_send(rank, tag, bytes, size);
    }
}

void protocol_announce(const Simulation *simulation)
{
    Setup *setup = allocate(1, sizeof *setup);
    setup->simulation = *simulation;
    memcpy(&setup->scheme, simulation->scheme, sizeof setup->scheme);
    setup->decoder = (int)(simulation->decoder - DECODER_TYPES);
    protocol_tell_all(TAG_SETUP, setup, sizeof *setup);
    free(setup);
}

bool protocol_poll(int rank, int tag, MPI_Status *message)
{
    int has_come = 0;
    MPI_Iprobe(rank, tag, MPI_COMM_WORLD, &has_come, message);
    return has_come != 0;
}

bool protocol_is_past_waiting(double idle_since)
{
    return interrupt_is_terminating() && MPI_Wtime() - idle_since > LAST_WAIT;
}

void protocol_pause(double idle_since)
{
    const double pause = fmax(SHORTEST_PAUSE, fmin((MPI_Wtime() - idle_since) / 32, LONGEST_PAUSE));
    nanosleep(&(struct timespec){.tv_nsec = (long)(1e9 * pause)}, NULL);
}
