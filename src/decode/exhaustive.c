/* The definition of ML: the metric of every codeword. It uses neither R nor the code's structure,
 * so it can judge the decoders that do. */
#include <string.h>

#include "src/decode/methods.h"

typedef struct {
    const Scheme *scheme;
    int rows;
    double signals[MAX_REALS][MAX_REALS]; /* what each column's weight adds to vec Y */
} Exhaustive;

static double prepare(void *state, const DecoderSetup *setup)
{
    const Scheme *scheme = setup->scheme;
    Exhaustive *exhaustive = state;
    exhaustive->scheme = scheme;
    return pow(scheme->constellation.size, scheme->code.symbols);
}

static void try_codeword(const Exhaustive *exhaustive, TreeSearch *search, const double *residual)
{
    double metric = 0.0;
    for (int row = 0; row < exhaustive->rows; row++) {
        metric += residual[row] * residual[row];
    }
    search->nodes++;
    search->metrics++;
    search->distances += (uint64_t)exhaustive->rows;
    if (metric < search->radius) {
        search->radius = metric;
        memcpy(search->best, search->x, sizeof search->best);
    }
}

/* Tries every point in columns `column` and the next, and all that goes before them. */
static bool try_symbol(const Exhaustive *exhaustive, TreeSearch *search, int column,
                       const double *residual)
{
    const Constellation *constellation = &exhaustive->scheme->constellation;
    double *x = &search->x[column];
    for (int k = 0; k < constellation->size; k++) {
        x[0] = creal(constellation->points[k]);
        x[1] = cimag(constellation->points[k]);
        double rest[MAX_REALS];
        for (int row = 0; row < exhaustive->rows; row++) {
            rest[row] = residual[row] - x[0] * exhaustive->signals[column][row] -
                        x[1] * exhaustive->signals[column + 1][row];
        }
        if (column == 0) {
            try_codeword(exhaustive, search, rest);
        } else if (!try_symbol(exhaustive, search, column - 2, rest)) {
            return false;
        }
    }
    return search_continues(search);
}

static bool run(void *state, const Observation *observation, TreeSearch *search)
{
    Exhaustive *exhaustive = state;
    const Scheme *scheme = exhaustive->scheme;
    const CMatrix channel = cmatrix_scaled(&observation->channel, observation->gain);
    for (int column = 0; column < scheme->reals; column++) {
        const CMatrix signal = cmatrix_product(&channel, &scheme->rotated[column]);
        cmatrix_vectorise(&signal, exhaustive->signals[column]);
    }
    double received[MAX_REALS] = {0};
    cmatrix_vectorise(&observation->received, received);
    exhaustive->rows = 2 * observation->received.rows * observation->received.cols;
    return try_symbol(exhaustive, search, scheme->reals - 2, received);
}

const DecoderMethods EXHAUSTIVE_METHODS = {
    .needs = NEEDS_NOTHING, .state_size = sizeof(Exhaustive), .prepare = prepare, .run = run};
