/* The link of link.h, for one trial in each lane. Matrices are held as their parts. */
#ifndef STBCX_SIMULATE_LANES_LINK_H
#define STBCX_SIMULATE_LANES_LINK_H

#include "src/simulate/lanes_draw.h"

typedef struct {
    Words32 sent[MAX_SYMBOLS]; /* each symbol's point */
    Floats channel[MAX_PARTS]; /* as the receiver knows it, with the gain */
    Floats received[MAX_PARTS];
} LaneTrials;

static inline void lanes_apply(const LinearMap *map, const Floats *in, Floats *out)
{
    const MapTerm *term = map->terms;
    for (int output = 0; output < map->outputs; output++) {
        Floats sum = {0};
        for (const MapTerm *end = &map->terms[map->starts[output + 1]]; term < end; term++) {
            sum += term->factor * in[term->input];
        }
        out[output] = sum;
    }
}

static inline void lanes_correlate(Floats *h, int rows, int cols, double correlation)
{
    const float rho = (float)correlation;
    const float fresh = (float)sqrt(1.0 - correlation * correlation);
    for (int part = 2 * cols; part < 2 * rows * cols; part++) {
        h[part] = rho * h[part - 2 * cols] + fresh * h[part];
    }
    for (int row = 0; row < rows; row++) {
        for (int part = part_index(row, 1, cols); part < part_index(row + 1, 0, cols); part++) {
            h[part] = rho * h[part - 2] + fresh * h[part];
        }
    }
}

static inline void lanes_draw_channel(const KernelPlan *plan, const LaneAddress *address, Floats *h)
{
    const Fading *fading = &plan->fading;
    const int nt = plan->scheme.code.nt;
    if (fading->is_fixed) {
        for (int k = 0; k < fading->nr * nt; k++) {
            h[2 * k] = floats_of((float)(plan->gain * creal(fading->fixed.at[k / nt][k % nt])));
            h[2 * k + 1] = floats_of((float)(plan->gain * cimag(fading->fixed.at[k / nt][k % nt])));
        }
        return;
    }
    lanes_draw_gaussian(address, STREAM_CHANNEL, fading->nr, nt, h);
    if (fading->correlation != 0.0) {
        lanes_correlate(h, fading->nr, nt, fading->correlation);
    }
    const float direct = (float)(plan->gain * sqrt(fading->rician / (fading->rician + 1.0)));
    const float scattered = (float)(plan->gain * sqrt(1.0 / (fading->rician + 1.0)));
    for (int k = 0; k < fading->nr * nt; k++) {
        h[2 * k] = direct + scattered * h[2 * k];
        h[2 * k + 1] *= scattered;
    }
}

static inline void lanes_encode(const KernelPlan *plan, const Words32 *points, Floats *codeword)
{
    Floats x[MAX_REALS];
    for (int column = 0; column < plan->scheme.reals; column++) {
        x[column] =
            floats_gather(plan->coordinates[column % 2], points[plan->scheme.order[column / 2]]);
    }
    lanes_apply(&plan->encoder, x, codeword);
}

/* Turns the true channel into the receiver's estimate of it. */
static inline void lanes_add_csi_error(const KernelPlan *plan, const LaneAddress *address,
                                       Floats *h)
{
    const int nt = plan->scheme.code.nt;
    Floats error[MAX_PARTS];
    lanes_draw_gaussian(address, STREAM_CSI_ERROR, plan->fading.nr, nt, error);
    const float deviation = (float)(plan->gain * sqrt(plan->fading.csi_error));
    for (int part = 0; part < 2 * plan->fading.nr * nt; part++) {
        h[part] += deviation * error[part];
    }
}

static inline void lanes_draw_trials(const KernelPlan *plan, uint64_t first, LaneTrials *trials)
{
    const LaneAddress address = lanes_address(plan->seed, first);
    const int nt = plan->scheme.code.nt;
    const int slots = plan->scheme.code.slots;
    lanes_draw_points(&address, plan->scheme.constellation.size, plan->scheme.code.symbols,
                      trials->sent);
    lanes_draw_channel(plan, &address, trials->channel);
    lanes_draw_gaussian(&address, STREAM_NOISE, plan->fading.nr, slots, trials->received);

    Floats codeword[MAX_PARTS];
    lanes_encode(plan, trials->sent, codeword);
    for (int row = 0; row < plan->fading.nr; row++) {
        for (int slot = 0; slot < slots; slot++) {
            Floats *y = &trials->received[part_index(row, slot, slots)];
            Floats real = y[0];
            Floats imaginary = y[1];
            for (int k = 0; k < nt; k++) {
                const Floats *h = &trials->channel[part_index(row, k, nt)];
                const Floats *s = &codeword[part_index(k, slot, slots)];
                real += h[0] * s[0] - h[1] * s[1];
                imaginary += h[0] * s[1] + h[1] * s[0];
            }
            y[0] = real;
            y[1] = imaginary;
        }
    }
    if (plan->fading.csi_error > 0.0) {
        lanes_add_csi_error(plan, &address, trials->channel);
    }
}

#endif
