/* Schnorr and Euchner's search: depth first from the last column, each column's levels in order of
 * their cost, inside a radius that shrinks with every leaf. */
#include "src/decode/methods.h"

/* The values that a column may take, in increasing order. */
typedef struct {
    int count;
    const double *levels;
} Levels;

typedef struct {
    const Axis *quadrature;
    Levels partners[MAX_POINTS]; /* for each quadrature level, what forms a point with it */
    double storage[MAX_POINTS];
} Sphere;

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

static double prepare(void *state, const Scheme *scheme, int nr)
{
    (void)nr;
    Sphere *sphere = state;
    const Constellation *constellation = &scheme->constellation;
    const Axis *in_phase = &constellation->axes[0];
    sphere->quadrature = &constellation->axes[1];
    double *next = sphere->storage;
    for (int level = 0; level < sphere->quadrature->count; level++) {
        bool is_partner[MAX_POINTS] = {false};
        for (int k = 0; k < constellation->size; k++) {
            if (sphere->quadrature->level_of[k] == level) {
                is_partner[in_phase->level_of[k]] = true;
            }
        }
        Levels *partners = &sphere->partners[level];
        partners->levels = next;
        for (int other = 0; other < in_phase->count; other++) {
            if (is_partner[other]) {
                next[partners->count++] = in_phase->levels[other];
            }
        }
        next += partners->count;
    }
    return 0.0;
}

static bool show_node(Search *search, int column, int rank, double distance)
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

static Levels quadrature_levels(const Sphere *sphere)
{
    return (Levels){.count = sphere->quadrature->count, .levels = sphere->quadrature->levels};
}

static bool search_column(const Sphere *sphere, Search *search, int column, Levels among,
                          double so_far)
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
        const Levels next = column % 2 == 1 ? sphere->partners[level] : quadrature_levels(sphere);
        if (!search_column(sphere, search, column - 1, next, distance)) {
            return false;
        }
    }
    return search_continues(search);
}

static bool run(void *state, const Observation *observation, Search *search)
{
    (void)observation;
    return search_column(state, search, search->system->size - 1, quadrature_levels(state), 0.0);
}

const DecoderMethods SPHERE_METHODS = {
    .needs = NEEDS_BOUNDS, .state_size = sizeof(Sphere), .prepare = prepare, .run = run};
