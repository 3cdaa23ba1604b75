/* The paper's decoder. Every value of the later symbols is assumed in turn, and for each the
 * groups that are then independent are decoded alone. Nothing is pruned, so the work is the worst
 * case that coupling.h counts.
 *
 * It decides one unit at a time: a column for square QAM, where the last of a group is found by
 * rounding, and otherwise a complex symbol. */
#include <string.h>

#include "src/code/coupling.h"
#include "src/decode/methods.h"

enum { NO_UNIT = -1 };

typedef struct {
    int width;                    /* columns in a unit */
    int value_count;              /* that a unit can take */
    double values[2][MAX_POINTS]; /* the coordinate of each, in an even column and an odd one */
    int first_fixed;              /* this unit and all later ones are fixed */
    int group_count;
    int roots[MAX_REALS]; /* each group's last unit */
    IndexSet group_columns[MAX_REALS];
    /* The elimination tree: once a unit is decided, its children's subtrees are independent. */
    int first_child[MAX_REALS];
    int next_sibling[MAX_REALS];
    double targets[MAX_REALS][MAX_REALS]; /* once a unit is decided, those of the rows above it */
} Conditional;

static void list_values(Conditional *plan, const Constellation *constellation)
{
    const Axis *axes = constellation->axes;
    const bool is_square = constellation->separable && axes[0].count == axes[1].count;
    plan->width = is_square ? 1 : 2;
    plan->value_count = is_square ? axes[0].count : constellation->size;
    for (int part = 0; part < 2; part++) {
        for (int k = 0; k < plan->value_count; k++) {
            plan->values[part][k] = axes[part].levels[is_square ? k : axes[part].level_of[k]];
        }
    }
}

/* Plants the tree of a connected set of units, and returns the metrics that solving it takes. */
static double plant(Conditional *plan, const Coupling *graph, IndexSet units)
{
    const int root = set_last(units);
    IndexSet rest = set_without(units, set_of(root));
    plan->first_child[root] = NO_UNIT;
    if (set_is_empty(rest)) {
        return plan->width == 1 ? 1 : plan->value_count;
    }
    double metrics = 0.0;
    while (!set_is_empty(rest)) {
        const int child = set_last(rest);
        const IndexSet subtree = coupling_component(graph, rest, child);
        metrics += plant(plan, graph, subtree);
        plan->next_sibling[child] = plan->first_child[root];
        plan->first_child[root] = child;
        rest = set_without(rest, subtree);
    }
    return plan->value_count * metrics;
}

static IndexSet columns_of(const Conditional *plan, IndexSet units)
{
    IndexSet columns = {0, 0};
    for (int column = 0; column < MAX_REALS; column++) {
        if (set_has(units, column / plan->width)) {
            set_add(&columns, column);
        }
    }
    return columns;
}

static double prepare(void *state, const DecoderSetup *setup)
{
    const Scheme *scheme = setup->scheme;
    Conditional *plan = state;
    list_values(plan, &scheme->constellation);
    Coupling columns;
    Coupling symbols;
    /* Every strength is above a negative tolerance. */
    coupling_of_columns(&columns, scheme, setup->is_dense ? -1.0 : EXACT_TOLERANCE);
    coupling_of_symbols(&symbols, &columns);
    const Coupling *graph = plan->width == 1 ? &columns : &symbols;

    Grouping grouping;
    coupling_groups(graph, &grouping);
    if (grouping.group_count == 1) {
        /* The units never come apart, so all but the first are fixed. */
        grouping.groups[0] = set_of(0);
        grouping.fixed = set_range(1, graph->size);
    }
    plan->first_fixed = graph->size - set_size(grouping.fixed);
    plan->group_count = grouping.group_count;
    double metrics = 0.0;
    for (int group = 0; group < grouping.group_count; group++) {
        plan->roots[group] = set_last(grouping.groups[group]);
        plan->group_columns[group] = columns_of(plan, grouping.groups[group]);
        metrics += plant(plan, graph, grouping.groups[group]);
    }
    return metrics * pow(plan->value_count, set_size(grouping.fixed));
}

/* Gives a unit a value, and returns the cost of its rows. */
static double assume(Conditional *plan, TreeSearch *search, int unit, int value,
                     const double *before)
{
    double *after = plan->targets[unit];
    const System *system = search->system;
    double cost = 0.0;
    for (int column = (unit + 1) * plan->width - 1; column >= unit * plan->width; column--) {
        const double x = plan->values[column % 2][value];
        search->x[column] = x;
        cost += system_cost(system, column, before[column], x);
        for (int row = 0; row < column; row++) {
            after[row] = before[row] - system->r[column].at[row] * x;
        }
        before = after;
    }
    search->distances += (uint64_t)plan->width;
    return cost;
}

/* Finds the best values of a unit and its subtree, leaves them in x, and adds their cost. */
static bool solve(Conditional *plan, TreeSearch *search, int unit, const double *targets,
                  double *distance)
{
    const bool is_last = plan->first_child[unit] == NO_UNIT;
    int first = 0;
    int end = plan->value_count;
    if (is_last && plan->width == 1) {
        first = parabola_round(system_parabola(search->system, unit, targets[unit]),
                               plan->values[unit % 2], plan->value_count);
        end = first + 1;
    }
    const size_t bytes = (size_t)((unit + 1) * plan->width) * sizeof(double);
    double best[MAX_REALS];
    double least = INFINITY;
    for (int value = first; value < end; value++) {
        double cost = assume(plan, search, unit, value, targets);
        for (int child = plan->first_child[unit]; child != NO_UNIT;
             child = plan->next_sibling[child]) {
            if (!solve(plan, search, child, plan->targets[unit], &cost)) {
                return false;
            }
        }
        search->metrics += is_last;
        if (cost < least) {
            least = cost;
            memcpy(best, search->x, bytes);
        }
    }
    memcpy(search->x, best, bytes);
    search->nodes = search->metrics;
    *distance += least;
    return search_continues(search);
}

static bool solve_groups(Conditional *plan, TreeSearch *search, int depth, const double *targets,
                         double distance)
{
    for (int group = 0; group < plan->group_count; group++) {
        if (!solve(plan, search, plan->roots[group], targets, &distance)) {
            return false;
        }
        const Leaf leaf = distance < search->radius ? LEAF_BEST : LEAF_WORSE;
        if (search->observer != NULL &&
            !search_show(search, (Event){.kind = EVENT_SOLVE,
                                         .leaf = group + 1 == plan->group_count ? leaf : LEAF_NONE,
                                         .depth = depth + group,
                                         .columns = plan->group_columns[group],
                                         .bound = distance})) {
            return false;
        }
    }
    if (distance < search->radius) {
        search_accept(search, distance);
    }
    return true;
}

/* Fixes the units before `end`, a complex symbol at each depth. */
static bool fix(Conditional *plan, TreeSearch *search, int end, int depth, const double *targets,
                double distance)
{
    if (end == plan->first_fixed) {
        return solve_groups(plan, search, depth, targets, distance);
    }
    const int count = plan->value_count;
    const int first = max_int(end - 2 / plan->width, plan->first_fixed);
    const bool is_pair = end - first == 2;
    for (int rank = 0; rank < (is_pair ? count * count : count); rank++) {
        double with_it = distance + assume(plan, search, end - 1, rank % count, targets);
        if (is_pair) {
            with_it += assume(plan, search, first, rank / count, plan->targets[end - 1]);
        }
        if (search->observer != NULL &&
            !search_show(search,
                         (Event){.kind = EVENT_FIX,
                                 .depth = depth,
                                 .rank = rank,
                                 .columns = set_range(first * plan->width, end * plan->width),
                                 .bound = with_it})) {
            return false;
        }
        if (!fix(plan, search, first, depth + 1, plan->targets[first], with_it)) {
            return false;
        }
    }
    return true;
}

static bool run(void *state, const Observation *observation, TreeSearch *search)
{
    (void)observation;
    Conditional *plan = state;
    return fix(plan, search, search->system->size / plan->width, 0, search->system->z.at, 0.0);
}

const DecoderMethods CONDITIONAL_METHODS = {.needs = NEEDS_FULL_RANK,
                                            .uses_zeros = true,
                                            .state_size = sizeof(Conditional),
                                            .prepare = prepare,
                                            .run = run};
