/* stbcx-mpi: the ordinary program on rank 0, whose simulations the other ranks share. */
#include <stdio.h>
#include <stdlib.h>

#include "ui/base/interrupt.h"
#include "ui/mpi/follower.h"
#include "ui/mpi/leader.h"
#include "ui/mpi/protocol.h"
#include "ui/program.h"

int main(int argc, char **argv)
{
    /* mpirun gives a rank a pseudo-terminal, even when its own output goes to a file. */
    setenv("NO_COLOR", "1", 1);

    /* The leader talks from a simulation's thread, but never from two threads at once. */
    int provided = MPI_THREAD_SINGLE;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_SERIALIZED, &provided);
    int rank = LEADER;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);

    int status = EXIT_SUCCESS;
    if (rank != LEADER) {
        /* mpirun signals every rank. The leader needs the others' answers to wind up and print
         * what it has, so they only note the signal, and end when they are dismissed. */
        interrupt_catch();
        follower_serve();
    } else if (provided < MPI_THREAD_SERIALIZED) {
        fputs("stbcx-mpi: this MPI library does not allow threads; use Open MPI or MPICH\n",
              stderr);
        status = EXIT_FAILURE;
    } else {
        status = program_main(argc, argv, &CLUSTER_SIMULATOR);
    }
    if (rank == LEADER) {
        fflush(stdout);
        leader_dismiss();
    }
    MPI_Finalize();
    interrupt_finish();
    return status;
}
