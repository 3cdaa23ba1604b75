#include "src/simulate/plan.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "src/decode/pages.h"
#include "src/simulate/equations.h"

/* Beyond these, energies or their reciprocals would leave the range of a float. */
#define LEAST_AMPLITUDE 1e-7
#define GREATEST_AMPLITUDE 1e11

/* The decoders that the kernels have. */
static const char *const RECEIVER_NAMES[] = {
    [RECEIVER_ML] = "fast", [RECEIVER_ZF] = "zf", [RECEIVER_MMSE] = "mmse", [RECEIVER_SIC] = "sic"};

/* Or −1. */
static int receiver_of(const DecoderType *decoder)
{
    for (int receiver = 0; receiver < COUNT_OF(RECEIVER_NAMES); receiver++) {
        if (strcmp(RECEIVER_NAMES[receiver], decoder->name) == 0) {
            return receiver;
        }
    }
    return -1;
}

double plan_amplitude(const Simulation *simulation)
{
    const Fading *fading = &simulation->fading;
    const int nt = simulation->scheme->code.nt;
    const double channel =
        fading->is_fixed ? cmatrix_norm(&fading->fixed) / sqrt(fading->nr * nt) : 1.0;
    return link_gain(simulation->snr_db, nt) * hypot(channel, sqrt(fading->csi_error));
}

bool plan_suits(const Simulation *simulation)
{
    const double amplitude = plan_amplitude(simulation);
    return receiver_of(simulation->decoder) >= 0 && amplitude > LEAST_AMPLITUDE &&
           amplitude < GREATEST_AMPLITUDE;
}

static void list_points(KernelPlan *plan)
{
    const Constellation *constellation = &plan->scheme.constellation;
    for (int k = 0; k < constellation->size; k++) {
        bool is_corner = true;
        int cell = 0;
        for (int part = 0; part < 2; part++) {
            const Axis *axis = &constellation->axes[part];
            const int level = axis->level_of[k];
            plan->levels[part][level] = plan->coordinates[part][k] = (float)axis->levels[level];
            plan->peak_coordinate = fmaxf(plan->peak_coordinate, fabsf(plan->levels[part][level]));
            is_corner = is_corner && (level == 0 || level == axis->count - 1);
            cell = cell * axis->count + level;
        }
        if (is_corner || !constellation->separable) {
            plan->corners[plan->corner_count++] = (uint8_t)k;
        }
        if (constellation->separable) {
            plan->point_in_cell[cell] = (float)k;
        }
    }
}

static void list_candidates(KernelPlan *plan, int index)
{
    const Shape shape = plan->blocks.shape;
    for (int slot = 0; slot < shape_slots(shape); slot++) {
        double energy = 0.0;
        for (int place = 0; place < shape.width; place++) {
            const int at = shape_index(shape, index, place) + slot;
            plan->values[at] = (float)plan->blocks.values[at];
            energy += plan->blocks.values[at] * plan->blocks.values[at];
        }
        plan->penalties[index * shape_slots(shape) + slot] =
            slot < plan->blocks.groups[index].candidates ? -plan->tuning.alpha * (float)energy
                                                         : INFINITY;
    }
}

static void plan_search(KernelPlan *plan, const Simulation *simulation)
{
    const BlockLayout *blocks = &plan->blocks;
    plan->tuning =
        tuning_for(simulation, plan_amplitude(simulation), blocks->groups[0].block_start == 0);
    plan->loading[0] = plan->loading[1] = plan->tuning.alpha;
    plan->least_nodes = (uint64_t)blocks->group_count;
    for (int index = 0; index < blocks->group_count; index++) {
        const Group *group = &blocks->groups[index];
        list_candidates(plan, index);
        plan->least_distances += (uint64_t)(group->candidates * set_size(group->members));
    }
}

/* Turns the weights into those of u, and returns the codeword of the means. */
static CMatrix plan_linear_receiver(KernelPlan *plan, double amplitude)
{
    Scheme *scheme = &plan->scheme;
    plan->moments = linear_moments(&scheme->constellation);
    plan->noise_variance = plan->receiver == RECEIVER_ZF ? 0.0F : (float)NOISE_VARIANCE;
    CMatrix mean = cmatrix_zero(scheme->code.nt, scheme->code.slots);
    for (int column = 0; column < scheme->reals; column++) {
        const double deviation = plan->moments.deviation[column % 2];
        cmatrix_add_scaled(&mean, &scheme->rotated[column], plan->moments.mean[column % 2]);
        scheme->rotated[column] = cmatrix_scaled(&scheme->rotated[column], deviation);
    }
    for (int part = 0; part < 2; part++) {
        /* A column of zeros needs some pivot, and any will do. */
        plan->loading[part] = plan->moments.deviation[part] > 0.0 ? plan->noise_variance
                                                                  : (float)(amplitude * amplitude);
    }
    plan->least_nodes = (uint64_t)scheme->code.symbols;
    plan->least_distances = (uint64_t)scheme->reals * (uint64_t)scheme->constellation.size;
    return mean;
}

static bool fill(KernelPlan *plan, const Simulation *simulation)
{
    const Code *code = &simulation->scheme->code;
    plan->scheme = *simulation->scheme;
    plan->fading = simulation->fading;
    plan->seed = simulation->seed;
    plan->gain = link_gain(simulation->snr_db, code->nt);
    plan->receiver = (Receiver)receiver_of(simulation->decoder);
    const bool is_ml = plan->receiver == RECEIVER_ML;
    if (is_ml) {
        tuning_order_layers(&plan->scheme);
    }
    list_points(plan);
    if (!equations_list_encoder(plan)) {
        return false;
    }
    const CMatrix known = is_ml ? cmatrix_zero(code->nt, code->slots)
                                : plan_linear_receiver(plan, plan_amplitude(simulation));
    blocks_find(&plan->blocks, &plan->scheme, plan->fading.nr,
                (BlockRules){.most_groups = MOST_BRANCHED_GROUPS, .pairs_lone_columns = true});
    if (is_ml) {
        plan_search(plan, simulation);
    }
    return equations_list_normal(plan, &known);
}

KernelPlan *plan_create(const Simulation *simulation)
{
    assert(plan_suits(simulation));
    KernelPlan *plan = pages_allocate(sizeof *plan);
    if (plan != NULL && !fill(plan, simulation)) {
        plan_destroy(plan);
        return NULL;
    }
    return plan;
}

void plan_destroy(KernelPlan *plan)
{
    if (plan != NULL) {
        free(plan->encoder.terms);
        free(plan->gram.terms);
        free(plan->right_side.terms);
        free(plan->products);
        pages_free(plan);
    }
}
