#include "src/analysis/rare/difference.h"

#include <assert.h>
#include <string.h>

/* At unit energy, offsets this close differ by rounding alone. */
#define SAME_OFFSET 1e-11

static int negative_of(int offset)
{
    if (offset == 0) {
        return 0;
    }
    return offset % 2 == 1 ? offset + 1 : offset - 1;
}

/* The offset with this value, which is added with its negative if it is new. −1 if there is no
 * room. */
static int find_offset(OffsetTree *tree, double complex value)
{
    for (int k = 0; k < tree->count; k++) {
        if (squared_magnitude(tree->offsets[k].value - value) < SAME_OFFSET * SAME_OFFSET) {
            return k;
        }
    }
    if (tree->count + 2 > MAX_OFFSETS) {
        return -1;
    }
    tree->offsets[tree->count++].value = value;
    tree->offsets[tree->count++].value = -value;
    return tree->count - 2;
}

/* Finds the offsets, and groups the transitions by a counting sort. */
static bool find_transitions(OffsetTree *tree, const double complex *values, int count)
{
    tree->count = 1;
    for (int pair = 0; pair < count * count; pair++) {
        const int offset = find_offset(tree, values[pair % count] - values[pair / count]);
        if (offset < 0) {
            return false;
        }
        tree->offsets[offset].transitions++;
    }
    int end = 0;
    for (int k = 0; k < tree->count; k++) {
        end += tree->offsets[k].transitions;
        tree->offsets[k].first_transition = end;
        tree->offsets[k].share = (double)tree->offsets[k].transitions / count;
    }
    for (int pair = 0; pair < count * count; pair++) {
        Offset *offset =
            &tree->offsets[find_offset(tree, values[pair % count] - values[pair / count])];
        tree->transitions[--offset->first_transition] =
            (Transition){.sent = (uint8_t)(pair / count), .decided = (uint8_t)(pair % count)};
    }
    return true;
}

static int nearest_shorter(const OffsetTree *tree, double complex value)
{
    int nearest = 0;
    for (int k = 1; k < tree->count; k++) {
        const double complex other = tree->offsets[k].value;
        if (cabs(other) < cabs(value) - SAME_OFFSET &&
            cabs(value - other) < cabs(value - tree->offsets[nearest].value) - SAME_OFFSET) {
            nearest = k;
        }
    }
    return nearest;
}

/* The tree is its own mirror image, so that Δ can stand for −Δ too. */
static void link_offsets(OffsetTree *tree)
{
    Offset *offsets = tree->offsets;
    for (int k = 1; k < tree->count; k += 2) {
        offsets[k].parent = nearest_shorter(tree, offsets[k].value);
        offsets[k + 1].parent = negative_of(offsets[k].parent);
    }
    int children[MAX_OFFSETS] = {0};
    for (int k = tree->count - 1; k > 0; k--) {
        const int parent = offsets[k].parent;
        offsets[k].next_sibling = offsets[parent].first_child;
        offsets[parent].first_child = k;
        tree->most_children = max_int(tree->most_children, ++children[parent]);
        for (int above = k; above != 0; above = offsets[above].parent) {
            offsets[k].depth++;
        }
    }
}

static bool build_tree(OffsetTree *tree, const double complex *values, int count)
{
    if (!find_transitions(tree, values, count)) {
        return false;
    }
    link_offsets(tree);
    return true;
}

static bool build_rectangle(DifferenceSpace *space, const Constellation *constellation)
{
    const Axis *axes = constellation->axes;
    for (int k = 0; k < constellation->size; k++) {
        space->point_at[axes[0].level_of[k] * axes[1].count + axes[1].level_of[k]] = (uint8_t)k;
    }
    bool fits = true;
    for (int axis = 0; axis < 2; axis++) {
        double complex values[MAX_POINTS];
        for (int level = 0; level < axes[axis].count; level++) {
            values[level] = axes[axis].levels[level] * (axis == 0 ? 1.0 : J);
        }
        fits = fits && build_tree(&space->trees[axis], values, axes[axis].count);
    }
    return fits;
}

Status difference_space_build(DifferenceSpace *space, const Scheme *scheme, Error *error)
{
    const Constellation *constellation = &scheme->constellation;
    memset(space, 0, sizeof *space);
    space->scheme = scheme;
    space->per_symbol = constellation->separable ? 2 : 1;
    space->coordinates = space->per_symbol * scheme->code.symbols;
    if (constellation->separable
            ? build_rectangle(space, constellation)
            : build_tree(&space->trees[0], constellation->points, constellation->size)) {
        return STATUS_OK;
    }
    return FAIL(error, STATUS_TOO_LARGE,
                "these %d points have more than %d distinct differences, too many to sum over; "
                "use fewer points, or count errors with ser",
                constellation->size, MAX_OFFSETS - 1);
}

void difference_step(const DifferenceSpace *space, const CMatrix *from, int coordinate,
                     double complex change, CMatrix *out)
{
    const CMatrix *weights = &space->scheme->rotated[2 * (coordinate / space->per_symbol)];
    out->rows = from->rows;
    out->cols = from->cols;
    for (int row = 0; row < from->rows; row++) {
        for (int col = 0; col < from->cols; col++) {
            out->at[row][col] = from->at[row][col] + creal(change) * weights[0].at[row][col] +
                                cimag(change) * weights[1].at[row][col];
        }
    }
}

void difference_negate(const DifferenceSpace *space, SymbolDifference *delta)
{
    for (int coordinate = 0; coordinate < space->coordinates; coordinate++) {
        delta->offsets[coordinate] = (uint16_t)negative_of(delta->offsets[coordinate]);
    }
}

static const Offset *offset_at(const DifferenceSpace *space, const SymbolDifference *delta,
                               int coordinate)
{
    return &difference_tree(space, coordinate)->offsets[delta->offsets[coordinate]];
}

CMatrix difference_codeword(const DifferenceSpace *space, const SymbolDifference *delta)
{
    CMatrix d = cmatrix_zero(space->scheme->code.nt, space->scheme->code.slots);
    for (int coordinate = 0; coordinate < space->coordinates; coordinate++) {
        if (delta->offsets[coordinate] != 0) {
            difference_step(space, &d, coordinate, offset_at(space, delta, coordinate)->value, &d);
        }
    }
    return d;
}

double difference_share(const DifferenceSpace *space, const SymbolDifference *delta)
{
    double share = 1.0;
    for (int coordinate = 0; coordinate < space->coordinates; coordinate++) {
        share *= offset_at(space, delta, coordinate)->share;
    }
    return share;
}

int difference_stratum(const DifferenceSpace *space, const SymbolDifference *delta)
{
    int steps = 0;
    for (int coordinate = 0; coordinate < space->coordinates; coordinate++) {
        steps += offset_at(space, delta, coordinate)->depth;
    }
    return steps;
}

int difference_pair_count(const DifferenceSpace *space, const SymbolDifference *delta, int place)
{
    int count = 1;
    for (int k = 0; k < space->per_symbol; k++) {
        count *= offset_at(space, delta, space->per_symbol * place + k)->transitions;
    }
    return count;
}

Transition difference_pair(const DifferenceSpace *space, const SymbolDifference *delta, int place,
                           int index)
{
    Transition parts[2] = {{0}};
    for (int k = 0; k < space->per_symbol; k++) {
        const Offset *offset = offset_at(space, delta, space->per_symbol * place + k);
        parts[k] =
            space->trees[k].transitions[offset->first_transition + index % offset->transitions];
        index /= offset->transitions;
    }
    assert(index == 0);
    if (space->per_symbol == 1) {
        return parts[0];
    }
    const int height = space->scheme->constellation.axes[1].count;
    return (Transition){.sent = space->point_at[parts[0].sent * height + parts[1].sent],
                        .decided = space->point_at[parts[0].decided * height + parts[1].decided]};
}
