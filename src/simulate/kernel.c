#include "src/simulate/kernel.h"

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
