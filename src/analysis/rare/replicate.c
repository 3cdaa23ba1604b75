#include "src/analysis/rare/replicate.h"

#include <assert.h>
#include <string.h>

#include "src/analysis/rare/forced_trial.h"
#include "src/analysis/rare/sample.h"
#include "src/base/parallel.h"

typedef struct {
    const ReplicateJob *job;
    Replicate *out;
    atomic_int claimed;
    atomic_int finished;
    atomic_bool has_failed; /* whoever sets it writes the status and the error */
    Status status;
    Error error;
} ReplicateQueue;

/* What one thread watches to learn that it should stop. */
typedef struct {
    const atomic_bool *cancelled;
    const atomic_bool *has_failed;
} StopFlags;

static void score_error(Replicate *replicate, const Scheme *scheme, const ForcedTrial *trial,
                        double score)
{
    const Constellation *constellation = &scheme->constellation;
    const int symbols = scheme->code.symbols;
    int wrong_symbols = 0;
    int wrong_bits = 0;
    for (int k = 0; k < symbols; k++) {
        wrong_symbols += trial->sent[k] != trial->rival[k];
        wrong_bits += __builtin_popcount(constellation->labels[trial->sent[k]] ^
                                         constellation->labels[trial->rival[k]]);
    }
    replicate->errors++;
    replicate->cer += score;
    replicate->ser += score * wrong_symbols / symbols;
    replicate->ber += score * wrong_bits / (symbols * constellation->bits);
}

/* An error is the decision x + Δ for exactly one Δ, so a trial scores only if the decoder chooses
 * the very rival that it was forced towards. */
static Status compute_one(const ReplicateJob *job, int number, Decoder *decoder,
                          const Progress *progress, Replicate *out, Error *error)
{
    const Simulation *simulation = job->simulation;
    const Scheme *scheme = simulation->scheme;
    const int nr = simulation->fading.nr;
    const uint64_t first_trial = (uint64_t)number * SAMPLE_DRAWS + 1;
    DifferenceSample sample;
    TRY(sample_draw(&sample, job->listing, simulation->snr_db, nr,
                    (DrawAddress){simulation->seed, first_trial}, progress, error));
    *out = (Replicate){.listed_weight = sample.listed_weight,
                       .sampled_weight = sample.sampled_weight,
                       .trials = sample.count};
    for (int k = 0; k < sample.count; k++) {
        if (!progress_continue(progress, PROGRESS_UNKNOWN)) {
            return CANCELLED(error);
        }
        ForcedTrial trial;
        forced_trial_draw(&trial, &job->listing->space, &sample.draws[k], simulation->snr_db, nr,
                          (DrawAddress){simulation->seed, first_trial + (uint64_t)k});
        Decision decision;
        TRY(decoder_run(decoder, &trial.observation, NULL, progress, &decision, error));
        if (memcmp(decision.points, trial.rival, (size_t)scheme->code.symbols) == 0) {
            score_error(out, scheme, &trial, sample.weight_each * trial.likelihood_ratio);
        }
    }
    return STATUS_OK;
}

static bool is_wanted(void *context, double fraction)
{
    (void)fraction;
    const StopFlags *flags = context;
    return !atomic_load(flags->cancelled) && !atomic_load(flags->has_failed);
}

static void work(void *context, int thread, const atomic_bool *cancelled)
{
    (void)thread;
    ReplicateQueue *queue = context;
    const ReplicateJob *job = queue->job;
    const Simulation *simulation = job->simulation;
    StopFlags flags = {.cancelled = cancelled, .has_failed = &queue->has_failed};
    const Progress wanted = {.report = is_wanted, .context = &flags};
    Decoder *decoder = NULL;
    Error error;
    Status status = decoder_create(&decoder, simulation->decoder, &simulation->options,
                                   simulation->scheme, simulation->fading.nr, &error);
    while (status == STATUS_OK) {
        const int index = atomic_fetch_add(&queue->claimed, 1);
        if (index >= job->count) {
            break;
        }
        status = compute_one(job, job->first + index, decoder, &wanted, &queue->out[index], &error);
        atomic_fetch_add(&queue->finished, 1);
    }
    if (status != STATUS_OK && !atomic_exchange(&queue->has_failed, true)) {
        queue->status = status;
        queue->error = error;
    }
    decoder_destroy(decoder);
}

static double fraction_done(void *context)
{
    ReplicateQueue *queue = context;
    return (double)atomic_load(&queue->finished) / queue->job->count;
}

Status replicates_compute(const ReplicateJob *job, const Progress *progress, Replicate *out,
                          Error *error)
{
    assert(job->first >= 0 && job->count >= 1);
    ReplicateQueue queue = {.job = job, .out = out, .status = STATUS_OK};
    const ParallelJob parallel = {.work = work, .fraction = fraction_done, .context = &queue};
    const int threads = clamp_int(job->simulation->threads, 1, min_int(job->count, MAX_THREADS));
    TRY(parallel_run(&parallel, threads, progress, error));
    if (queue.status != STATUS_OK) {
        *error = queue.error;
    }
    return queue.status;
}
