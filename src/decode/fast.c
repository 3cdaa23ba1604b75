/* The fast decoder on one observation, where it may be traced. */
#include "src/decode/block_search.h"
#include "src/decode/methods.h"

typedef struct {
    BlockLayout blocks;
    BlockScratch scratch;
} Fast;

static double prepare(void *state, const DecoderSetup *setup)
{
    Fast *fast = state;
    if (setup->is_dense) {
        blocks_find_dense(&fast->blocks, setup->scheme);
    } else {
        blocks_find(&fast->blocks, setup->scheme, setup->nr, PLAIN_BLOCKS);
    }
    return 0.0;
}

static bool run(void *state, const Observation *observation, TreeSearch *search)
{
    (void)observation;
    Fast *fast = state;
    const BlockWalk walk = {.blocks = &fast->blocks,
                            .scratch = &fast->scratch,
                            .search = search,
                            .shape = fast->blocks.shape,
                            .is_observed = search->observer != NULL};
    walk_prepare(walk);
    return block_search(walk);
}

const DecoderMethods FAST_METHODS = {.needs = NEEDS_BOUNDS,
                                     .uses_zeros = true,
                                     .state_size = sizeof(Fast),
                                     .prepare = prepare,
                                     .run = run};
