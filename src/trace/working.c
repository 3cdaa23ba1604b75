#include "src/trace/working.h"

#include <assert.h>
#include <stdlib.h>

/* x on the path in the fixed columns, and 0 elsewhere. An open column outside a group has no entry
 * in the group's rows, which is what makes it a group. */
static void fixed_values(const Trace *trace, IndexSet fixed, double x[MAX_REALS])
{
    for (int column = 0; column < MAX_REALS; column++) {
        x[column] = set_has(fixed, column) ? trace_state(trace)->path.x[column] : 0.0;
    }
}

/* A score's groups are the levels that follow it. */
static void find_groups(Working *working, const Trace *trace, const Event *event)
{
    working->group_count = 0;
    int depth = event->depth + event_is_score(event);
    for (IndexSet left = event->columns; !set_is_empty(left); depth++) {
        assert(depth < trace_levels(trace)->length);
        const IndexSet group = trace_levels(trace)->events[depth].columns;
        working->groups[working->group_count++] = group;
        left = set_without(left, group);
    }
}

void working_of_step(Working *out, const Trace *trace)
{
    const DecodingProblem *problem = trace_problem(trace);
    const TracePath *path = &trace_state(trace)->path;
    assert(path->length > 0);
    const Event *event = &path->events[path->length - 1];
    *out = (Working){.distance_before = problem->plain.offset,
                     .bound_before = problem_system(problem)->offset};
    for (const Event *above = path->events; above < event; above++) {
        out->fixed = event_is_score(above) ? out->fixed : set_union(out->fixed, above->columns);
        out->follows_score |= event_is_score(above) && !event_is_score(event);
        out->distance_before = above->distance;
        out->bound_before = above->bound;
    }
    find_groups(out, trace, event);

    const bool is_square = constellation_is_square(&trace_scheme(trace)->constellation);
    out->rounds = !event_is_score(event) && !out->follows_score && event->kind != EVENT_FIX &&
                  (is_square || set_size(event->columns) == 1);

    double x[MAX_REALS];
    fixed_values(trace, out->fixed, x);
    for (int row = 0; row < problem->plain.size; row++) {
        if (set_has(event->columns, row)) {
            out->targets[row] = system_target(&problem->plain, row, x);
        }
    }
}

double working_image(const Trace *trace, IndexSet group, int row, const double *x)
{
    const System *system = &trace_problem(trace)->plain;
    double image = 0.0;
    for (int column = row; column < system->size; column++) {
        image += set_has(group, column) ? system->r[column].at[row] * x[column] : 0.0;
    }
    return image;
}

static void price(Candidate *candidate, const DecodingProblem *problem, IndexSet group)
{
    const System *plain = &problem->plain;
    const double *x = candidate->x;
    candidate->cost = candidate->penalty = candidate->score = 0.0;
    for (IndexSet left = group; !set_is_empty(left);) {
        const int row = set_first(left);
        left = set_without(left, set_of(row));
        const double miss = system_target(plain, row, x) - plain->r[row].at[row] * x[row];
        candidate->cost += miss * miss;
        candidate->penalty += system_penalty(plain, row, x[row]);
        candidate->score += system_cost(problem_system(problem), row,
                                        system_target(problem_system(problem), row, x), x[row]);
    }
}

void working_taken(Candidate *out, const Trace *trace, const Working *working)
{
    assert(working->group_count == 1);
    fixed_values(trace, set_union(working->fixed, working->groups[0]), out->x);
    price(out, trace_problem(trace), working->groups[0]);
}

/* The values of one group, tried from its last column to its first. */
typedef struct {
    const DecodingProblem *problem;
    const Constellation *constellation;
    IndexSet group;
    Candidate trial;
    Rivals *rivals;
    int rounded; /* a column in which only the cheapest level counts, or −1 */
} Listing;

/* Unless every pair of levels is a point, an in-phase level must make one with the next column. */
static bool is_allowed(const Constellation *constellation, int column, int level, const double *x)
{
    const Axis *axes = constellation->axes;
    bool is_point = constellation->separable || column % 2 == 1;
    for (int k = 0; k < constellation->size && !is_point; k++) {
        is_point =
            axes[0].level_of[k] == level && axes[1].levels[axes[1].level_of[k]] == x[column + 1];
    }
    return is_point;
}

/* Adds every value of the open columns. Returns false if there is no room for them. */
static bool list_values(Listing *listing, IndexSet open)
{
    Rivals *rivals = listing->rivals;
    if (set_is_empty(open)) {
        if (rivals->count == COUNT_OF(rivals->at)) {
            return false;
        }
        price(&listing->trial, listing->problem, listing->group);
        rivals->at[rivals->count++] = listing->trial;
        return true;
    }
    const System *system = problem_system(listing->problem);
    const Constellation *constellation = listing->constellation;
    const int column = set_last(open);
    const Axis *axis = &constellation->axes[column % 2];
    double *x = listing->trial.x;
    int first = 0;
    int end = axis->count;
    if (column == listing->rounded) {
        first = parabola_round(system_parabola(system, column, system_target(system, column, x)),
                               axis->levels, axis->count);
        end = first + 1;
    }
    for (int level = first; level < end; level++) {
        x[column] = axis->levels[level];
        if (is_allowed(constellation, column, level, x) &&
            !list_values(listing, set_without(open, set_of(column)))) {
            return false;
        }
    }
    return true;
}

bool candidate_is(const Candidate *candidate, IndexSet group, const double *x)
{
    for (int column = 0; column < MAX_REALS; column++) {
        if (set_has(group, column) && candidate->x[column] != x[column]) {
            return false;
        }
    }
    return true;
}

/* The cheapest way to change the taken values in the columns of one symbol. */
static bool find_neighbour(Listing *listing, const Candidate *taken, int symbol, Candidate *out)
{
    const Constellation *constellation = listing->constellation;
    out->score = INFINITY;
    for (int k = 0; k < constellation->size; k++) {
        listing->trial = *taken;
        for (int part = 0; part < 2; part++) {
            const Axis *axis = &constellation->axes[part];
            if (set_has(listing->group, 2 * symbol + part)) {
                listing->trial.x[2 * symbol + part] = axis->levels[axis->level_of[k]];
            }
        }
        if (!candidate_is(&listing->trial, listing->group, taken->x)) {
            price(&listing->trial, listing->problem, listing->group);
            *out = listing->trial.score < out->score ? listing->trial : *out;
        }
    }
    return isfinite(out->score);
}

static int by_score(const void *a, const void *b)
{
    const Candidate *left = a;
    const Candidate *right = b;
    const int order = (left->score > right->score) - (left->score < right->score);
    /* qsort is not stable, so ties need an order of their own. */
    for (int column = 0; order == 0 && column < MAX_REALS; column++) {
        if (left->x[column] != right->x[column]) {
            return left->x[column] < right->x[column] ? -1 : 1;
        }
    }
    return order;
}

void working_rivals(Rivals *out, const Trace *trace, const Working *working, IndexSet group)
{
    Listing listing = {.problem = trace_problem(trace),
                       .constellation = &trace_scheme(trace)->constellation,
                       .group = group,
                       .rivals = out,
                       .rounded = working->rounds && set_size(group) > 1 ? set_first(group) : -1};
    fixed_values(trace, working->fixed, listing.trial.x);
    out->count = 0;
    out->are_neighbours = !list_values(&listing, group);
    if (out->are_neighbours) {
        working_taken(&out->at[0], trace, working);
        out->count = 1;
        for (int symbol = set_first(group) / 2; symbol <= set_last(group) / 2; symbol++) {
            out->count += find_neighbour(&listing, &out->at[0], symbol, &out->at[out->count]);
        }
    }
    qsort(out->at, (size_t)out->count, sizeof *out->at, by_score);
}
