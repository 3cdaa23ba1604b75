#include "src/decode/search.h"

#include <string.h>

void search_start(TreeSearch *search, const System *system, const Observer *observer,
                  const Progress *progress)
{
    search->system = system;
    search->plain = system;
    search->observer = observer;
    search->progress = progress;
    search->radius = INFINITY;
    search->nodes = 0;
    search->metrics = 0;
    search->distances = 0;
    search->metrics_at_report = 0;
    search->metrics_in_all = 0.0;
}

void search_accept(TreeSearch *search, double distance)
{
    search->radius = search_radius_of(distance, search->system->floors);
    memcpy(search->best, search->x, (size_t)search->system->size * sizeof(double));
}

static double cost_of_columns(const System *system, IndexSet columns, const double *x)
{
    double cost = 0.0;
    while (!set_is_empty(columns)) {
        const int column = set_last(columns);
        cost += system_cost(system, column, system_target(system, column, x), x[column]);
        columns = set_without(columns, set_of(column));
    }
    return cost;
}

bool search_show(TreeSearch *search, Event event)
{
    event.distance = event.depth > 0 ? search->shown[event.depth - 1] : search->plain->offset;
    if (!event_is_score(&event)) {
        event.distance += cost_of_columns(search->plain, event.columns, search->x);
    }
    search->shown[event.depth] = event.distance;
    event.bound += search->system->offset;
    event.radius = search->radius + search->system->offset;
    event.nodes = search->nodes;
    event.metrics = search->metrics;
    return search->observer->observe(search->observer->context, &event, search->x);
}

void search_points_of(const Scheme *scheme, const double *x, uint8_t *points)
{
    for (int place = 0; place < scheme->code.symbols; place++) {
        const double complex symbol = CMPLX(x[2 * place], x[2 * place + 1]);
        points[scheme->order[place]] =
            (uint8_t)constellation_nearest(&scheme->constellation, symbol);
    }
}
