#include "src/analysis/information.h"

#include <assert.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "src/analysis/bidiagonal.h"
#include "src/base/parallel.h"

/* Two capacities are equal to rounding within this fraction, plus this many bits. */
#define SAME_FRACTION 1e-9
#define SAME_BITS 1e-14

/* Roughly the multiplications in a batch of draws: about a millisecond. */
enum { BATCH_WORK = 1 << 22 };

/* Batches are merged in order, so the sums round alike however many threads made them. */
typedef struct {
    const CapacityRequest *request;
    double rate;
    const InformationSink *sink;
    uint64_t draws;
    uint64_t batch_size;
    double input_scale;            /* see gaussian_input_scale */
    double *rho;                   /* SNR/nt, for each SNR */
    InformationSummary *summaries; /* for each SNR: the total, and then each thread's batch */
    pthread_mutex_t lock;
    pthread_cond_t merged_more;
    uint64_t claimed;
    uint64_t merged;
} InformationJob;

static void merge_moments(Moments *total, Moments part)
{
    const double shift = part.mean - total->mean;
    const double share = part.count / (total->count + part.count);
    total->scatter += part.scatter + shift * shift * total->count * share;
    total->mean += shift * share;
    total->count += part.count;
}

static void merge_summary(InformationSummary *total, InformationSummary part)
{
    merge_moments(&total->coded, part.coded);
    merge_moments(&total->uncoded, part.uncoded);
    total->coded_outages += part.coded_outages;
    total->uncoded_outages += part.uncoded_outages;
    total->differed |= part.differed;
}

double moments_standard_error(Moments moments)
{
    const double n = moments.count;
    return n > 1.0 ? sqrt(moments.scatter / (n * (n - 1.0))) : 0.0;
}

/* Ȟ, the real form of each lane's channel, transposed: a row for each real input. */
static void fill_channel(MatrixPair *out, const CMatrix channels[PAIR_LANES])
{
    out->rows = 2 * channels[0].cols;
    out->cols = 2 * channels[0].rows;
    for (int tx = 0; tx < channels[0].cols; tx++) {
        Pair *of_real = &out->at[2 * tx * out->cols];
        Pair *of_imaginary = of_real + out->cols;
        for (int rx = 0; rx < channels[0].rows; rx++) {
            const Pair re = {creal(channels[0].at[rx][tx]), creal(channels[1].at[rx][tx])};
            const Pair im = {cimag(channels[0].at[rx][tx]), cimag(channels[1].at[rx][tx])};
            of_real[2 * rx] = re;
            of_real[2 * rx + 1] = im;
            of_imaginary[2 * rx] = -im;
            of_imaginary[2 * rx + 1] = re;
        }
    }
}

/* Heq, transposed likewise. Most entries of most weights are 0. */
static void fill_equivalent(MatrixPair *out, const MatrixPair *channel, const Code *code)
{
    const int outputs = channel->cols;
    out->rows = 2 * code->symbols;
    out->cols = outputs * code->slots;
    memset(out->at, 0, (size_t)(out->rows * out->cols) * sizeof(Pair));
    for (int k = 0; k < out->rows; k++) {
        for (int slot = 0; slot < code->slots; slot++) {
            Pair *received = &out->at[k * out->cols + slot * outputs];
            for (int tx = 0; tx < code->nt; tx++) {
                const double complex sent = code->weights[k].at[tx][slot];
                const Pair *gains = &channel->at[2 * tx * outputs];
                for (int i = 0; i < outputs && sent != 0.0; i++) {
                    received[i] += creal(sent) * gains[i] + cimag(sent) * gains[outputs + i];
                }
            }
        }
    }
}

static void add_draw(const InformationJob *job, const Bidiagonal *coded, const Bidiagonal *uncoded,
                     InformationSummary *batch)
{
    const double bits = 0.5 / M_LN2;
    const int slots = job->request->scheme->code.slots;
    for (int i = 0; i < job->request->snr_count; i++) {
        const double with =
            bits * bidiagonal_log_det(coded, job->input_scale * job->rho[i]) / slots;
        const double without = bits * bidiagonal_log_det(uncoded, job->rho[i]);
        const bool differs = fabs(with - without) > SAME_FRACTION * without + SAME_BITS;
        const InformationSummary draw = {
            .coded = {.count = 1.0, .mean = with},
            .uncoded = {.count = 1.0, .mean = without},
            .coded_outages = with < job->rate,
            .uncoded_outages = without < job->rate,
            .differed = differs,
        };
        merge_summary(&batch[i], draw);
    }
}

/* Summarises the `count` draws that follow the first `skipped`. */
static void run_batch(const InformationJob *job, uint64_t skipped, uint64_t count,
                      InformationSummary *batch)
{
    const CapacityRequest *request = job->request;
    const Code *code = &request->scheme->code;
    memset(batch, 0, (size_t)request->snr_count * sizeof *batch);
    for (uint64_t done = 0; done < count; done += PAIR_LANES) {
        CMatrix channels[PAIR_LANES];
        for (unsigned lane = 0; lane < PAIR_LANES; lane++) {
            const DrawAddress address = {request->seed, skipped + done + lane + 1};
            channels[lane] = link_draw_channel(&request->fading, code->nt, address);
        }
        MatrixPair channel;
        MatrixPair equivalent;
        fill_channel(&channel, channels);
        fill_equivalent(&equivalent, &channel, code);
        Bidiagonal coded[PAIR_LANES];
        Bidiagonal uncoded[PAIR_LANES];
        bidiagonal_reduce(&equivalent, coded);
        bidiagonal_reduce(&channel, uncoded);
        for (unsigned lane = 0; lane < PAIR_LANES && done + lane < count; lane++) {
            add_draw(job, &coded[lane], &uncoded[lane], batch);
        }
    }
}

static void work(void *context, int thread, const atomic_bool *cancelled)
{
    InformationJob *job = context;
    const int snr_count = job->request->snr_count;
    InformationSummary *batch = &job->summaries[(thread + 1) * snr_count];
    pthread_mutex_lock(&job->lock);
    while (job->claimed < job->draws && !atomic_load(cancelled)) {
        const uint64_t skipped = job->claimed;
        const uint64_t left = job->draws - skipped;
        const uint64_t count = left < job->batch_size ? left : job->batch_size;
        job->claimed += count;
        pthread_mutex_unlock(&job->lock);

        run_batch(job, skipped, count, batch);

        pthread_mutex_lock(&job->lock);
        while (job->merged != skipped) {
            pthread_cond_wait(&job->merged_more, &job->lock);
        }
        for (int i = 0; i < snr_count; i++) {
            merge_summary(&job->summaries[i], batch[i]);
        }
        job->merged += count;
        pthread_cond_broadcast(&job->merged_more);
    }
    pthread_mutex_unlock(&job->lock);
}

/* Brings the caller's points up to date, and returns the fraction done. */
static double publish(void *context)
{
    InformationJob *job = context;
    pthread_mutex_lock(&job->lock);
    const uint64_t draws = job->merged;
    for (int i = 0; i < job->request->snr_count; i++) {
        job->sink->take(job->sink->points, job->request, i, &job->summaries[i]);
    }
    pthread_mutex_unlock(&job->lock);
    return (double)draws / (double)job->draws;
}

static uint64_t batch_size(const CapacityRequest *request)
{
    const double inputs = request->scheme->reals;
    const double outputs = 2.0 * request->fading.nr * request->scheme->code.slots;
    const double for_the_channel = 200.0 * request->fading.nr * request->scheme->code.nt;
    const double for_each_snr = 200.0 + 10.0 * inputs;
    const double for_a_draw = for_the_channel + inputs * outputs * fmin(inputs, outputs) +
                              for_each_snr * request->snr_count;
    return PAIR_LANES * (uint64_t)ceil(BATCH_WORK / (PAIR_LANES * for_a_draw));
}

static Status run(InformationJob *job, const Progress *progress, Error *error)
{
    const CapacityRequest *request = job->request;
    if (job->rho == NULL || job->summaries == NULL) {
        return OUT_OF_MEMORY(error);
    }
    for (int i = 0; i < request->snr_count; i++) {
        job->rho[i] = from_decibels(request->snr_db[i]) / request->scheme->code.nt;
    }
    const ParallelJob parallel = {.work = work, .fraction = publish, .context = job};
    const Status status = parallel_run(&parallel, request->threads, progress, error);
    publish(job);
    for (int i = 0; i < request->snr_count; i++) {
        if (!isfinite(job->summaries[i].coded.mean + job->summaries[i].uncoded.mean)) {
            return INVALID(error, "the capacity overflows at %g dB; lower the SNR, or scale down H",
                           request->snr_db[i]);
        }
    }
    return status;
}

/* A scheme's weights give its own constellation the power nt·T. Gaussian inputs put the variance ½
 * on every weight, which is more or less power wherever the constellation favours some weights, as
 * BPSK does. This factor restores nt·T. */
static double gaussian_input_scale(const Code *code)
{
    double energy = 0.0;
    for (int k = 0; k < 2 * code->symbols; k++) {
        energy += cmatrix_inner(&code->weights[k], &code->weights[k]) / 2.0;
    }
    assert(energy > 0.0);
    return code->nt * code->slots / energy;
}

Status information_summarise(const CapacityRequest *request, double rate,
                             const InformationSink *sink, const Progress *progress, Error *error)
{
    assert(request->threads >= 1);
    if (request->draws == 0 || request->snr_count < 1) {
        return INVALID(error, "there must be at least one draw and one SNR");
    }
    const size_t snr_count = (size_t)request->snr_count;
    InformationJob job = {
        .request = request,
        .rate = rate,
        .sink = sink,
        .input_scale = gaussian_input_scale(&request->scheme->code),
        .draws = request->fading.is_fixed ? 1 : request->draws,
        .batch_size = batch_size(request),
        .rho = calloc(snr_count, sizeof(double)),
        .summaries = calloc(snr_count * (size_t)(request->threads + 1), sizeof(InformationSummary)),
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .merged_more = PTHREAD_COND_INITIALIZER,
    };
    const Status status = run(&job, progress, error);
    free(job.summaries);
    free(job.rho);
    return status;
}
