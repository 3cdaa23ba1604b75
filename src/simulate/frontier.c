#include "src/simulate/frontier.h"

#include <assert.h>
#include <stdlib.h>

#include "src/decode/pages.h"

static void lay_out_blocks(Frontier *frontier)
{
    const BlockLayout *layout = &frontier->plan->blocks;
    const int width = layout->shape.width;
    const int size = frontier->plan->scheme.reals;
    for (int first = 0; first < layout->group_count; first = layout->groups[first].block_end) {
        const Group *groups = &layout->groups[first];
        SearchBlock *block = &frontier->blocks[frontier->block_count++];
        *block = (SearchBlock){.first_group = first,
                               .groups = groups->block_end - first,
                               .position = frontier->positions,
                               .distances = groups->block_distances,
                               .share = tuning_share((double)(size - groups->block_start) / size)};
        assert(block->groups <= MOST_BRANCHED_GROUPS || groups->block_start == 0);
        block->positions = search_positions(block->groups * width);
        frontier->positions += block->positions;
        for (int k = 0; k < block->groups * width; k++) {
            const int column = groups[k / width].columns[k % width];
            if (column != NO_COLUMN) {
                frontier->position_of[column] = block->position + k;
            }
        }
    }
}

static bool is_square_grid(const BlockLayout *layout, int index, int side)
{
    const Shape shape = layout->shape;
    bool is_grid = layout->groups[index].candidates == side * side;
    for (int place = 0; place < shape.width; place++) {
        const double *values = &layout->values[shape_index(shape, index, place)];
        for (int k = 0; is_grid && k < side * side; k++) {
            is_grid = values[k] == values[place < shape.width / 2 ? k % side : k - k % side];
        }
    }
    return is_grid;
}

static void find_shape(Frontier *frontier)
{
    const BlockLayout *layout = &frontier->plan->blocks;
    SearchShape *shape = &frontier->shape;
    shape->padded = layout->shape;
    while (1 << shape->bits < layout->shape.candidates) {
        shape->bits++;
    }
    const int side = 1 << (shape->bits / 2);
    bool is_regular = layout->group_count == frontier->block_count * layout->shape.groups;
    for (int index = 0; index < layout->group_count; index++) {
        is_regular = is_regular && is_square_grid(layout, index, side);
    }
    shape->side = is_regular && side * side == layout->shape.candidates ? side : 0;
}

static void list_destinations(Frontier *frontier)
{
    const KernelPlan *plan = frontier->plan;
    for (int row = 0; row < plan->scheme.reals; row++) {
        for (int entry = plan->row_starts[row]; entry < plan->row_starts[row + 1]; entry++) {
            frontier->destination_of[entry] =
                plan->column_of[entry] * frontier->positions + frontier->position_of[row];
        }
    }
}

static void list_packings(Frontier *frontier)
{
    for (unsigned mask = 0; mask < COUNT_OF(frontier->packing); mask++) {
        int count = 0;
        for (unsigned lane = 0; lane < SEARCH_WIDTH; lane++) {
            if ((mask >> lane) % 2 == 1) {
                frontier->packing[mask][count++] = (uint8_t)lane;
            }
        }
    }
}

/* Every block is screened, opened, and branched on group by group. The first is opened before the
 * pipeline starts, and the last is finished instead. */
static void list_stages(Frontier *frontier)
{
    SearchStage *stage = frontier->stages;
    const int step = search_pairs_groups(frontier->shape) ? 2 : 1;
    for (int index = 0; index < frontier->block_count; index++) {
        SearchBlock *block = &frontier->blocks[index];
        const bool is_last = index + 1 == frontier->block_count;
        if (index > 0) {
            *stage++ = (SearchStage){.kind = STAGE_SCREEN, .block = block};
            *stage++ = (SearchStage){.kind = is_last ? STAGE_FINISH : STAGE_OPEN, .block = block};
        }
        for (int group = 0; !is_last && group < block->groups; group += step) {
            *stage++ = (SearchStage){.kind = STAGE_BRANCH, .block = block, .group = group};
        }
    }
}

/* Takes the next `count` floats of the memory, which is NULL while they are only being counted. */
static float *take(float *memory, size_t *used, int count)
{
    float *taken = memory != NULL ? memory + *used : NULL;
    *used += (size_t)count;
    return taken;
}

/* Returns the number of floats in all tables. */
static size_t place_tables(Frontier *frontier, float *memory)
{
    const BlockLayout *layout = &frontier->plan->blocks;
    const int slots = shape_slots(layout->shape);
    size_t used = 0;
    frontier->r = take(memory, &used, (NO_COLUMN + 1) * frontier->positions);
    frontier->own_costs = take(memory, &used, layout->group_count * slots);
    for (int index = 0; index < frontier->block_count; index++) {
        SearchBlock *block = &frontier->blocks[index];
        const int next_positions = index + 1 < frontier->block_count ? block[1].positions : 0;
        block->interference = take(memory, &used, block->groups * slots * next_positions);
        block->targets = take(memory, &used, OPEN_PATHS * frontier->positions);
        block->excess = take(memory, &used, OPEN_PATHS * block->groups * slots);
    }
    return used;
}

Frontier *frontier_create(const KernelPlan *plan)
{
    Frontier *frontier = pages_allocate(sizeof *frontier);
    if (frontier == NULL) {
        return NULL;
    }
    frontier->plan = plan;
    lay_out_blocks(frontier);
    find_shape(frontier);
    list_destinations(frontier);
    list_packings(frontier);
    const int stage_count = 2 * frontier->block_count + plan->blocks.group_count;
    frontier->stages = pages_allocate((size_t)stage_count * sizeof(SearchStage));
    place_tables(frontier, pages_allocate(place_tables(frontier, NULL) * sizeof(float)));
    if (frontier->stages == NULL || frontier->r == NULL) {
        frontier_destroy(frontier);
        return NULL;
    }
    list_stages(frontier);
    return frontier;
}

void frontier_destroy(Frontier *frontier)
{
    if (frontier != NULL) {
        pages_free(frontier->r); /* the first of the tables */
        pages_free(frontier->stages);
        pages_free(frontier);
    }
}
