/* The problem that a tree search solves. For every codeword, with x in the order of the columns,
 *
 *     ‖Y − gain·H·S‖² = offset + Σ_i (z_i − (R·x)_i)² + Σ_k (constant_k + slope_k·x_k − α·x_k²).
 *
 * The last sum is the penalty. Many systems describe one observation, and all have the same
 * minimiser. They differ in how soon a wrong path shows its cost. */
#ifndef STBCX_DECODE_SYSTEM_H
#define STBCX_DECODE_SYSTEM_H

#include "src/link/link.h"

enum {
    /* A row and a column that are always zero, so that a short list of columns can be padded. */
    NO_COLUMN = MAX_REALS,
    /* Whole cache lines, but not a power of two, which would crowd the columns into few sets. */
    COLUMN_STRIDE = MAX_REALS + 8,
};

typedef struct {
    _Alignas(64) double at[COLUMN_STRIDE];
} PaddedColumn;

typedef struct {
    int size;
    PaddedColumn r[NO_COLUMN + 1]; /* upper triangular, by columns, and with the gain */
    PaddedColumn z;
    double offset;
    double alpha;
    double slope[NO_COLUMN + 1];
    double constant[NO_COLUMN + 1];
    double floors; /* the cost that no codeword escapes, moved from the rows to the offset */
} System;

/* The system of link_factor's R and z at this tolerance, which has no penalty. */
void system_factor(System *system, const Scheme *scheme, const Observation *observation,
                   double tolerance);

/* The mean squared length of R's columns. */
double system_column_energy(const System *system);

/* The least diagonal entry of R: how near a column comes to the span of those before it. */
double system_least_pivot(const System *system);

/* Turns R into the factor of RᵀR + αI, which has full rank, and takes α·|x|² back in the penalty.
 * Once only. */
void system_regularise(System *system, double alpha);

/* Moves a cost from the symbol in this column and the next to the offset. The in-phase column is
 * decided second and its cost must not be negative, so it gives up only its own least. */
void system_lift(System *system, int column, double in_phase, double total);

/* Sets the constants so that each symbol's least penalty is 0. A partial distance is then a lower
 * bound on every leaf below it. */
void system_level_penalties(System *system, const Constellation *constellation);

static inline double system_penalty(const System *system, int column, double x)
{
    return system->constant[column] + (system->slope[column] - system->alpha * x) * x;
}

/* What x in this column adds to a partial distance. `target` is the column's entry of z, less the
 * share of the later columns. */
static inline double system_cost(const System *system, int column, double target, double x)
{
    const double miss = target - system->r[column].at[column] * x;
    return miss * miss + system_penalty(system, column, x);
}

/* That cost is a parabola in x, with its lowest point at pull/curvature. The two are kept apart,
 * since the curvature is 0 where rank is lost. */
typedef struct {
    double pull;
    double curvature;
} Parabola;

static inline Parabola system_parabola(const System *system, int column, double target)
{
    const double diagonal = system->r[column].at[column];
    return (Parabola){.pull = target * diagonal - system->slope[column] / 2.0,
                      .curvature = diagonal * diagonal - system->alpha};
}

static inline bool parabola_prefers_upper(Parabola parabola, double lower, double upper)
{
    return 2.0 * parabola.pull > (lower + upper) * parabola.curvature;
}

/* Rounding: the index of the cheapest of these increasing levels. */
static inline int parabola_round(Parabola parabola, const double *levels, int count)
{
    int low = 0;
    int high = count - 1;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (parabola_prefers_upper(parabola, levels[middle], levels[middle + 1])) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* The target of a row, given x in the columns after it. */
static inline double system_target(const System *system, int row, const double *x)
{
    double target = system->z.at[row];
    for (int column = system->size - 1; column > row; column--) {
        target -= system->r[column].at[row] * x[column];
    }
    return target;
}

#endif
