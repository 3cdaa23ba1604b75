#include "src/simulate/tuning.h"

#include "src/code/coupling.h"

/* A tree with no more leaves costs little beside the start of a pass. */
#define FEW_LEAVES 1e6

/* The slopes pay where searches are long: for many columns, many points and a low SNR. There α is
 * small and the slopes are large, so the ascent needs many sweeps. */
static int sweeps_for(const Scheme *scheme, double energy)
{
    const double points = scheme->constellation.size;
    const double crowding = points * points / energy;
    if (crowding > 8.0) {
        return max_int(8, (int)(6.0 * points / fmax(energy, 1.0)));
    }
    return crowding * pow(scheme->reals / 32.0, 3.0) > 0.7 ? (crowding > 2.0 ? 3 : 2) : 0;
}

SearchTuning tuning_for(const Simulation *simulation, double amplitude, bool has_one_block)
{
    const Scheme *scheme = simulation->scheme;
    double energy = 0.0; /* of an average column of A, where the noise has ½ in each row */
    for (int column = 0; column < scheme->reals; column++) {
        energy += cmatrix_inner(&scheme->rotated[column], &scheme->rotated[column]);
    }
    energy *= amplitude * amplitude * simulation->fading.nr / scheme->reals;

    /* To the receiver, the error of its channel estimate is more noise. */
    const double noise = 1.0 + from_decibels(simulation->snr_db) * simulation->fading.csi_error;

    /* α should be near the noise, small beside the gaps between points, and large enough to keep
     * Cholesky's method going where rank is lost. */
    const double points = scheme->constellation.size;
    const double alpha =
        fmax(1e-5 * energy, fmin(1.35 * noise / sqrt(points), 0.3 * energy / (points - 1.0)));

    /* About the sent codeword's distance, with its penalty. */
    double peak = 0.0;
    for (int k = 0; k < scheme->constellation.size; k++) {
        peak = fmax(peak, squared_magnitude(scheme->constellation.points[k]));
    }
    const double sent = scheme->code.symbols * (fmax(noise, alpha) + alpha * (peak - 1.0));
    const bool is_small = pow(points, scheme->code.symbols) <= FEW_LEAVES;
    /* With too few antennas, a search is long in any precision. */
    const bool is_overloaded = scheme->code.symbols > simulation->fading.nr * scheme->code.slots;
    return (SearchTuning){
        .widest_margin = is_overloaded ? INFINITY : (float)(0.25 * noise * scheme->code.symbols),
        .alpha = (float)alpha,
        .sweeps = has_one_block ? 0 : sweeps_for(scheme, energy / noise),
        .is_faint = energy < noise,
        .first_radius = (float)((is_small ? 1.4 : 1.0) * sent)};
}

float tuning_share(double fraction)
{
    return (float)pow(fraction, 1.3);
}

/* The pairs of columns that interfere, one among the `placed` and one in this layer. */
static int couplings_with(const Coupling *graph, IndexSet placed, IndexSet layer)
{
    int count = 0;
    for (int column = 0; column < graph->size; column++) {
        count +=
            set_has(layer, column) ? set_size(set_common(graph->neighbours[column], placed)) : 0;
    }
    return count;
}

static void swap_places(Scheme *scheme, int a, int b)
{
    const int symbol = scheme->order[a];
    scheme->order[a] = scheme->order[b];
    scheme->order[b] = symbol;
    for (int part = 0; part < 2; part++) {
        const CMatrix weight = scheme->rotated[2 * a + part];
        scheme->rotated[2 * a + part] = scheme->rotated[2 * b + part];
        scheme->rotated[2 * b + part] = weight;
    }
}

/* The layer that interferes least with the first goes second. It then loses less of its length to
 * the first, so its diagonal in R is larger. For clifford 4x4 that gives the order 1, 3, 2, 4. */
void tuning_order_layers(Scheme *scheme)
{
    const int length = scheme->code.slots;
    const int layers = scheme->code.symbols / length;
    if (layers < 3) {
        return;
    }
    Coupling graph;
    coupling_of_columns(&graph, scheme, EXACT_TOLERANCE);
    const IndexSet first = set_range(0, 2 * length);
    int second = 1;
    int fewest = MAX_REALS * MAX_REALS;
    for (int layer = 1; layer < layers; layer++) {
        const int count =
            couplings_with(&graph, first, set_range(2 * length * layer, 2 * length * (layer + 1)));
        if (count < fewest) {
            fewest = count;
            second = layer;
        }
    }
    for (int k = 0; k < length; k++) {
        swap_places(scheme, length + k, second * length + k);
    }
}
