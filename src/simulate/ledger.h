/* Hands out a simulation's batches, and counts their trials in order, whatever order they come back
 * in. Any thread may call any function between create and destroy. */
#ifndef STBCX_SIMULATE_LEDGER_H
#define STBCX_SIMULATE_LEDGER_H

#include "src/simulate/batch.h"

typedef struct Ledger Ledger;

/* `workers` is how many batches may be run at a time. Returns NULL if memory runs out. */
Ledger *ledger_create(const Simulation *simulation, int workers);
void ledger_destroy(Ledger *ledger);

/* The next batch, which is the caller's until it is posted, or NULL when there are no more. Only so
 * many may be ahead of the count; beyond that, this waits or else returns NULL. */
Batch *ledger_claim(Ledger *ledger, bool may_wait);
void ledger_post(Ledger *ledger, const Batch *batch);

/* Closes the ledger with a failure, unless it is closed already. */
void ledger_fail(Ledger *ledger, Status status, const Error *error);

/* Once a stopping rule is met or a worker has failed, batches still under way are of no use. */
bool ledger_is_closed(const Ledger *ledger);

/* The trials counted so far, and the failure if there was one. */
Status ledger_read(Ledger *ledger, Tally *tally, Error *error);

#endif
