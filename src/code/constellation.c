#include "src/code/constellation.h"

#include <gsl/gsl_sort.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* At unit energy, coordinates this close differ by rounding alone. */
#define SAME_LEVEL 1e-13
#define SAME_POINT 1e-9

const ConstellationType CONSTELLATION_TYPES[] = {
    {.name = "4qam", .title = "4-QAM", .shape = SHAPE_RECTANGLE, .bits = 2},
    {.name = "8qam", .title = "8-QAM", .shape = SHAPE_RECTANGLE, .bits = 3},
    {.name = "16qam", .title = "16-QAM", .shape = SHAPE_RECTANGLE, .bits = 4},
    {.name = "32qam", .title = "32-QAM", .shape = SHAPE_CROSS, .bits = 5},
    {.name = "64qam", .title = "64-QAM", .shape = SHAPE_RECTANGLE, .bits = 6},
    {.name = "128qam", .title = "128-QAM", .shape = SHAPE_CROSS, .bits = 7},
    {.name = "256qam", .title = "256-QAM", .shape = SHAPE_RECTANGLE, .bits = 8},
    {.name = "bpsk", .title = "BPSK", .shape = SHAPE_CIRCLE, .bits = 1},
    {.name = "8psk", .title = "8-PSK", .shape = SHAPE_CIRCLE, .bits = 3},
    {.name = "16psk", .title = "16-PSK", .shape = SHAPE_CIRCLE, .bits = 4},
};

const int CONSTELLATION_TYPE_COUNT = COUNT_OF(CONSTELLATION_TYPES);

const ConstellationType *constellation_type_named(const char *name)
{
    for (int i = 0; i < CONSTELLATION_TYPE_COUNT; i++) {
        if (strcmp(CONSTELLATION_TYPES[i].name, name) == 0) {
            return &CONSTELLATION_TYPES[i];
        }
    }
    return NULL;
}

static int gray(int value)
{
    return value ^ (value >> 1);
}

/* Moves a rectangle's outer columns above and below it, which makes a cross. No Gray labelling of
 * a cross exists; this keeps most neighbours one bit apart. */
static double complex fold_into_cross(int x, int y, int height)
{
    const int across = abs(x);
    const int up = abs(y);
    if (2 * across < 3 * height) {
        return CMPLX(x, y);
    }
    if (2 * up > height) {
        return CMPLX(copysign(across - height, x), copysign(2 * height - up, y));
    }
    return CMPLX(copysign(2 * height - across, x), copysign(up + height, y));
}

static void place_on_grid(Constellation *out, ConstellationShape shape)
{
    const int height = 1 << (out->bits / 2);
    const int width = out->size / height;
    for (int k = 0; k < out->size; k++) {
        const int col = k / height;
        const int row = k % height;
        const int x = 2 * col + 1 - width;
        const int y = 2 * row + 1 - height;
        out->points[k] = shape == SHAPE_CROSS ? fold_into_cross(x, y, height) : CMPLX(x, y);
        out->labels[k] = (uint8_t)(gray(col) * height + gray(row));
    }
}

static double without_dust(double value)
{
    return fabs(value) < SAME_LEVEL ? 0.0 : value;
}

static void place_on_circle(Constellation *out)
{
    for (int k = 0; k < out->size; k++) {
        const double complex point = phasor(2.0 * M_PI * k / out->size);
        out->points[k] = CMPLX(without_dust(creal(point)), without_dust(cimag(point)));
        out->labels[k] = (uint8_t)gray(k);
    }
}

static void find_levels(Axis *axis, const double *coordinates, int count)
{
    size_t ascending[MAX_POINTS];
    gsl_sort_index(ascending, coordinates, 1, (size_t)count);
    axis->count = 0;
    for (int k = 0; k < count; k++) {
        const double value = coordinates[ascending[k]];
        if (axis->count == 0 || value - axis->levels[axis->count - 1] > SAME_LEVEL) {
            axis->levels[axis->count++] = value;
        }
        axis->level_of[ascending[k]] = (uint8_t)(axis->count - 1);
    }
}

static double root_mean_square(const double complex *points, int count)
{
    double norm = 0.0;
    for (int k = 0; k < count; k++) {
        norm = hypot(norm, cabs(points[k]));
    }
    return norm / sqrt(count);
}

/* Scales the placed points to unit energy, and derives everything else from them. */
static void finish(Constellation *out)
{
    double scale = root_mean_square(out->points, out->size);
    if (fabs(scale - 1.0) < SAME_LEVEL) {
        scale = 1.0; /* so that points which were saved at unit energy come back bit for bit */
    }
    double coordinates[2][MAX_POINTS];
    for (int k = 0; k < out->size; k++) {
        coordinates[0][k] = creal(out->points[k]) / scale;
        coordinates[1][k] = cimag(out->points[k]) / scale;
        out->points[k] = CMPLX(coordinates[0][k], coordinates[1][k]);
    }
    find_levels(&out->axes[0], coordinates[0], out->size);
    find_levels(&out->axes[1], coordinates[1], out->size);
    out->separable = out->axes[0].count * out->axes[1].count == out->size;
    out->grid_scale = out->on_grid ? scale : M_SQRT2;
}

void constellation_build(Constellation *out, const ConstellationType *type)
{
    memset(out, 0, sizeof *out);
    snprintf(out->name, sizeof out->name, "%s", type->name);
    snprintf(out->title, sizeof out->title, "%s", type->title);
    out->bits = type->bits;
    out->size = 1 << type->bits;
    out->on_grid = type->shape != SHAPE_CIRCLE;
    if (out->on_grid) {
        place_on_grid(out, type->shape);
    } else {
        place_on_circle(out);
    }
    finish(out);
}

Status constellation_from_points(Constellation *out, const double complex *points, int count,
                                 Error *error)
{
    if (count < 2 || count > MAX_POINTS) {
        return INVALID(error, "a constellation has 2 to %d points, and this one has %d", MAX_POINTS,
                       count);
    }
    const double scale = root_mean_square(points, count);
    if (!isfinite(scale)) {
        return INVALID(error, "the points are too large to be scaled to unit energy");
    }
    for (int k = 0; k < count; k++) {
        for (int earlier = 0; earlier < k; earlier++) {
            if (cabs(points[k] - points[earlier]) <= SAME_POINT * scale) {
                return INVALID(error, "point %d is a duplicate of point %d, %g%+gj; remove one",
                               k + 1, earlier + 1, creal(points[k]), cimag(points[k]));
            }
        }
    }

    memset(out, 0, sizeof *out);
    snprintf(out->name, sizeof out->name, "custom");
    snprintf(out->title, sizeof out->title, "%d points", count);
    out->size = count;
    out->bits = (int)ceil(log2(count));
    for (int k = 0; k < count; k++) {
        out->points[k] = points[k];
        out->labels[k] = (uint8_t)k;
    }
    finish(out);
    return STATUS_OK;
}

bool constellation_is_square(const Constellation *constellation)
{
    return constellation->separable && constellation->axes[0].count == constellation->axes[1].count;
}

int constellation_nearest(const Constellation *constellation, double complex z)
{
    int nearest = 0;
    for (int k = 1; k < constellation->size; k++) {
        if (squared_magnitude(constellation->points[k] - z) <
            squared_magnitude(constellation->points[nearest] - z)) {
            nearest = k;
        }
    }
    return nearest;
}

double constellation_cpd(const Constellation *constellation, double theta)
{
    const double complex rotation = phasor(theta);
    double least = INFINITY;
    for (int k = 1; k < constellation->size; k++) {
        for (int other = 0; other < k; other++) {
            const double complex d =
                rotation * (constellation->points[k] - constellation->points[other]);
            const double product = fabs(creal(d) * cimag(d));
            least = product < least ? product : least;
        }
    }
    return without_dust(least);
}

static int compare_roughly(const void *left, const void *right)
{
    const double complex gap = *(const double complex *)left - *(const double complex *)right;
    const double decisive = fabs(creal(gap)) > SAME_LEVEL ? creal(gap) : cimag(gap);
    return (decisive > SAME_LEVEL) - (decisive < -SAME_LEVEL);
}

/* Re d·Im d = Im(d²)/2, so only the distinct squares of differences matter, and a grid has few. */
static size_t list_squares(const Constellation *constellation, double complex *squares)
{
    size_t count = 0;
    for (int k = 1; k < constellation->size; k++) {
        for (int other = 0; other < k; other++) {
            const double complex d = constellation->points[k] - constellation->points[other];
            squares[count++] = d * d;
        }
    }
    qsort(squares, count, sizeof *squares, compare_roughly);
    size_t distinct = 1;
    for (size_t i = 1; i < count; i++) {
        if (compare_roughly(&squares[i], &squares[distinct - 1]) != 0) {
            squares[distinct++] = squares[i];
        }
    }
    return distinct;
}

Status constellation_cpd_curve(const Constellation *constellation, int count, double *cpd,
                               Error *error)
{
    double complex *squares = calloc((size_t)MAX_POINTS * MAX_POINTS / 2, sizeof *squares);
    if (squares == NULL) {
        return OUT_OF_MEMORY(error);
    }
    const size_t distinct = list_squares(constellation, squares);
    for (int i = 0; i < count; i++) {
        const double complex turn = phasor(M_PI * i / (count - 1));
        double least = INFINITY;
        for (size_t k = 0; k < distinct; k++) {
            const double twice =
                fabs(creal(turn) * cimag(squares[k]) + cimag(turn) * creal(squares[k]));
            least = twice < least ? twice : least;
        }
        cpd[i] = without_dust(least / 2.0);
    }
    free(squares);
    return STATUS_OK;
}
