/* Signal constellations, unrotated and of mean energy 1. */
#ifndef STBCX_CODE_CONSTELLATION_H
#define STBCX_CODE_CONSTELLATION_H

#include <stdbool.h>
#include <stdint.h>

#include "src/base/bounds.h"
#include "src/base/scalar.h"
#include "src/base/status.h"

typedef enum { SHAPE_RECTANGLE, SHAPE_CROSS, SHAPE_CIRCLE } ConstellationShape;

typedef struct {
    const char *name;  /* as it is typed */
    const char *title; /* as it is shown */
    ConstellationShape shape;
    int bits;
} ConstellationType;

extern const ConstellationType CONSTELLATION_TYPES[];
extern const int CONSTELLATION_TYPE_COUNT;

/* The distinct values that the points take on one axis, in increasing order. */
typedef struct {
    int count;
    double levels[MAX_POINTS];
    uint8_t level_of[MAX_POINTS]; /* for each point */
} Axis;

typedef struct {
    char name[NAME_SIZE];
    char title[NAME_SIZE];
    int size;
    int bits; /* in a label */
    double complex points[MAX_POINTS];
    uint8_t labels[MAX_POINTS];
    Axis axes[2];   /* in phase, then in quadrature */
    bool separable; /* every pair of levels is a point, so the two can be chosen apart */
    bool on_grid;   /* points·grid_scale have odd integer coordinates */
    /* The scale of published determinants: the odd-integer grid, or else mean energy 2. */
    double grid_scale;
} Constellation;

/* The type of exactly this name, or NULL. */
const ConstellationType *constellation_type_named(const char *name);

void constellation_build(Constellation *out, const ConstellationType *type);

/* Labels the points in order and scales them to unit energy. Refuses duplicates. */
Status constellation_from_points(Constellation *out, const double complex *points, int count,
                                 Error *error);

/* Whether it is a grid with as many levels on each axis, so that each real part costs √M. */
bool constellation_is_square(const Constellation *constellation);

int constellation_nearest(const Constellation *constellation, double complex z);

/* The coordinate product distance: the least |Re d|·|Im d| over differences d of rotated points. */
double constellation_cpd(const Constellation *constellation, double theta);

/* The same at `count` angles, evenly spaced from 0 to a quarter turn, after which it repeats. */
Status constellation_cpd_curve(const Constellation *constellation, int count, double *cpd,
                               Error *error);

#endif
