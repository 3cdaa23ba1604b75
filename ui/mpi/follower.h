/* Every rank but the first. It reads no file and prints nothing. */
#ifndef STBCX_MPI_FOLLOWER_H
#define STBCX_MPI_FOLLOWER_H

/* Runs the leader's batches and replicates until it is dismissed. */
void follower_serve(void);

#endif
