/* A simulation, compiled into lists of operations that skip every structural zero. The kernels run
 * these lists on several trials at once.
 *
 * With A = gain·Heq·F, the receiver forms the normal equations (AᵀA + αI)·x = Aᵀy and factors the
 * matrix into RᵀR. R is held as its `entries`: row by row, from the diagonal, wherever it is not
 * structurally zero. */
#ifndef STBCX_SIMULATE_PLAN_H
#define STBCX_SIMULATE_PLAN_H

#include "src/decode/blocks.h"
#include "src/decode/linear.h"
#include "src/simulate/tuning.h"

enum {
    MAX_PARTS = 2 * MAX_SIDE * MAX_SIDE, /* of a complex matrix, as reals */
    MAX_ENTRIES = MAX_REALS * (MAX_REALS + 1) / 2,
    NO_ENTRY = MAX_ENTRIES, /* one that is always zero */
    /* The statistics are the parts of HᴴH, and then those of HᴴY. */
    MAX_STATISTICS = 2 * MAX_PARTS,
    MOST_BRANCHED_GROUPS = 4, /* in a block; a path names their candidates in 32 bits */
};

typedef enum { RECEIVER_ML, RECEIVER_ZF, RECEIVER_MMSE, RECEIVER_SIC } Receiver;

typedef struct {
    float factor;
    int input;
} MapTerm;

/* Output k is the sum of factor·in[input] over terms starts[k] to starts[k + 1] − 1. */
typedef struct {
    int outputs;
    int starts[MAX_ENTRIES + 2];
    MapTerm *terms;
} LinearMap;

/* A code's symmetries make many entries of R equal, up to sign. So the factoring works out each
 * distinct value once, in a step. Value 2k is the result of step k, and 2k + 1 its negative. */
typedef uint16_t FactorValue;

typedef struct {
    FactorValue left;
    FactorValue right;
} FactorProduct;

typedef enum {
    STEP_PIVOT,   /* the square root of the rest */
    STEP_ENTRY,   /* the rest, over its row's pivot */
    STEP_SKIPPED, /* a zero of R, whose rest is only rounding error */
} FactorStepKind;

/* Cholesky's R[i][k]·R[i][i] = G[i][k] − Σ_{l<i} R[l][i]·R[l][k]. The right side is the `rest`. */
typedef struct {
    FactorStepKind kind;
    int gram; /* G[i][k] is sign·(this output of the plan's gram) + loading */
    float sign;
    float loading;
    int pivot; /* the step that found R[i][i], for an entry */
    int first_product;
    int product_count;
} FactorStep;

typedef struct {
    /* The simulation's, in the kernel's own order of symbols. For the linear receivers, the rotated
     * weights are those of the standardised u. */
    Scheme scheme;
    Fading fading;
    uint64_t seed;
    double gain;
    Receiver receiver;
    float loading[2];     /* α, for the in-phase columns and the others */
    uint64_t least_nodes; /* the work of a trial that needs no search */
    uint64_t least_distances;

    float coordinates[2][MAX_POINTS]; /* of each point */
    float peak_coordinate;
    float levels[2][MAX_POINTS];
    float point_in_cell[MAX_POINTS]; /* of a separable constellation, by its two levels */
    int corner_count;                /* the points at which a concave function can be least */
    uint8_t corners[MAX_POINTS];

    BlockLayout blocks;
    int row_starts[MAX_REALS + 1]; /* each row's diagonal entry */
    uint8_t column_of[MAX_ENTRIES];
    /* The entry in a row and a column, or NO_ENTRY. Either may be NO_COLUMN. */
    uint16_t entry_at[NO_COLUMN + 1][NO_COLUMN + 1];

    LinearMap encoder;    /* from x to the parts of S */
    LinearMap gram;       /* from the statistics to the distinct entries of AᵀA */
    LinearMap right_side; /* from the statistics to Aᵀy */
    int step_count;
    FactorStep steps[MAX_ENTRIES];
    FactorProduct *products;
    FactorValue value_of[MAX_ENTRIES]; /* each entry of R */

    /* For zf, mmse and sic. */
    AxisMoments moments;
    float noise_variance; /* that they allow for: 0 for zf */

    /* For ML. */
    SearchTuning tuning;
    _Alignas(64) float values[MAX_REALS * MAX_WIDTH * MAX_POINTS]; /* as the blocks' */
    _Alignas(64) float penalties[MAX_REALS * MAX_POINTS]; /* −α·|x|²; infinite in the padding */
} KernelPlan;

/* Where the real part of a matrix's entry is held. The imaginary part follows it. */
static inline int part_index(int row, int col, int cols)
{
    return 2 * (row * cols + col);
}

/* The root mean square of the entries of the channel that the receiver sees, with the gain. */
double plan_amplitude(const Simulation *simulation);

/* Whether the kernels have this decoder, and a float the range for this signal. */
bool plan_suits(const Simulation *simulation);

/* For a simulation that suits. Returns NULL if memory runs out. */
KernelPlan *plan_create(const Simulation *simulation);
void plan_destroy(KernelPlan *plan);

#endif
