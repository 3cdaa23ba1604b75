/* Placing the symbols one by one, from the first column, is Gaussian elimination on the coupling
 * graph, and the depth of an order is the height of its elimination tree. A node's neighbours at
 * the time that it is eliminated all become its ancestors, which bounds the final height from
 * below. The search is branch and bound on that. Coupling graphs are dense, so it ends early.
 *
 * Two symbols that are not neighbours give the same tree in either order, and only one of the two
 * is tried (sleep sets, from partial-order reduction). */
#include "src/code/order.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* Work is counted in nodes of the graph that are looked at. */
enum { FULL_WORK = 12000000, GLANCE_WORK = 40000, WORK_BETWEEN_REPORTS = 200000 };

/* A graph in which each symbol has `width` consecutive nodes. */
typedef struct {
    Coupling graph;
    int width;
    int symbols;
} SymbolGraph;

/* What is left of the graph when some symbols have been placed. */
typedef struct {
    IndexSet neighbours[MAX_REALS]; /* among the nodes that are left, with fill-in */
    uint8_t below[MAX_REALS]; /* the height of the tallest tree that each will have under it */
    IndexSet touched;         /* the nodes that have any tree under them */
    IndexSet unplaced;        /* symbols */
    int placed;
    int height; /* of the tallest tree so far */
    int bound;  /* on the height at the end, from below */
} Elimination;

typedef struct {
    int symbol;
    int bound;
    int touched;
    IndexSet neighbours;
} Placement;

typedef struct {
    SymbolGraph problem;
    int path[MAX_SYMBOLS];
    int best[MAX_SYMBOLS];
    int best_depth;
    long work;
    long work_limit;
    long next_report;
    const Progress *progress;
    bool is_cancelled;
} OrderSearch;

static void make_problem(SymbolGraph *out, const Coupling *columns, bool for_square_qam)
{
    out->graph = *columns;
    if (!for_square_qam) {
        coupling_of_symbols(&out->graph, columns);
    }
    out->width = for_square_qam ? 2 : 1;
    out->symbols = columns->size / 2;
}

/* A real symbol costs √M, and the last is found by rounding. */
static double exponent_of(const SymbolGraph *problem, int depth)
{
    return problem->width == 2 ? (depth - 1) / 2.0 : depth;
}

static Elimination nothing_placed(const SymbolGraph *problem)
{
    Elimination state = {.unplaced = set_range(0, problem->symbols)};
    memcpy(state.neighbours, problem->graph.neighbours, sizeof state.neighbours);
    return state;
}

static void eliminate(Elimination *state, int node)
{
    const IndexSet ancestors = state->neighbours[node];
    const int height = state->below[node] + 1;
    state->height = max_int(state->height, height);
    state->bound = max_int(state->bound, height + set_size(ancestors));
    state->touched = set_union(state->touched, ancestors);
    for (IndexSet rest = ancestors; !set_is_empty(rest);) {
        const int other = set_take_first(&rest);
        state->neighbours[other] = set_without(set_union(state->neighbours[other], ancestors),
                                               set_union(set_of(node), set_of(other)));
        state->below[other] = (uint8_t)max_int(state->below[other], height);
    }
}

static void place(const SymbolGraph *problem, Elimination *state, int symbol)
{
    assert(set_has(state->unplaced, symbol));
    for (int part = 0; part < problem->width; part++) {
        eliminate(state, problem->width * symbol + part);
    }
    state->unplaced = set_without(state->unplaced, set_of(symbol));
    state->placed++;
}

static int depth_of(const SymbolGraph *problem, const int *places)
{
    Elimination state = nothing_placed(problem);
    for (int i = 0; i < problem->symbols; i++) {
        place(problem, &state, places[i]);
    }
    assert(state.bound == state.height);
    return state.height;
}

/* The bound that placing this symbol would give, without placing it. */
static Placement foresee(const SymbolGraph *problem, const Elimination *state, int symbol)
{
    const int first = problem->width * symbol;
    IndexSet neighbours = state->neighbours[first];
    int bound = state->below[first] + 1 + set_size(neighbours);
    if (problem->width == 2) {
        const int second = first + 1;
        const bool is_joined = set_has(neighbours, second);
        const int below = max_int(state->below[second], is_joined ? state->below[first] + 1 : 0);
        neighbours = set_without(set_union(neighbours, state->neighbours[second]),
                                 set_union(set_of(first), set_of(second)));
        bound = max_int(bound,
                        below + 1 + set_size(is_joined ? neighbours : state->neighbours[second]));
    }
    return (Placement){symbol, bound, set_size(set_union(state->touched, neighbours)), neighbours};
}

/* Among equal bounds, the symbol that leaves the most nodes free to start trees of their own. */
static int most_promising_first(const void *a, const void *b)
{
    const Placement *first = a;
    const Placement *second = b;
    if (first->bound != second->bound) {
        return first->bound - second->bound;
    }
    return first->touched != second->touched ? first->touched - second->touched
                                             : first->symbol - second->symbol;
}

static int list_placements(const OrderSearch *search, const Elimination *state, IndexSet symbols,
                           Placement *out)
{
    int count = 0;
    while (!set_is_empty(symbols)) {
        out[count] = foresee(&search->problem, state, set_take_first(&symbols));
        count += out[count].bound < search->best_depth;
    }
    qsort(out, (size_t)count, sizeof *out, most_promising_first);
    return count;
}

/* Those of the symbols that have none of these nodes. */
static IndexSet symbols_apart_from(const SymbolGraph *problem, IndexSet symbols, IndexSet nodes)
{
    IndexSet apart = {0, 0};
    while (!set_is_empty(symbols)) {
        const int symbol = set_take_first(&symbols);
        const int first = problem->width * symbol;
        if (!set_has(nodes, first) && !set_has(nodes, first + problem->width - 1)) {
            set_add(&apart, symbol);
        }
    }
    return apart;
}

static bool spend(OrderSearch *search, int work)
{
    search->work += work;
    if (search->work >= search->next_report && !search->is_cancelled) {
        search->next_report = search->work + WORK_BETWEEN_REPORTS;
        search->is_cancelled =
            !progress_continue(search->progress, fmin(1.0, (double)search->work / FULL_WORK));
    }
    return search->work < search->work_limit && !search->is_cancelled;
}

static void keep_path(OrderSearch *search, const Elimination *state)
{
    memcpy(search->best, search->path, sizeof search->best);
    IndexSet rest = state->unplaced;
    for (int i = state->placed; i < search->problem.symbols; i++) {
        search->best[i] = set_take_first(&rest);
    }
    search->best_depth = state->bound;
}

/* Tries the orders that go on from `before` with this symbol, and then with none that is asleep.
 * Returns false if the work ran out. */
static bool explore(OrderSearch *search, const Elimination *before, int symbol, IndexSet asleep)
{
    const SymbolGraph *problem = &search->problem;
    Elimination state = *before;
    search->path[state.placed] = symbol;
    place(problem, &state, symbol);
    if (state.bound >= search->best_depth) {
        return true;
    }
    const int nodes_left = problem->width * (problem->symbols - state.placed);
    if (state.height + nodes_left <= state.bound) {
        keep_path(search, &state); /* even one chain of all the rest meets the bound */
        return true;
    }
    if (!spend(search, nodes_left)) {
        return false;
    }
    Placement next[MAX_SYMBOLS];
    const int count = list_placements(search, &state, set_without(state.unplaced, asleep), next);
    for (int i = 0; i < count && max_int(state.bound, next[i].bound) < search->best_depth; i++) {
        if (!explore(search, &state, next[i].symbol,
                     symbols_apart_from(problem, asleep, next[i].neighbours))) {
            return false;
        }
        set_add(&asleep, next[i].symbol);
    }
    return true;
}

/* Each first symbol gets a share of the work, so that one bad start cannot use it all. The shares
 * grow from round to round. Returns whether every order was covered. */
static bool search_in_rounds(OrderSearch *search, long total_work)
{
    enum { GROWTH = 4 };
    const SymbolGraph *problem = &search->problem;
    const Elimination start = nothing_placed(problem);
    IndexSet finished = {0, 0};
    for (long share = (long)problem->graph.size * problem->symbols;; share *= GROWTH) {
        Placement first[MAX_SYMBOLS];
        const int count =
            list_placements(search, &start, set_without(start.unplaced, finished), first);
        if (count == 0) {
            return true;
        }
        for (int i = 0; i < count; i++) {
            if (search->work >= total_work || search->is_cancelled) {
                return false;
            }
            search->work_limit =
                search->work + share < total_work ? search->work + share : total_work;
            if (explore(search, &start, first[i].symbol,
                        symbols_apart_from(problem, finished, first[i].neighbours))) {
                set_add(&finished, first[i].symbol);
            }
        }
    }
}

static uint64_t first_component(const Coupling *graph, uint64_t set)
{
    const IndexSet nodes = {set, 0};
    return coupling_component(graph, nodes, set_first(nodes)).low;
}

/* The node whose removal leaves the least depth. */
static int best_root(const uint8_t *depths, uint64_t set)
{
    int best = __builtin_ctzll(set);
    for (IndexSet rest = {set, 0}; !set_is_empty(rest);) {
        const int node = set_take_first(&rest);
        best = depths[set ^ set_of(node).low] <= depths[set ^ set_of(best).low] ? node : best;
    }
    return best;
}

/* Treedepth by dynamic programming over all sets of nodes, for the sparse graphs that branch and
 * bound is slow on. A set's depth is the largest of its components', and a component's is 1 plus
 * the least depth that removing one node leaves. */
static void search_all_sets(OrderSearch *search)
{
    const Coupling *graph = &search->problem.graph;
    assert(search->problem.width == 1 && graph->size <= ALWAYS_PROVEN_GENERAL);
    uint8_t depths[1 << ALWAYS_PROVEN_GENERAL] = {0};
    const uint64_t all = set_range(0, graph->size).low;
    for (uint64_t set = 1; set <= all; set++) {
        const uint64_t part = first_component(graph, set);
        depths[set] = (uint8_t)(part != set ? max_int(depths[part], depths[set ^ part])
                                            : 1 + depths[set ^ set_of(best_root(depths, set)).low]);
    }
    if (depths[all] < search->best_depth) {
        search->best_depth = depths[all];
        uint64_t rest = all;
        for (int i = graph->size - 1; i >= 0; i--) {
            search->best[i] = best_root(depths, first_component(graph, rest));
            rest ^= set_of(search->best[i]).low;
        }
    }
}

static void begin_search(OrderSearch *search, const Coupling *columns, bool for_square_qam)
{
    make_problem(&search->problem, columns, for_square_qam);
    for (int i = 0; i < search->problem.symbols; i++) {
        search->best[i] = i;
    }
    search->best_depth = depth_of(&search->problem, search->best);
}

static Reordering outcome_of(const OrderSearch *search, bool proven)
{
    assert(depth_of(&search->problem, search->best) == search->best_depth);
    Reordering found = {.exponent = exponent_of(&search->problem, search->best_depth),
                        .proven = proven};
    memcpy(found.places, search->best, sizeof found.places);
    return found;
}

Status order_least_depth(const Coupling *columns, bool for_square_qam, const Progress *progress,
                         Reordering *out, Error *error)
{
    OrderSearch search = {.progress = progress};
    begin_search(&search, columns, for_square_qam);
    const bool can_list_sets = !for_square_qam && search.problem.symbols <= ALWAYS_PROVEN_GENERAL;
    const bool is_complete = search_in_rounds(&search, can_list_sets ? GLANCE_WORK : FULL_WORK);
    if (search.is_cancelled) {
        return CANCELLED(error);
    }
    if (!is_complete && can_list_sets) {
        search_all_sets(&search);
    }
    *out = outcome_of(&search, is_complete || can_list_sets);
    return STATUS_OK;
}

Reordering order_at_a_glance(const Coupling *columns, bool for_square_qam)
{
    OrderSearch search = {0};
    begin_search(&search, columns, for_square_qam);
    const bool is_complete = search_in_rounds(&search, GLANCE_WORK);
    return outcome_of(&search, is_complete);
}

double order_exponent(const Coupling *columns, bool for_square_qam, const int *places)
{
    SymbolGraph problem;
    make_problem(&problem, columns, for_square_qam);
    return exponent_of(&problem, depth_of(&problem, places));
}

void order_move(int *order, int from, int to)
{
    const int moved = order[from];
    const int step = from < to ? 1 : -1;
    for (int i = from; i != to; i += step) {
        order[i] = order[i + step];
    }
    order[to] = moved;
}
