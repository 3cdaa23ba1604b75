/* What the ranks say to each other. Rank 0 leads; every other rank runs the batches that it is
 * sent, in order, and answers each exactly once. All run one binary, so structures travel as bytes.
 */
#ifndef STBCX_MPI_PROTOCOL_H
#define STBCX_MPI_PROTOCOL_H

#include <mpi.h>

#include "src/simulate/batch.h"

enum { LEADER = 0 };

typedef enum {
    /* From the leader. */
    TAG_SETUP, /* a Setup, for the batches that follow */
    TAG_BATCH, /* a TrialBatch, up to its outcomes */
    TAG_STOP,  /* the simulation is over, and what is left of its batches is not wanted */
    TAG_QUIT,
    /* To the leader. */
    TAG_DONE,   /* a TrialBatch */
    TAG_FAILED, /* a Failure */
} Tag;

typedef struct {
    Simulation simulation; /* its two pointers mean nothing to another process */
    Scheme scheme;
    int decoder; /* in DECODER_TYPES */
} Setup;

typedef struct {
    Status status;
    Error error;
} Failure;

void protocol_send(int rank, Tag tag, const void *bytes, size_t size);
void protocol_receive(const MPI_Status *message, void *bytes, size_t room);

/* Whether such a message has come, which is then described in *message. Does not wait. */
bool protocol_poll(int rank, int tag, MPI_Status *message);

/* Sleeps between polls, for a small part of the time since `idle_since` (an MPI_Wtime). MPI's own
 * waits would keep a processor busy. */
void protocol_pause(double idle_since);

#endif
