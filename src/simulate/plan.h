/* A simulation with the fast decoder, compiled into lists of operations that skip every structural
 * zero. The kernels run these lists on several trials at once.
 *
 * With A = gain·Heq·F, the receiver forms the normal equations [AᵀA + αI | Aᵀy] and factors them
 * into [R | z]. Both are held as their `entries`: row by row, from the diagonal, ending in z. */
#ifndef STBCX_SIMULATE_PLAN_H
#define STBCX_SIMULATE_PLAN_H

#include "src/decode/blocks.h"
#include "src/simulate/simulation.h"

enum {
    MAX_PARTS = 2 * MAX_SIDE * MAX_SIDE, /* of a complex matrix, as reals */
    MAX_ENTRIES = MAX_REALS * (MAX_REALS + 3) / 2,
    /* The statistics are the parts of HᴴH, and then those of HᴴY. */
    MAX_STATISTICS = 2 * MAX_PARTS,
};

typedef struct {
    double factor;
    int input;
} MapTerm;

/* Output k is the sum of factor·in[input] over terms starts[k] to starts[k + 1] − 1. */
typedef struct {
    int outputs;
    int starts[MAX_ENTRIES + 1];
    MapTerm *terms;
} LinearMap;

/* Two entries of an earlier row, whose product is taken from a later entry. */
typedef struct {
    uint16_t left;
    uint16_t right;
} Product;

typedef struct {
    const Scheme *scheme;
    Fading fading;
    uint64_t seed;
    double gain;
    double alpha;
    double first_radius; /* of a search whose guess is far worse than the noise explains */
    int sweeps;          /* of the ascent that finds the tilt; 0 for no tilt */
    bool is_faint;       /* the noise dwarfs the signal, so the ascent starts from x = 0 */

    double coordinates[2][MAX_POINTS]; /* of each point, as the decoder writes them */
    int corner_count;                  /* the points at which a concave function can be least */
    uint8_t corners[MAX_POINTS];

    BlockLayout blocks;
    int row_starts[MAX_REALS + 1];  /* each row's diagonal entry */
    uint8_t column_of[MAX_ENTRIES]; /* for z, the number of columns */
    /* The entry in a row and a column, or NO_ENTRY. Either may be NO_COLUMN. */
    uint16_t entry_at[NO_COLUMN + 1][NO_COLUMN + 1];

    LinearMap encoder; /* from x to the parts of S */
    LinearMap normal;  /* from the statistics to the entries, without α */
    int product_starts[MAX_ENTRIES + 1];
    Product *products;
} KernelPlan;

/* An entry that is always zero. */
enum { NO_ENTRY = MAX_ENTRIES };

static inline int plan_z_entry(const KernelPlan *plan, int row)
{
    return plan->row_starts[row + 1] - 1;
}

/* Where the real part of a matrix's entry is held. The imaginary part follows it. */
static inline int part_index(int row, int col, int cols)
{
    return 2 * (row * cols + col);
}

/* The root mean square of the channel's entries, with the gain. */
double plan_amplitude(const Simulation *simulation);

/* The amplitude must not be 0. Returns NULL if memory runs out. */
KernelPlan *plan_create(const Simulation *simulation);
void plan_destroy(KernelPlan *plan);

#endif
