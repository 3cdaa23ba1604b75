#include "src/simulate/batch.h"

#include <stdlib.h>

#include "src/decode/problem.h"
#include "src/simulate/kernel.h"

struct Runner {
    const Simulation *simulation;
    Decoder *decoder;
    KernelRun tuned; /* its kernel is NULL where the decoder runs every trial */
};

static Status equip(Runner *runner, const Kernel *kernel, Error *error)
{
    const Simulation *simulation = runner->simulation;
    TRY(problem_check_amplitude(plan_amplitude(simulation), error));
    TRY(decoder_create(&runner->decoder, simulation->decoder, &simulation->options,
                       simulation->scheme, simulation->fading.nr, error));
    if (!plan_suits(simulation)) {
        return STATUS_OK;
    }
    return kernel_run_prepare(&runner->tuned, kernel, simulation) ? STATUS_OK
                                                                  : OUT_OF_MEMORY(error);
}

Status runner_create_on(Runner **out, const Kernel *kernel, const Simulation *simulation,
                        Error *error)
{
    *out = calloc(1, sizeof **out);
    if (*out == NULL) {
        return OUT_OF_MEMORY(error);
    }
    (*out)->simulation = simulation;
    const Status status = equip(*out, kernel, error);
    if (status != STATUS_OK) {
        runner_destroy(*out);
        *out = NULL;
    }
    return status;
}

Status runner_create(Runner **out, const Simulation *simulation, Error *error)
{
    const Kernel *kernels[MAX_KERNELS];
    kernel_list(kernels);
    return runner_create_on(out, kernels[0], simulation, error);
}

void runner_destroy(Runner *runner)
{
    if (runner != NULL) {
        decoder_destroy(runner->decoder);
        kernel_run_release(&runner->tuned);
        free(runner);
    }
}

static void count_errors(const Scheme *scheme, const uint8_t *sent, const uint8_t *decided,
                         TrialOutcome *outcome)
{
    const uint8_t *labels = scheme->constellation.labels;
    for (int k = 0; k < scheme->code.symbols; k++) {
        outcome->symbol_errors += sent[k] != decided[k];
        outcome->bit_errors += (uint32_t)__builtin_popcount(labels[sent[k]] ^ labels[decided[k]]);
    }
}

static Status run_plain(Runner *runner, uint64_t number, const uint8_t *guess,
                        TrialOutcome *outcome, const Progress *progress, Error *error)
{
    const Simulation *simulation = runner->simulation;
    Trial trial;
    link_draw_trial(&trial, simulation->scheme, &simulation->fading, simulation->snr_db,
                    (DrawAddress){.seed = simulation->seed, .trial = number}, NULL);
    Decision decision;
    TRY(decoder_run_from(runner->decoder, &trial.observation, guess, progress, &decision, error));
    *outcome = (TrialOutcome){.nodes = decision.nodes, .distances = decision.distances};
    count_errors(simulation->scheme, trial.sent, decision.points, outcome);
    return STATUS_OK;
}

static Status run_tuned(Runner *runner, uint64_t first, int count, TrialOutcome *outcomes,
                        const Progress *progress, Error *error)
{
    LaneVerdict verdicts[MAX_LANES];
    runner->tuned.progress = progress;
    if (!runner->tuned.kernel->run(&runner->tuned, first, count, verdicts)) {
        return CANCELLED(error);
    }
    for (int k = 0; k < count; k++) {
        const LaneVerdict *verdict = &verdicts[k];
        if (verdict->is_close_call) {
            const uint8_t *guess = runner->simulation->decoder->is_ml ? verdict->points : NULL;
            TRY(run_plain(runner, first + (uint64_t)k, guess, &outcomes[k], progress, error));
            if (guess != NULL) {
                outcomes[k].nodes += verdict->nodes;
                outcomes[k].distances += verdict->distances;
            }
            continue;
        }
        outcomes[k] = (TrialOutcome){.nodes = verdict->nodes, .distances = verdict->distances};
        if (!verdict->is_right) {
            count_errors(runner->simulation->scheme, verdict->sent, verdict->points, &outcomes[k]);
        }
    }
    return STATUS_OK;
}

Status runner_run(Runner *runner, TrialBatch *batch, const Progress *progress, Error *error)
{
    const Kernel *kernel = runner->tuned.kernel;
    const int stride = kernel != NULL ? kernel->lanes : 1;
    for (int done = 0; done < batch->count; done += stride) {
        if (!progress_continue(progress, PROGRESS_UNKNOWN)) {
            return CANCELLED(error);
        }
        const uint64_t first = batch->first + (uint64_t)done;
        TrialOutcome *outcomes = &batch->outcomes[done];
        TRY(kernel != NULL ? run_tuned(runner, first, min_int(stride, batch->count - done),
                                       outcomes, progress, error)
                           : run_plain(runner, first, NULL, outcomes, progress, error));
    }
    return STATUS_OK;
}
