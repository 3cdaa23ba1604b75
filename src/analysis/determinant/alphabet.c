#include "src/analysis/determinant/alphabet.h"

#include <gsl/gsl_interp.h>
#include <gsl/gsl_sort.h>
#include <stdlib.h>

/* Distances this close differ by rounding alone. */
#define SAME_DISTANCE 1e-12

/* The distinct distances between two levels of an axis, in increasing order, and then infinity. */
typedef struct {
    size_t count;
    double at[MAX_POINTS * (MAX_POINTS + 1) + 1];
} Distances;

static void find_distances(Distances *distances, const Constellation *constellation)
{
    size_t found = 0;
    for (int part = 0; part < 2; part++) {
        const Axis *axis = &constellation->axes[part];
        for (int upper = 0; upper < axis->count; upper++) {
            for (int lower = 0; lower <= upper; lower++) {
                distances->at[found++] = axis->levels[upper] - axis->levels[lower];
            }
        }
    }
    gsl_sort(distances->at, 1, found);
    size_t kept = 1;
    for (size_t k = 1; k < found; k++) {
        if (distances->at[k] > distances->at[kept - 1] + 2.0 * SAME_DISTANCE) {
            distances->at[kept++] = distances->at[k];
        }
    }
    distances->at[kept] = INFINITY;
    distances->count = kept;
}

/* Gives coordinates that should be equal the same bits, so that they can be compared exactly. */
static double snap(const Distances *distances, const Constellation *constellation, double x)
{
    const size_t k =
        gsl_interp_bsearch(distances->at, fabs(x) + SAME_DISTANCE, 0, distances->count);
    const double scaled = distances->at[k] * constellation->grid_scale;
    return k == 0 ? 0.0 : copysign(constellation->on_grid ? round(scaled) : scaled, x);
}

static int compare_values(const void *left, const void *right)
{
    const double complex a = *(const double complex *)left;
    const double complex b = *(const double complex *)right;
    const double order = creal(a) != creal(b) ? creal(a) - creal(b) : cimag(a) - cimag(b);
    return (order > 0.0) - (order < 0.0);
}

Status alphabet_build(Alphabet *alphabet, const Constellation *constellation, Error *error)
{
    Distances *distances = malloc(sizeof *distances);
    if (distances == NULL) {
        return OUT_OF_MEMORY(error);
    }
    find_distances(distances, constellation);
    double complex *values = alphabet->values;
    size_t found = 0;
    for (int i = 0; i < constellation->size; i++) {
        for (int k = 0; k < constellation->size; k++) {
            const double complex d = constellation->points[i] - constellation->points[k];
            values[found++] = CMPLX(snap(distances, constellation, creal(d)),
                                    snap(distances, constellation, cimag(d)));
        }
    }
    free(distances);

    qsort(values, found, sizeof *values, compare_values);
    alphabet->size = 0;
    alphabet->longest = 0.0;
    for (size_t k = 0; k < found; k++) {
        if (k == 0 || values[k] != values[alphabet->size - 1]) {
            alphabet->longest = fmax(alphabet->longest, cabs(values[k]));
            values[alphabet->size++] = values[k];
        }
    }
    alphabet->zero = alphabet->size / 2;
    return STATUS_OK;
}

int alphabet_find(const Alphabet *alphabet, double complex value)
{
    const double complex *found =
        bsearch(&value, alphabet->values, (size_t)alphabet->size, sizeof value, compare_values);
    return found != NULL ? (int)(found - alphabet->values) : -1;
}

Difference alphabet_no_difference(const Alphabet *alphabet)
{
    Difference difference;
    for (int k = 0; k < MAX_SYMBOLS; k++) {
        difference.letters[k] = (uint16_t)alphabet->zero;
    }
    return difference;
}
