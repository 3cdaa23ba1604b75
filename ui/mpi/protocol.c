#include "ui/mpi/protocol.h"

#include <time.h>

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

bool protocol_poll(int rank, int tag, MPI_Status *message)
{
    int has_come = 0;
    MPI_Iprobe(rank, tag, MPI_COMM_WORLD, &has_come, message);
    return has_come != 0;
}

void protocol_pause(double idle_since)
{
    const double pause = fmax(SHORTEST_PAUSE, fmin((MPI_Wtime() - idle_since) / 32, LONGEST_PAUSE));
    nanosleep(&(struct timespec){.tv_nsec = (long)(1e9 * pause)}, NULL);
}
