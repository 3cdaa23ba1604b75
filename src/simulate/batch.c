#include "src/simulate/batch.h"

#include <stdlib.h>

#include "src/decode/pages.h"
#include "src/decode/problem.h"
#include "src/simulate/kernel.h"

/* The kernels form the normal equations, whose rounding errors grow as the amplitude's square. */
#define GREATEST_AMPLITUDE 1e3

/* A fainter channel leaves Cholesky's method nothing to divide by. */
#define LEAST_AMPLITUDE 1e-100

struct Runner {
    const Simulation *simulation;
    Decoder *decoder;
    /* The tuned loop, which takes the fast decoder's place. */
    const Kernel *kernel;
    KernelPlan *plan;
    void *workspace;
};

static Status equip(Runner *runner, Error *error)
{
    const Simulation *simulation = runner->simulation;
    const double amplitude = plan_amplitude(simulation);
    TRY(problem_check_amplitude(amplitude, error));
    TRY(decoder_create(&runner->decoder, simulation->decoder, &simulation->options,
                       simulation->scheme, simulation->fading.nr, error));
    if (simulation->decoder != decoder_type_named("fast") || amplitude < LEAST_AMPLITUDE ||
        amplitude > GREATEST_AMPLITUDE) {
        return STATUS_OK;
    }
    const Kernel *kernels[MAX_KERNELS];
    kernel_list(kernels);
    runner->kernel = kernels[0];
    runner->plan = plan_create(simulation);
    runner->workspace = pages_allocate(runner->kernel->workspace_size);
    return runner->plan != NULL && runner->workspace != NULL ? STATUS_OK : OUT_OF_MEMORY(error);
}

Status runner_create(Runner **out, const Simulation *simulation, Error *error)
{
    *out = calloc(1, sizeof **out);
    if (*out == NULL) {
        return OUT_OF_MEMORY(error);
    }
    (*out)->simulation = simulation;
    const Status status = equip(*out, error);
    if (status != STATUS_OK) {
        runner_destroy(*out);
        *out = NULL;
    }
    return status;
}

void runner_destroy(Runner *runner)
{
    if (runner != NULL) {
        decoder_destroy(runner->decoder);
        plan_destroy(runner->plan);
        pages_free(runner->workspace);
        free(runner);
    }
}

static void count_errors(const Simulation *simulation, uint64_t trial, const uint8_t *decided,
                         TrialOutcome *outcome)
{
    const Scheme *scheme = simulation->scheme;
    const uint8_t *labels = scheme->constellation.labels;
    uint8_t sent[MAX_SYMBOLS];
    draw_points((DrawAddress){.seed = simulation->seed, .trial = trial}, scheme->constellation.size,
                scheme->code.symbols, sent);
    for (int k = 0; k < scheme->code.symbols; k++) {
        outcome->symbol_errors += sent[k] != decided[k];
        outcome->bit_errors += (uint32_t)__builtin_popcount(labels[sent[k]] ^ labels[decided[k]]);
    }
}

static Status run_plain(Runner *runner, uint64_t number, TrialOutcome *outcome,
                        const Progress *progress, Error *error)
{
    const Simulation *simulation = runner->simulation;
    Trial trial;
    link_draw_trial(&trial, simulation->scheme, &simulation->fading, simulation->snr_db,
                    (DrawAddress){.seed = simulation->seed, .trial = number}, NULL);
    Decision decision;
    TRY(decoder_run(runner->decoder, &trial.observation, NULL, progress, &decision, error));
    *outcome = (TrialOutcome){.nodes = decision.nodes, .distances = decision.distances};
    count_errors(simulation, number, decision.points, outcome);
    return STATUS_OK;
}

static Status run_tuned(Runner *runner, uint64_t first, int count, TrialOutcome *outcomes,
                        const Progress *progress, Error *error)
{
    LaneVerdict verdicts[MAX_LANES];
    if (!runner->kernel->run(runner->plan, runner->workspace, first, count, progress, verdicts)) {
        return CANCELLED(error);
    }
    for (int k = 0; k < count; k++) {
        outcomes[k] =
            (TrialOutcome){.nodes = verdicts[k].nodes, .distances = verdicts[k].distances};
        if (!verdicts[k].is_right) {
            count_errors(runner->simulation, first + (uint64_t)k, verdicts[k].points, &outcomes[k]);
        }
    }
    return STATUS_OK;
}

Status runner_run(Runner *runner, TrialBatch *batch, const Progress *progress, Error *error)
{
    const int stride = runner->kernel != NULL ? runner->kernel->lanes : 1;
    for (int done = 0; done < batch->count; done += stride) {
        if (!progress_continue(progress, PROGRESS_UNKNOWN)) {
            return CANCELLED(error);
        }
        const uint64_t first = batch->first + (uint64_t)done;
        TrialOutcome *outcomes = &batch->outcomes[done];
        TRY(runner->kernel != NULL ? run_tuned(runner, first, min_int(stride, batch->count - done),
                                               outcomes, progress, error)
                                   : run_plain(runner, first, outcomes, progress, error));
    }
    return STATUS_OK;
}
