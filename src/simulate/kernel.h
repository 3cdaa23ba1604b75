/* The tuned loop of the fast decoder, once for each instruction set. All give the same verdicts. */
#ifndef STBCX_SIMULATE_KERNEL_H
#define STBCX_SIMULATE_KERNEL_H

#include "src/simulate/plan.h"

enum { MAX_LANES = 8, MAX_KERNELS = 3 };

typedef struct {
    uint64_t nodes;
    uint64_t distances;
    bool is_right;
    uint8_t points[MAX_SYMBOLS]; /* the decision, where it is not right */
} LaneVerdict;

typedef struct {
    const char *name;
    int lanes;
    size_t workspace_size; /* it comes from pages_allocate, and serves one plan */
    /* Runs `count` trials from `first`, and at most `lanes`. Returns false if it was cancelled. */
    bool (*run)(const KernelPlan *plan, void *workspace, uint64_t first, int count,
                const Progress *progress, LaneVerdict *verdicts);
} Kernel;

extern const Kernel AVX512_KERNEL;
extern const Kernel AVX2_KERNEL;
extern const Kernel PORTABLE_KERNEL;

/* Lists those that this processor can run, fastest first, and returns their number. */
int kernel_list(const Kernel *kernels[MAX_KERNELS]);

#endif
