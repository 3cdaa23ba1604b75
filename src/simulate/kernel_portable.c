/* Compiled for what every processor of the architecture has. */
#include "src/simulate/frontier_search.h"
#include "src/simulate/lanes_decode.h"

const Kernel PORTABLE_KERNEL = {.name = "portable",
                                .lanes = LANES,
                                .workspace_size = sizeof(LaneWorkspace),
                                .run = lanes_run,
                                .search = frontier_search};
