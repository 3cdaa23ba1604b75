/* A kernel's whole work: draw, encode, factor and decode one trial in each lane. Each kernel_*.c
 * compiles this for its own instruction set. */
#ifndef STBCX_SIMULATE_LANES_DECODE_H
#define STBCX_SIMULATE_LANES_DECODE_H

#include "src/decode/block_search.h"
#include "src/simulate/kernel.h"
#include "src/simulate/lanes_guess.h"

typedef struct {
    LaneTrials trials;
    LaneSystem systems;
    LaneGuess guess;
    System system; /* of the lane that is being searched */
    Search search;
    BlockScratch scratch;
} Workspace;

/* Searches for a leaf that is nearer than one lane's guess, and puts it in the guess's place. */
ALWAYS_INLINE bool lanes_search(const Plan *plan, Shape shape, Workspace *work, int lane,
                                const Progress *progress)
{
    Search *search = &work->search;
    lanes_extract_system(plan, &work->systems, lane, &work->system);
    search_start(search, &work->system, NULL, progress);
    const Walk walk = {
        .blocks = &plan->blocks, .scratch = &work->scratch, .search = search, .shape = shape};
    block_search_prepare(walk);
    const double limit = search_radius_of(work->guess.distance[lane], 0.0);
    double radius = plan->first_radius;
    for (;; radius *= plan->growth) {
        radius = radius * plan->slack < limit ? radius : limit;
        search->radius = radius;
        if (!block_search(walk)) {
            return false;
        }
        if (search->radius < radius || radius == limit) {
            break;
        }
    }
    for (int column = 0; search->radius < radius && column < work->system.size; column++) {
        work->guess.x[column][lane] = search->best[column];
    }
    return true;
}

ALWAYS_INLINE bool lanes_decide(const Plan *plan, Shape shape, Workspace *work, int count,
                                const Progress *progress, Verdict *verdicts)
{
    lanes_guess(plan, shape, &work->systems, &work->guess);
    for (int lane = 0; lane < count; lane++) {
        verdicts[lane].nodes = (uint64_t)plan->blocks.group_count;
        if (work->guess.rival[lane] < work->guess.distance[lane]) {
            if (!lanes_search(plan, shape, work, lane, progress)) {
                return false;
            }
            verdicts[lane].nodes += work->search.nodes;
        }
    }
    return true;
}

/* The shapes of the paper's codes get copies of their own, with the loops unrolled. */
static inline bool lanes_decide_any_shape(const Plan *plan, Workspace *work, int count,
                                          const Progress *progress, Verdict *verdicts)
{
    const Shape shape = plan->blocks.shape;
    if (shape.width == 2 && shape.slots == 8) {
        return lanes_decide(plan, (Shape){2, 8}, work, count, progress, verdicts);
    }
    if (shape.width == 2 && shape.slots == 16) {
        return lanes_decide(plan, (Shape){2, 16}, work, count, progress, verdicts);
    }
    if (shape.width == 4 && shape.slots == 16) {
        return lanes_decide(plan, (Shape){4, 16}, work, count, progress, verdicts);
    }
    return lanes_decide(plan, shape, work, count, progress, verdicts);
}

static inline void lanes_judge(const Scheme *scheme, const Workspace *work, int count,
                               Verdict *verdicts)
{
    Words differences = {0};
    for (int column = 0; column < scheme->reals; column++) {
        differences |= (Words)work->guess.x[column] ^ (Words)work->trials.sent[column];
    }
    for (int lane = 0; lane < count; lane++) {
        verdicts[lane].is_right = differences[lane] == 0;
        if (!verdicts[lane].is_right) {
            double x[MAX_REALS];
            for (int column = 0; column < scheme->reals; column++) {
                x[column] = work->guess.x[column][lane];
            }
            search_points_of(scheme, x, verdicts[lane].points);
        }
    }
}

static inline bool lanes_run(const Plan *plan, void *workspace, uint64_t first, int count,
                             const Progress *progress, Verdict *verdicts)
{
    Workspace *work = workspace;
    lanes_draw_trials(plan, first, &work->trials);
    lanes_build_system(plan, &work->trials, &work->systems);
    if (!lanes_decide_any_shape(plan, work, count, progress, verdicts)) {
        return false;
    }
    lanes_judge(plan->scheme, work, count, verdicts);
    return true;
}

#endif
