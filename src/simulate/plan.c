#include "src/simulate/plan.h"

#include <stdlib.h>

#include "src/decode/pages.h"

/* A factor this much smaller than its weights is what rounding left of a zero. */
#define DUST 1e-15

static void list_points(KernelPlan *plan)
{
    const Constellation *constellation = &plan->scheme->constellation;
    for (int k = 0; k < constellation->size; k++) {
        bool is_corner = true;
        for (int part = 0; part < 2; part++) {
            const Axis *axis = &constellation->axes[part];
            const int level = axis->level_of[k];
            plan->coordinates[part][k] = axis->levels[level];
            is_corner = is_corner && (level == 0 || level == axis->count - 1);
        }
        if (is_corner || !constellation->separable) {
            plan->corners[plan->corner_count++] = (uint8_t)k;
        }
    }
}

static void list_entries(KernelPlan *plan)
{
    const int size = plan->scheme->reals;
    int count = 0;
    for (int row = 0; row <= NO_COLUMN; row++) {
        for (int column = 0; column <= NO_COLUMN; column++) {
            const bool exists =
                row < size && column < size && set_has(plan->blocks.rows[row], column);
            plan->entry_at[row][column] = (uint16_t)(exists ? count : NO_ENTRY);
            if (exists) {
                plan->column_of[count++] = (uint8_t)column;
            }
        }
        if (row < size) {
            plan->column_of[count++] = (uint8_t)size;
            plan->row_starts[row + 1] = count;
        }
    }
}

/* Cholesky's R[i][k]·R[i][i] = G[i][k] − Σ_{l<i} R[l][i]·R[l][k], less the terms that are zero. */
static void list_products(KernelPlan *plan)
{
    const int size = plan->scheme->reals;
    int count = 0;
    for (int row = 0; row < size; row++) {
        for (int entry = plan->row_starts[row]; entry < plan->row_starts[row + 1]; entry++) {
            const int column = plan->column_of[entry];
            for (int above = 0; above < row; above++) {
                const int left = plan->entry_at[above][row];
                const int right =
                    column == size ? plan_z_entry(plan, above) : plan->entry_at[above][column];
                if (left != NO_ENTRY && right != NO_ENTRY) {
                    plan->products[count++] = (Product){(uint16_t)left, (uint16_t)right};
                }
            }
            plan->product_starts[entry + 1] = count;
        }
    }
}

static void begin_output(LinearMap *map)
{
    map->outputs++;
    map->starts[map->outputs] = map->starts[map->outputs - 1];
}

static void add_term(LinearMap *map, int input, double factor, double scale)
{
    if (fabs(factor) > DUST * scale) {
        map->terms[map->starts[map->outputs]++] = (MapTerm){.factor = factor, .input = input};
    }
}

static void map_encoder(LinearMap *map, const Scheme *scheme)
{
    double norms[MAX_REALS];
    for (int column = 0; column < scheme->reals; column++) {
        norms[column] = cmatrix_norm(&scheme->rotated[column]);
    }
    const int slots = scheme->code.slots;
    for (int part = 0; part < 2 * scheme->code.nt * slots; part++) {
        begin_output(map);
        for (int column = 0; column < scheme->reals; column++) {
            const double complex entry =
                scheme->rotated[column].at[part / 2 / slots][part / 2 % slots];
            add_term(map, column, part % 2 == 0 ? creal(entry) : cimag(entry), norms[column]);
        }
    }
}

/* ⟨H·A, H·B⟩ = ⟨HᴴH, A·Bᴴ⟩, of which only the upper triangle of HᴴH is computed. */
static void map_gram_entry(LinearMap *map, const CMatrix *a, const CMatrix *b)
{
    const CMatrix adjoint = cmatrix_adjoint(b);
    const CMatrix outer = cmatrix_product(a, &adjoint);
    const double scale = cmatrix_norm(a) * cmatrix_norm(b);
    begin_output(map);
    for (int row = 0; row < outer.rows; row++) {
        add_term(map, part_index(row, row, outer.cols), creal(outer.at[row][row]), scale);
        for (int col = row + 1; col < outer.cols; col++) {
            const double complex both = outer.at[row][col] + conj(outer.at[col][row]);
            add_term(map, part_index(row, col, outer.cols), creal(both), scale);
            add_term(map, part_index(row, col, outer.cols) + 1, cimag(both), scale);
        }
    }
}

/* ⟨H·A, Y⟩ = ⟨HᴴY, A⟩ */
static void map_right_side(LinearMap *map, const CMatrix *a)
{
    const double scale = cmatrix_norm(a);
    begin_output(map);
    for (int row = 0; row < a->rows; row++) {
        for (int col = 0; col < a->cols; col++) {
            const int input = MAX_PARTS + part_index(row, col, a->cols);
            add_term(map, input, creal(a->at[row][col]), scale);
            add_term(map, input + 1, cimag(a->at[row][col]), scale);
        }
    }
}

static void map_normal_equations(KernelPlan *plan)
{
    const CMatrix *weights = plan->scheme->rotated;
    for (int row = 0; row < plan->scheme->reals; row++) {
        for (int entry = plan->row_starts[row]; entry < plan_z_entry(plan, row); entry++) {
            map_gram_entry(&plan->normal, &weights[row], &weights[plan->column_of[entry]]);
        }
        map_right_side(&plan->normal, &weights[row]);
    }
}

double plan_amplitude(const Simulation *simulation)
{
    const Fading *fading = &simulation->fading;
    const int nt = simulation->scheme->code.nt;
    const double channel =
        fading->is_fixed ? cmatrix_norm(&fading->fixed) / sqrt(fading->nr * nt) : 1.0;
    return link_gain(simulation->snr_db, nt) * hypot(channel, sqrt(fading->csi_error));
}

/* The tilt pays where searches are long: for many columns, many points and a low SNR. There α is
 * small and the slopes are large, so the ascent needs many sweeps. */
static int sweeps_for(const KernelPlan *plan, double energy)
{
    const double points = plan->scheme->constellation.size;
    const double crowding = points * points / energy;
    if (plan->blocks.groups[0].block_start == 0) {
        return 0; /* one block needs no search */
    }
    if (crowding > 8.0) {
        return max_int(8, (int)(6.0 * points / fmax(energy, 1.0)));
    }
    return crowding * pow(plan->scheme->reals / 32.0, 3.0) > 0.7 ? 3 : 0;
}

/* No choice here can change a decision, only the time that it takes. The constants were fitted on
 * the paper's codes. */
static void tune(KernelPlan *plan, double amplitude)
{
    const Scheme *scheme = plan->scheme;
    double energy = 0.0; /* of an average column of A, where the noise has ½ in each row */
    for (int column = 0; column < scheme->reals; column++) {
        energy += cmatrix_inner(&scheme->rotated[column], &scheme->rotated[column]);
    }
    energy *= amplitude * amplitude * plan->fading.nr / scheme->reals;

    /* α should be near the noise, small beside the gaps between points, and large enough to keep
     * Cholesky's method accurate where rank is lost. */
    const double points = scheme->constellation.size;
    plan->alpha = fmax(1e-6 * energy, fmin(1.2 / sqrt(points), 0.3 * energy / (points - 1.0)));

    /* Half as much again as the sent codeword's mean distance, with its penalty. */
    double peak = 0.0;
    for (int k = 0; k < scheme->constellation.size; k++) {
        peak = fmax(peak, squared_magnitude(scheme->constellation.points[k]));
    }
    plan->first_radius =
        1.5 * scheme->code.symbols * (fmax(1.0, plan->alpha) + plan->alpha * (peak - 1.0));

    plan->is_faint = energy < 1.0;
    plan->sweeps = sweeps_for(plan, energy);
}

KernelPlan *plan_create(const Simulation *simulation)
{
    KernelPlan *plan = pages_allocate(sizeof *plan);
    if (plan == NULL) {
        return NULL;
    }
    const Scheme *scheme = simulation->scheme;
    plan->scheme = scheme;
    plan->fading = simulation->fading;
    plan->seed = simulation->seed;
    plan->gain = link_gain(simulation->snr_db, scheme->code.nt);
    blocks_find(&plan->blocks, scheme, plan->fading.nr);
    list_points(plan);
    list_entries(plan);
    tune(plan, plan_amplitude(simulation));

    const size_t size = (size_t)scheme->reals;
    const size_t entries = (size_t)plan->row_starts[size];
    const size_t nt = (size_t)scheme->code.nt;
    plan->encoder.terms = malloc(size * MAX_PARTS * sizeof(MapTerm));
    plan->normal.terms = malloc((entries * nt * nt + size * MAX_PARTS) * sizeof(MapTerm));
    plan->products = malloc(entries * size * sizeof(Product));
    if (plan->encoder.terms == NULL || plan->normal.terms == NULL || plan->products == NULL) {
        plan_destroy(plan);
        return NULL;
    }
    list_products(plan);
    map_encoder(&plan->encoder, scheme);
    map_normal_equations(plan);
    return plan;
}

void plan_destroy(KernelPlan *plan)
{
    if (plan != NULL) {
        free(plan->encoder.terms);
        free(plan->normal.terms);
        free(plan->products);
        pages_free(plan);
    }
}
