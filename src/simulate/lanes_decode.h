/* A kernel's whole work: draw, encode, factor and decode one trial in each lane. Each kernel_*.c
 * compiles this for its own instruction set. */
#ifndef STBCX_SIMULATE_LANES_DECODE_H
#define STBCX_SIMULATE_LANES_DECODE_H

#include "src/decode/block_search.h"
#include "src/simulate/kernel.h"
#include "src/simulate/lanes_guess.h"

#define RADIUS_GROWTH 1.4

typedef struct {
    LaneTrials trials;
    LaneSystem systems;
    LaneGuess guess;
    System system; /* of the lane that is being searched */
    TreeSearch search;
    BlockScratch scratch;
} LaneWorkspace;

/* Searches for a leaf that is nearer than one lane's guess, and puts it in the guess's place. A
 * bad guess would let the search wander, so the radius starts small and grows up to the guess's. */
ALWAYS_INLINE bool lanes_search(const KernelPlan *plan, Shape shape, LaneWorkspace *work, int lane,
                                const Progress *progress)
{
    TreeSearch *search = &work->search;
    lanes_extract_system(plan, &work->systems, lane, &work->system);
    search_start(search, &work->system, NULL, progress);
    const BlockWalk walk = {
        .blocks = &plan->blocks, .scratch = &work->scratch, .search = search, .shape = shape};
    walk_prepare(walk);
    const double limit = search_radius_of(work->guess.distance[lane], 0.0);
    double radius = plan->first_radius;
    for (;;) {
        search->radius = radius = radius < limit ? radius : limit;
        if (!block_search(walk)) {
            return false;
        }
        if (search->radius < radius) {
            for (int column = 0; column < work->system.size; column++) {
                work->guess.x[column][lane] = search->best[column];
            }
            return true;
        }
        if (radius == limit) {
            return true;
        }
        radius *= RADIUS_GROWTH;
    }
}

ALWAYS_INLINE bool lanes_decide(const KernelPlan *plan, Shape shape, LaneWorkspace *work, int count,
                                const Progress *progress, LaneVerdict *verdicts)
{
    lanes_guess(plan, shape, &work->systems, &work->guess);
    for (int lane = 0; lane < count; lane++) {
        verdicts[lane].nodes = (uint64_t)plan->blocks.group_count;
        verdicts[lane].distances = 0;
        for (int index = 0; index < plan->blocks.group_count;
             index = plan->blocks.groups[index].block_end) {
            verdicts[lane].distances += (uint64_t)plan->blocks.groups[index].block_distances;
        }
        if (work->guess.rival[lane] < work->guess.distance[lane]) {
            if (!lanes_search(plan, shape, work, lane, progress)) {
                return false;
            }
            verdicts[lane].nodes += work->search.nodes;
            verdicts[lane].distances += work->search.distances;
        }
    }
    return true;
}

ALWAYS_INLINE bool shapes_match(Shape a, Shape b)
{
    return a.groups == b.groups && a.width == b.width && a.candidates == b.candidates;
}

/* The commonest shapes get copies of their own, with the loops unrolled. */
static inline bool lanes_decide_any_shape(const KernelPlan *plan, LaneWorkspace *work, int count,
                                          const Progress *progress, LaneVerdict *verdicts)
{
    const Shape small_pairs = {.groups = 4, .width = 2, .candidates = 4};
    const Shape pairs = {.groups = 4, .width = 2, .candidates = 16};
    const Shape quartets = {.groups = 2, .width = 4, .candidates = 16};
    const Shape shape = plan->blocks.shape;
    if (shapes_match(shape, small_pairs)) {
        return lanes_decide(plan, small_pairs, work, count, progress, verdicts);
    }
    if (shapes_match(shape, pairs)) {
        return lanes_decide(plan, pairs, work, count, progress, verdicts);
    }
    if (shapes_match(shape, quartets)) {
        return lanes_decide(plan, quartets, work, count, progress, verdicts);
    }
    return lanes_decide(plan, shape, work, count, progress, verdicts);
}

static inline void lanes_judge(const Scheme *scheme, const LaneWorkspace *work, int count,
                               LaneVerdict *verdicts)
{
    WordVector differences = {0};
    for (int column = 0; column < scheme->reals; column++) {
        differences |= (WordVector)work->guess.x[column] ^ (WordVector)work->trials.sent[column];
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

static inline bool lanes_run(const KernelPlan *plan, void *workspace, uint64_t first, int count,
                             const Progress *progress, LaneVerdict *verdicts)
{
    LaneWorkspace *work = workspace;
    lanes_draw_trials(plan, first, &work->trials);
    lanes_build_system(plan, &work->trials, &work->systems);
    if (!lanes_decide_any_shape(plan, work, count, progress, verdicts)) {
        return false;
    }
    lanes_judge(plan->scheme, work, count, verdicts);
    return true;
}

#endif
