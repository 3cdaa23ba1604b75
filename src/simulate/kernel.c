#include "src/simulate/kernel.h"

#include "src/decode/pages.h"

int kernel_list(const Kernel *kernels[MAX_KERNELS])
{
    int count = 0;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f")) {
        kernels[count++] = &AVX512_KERNEL;
    }
    if (__builtin_cpu_supports("avx2")) {
        kernels[count++] = &AVX2_KERNEL;
    }
#endif
    kernels[count++] = &PORTABLE_KERNEL;
    return count;
}

bool kernel_run_prepare(KernelRun *run, const Kernel *kernel, const Simulation *simulation)
{
    *run = (KernelRun){.kernel = kernel,
                       .plan = plan_create(simulation),
                       .workspace = pages_allocate(kernel->workspace_size)};
    run->frontier = run->plan != NULL ? frontier_create(run->plan) : NULL;
    return run->frontier != NULL && run->workspace != NULL;
}

void kernel_run_release(KernelRun *run)
{
    frontier_destroy(run->frontier);
    pages_free(run->workspace);
    plan_destroy(run->plan);
}
