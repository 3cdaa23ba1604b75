/* Compiled with -mavx512f. */
#include "src/simulate/lanes_decode.h"

const Kernel AVX512_KERNEL = {.name = "AVX-512",
                              .lanes = LANES,
                              .workspace_size = sizeof(LaneWorkspace),
                              .run = lanes_run,
                              .search = kernel_search_avx2};
