/* The tuned loop of `ser`, once for each instruction set. All give the same verdicts.
 *
 * A kernel works in single precision, and knows how far that can be trusted. It decides only the
 * trials whose decision is clear by more than that margin. The others are close calls, which it
 * leaves to decoder_run. So every decision is the one that a replay of the trial makes. */
#ifndef STBCX_SIMULATE_KERNEL_H
#define STBCX_SIMULATE_KERNEL_H

#include "src/simulate/frontier.h"

enum { MAX_LANES = 16, MAX_KERNELS = 3 };

typedef struct {
    uint64_t nodes;
    uint64_t distances;
    bool is_close_call; /* then the points are only a guess */
    bool is_right;
    uint8_t sent[MAX_SYMBOLS]; /* this and the points are set unless it is_right */
    uint8_t points[MAX_SYMBOLS];
} LaneVerdict;

typedef struct Kernel Kernel;

/* What one thread needs to run one simulation on one kernel. */
typedef struct {
    const Kernel *kernel;
    KernelPlan *plan;
    void *workspace;
    Frontier *frontier;
    const Progress *progress; /* the caller's to set; it may be NULL */
} KernelRun;

struct Kernel {
    const char *name;
    int lanes;
    size_t workspace_size;
    /* Runs `count` trials from `first`, and at most `lanes`. Returns false if it was cancelled. */
    bool (*run)(const KernelRun *run, uint64_t first, int count, LaneVerdict *verdicts);
    SearchEnd (*search)(Frontier *frontier, const FrontierTask *task, const Progress *progress);
};

extern const Kernel AVX512_KERNEL;
extern const Kernel AVX2_KERNEL;
extern const Kernel PORTABLE_KERNEL;

/* The AVX2 kernel's search, which the AVX-512 one shares. */
SearchEnd kernel_search_avx2(Frontier *frontier, const FrontierTask *task,
                             const Progress *progress);

/* Lists those that this processor can run, fastest first, and returns their number. */
int kernel_list(const Kernel *kernels[MAX_KERNELS]);

/* For a simulation that plan_suits. Returns false if memory runs out. Either way, the caller
 * releases the run. */
bool kernel_run_prepare(KernelRun *run, const Kernel *kernel, const Simulation *simulation);
void kernel_run_release(KernelRun *run);

#endif
