/* The fast decoder on one observation, where it may be traced. */
#include "src/decode/block_search.h"
#include "src/decode/methods.h"

typedef struct {
    Blocks blocks;
    BlockScratch scratch;
} Fast;

static double prepare(void *state, const Scheme *scheme, int nr)
{
    Fast *fast = state;
    blocks_find(&fast->blocks, scheme, nr);
    return 0.0;
}

static bool run(void *state, const Observation *observation, Search *search)
{
    (void)observation;
    Fast *fast = state;
    const Walk walk = {.blocks = &fast->blocks,
                       .scratch = &fast->scratch,
                       .search = search,
                       .shape = fast->blocks.shape,
                       .is_observed = search->observer != NULL};
    walk_prepare(walk);
    return block_search(walk);
}

const DecoderMethods FAST_METHODS = {
    .needs = NEEDS_BOUNDS, .state_size = sizeof(Fast), .prepare = prepare, .run = run};
