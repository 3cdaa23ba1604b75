/* Monte Carlo error counts at one SNR. Trials 1, 2, ... are counted in order, so every count is the
 * same however many threads or processes share them. */
#ifndef STBCX_SIMULATE_SIMULATION_H
#define STBCX_SIMULATE_SIMULATION_H

#include "src/decode/decoder.h"

enum { FAILED_TRIALS_KEPT = 8 };

/* The counts of trials 1 to `codewords`. */
typedef struct {
    uint64_t codewords;
    uint64_t codeword_errors;
    uint64_t symbol_errors;
    uint64_t symbol_errors_squared; /* the sum over codewords of (wrong symbols)² */
    uint64_t bit_errors;
    uint64_t nodes; /* the sums of each Decision's */
    uint64_t distances;
    uint64_t failed_trials[FAILED_TRIALS_KEPT]; /* the first of the codeword_errors */
} Tally;

typedef struct {
    const Scheme *scheme;
    const DecoderType *decoder;
    DecoderOptions options;
    Fading fading;
    double snr_db;
    uint64_t seed;
    uint64_t max_errors; /* stop at exactly this many wrong codewords; 0 for no such rule */
    uint64_t max_codewords;
    int threads;
    /* Zeros, or any tally that an earlier run of this simulation reported. The run goes on from
     * there, and ends with the counts of an unbroken one. It is refused if it is past a limit. */
    Tally start;
} Simulation;

/* Whatever runs simulations: this process's threads, or a cluster. While it reports progress, and
 * when it returns STATUS_CANCELLED, *tally holds the trials counted so far. */
typedef struct {
    Status (*run)(void *context, const Simulation *simulation, const Progress *progress,
                  Tally *tally, Error *error);
    void *context;
    /* Who shares the rare-error estimator's work; NULL for this process's threads alone. */
    const struct ReplicateRunner *replicate_runner;
} Simulator;

extern const Simulator THREADED_SIMULATOR;

#endif
