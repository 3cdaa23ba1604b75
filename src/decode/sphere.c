#include "src/decode/sphere.h"

#include "src/decode/methods.h"

/* Steps outwards from the cheapest level, always to the cheaper side. */
typedef struct {
    Parabola parabola;
    Levels among;
    int below;
    int above;
} Zigzag;

static Zigzag zigzag_start(Parabola parabola, Levels among)
{
    const int cheapest = parabola_round(parabola, among.levels, among.count);
    return (Zigzag){.parabola = parabola, .among = among, .below = cheapest, .above = cheapest + 1};
}

static int zigzag_next(Zigzag *zigzag)
{
    const double *levels = zigzag->among.levels;
    const bool upwards =
        zigzag->below < 0 ||
        (zigzag->above < zigzag->among.count &&
         parabola_prefers_upper(zigzag->parabola, levels[zigzag->below], levels[zigzag->above]));
    return upwards ? zigzag->above++ : zigzag->below--;
}

static double prepare(void *state, const DecoderSetup *setup)
{
    level_table_build(state, &setup->scheme->constellation, NULL);
    return 0.0;
}

static bool show_node(TreeSearch *search, int column, int rank, double distance)
{
    const bool inside = distance < search->radius;
    const Leaf leaf = inside ? LEAF_BEST : LEAF_WORSE;
    return search_show(search, (Event){.kind = inside ? EVENT_DESCEND : EVENT_PRUNE,
                                       .leaf = column == 0 ? leaf : LEAF_NONE,
                                       .depth = search->system->size - 1 - column,
                                       .rank = rank,
                                       .columns = set_of(column),
                                       .bound = distance});
}

/* `own` is the table of this column's symbol. */
static bool search_column(const LevelTable *own, const LevelTable *rest, TreeSearch *search,
                          int column, Levels among, double so_far)
{
    const System *system = search->system;
    const double target = system_target(system, column, search->x);
    Zigzag zigzag = zigzag_start(system_parabola(system, column, target), among);
    for (int rank = 0; rank < among.count; rank++) {
        const int level = zigzag_next(&zigzag);
        search->x[column] = among.levels[level];
        const double distance = so_far + system_cost(system, column, target, search->x[column]);
        search->nodes++;
        search->metrics++;
        search->distances++;
        if (search->observer != NULL && !show_node(search, column, rank, distance)) {
            return false;
        }
        if (distance >= search->radius) {
            break;
        }
        if (column == 0) {
            search_accept(search, distance);
            break;
        }
        const LevelTable *next = column % 2 == 1 ? own : rest;
        if (!search_column(next, rest, search, column - 1, level_table_after(next, column, level),
                           distance)) {
            return false;
        }
    }
    return search_continues(search);
}

bool sphere_search(const LevelTable *root, const LevelTable *rest, TreeSearch *search)
{
    return search_column(root, rest, search, search->system->size - 1, root->quadrature, 0.0);
}

static bool run(void *state, const Observation *observation, TreeSearch *search)
{
    (void)observation;
    return sphere_search(state, state, search);
}

const DecoderMethods SPHERE_METHODS = {
    .needs = NEEDS_BOUNDS, .state_size = sizeof(LevelTable), .prepare = prepare, .run = run};
