/* What the ranks say to each other. Rank 0 leads; every other rank does the work that it is sent,
 * in order, and answers each piece exactly once. All run one binary, so structures travel as bytes.
 */
#ifndef STBCX_MPI_PROTOCOL_H
#define STBCX_MPI_PROTOCOL_H

#include <mpi.h>

#include "src/analysis/rare/replicate.h"
#include "src/simulate/batch.h"

enum { LEADER = 0 };

typedef enum {
    /* From the leader. */
    TAG_SETUP,      /* a Setup, for the work that follows */
    TAG_BATCH,      /* a TrialBatch, up to its outcomes */
    TAG_REPLICATES, /* a ReplicateRange */
    TAG_STOP,       /* what is left of the work is not wanted */
    TAG_QUIT,
    /* To the leader. */
    TAG_DONE,   /* a TrialBatch, or the range's Replicates */
    TAG_FAILED, /* a Failure */
} Tag;

typedef struct {
    Simulation simulation; /* its two pointers mean nothing to another process */
    Scheme scheme;
    int decoder; /* in DECODER_TYPES */
} Setup;

typedef struct {
    int first;
    int count;
} ReplicateRange;

typedef struct {
    Status status;
    Error error;
} Failure;

int protocol_rank_count(void);

void protocol_send(int rank, Tag tag, const void *bytes, size_t size);
void protocol_receive(const MPI_Status *message, void *bytes, size_t room);

/* From the leader to every other rank. */
void protocol_tell_all(Tag tag, const void *bytes, size_t size);

/* Tells all the Setup of this simulation. */
void protocol_announce(const Simulation *simulation);

/* Whether such a message has come, which is then described in *message. Does not wait. */
bool protocol_poll(int rank, int tag, MPI_Status *message);

/* Whether to stop waiting for answers. Only when the program is terminating, since a rank may then
 * be dead, and mpirun leaves the others a second to print what they have. */
bool protocol_is_past_waiting(double idle_since);

/* Sleeps between polls, for a small part of the time since `idle_since` (an MPI_Wtime). MPI's own
 * waits would keep a processor busy. */
void protocol_pause(double idle_since);

#endif
