/* Compiled with -mavx2. */
#include "src/simulate/lanes_decode.h"

const Kernel AVX2_KERNEL = {
    .name = "AVX2", .lanes = LANES, .workspace_size = sizeof(LaneWorkspace), .run = lanes_run};
