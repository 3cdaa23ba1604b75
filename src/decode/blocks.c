#include "src/decode/blocks.h"

#include "src/code/coupling.h"

enum {
    PROBES = 3,
    FEW_CANDIDATES = 16, /* so many are scored faster together than searched one by one */
};

/* An entry of the factor of RᵀR + αI is an algebraic function of H and α, so it vanishes either
 * always or almost never. With a large α the factor is well conditioned, and a zero is plain. */
static void find_rows(BlockLayout *blocks, const Scheme *scheme, int nr)
{
    System system;
    for (int probe = 1; probe <= PROBES; probe++) {
        const DrawAddress address = {.trial = (uint64_t)probe};
        const Observation observation = {
            .channel = draw_gaussian(address, STREAM_PROBE, nr, scheme->code.nt),
            .received = cmatrix_zero(nr, scheme->code.slots),
            .gain = 1.0};
        system_factor(&system, scheme, &observation, EXACT_TOLERANCE);
        const double energy = system_column_energy(&system);
        system_regularise(&system, energy / 4.0);
        for (int column = 0; column < system.size; column++) {
            double length = 0.0;
            for (int row = 0; row <= column; row++) {
                length = hypot(length, system.r[column].at[row]);
            }
            for (int row = 0; row <= column; row++) {
                if (fabs(system.r[column].at[row]) > EXACT_TOLERANCE * length) {
                    set_add(&blocks->rows[row], column);
                }
            }
        }
    }
}

/* Joins the columns that share a row of R, or that can only be chosen together. */
static void join_columns(Coupling *graph, const BlockLayout *blocks, const Scheme *scheme)
{
    *graph = (Coupling){.size = scheme->reals};
    for (int row = 0; row < scheme->reals; row++) {
        for (int column = row + 1; column < scheme->reals; column++) {
            const bool is_tied = !scheme->constellation.separable && row / 2 == column / 2;
            if (is_tied || set_has(blocks->rows[row], column)) {
                set_add(&graph->neighbours[row], column);
                set_add(&graph->neighbours[column], row);
            }
        }
    }
}

/* Candidates are numbered in a mixed radix. This is a column's digit: its level, or its symbol's
 * point, which the quadrature column carries. */
static int radix_of(const Constellation *constellation, int column)
{
    if (constellation->separable) {
        return constellation->axes[column % 2].count;
    }
    return column % 2 == 1 ? constellation->size : 1;
}

/* Fails if the group would be too large to score at once. */
static bool make_group(Group *group, IndexSet members, const Constellation *constellation)
{
    *group = (Group){.members = members, .candidates = 1};
    for (int place = 0; place < MAX_WIDTH; place++) {
        group->columns[place] = NO_COLUMN;
        if (!set_is_empty(members)) {
            group->columns[place] = set_first(members);
            group->candidates *= radix_of(constellation, group->columns[place]);
            members = set_without(members, set_of(group->columns[place]));
        }
        if (group->candidates > max_int(FEW_CANDIDATES, constellation->size)) {
            return false;
        }
    }
    return set_is_empty(members);
}

/* What every block of one layout is cut by. */
typedef struct {
    Coupling graph;
    const Constellation *constellation;
    BlockRules rules;
} BlockCutter;

/* Writes the groups of columns start..end − 1 and returns their number, or 0 if one is too large.
 */
static int split_block(Group *groups, const BlockCutter *cutter, int start, int end)
{
    int count = 0;
    for (IndexSet rest = set_range(start, end); !set_is_empty(rest);) {
        const IndexSet members = coupling_component(&cutter->graph, rest, set_last(rest));
        rest = set_without(rest, members);
        const bool may_pair = cutter->rules.pairs_lone_columns && count > 0 &&
                              set_size(members) + set_size(groups[count - 1].members) == 2;
        Group pair;
        if (may_pair &&
            make_group(&pair, set_union(members, groups[count - 1].members),
                       cutter->constellation) &&
            pair.candidates <= FEW_CANDIDATES) {
            groups[count - 1] = pair;
        } else if (!make_group(&groups[count++], members, cutter->constellation)) {
            return 0;
        }
    }
    return count;
}

/* Adds the longest block that ends before column `end`, and returns where it starts. */
static int add_block(BlockLayout *blocks, const BlockCutter *cutter, int end)
{
    Group *groups = &blocks->groups[blocks->group_count];
    const int step = cutter->constellation->separable ? 1 : 2;
    int start = end - step;
    for (int longer = start - step; longer >= 0; longer -= step) {
        const int pieces = split_block(groups, cutter, longer, end);
        if (pieces == 0) {
            break;
        }
        start = pieces <= cutter->rules.most_groups || longer == 0 ? longer : start;
    }
    const int count = split_block(groups, cutter, start, end);
    blocks->group_count += count;
    blocks->shape.groups = max_int(blocks->shape.groups, count);
    int candidates = 0;
    int distances = 0;
    for (int k = 0; k < count; k++) {
        candidates += groups[k].candidates;
        distances += groups[k].candidates * set_size(groups[k].members);
    }
    for (int k = 0; k < count; k++) {
        groups[k].block_start = start;
        groups[k].block_end = blocks->group_count;
        groups[k].block_candidates = candidates;
        groups[k].block_distances = distances;
        blocks->shape.candidates = max_int(blocks->shape.candidates, groups[k].candidates);
        blocks->shape.width =
            max_int(blocks->shape.width, (set_size(groups[k].members) + 1) / 2 * 2);
    }
    return start;
}

static void list_candidates(BlockLayout *blocks, int index, const Constellation *constellation)
{
    const Group *group = &blocks->groups[index];
    for (int candidate = 0; candidate < group->candidates; candidate++) {
        int digits = candidate;
        for (int place = 0; place < set_size(group->members); place++) {
            const int column = group->columns[place];
            const Axis *axis = &constellation->axes[column % 2];
            const int level = constellation->separable
                                  ? digits % axis->count
                                  : axis->level_of[digits % constellation->size];
            blocks->values[shape_index(blocks->shape, index, place) + candidate] =
                axis->levels[level];
            digits /= radix_of(constellation, column);
        }
    }
}

static void cut_into_blocks(BlockLayout *blocks, const Scheme *scheme, BlockRules rules)
{
    BlockCutter cutter = {.constellation = &scheme->constellation, .rules = rules};
    join_columns(&cutter.graph, blocks, scheme);
    for (int end = scheme->reals; end > 0;) {
        end = add_block(blocks, &cutter, end);
    }
    for (int index = 0; index < blocks->group_count; index++) {
        list_candidates(blocks, index, &scheme->constellation);
    }
}

void blocks_find(BlockLayout *blocks, const Scheme *scheme, int nr, BlockRules rules)
{
    find_rows(blocks, scheme, nr);
    cut_into_blocks(blocks, scheme, rules);
}

void blocks_find_dense(BlockLayout *blocks, const Scheme *scheme)
{
    for (int row = 0; row < scheme->reals; row++) {
        blocks->rows[row] = set_range(row, scheme->reals);
    }
    cut_into_blocks(blocks, scheme, PLAIN_BLOCKS);
}
