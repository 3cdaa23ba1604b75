#include "src/code/coupling.h"

#include <string.h>

CMatrix coupling_matrix(const CMatrix *a, const CMatrix *b)
{
    const CMatrix adjoint = cmatrix_adjoint(b);
    const CMatrix half = cmatrix_product(a, &adjoint);
    CMatrix sum = cmatrix_adjoint(&half);
    cmatrix_add_scaled(&sum, &half, 1.0);
    return sum;
}

double coupling_strength(const CMatrix *a, const CMatrix *b)
{
    const CMatrix sum = coupling_matrix(a, b);
    return cmatrix_norm(&sum) / (cmatrix_norm(a) * cmatrix_norm(b));
}

static void join(Coupling *graph, int a, int b)
{
    set_add(&graph->neighbours[a], b);
    set_add(&graph->neighbours[b], a);
}

void coupling_of_columns(Coupling *out, const Scheme *scheme, double tolerance)
{
    memset(out, 0, sizeof *out);
    out->size = scheme->reals;
    for (int a = 0; a < out->size; a++) {
        for (int b = 0; b < a; b++) {
            if (coupling_strength(&scheme->rotated[a], &scheme->rotated[b]) > tolerance) {
                join(out, a, b);
            }
        }
    }
}

void coupling_of_symbols(Coupling *out, const Coupling *columns)
{
    memset(out, 0, sizeof *out);
    out->size = columns->size / 2;
    for (int a = 0; a < columns->size; a++) {
        for (int b = 0; b / 2 < a / 2; b++) {
            if (set_has(columns->neighbours[a], b)) {
                join(out, a / 2, b / 2);
            }
        }
    }
}

IndexSet coupling_component(const Coupling *graph, IndexSet within, int start)
{
    IndexSet component = {0, 0};
    IndexSet frontier = set_of(start);
    while (!set_is_empty(frontier)) {
        const int node = set_first(frontier);
        set_add(&component, node);
        frontier = set_union(frontier, set_common(graph->neighbours[node], within));
        frontier = set_without(frontier, component);
    }
    return component;
}

int coupling_depth(const Coupling *graph, IndexSet nodes)
{
    int depth = 0;
    while (!set_is_empty(nodes)) {
        const int last = set_last(nodes);
        const IndexSet component = coupling_component(graph, nodes, last);
        depth = max_int(depth, 1 + coupling_depth(graph, set_without(component, set_of(last))));
        nodes = set_without(nodes, component);
    }
    return depth;
}

static void split_into_groups(const Coupling *graph, IndexSet nodes, Grouping *out)
{
    out->group_count = 0;
    while (!set_is_empty(nodes)) {
        const IndexSet group = coupling_component(graph, nodes, set_first(nodes));
        out->groups[out->group_count++] = group;
        nodes = set_without(nodes, group);
    }
}

void coupling_groups(const Coupling *graph, Grouping *out)
{
    for (int free_count = graph->size; free_count > 1; free_count--) {
        split_into_groups(graph, set_range(0, free_count), out);
        if (out->group_count > 1) {
            out->fixed = set_range(free_count, graph->size);
            return;
        }
    }
    out->fixed = (IndexSet){0, 0};
    split_into_groups(graph, set_range(0, graph->size), out);
}

void coupling_complexity(const Coupling *columns, Complexity *out)
{
    Coupling symbols;
    coupling_of_symbols(&symbols, columns);
    out->square = (coupling_depth(columns, set_range(0, columns->size)) - 1) / 2.0;
    out->general = coupling_depth(&symbols, set_range(0, symbols.size));
    coupling_groups(columns, &out->reals);
    coupling_groups(&symbols, &out->symbols);
}
