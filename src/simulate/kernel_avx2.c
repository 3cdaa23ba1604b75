/* Compiled with -mavx2. */
#include "src/simulate/frontier_search.h"
#include "src/simulate/lanes_decode.h"

SearchEnd kernel_search_avx2(Frontier *frontier, const FrontierTask *task, const Progress *progress)
{
    return frontier_search(frontier, task, progress);
}

const Kernel AVX2_KERNEL = {.name = "AVX2",
                            .lanes = LANES,
                            .workspace_size = sizeof(LaneWorkspace),
                            .run = lanes_run,
                            .search = kernel_search_avx2};
