#include "src/analysis/capacity.h"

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

typedef struct {
    double count;
    double mean;
    double scatter; /* Σ (x − mean)² */
} Moments;

/* What some draws showed at one SNR. */
typedef struct {
    Moments coded;
    Moments uncoded;
    bool differed;
} Summary;

/* Batches are merged in order, so the sums round alike however many threads made them. */
typedef struct {
    const CapacityRequest *request;
    CapacityPoint *points;
    uint64_t draws;
    uint64_t batch_size;
    double *rho;        /* SNR/nt, for each SNR */
    Summary *summaries; /* for each SNR: the total, and then each thread's batch */
    pthread_mutex_t lock;
    pthread_cond_t merged_more;
    uint64_t claimed;
    uint64_t merged;
} Estimate;

static void merge_moments(Moments *total, Moments part)
{
    const double shift = part.mean - total->mean;
    const double share = part.count / (total->count + part.count);
    total->scatter += part.scatter + shift * shift * total->count * share;
    total->mean += shift * share;
    total->count += part.count;
}

static void merge_summary(Summary *total, Summary part)
{
    merge_moments(&total->coded, part.coded);
    merge_moments(&total->uncoded, part.uncoded);
    total->differed |= part.differed;
}

static double standard_error(Moments moments)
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

static void add_draw(const Estimate *estimate, const Bidiagonal *coded, const Bidiagonal *uncoded,
                     Summary *batch)
{
    const double bits = 0.5 / M_LN2;
    const int slots = estimate->request->scheme->code.slots;
    for (int i = 0; i < estimate->request->snr_count; i++) {
        const double with = bits * bidiagonal_log_det(coded, estimate->rho[i]) / slots;
        const double without = bits * bidiagonal_log_det(uncoded, estimate->rho[i]);
        const Summary draw = {
            .coded = {.count = 1.0, .mean = with},
            .uncoded = {.count = 1.0, .mean = without},
            .differed = fabs(with - without) > SAME_FRACTION * without + SAME_BITS,
        };
        merge_summary(&batch[i], draw);
    }
}

/* Summarises the `count` draws that follow the first `skipped`. */
static void run_batch(const Estimate *estimate, uint64_t skipped, uint64_t count, Summary *batch)
{
    const CapacityRequest *request = estimate->request;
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
            add_draw(estimate, &coded[lane], &uncoded[lane], batch);
        }
    }
}

static void work(void *context, int thread, const atomic_bool *cancelled)
{
    Estimate *estimate = context;
    const int snr_count = estimate->request->snr_count;
    Summary *batch = &estimate->summaries[(thread + 1) * snr_count];
    pthread_mutex_lock(&estimate->lock);
    while (estimate->claimed < estimate->draws && !atomic_load(cancelled)) {
        const uint64_t skipped = estimate->claimed;
        const uint64_t left = estimate->draws - skipped;
        const uint64_t count = left < estimate->batch_size ? left : estimate->batch_size;
        estimate->claimed += count;
        pthread_mutex_unlock(&estimate->lock);

        run_batch(estimate, skipped, count, batch);

        pthread_mutex_lock(&estimate->lock);
        while (estimate->merged != skipped) {
            pthread_cond_wait(&estimate->merged_more, &estimate->lock);
        }
        for (int i = 0; i < snr_count; i++) {
            merge_summary(&estimate->summaries[i], batch[i]);
        }
        estimate->merged += count;
        pthread_cond_broadcast(&estimate->merged_more);
    }
    pthread_mutex_unlock(&estimate->lock);
}

/* Brings the caller's points up to date, and returns the fraction done. */
static double publish(void *context)
{
    Estimate *estimate = context;
    pthread_mutex_lock(&estimate->lock);
    const uint64_t draws = estimate->merged;
    for (int i = 0; i < estimate->request->snr_count; i++) {
        const Summary *total = &estimate->summaries[i];
        estimate->points[i] = (CapacityPoint){
            .draws = draws,
            .capacity = total->coded.mean,
            .capacity_stderr = standard_error(total->coded),
            .channel_capacity = total->uncoded.mean,
            .channel_stderr = standard_error(total->uncoded),
            .lossless = draws > 0 && !total->differed,
        };
    }
    pthread_mutex_unlock(&estimate->lock);
    return (double)draws / (double)estimate->draws;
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

static Status run(Estimate *estimate, const Progress *progress, Error *error)
{
    const CapacityRequest *request = estimate->request;
    if (estimate->rho == NULL || estimate->summaries == NULL) {
        return OUT_OF_MEMORY(error);
    }
    for (int i = 0; i < request->snr_count; i++) {
        estimate->rho[i] = from_decibels(request->snr_db[i]) / request->scheme->code.nt;
    }
    const ParallelJob job = {.work = work, .fraction = publish, .context = estimate};
    const Status status = parallel_run(&job, request->threads, progress, error);
    publish(estimate);
    for (int i = 0; i < request->snr_count; i++) {
        if (!isfinite(estimate->points[i].capacity + estimate->points[i].channel_capacity)) {
            return INVALID(error, "the capacity overflows at %g dB; lower the SNR, or scale down H",
                           request->snr_db[i]);
        }
    }
    return status;
}

Status capacity_estimate(const CapacityRequest *request, const Progress *progress,
                         CapacityPoint *points, Error *error)
{
    if (request->draws == 0 || request->snr_count < 1) {
        return INVALID(error, "capacity needs at least one draw and one SNR");
    }
    const size_t snr_count = (size_t)request->snr_count;
    Estimate estimate = {
        .request = request,
        .points = points,
        .draws = request->fading.is_fixed ? 1 : request->draws,
        .batch_size = batch_size(request),
        .rho = calloc(snr_count, sizeof(double)),
        .summaries = calloc(snr_count * (size_t)(request->threads + 1), sizeof(Summary)),
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .merged_more = PTHREAD_COND_INITIALIZER,
    };
    const Status status = run(&estimate, progress, error);
    free(estimate.summaries);
    free(estimate.rho);
    return status;
}
