/* A run of consecutive trials: the unit of work that threads and processes share out. */
#ifndef STBCX_SIMULATE_BATCH_H
#define STBCX_SIMULATE_BATCH_H

#include "src/simulate/simulation.h"

enum { MAX_BATCH = 1024 };

typedef struct {
    uint64_t nodes;
    uint64_t distances;
    uint32_t symbol_errors;
    uint32_t bit_errors;
} TrialOutcome;

/* It holds no pointer, so it can be sent to another process as bytes. */
typedef struct {
    uint64_t first;
    int count;
    TrialOutcome outcomes[MAX_BATCH];
} TrialBatch;

/* What one thread needs to run batches. */
typedef struct Runner Runner;

/* The simulation must outlive the runner. It is refused if its decoder would be. */
Status runner_create(Runner **out, const Simulation *simulation, Error *error);

/* The same on a kernel of the caller's choice, in place of the fastest. */
struct Kernel;
Status runner_create_on(Runner **out, const struct Kernel *kernel, const Simulation *simulation,
                        Error *error);
void runner_destroy(Runner *runner);

/* Fills in the outcomes, and allocates nothing. The progress is asked every few trials. */
Status runner_run(Runner *runner, TrialBatch *batch, const Progress *progress, Error *error);

#endif
