/* An entry of the codeword is a sum with one term for each symbol, and each term ranges over a
 * linear image of the constellation. So the entry's convex hull is the Minkowski sum of the terms'
 * hulls: the polygon made of all their edges, sorted by direction. The peak is at one of its
 * corners. */
#include "src/code/power.h"

#include <stdlib.h>
#include <string.h>

/* Anticlockwise, with the first corner repeated at the end. */
typedef struct {
    int edges;
    double complex corners[2 * MAX_POINTS];
} ConvexHull;

/* Positive when b is anticlockwise from a. */
static double cross(double complex a, double complex b)
{
    return cimag(conj(a) * b);
}

static int compare_reals(double a, double b)
{
    return (a > b) - (a < b);
}

static int from_left_to_right(const void *a, const void *b)
{
    const double complex difference = *(const double complex *)a - *(const double complex *)b;
    return compare_reals(creal(difference) != 0.0 ? creal(difference) : cimag(difference), 0.0);
}

static int by_direction(const void *a, const void *b)
{
    return compare_reals(carg(*(const double complex *)a), carg(*(const double complex *)b));
}

/* Andrew's monotone chain: along the bottom from left to right, and back along the top. */
static void find_hull(const Constellation *constellation, ConvexHull *hull)
{
    const int last = constellation->size - 1;
    double complex sorted[MAX_POINTS];
    memcpy(sorted, constellation->points, sizeof sorted);
    qsort(sorted, (size_t)constellation->size, sizeof *sorted, from_left_to_right);

    double complex *corners = hull->corners;
    corners[0] = sorted[0];
    int top = 0;
    int settled = 0;
    for (int step = 1; step <= 2 * last; step++) {
        const double complex point = sorted[step <= last ? step : 2 * last - step];
        while (top > settled &&
               cross(corners[top] - corners[top - 1], point - corners[top]) <= 0.0) {
            top--;
        }
        corners[++top] = point;
        settled = step == last ? top : settled;
    }
    hull->edges = top;
}

/* The weights of one symbol's two parts, at one entry of the codeword. */
typedef struct {
    double complex in_phase;
    double complex quadrature;
} EntryGain;

static double complex image(EntryGain gain, double complex x)
{
    return gain.in_phase * creal(x) + gain.quadrature * cimag(x);
}

/* The entry's value that lies farthest in this direction. */
static double complex farthest_value(const EntryGain *gains, int count, const ConvexHull *hull,
                                     double complex direction)
{
    double complex sum = 0.0;
    for (int k = 0; k < count; k++) {
        double complex farthest = image(gains[k], hull->corners[0]);
        for (int corner = 1; corner < hull->edges; corner++) {
            const double complex term = image(gains[k], hull->corners[corner]);
            farthest = creal(conj(direction) * (term - farthest)) > 0.0 ? term : farthest;
        }
        sum += farthest;
    }
    return sum;
}

/* `edges` is room for count·hull->edges values. */
static double peak_power(const EntryGain *gains, int count, const ConvexHull *hull,
                         double complex *edges)
{
    int total = 0;
    for (int k = 0; k < count; k++) {
        /* A reflection makes the hull clockwise, so then it is walked backwards. */
        const double sense = cross(gains[k].in_phase, gains[k].quadrature) < 0.0 ? -1.0 : 1.0;
        for (int i = 0; i < hull->edges; i++) {
            edges[total++] = sense * image(gains[k], hull->corners[i + 1] - hull->corners[i]);
        }
    }
    qsort(edges, (size_t)total, sizeof *edges, by_direction);

    /* The walk starts at the sharpest corner, which rounding cannot confuse with a neighbour. */
    int start = 0;
    double sharpest = 0.0;
    double heading = 0.0;
    for (int i = 0; i < total; i++) {
        const double before = i > 0 ? carg(edges[i - 1]) : carg(edges[total - 1]) - 2.0 * M_PI;
        const double turn = carg(edges[i]) - before;
        if (turn > sharpest) {
            start = i;
            sharpest = turn;
            heading = before + turn / 2.0;
        }
    }
    double complex corner = farthest_value(gains, count, hull, phasor(heading - M_PI_2));
    double peak = 0.0;
    for (int i = 0; i < total; i++) {
        peak = fmax(peak, squared_magnitude(corner));
        corner += edges[(start + i) % total];
    }
    return peak;
}

/* The symbols are independent, so their means add, and so do their variances. */
static double mean_power(const EntryGain *gains, int count, const Constellation *constellation)
{
    double complex mean = 0.0;
    double variance = 0.0;
    for (int k = 0; k < count; k++) {
        double complex own_mean = 0.0;
        for (int i = 0; i < constellation->size; i++) {
            const double complex term = image(gains[k], constellation->points[i]);
            own_mean += term / constellation->size;
            variance += squared_magnitude(term) / constellation->size;
        }
        mean += own_mean;
        variance -= squared_magnitude(own_mean);
    }
    return squared_magnitude(mean) + variance;
}

/* Returns how many symbols reach this entry. */
static int collect_gains(const Scheme *scheme, int antenna, int slot, EntryGain *gains)
{
    int count = 0;
    for (int column = 0; column < scheme->reals; column += 2) {
        gains[count] = (EntryGain){scheme->rotated[column].at[antenna][slot],
                                   scheme->rotated[column + 1].at[antenna][slot]};
        count += gains[count].in_phase != 0.0 || gains[count].quadrature != 0.0;
    }
    return count;
}

Status power_peak_to_mean(const Scheme *scheme, double *ratio, Error *error)
{
    ConvexHull hull;
    find_hull(&scheme->constellation, &hull);
    double complex *edges = calloc((size_t)MAX_SYMBOLS * COUNT_OF(hull.corners), sizeof *edges);
    if (edges == NULL) {
        return OUT_OF_MEMORY(error);
    }
    *ratio = 1.0;
    for (int antenna = 0; antenna < scheme->code.nt; antenna++) {
        double peak = 0.0;
        double mean = 0.0;
        for (int slot = 0; slot < scheme->code.slots; slot++) {
            EntryGain gains[MAX_SYMBOLS];
            const int count = collect_gains(scheme, antenna, slot, gains);
            peak = fmax(peak, peak_power(gains, count, &hull, edges));
            mean += mean_power(gains, count, &scheme->constellation) / scheme->code.slots;
        }
        if (mean > 0.0) {
            *ratio = fmax(*ratio, peak / mean);
        }
    }
    free(edges);
    return STATUS_OK;
}
