/* A kernel's whole work: draw, encode, factor and decode one trial in each lane. Each kernel_*.c
 * compiles this for its own instruction set. */
#ifndef STBCX_SIMULATE_LANES_DECODE_H
#define STBCX_SIMULATE_LANES_DECODE_H

#include "src/simulate/kernel.h"
#include "src/simulate/lanes_guess.h"
#include "src/simulate/lanes_sic.h"

typedef struct {
    LaneTrials trials;
    LaneFactor factor;
    LaneSystem system;
    LaneGuess guess;
    LaneLinear linear;
} LaneWorkspace;

/* Searches one lane's tree, and puts the decision in the place of its guess. */
static inline SearchEnd lanes_search(const KernelRun *run, LaneWorkspace *work, int lane,
                                     LaneVerdict *verdict)
{
    const FrontierTask task = {.stride = LANES,
                               .entries = (const float *)work->factor.entries + lane,
                               .z = (const float *)work->factor.z + lane,
                               .slope = (const float *)work->system.slope + lane,
                               .constant = (const float *)work->system.constant + lane,
                               .x = (float *)work->guess.x + lane,
                               .guess = work->guess.distance[lane],
                               .guess_gap = work->guess.last_gap[lane],
                               .margin = work->system.margin[lane]};
    const SearchEnd end = run->kernel->search(run->frontier, &task, run->progress);
    verdict->nodes += run->frontier->nodes;
    verdict->distances += run->frontier->distances;
    return end;
}

static inline bool lanes_decide_ml(const KernelRun *run, int count, Words32 *points,
                                   LaneVerdict *verdicts)
{
    const KernelPlan *plan = run->plan;
    LaneWorkspace *work = run->workspace;
    lanes_build_system(plan, &work->factor, &work->system);
    lanes_guess(plan, &work->factor, &work->system, &work->guess);
    const Floats reach = work->guess.distance + work->system.margin;
    for (int lane = 0; lane < count; lane++) {
        verdicts[lane].is_close_call = false;
        if (work->guess.rival[lane] > reach[lane]) {
            continue;
        }
        /* With one block the rival is a leaf, so a search would find nothing new. */
        const bool is_searched = isfinite(reach[lane]) && run->frontier->block_count > 1;
        const SearchEnd end =
            is_searched ? lanes_search(run, work, lane, &verdicts[lane]) : SEARCH_CLOSE_CALL;
        if (end == SEARCH_CANCELLED) {
            return false;
        }
        verdicts[lane].is_close_call = end == SEARCH_CLOSE_CALL;
    }
    for (int place = 0; place < plan->scheme.code.symbols; place++) {
        points[place] = lanes_round(plan, &work->guess.x[2 * place]).point;
    }
    return true;
}

static inline void lanes_decide_linearly(const KernelPlan *plan, LaneWorkspace *work, int count,
                                         LaneVerdict *verdicts)
{
    lanes_estimate(plan, &work->factor, &work->linear);
    if (plan->receiver == RECEIVER_SIC) {
        lanes_cancel_in_order(plan, &work->factor, &work->linear);
    } else {
        lanes_round_all(plan, &work->linear);
    }
    for (int lane = 0; lane < count; lane++) {
        verdicts[lane].is_close_call = work->linear.leeway[lane] == 0.0F;
    }
}

/* Holds the decided points, in the order of the columns, against those sent. */
static inline void lanes_judge(const Scheme *scheme, const Words32 *sent, const Words32 *points,
                               int count, LaneVerdict *verdicts)
{
    Words32 differences = {0};
    for (int place = 0; place < scheme->code.symbols; place++) {
        differences |= points[place] ^ sent[scheme->order[place]];
    }
    for (int lane = 0; lane < count; lane++) {
        verdicts[lane].is_right = differences[lane] == 0 && !verdicts[lane].is_close_call;
        for (int place = 0; !verdicts[lane].is_right && place < scheme->code.symbols; place++) {
            const int symbol = scheme->order[place];
            verdicts[lane].sent[symbol] = (uint8_t)sent[symbol][lane];
            verdicts[lane].points[symbol] = (uint8_t)points[place][lane];
        }
    }
}

static inline bool lanes_run(const KernelRun *run, uint64_t first, int count, LaneVerdict *verdicts)
{
    const KernelPlan *plan = run->plan;
    LaneWorkspace *work = run->workspace;
    lanes_draw_trials(plan, first, &work->trials);
    lanes_form_equations(plan, &work->trials, &work->factor);
    lanes_factor(plan, &work->factor);
    for (int lane = 0; lane < count; lane++) {
        verdicts[lane].nodes = plan->least_nodes;
        verdicts[lane].distances = plan->least_distances;
    }
    Words32 *points = work->linear.points;
    if (plan->receiver != RECEIVER_ML) {
        lanes_decide_linearly(plan, work, count, verdicts);
    } else if (!lanes_decide_ml(run, count, points, verdicts)) {
        return false;
    }
    lanes_judge(&plan->scheme, work->trials.sent, points, count, verdicts);
    return true;
}

#endif
