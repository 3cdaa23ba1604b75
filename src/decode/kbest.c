/* K-best decoding, also known as the M-algorithm: the sphere decoder's tree, breadth first. At each
 * real column every surviving path is extended by every level, and the K nearest survive. The work
 * does not depend on the noise, but the ML path can be dropped early, so it is not ML. */
#include <string.h>

#include "src/decode/level_table.h"
#include "src/decode/methods.h"

typedef struct {
    double distance;
    int parent; /* among the survivors of the column before */
    int level;  /* among those that the parent allows */
} Extension;

/* The paths that have reached one column. */
typedef struct {
    int count;
    double distance[MAX_SURVIVORS];
    Levels next[MAX_SURVIVORS];
    double x[MAX_SURVIVORS * MAX_REALS]; /* one after another, each as long as the system */
} Survivors;

typedef struct {
    int most;
    LevelTable table;
    int kept;
    Extension heap[MAX_SURVIVORS]; /* the nearest so far, with the farthest of them on top */
    Survivors generations[2];
} KBest;

static double prepare(void *state, const DecoderSetup *setup)
{
    KBest *kbest = state;
    kbest->most = setup->options.survivors;
    level_table_build(&kbest->table, &setup->scheme->constellation, NULL);
    return 0.0;
}

/* Puts an extension in the heap, in place of the farthest if it is full. */
static void offer(KBest *kbest, Extension extension)
{
    Extension *heap = kbest->heap;
    int hole = 0;
    if (kbest->kept < kbest->most) {
        hole = kbest->kept++;
        while (hole > 0 && heap[(hole - 1) / 2].distance < extension.distance) {
            heap[hole] = heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
    } else if (extension.distance < heap[0].distance) {
        for (int child = 1; child < kbest->kept; child = 2 * hole + 1) {
            child += child + 1 < kbest->kept && heap[child + 1].distance > heap[child].distance;
            if (heap[child].distance <= extension.distance) {
                break;
            }
            heap[hole] = heap[child];
            hole = child;
        }
    } else {
        return;
    }
    heap[hole] = extension;
}

/* Decides one more column. Returns false if it was cancelled. */
static bool extend(KBest *kbest, TreeSearch *search, int column, const Survivors *from,
                   Survivors *to)
{
    const System *system = search->system;
    const int size = system->size;
    kbest->kept = 0;
    for (int parent = 0; parent < from->count; parent++) {
        const double target = system_target(system, column, &from->x[parent * size]);
        const Levels among = from->next[parent];
        for (int level = 0; level < among.count; level++) {
            const double cost = system_cost(system, column, target, among.levels[level]);
            offer(kbest, (Extension){from->distance[parent] + cost, parent, level});
        }
        search->metrics += (uint64_t)among.count;
        search->distances += (uint64_t)among.count;
        if (!search_continues(search)) {
            return false;
        }
    }
    to->count = kbest->kept;
    for (int k = 0; k < to->count; k++) {
        const Extension *extension = &kbest->heap[k];
        double *x = &to->x[k * size];
        memcpy(x, &from->x[extension->parent * size], (size_t)size * sizeof *x);
        x[column] = from->next[extension->parent].levels[extension->level];
        to->distance[k] = extension->distance;
        to->next[k] = level_table_after(&kbest->table, column, extension->level);
    }
    search->nodes += (uint64_t)to->count;
    return true;
}

static bool run(void *state, const Observation *observation, TreeSearch *search)
{
    (void)observation;
    KBest *kbest = state;
    const int size = search->system->size;
    Survivors *paths = &kbest->generations[size % 2];
    paths->count = 1;
    paths->distance[0] = 0.0;
    paths->next[0] = kbest->table.quadrature;
    for (int column = size - 1; column >= 0; column--) {
        Survivors *longer = &kbest->generations[column % 2];
        if (!extend(kbest, search, column, paths, longer)) {
            return false;
        }
        paths = longer;
    }
    int best = 0;
    for (int k = 1; k < paths->count; k++) {
        best = paths->distance[k] < paths->distance[best] ? k : best;
    }
    memcpy(search->best, &paths->x[best * size], (size_t)size * sizeof *search->best);
    return true;
}

const DecoderMethods KBEST_METHODS = {
    .needs = NEEDS_FULL_RANK, .state_size = sizeof(KBest), .prepare = prepare, .run = run};
