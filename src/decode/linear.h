/* What defines zf, mmse and sic, for both their implementations: linear.c and the simulator's.
 *
 * Each coordinate is written as x = mean + deviation·u, so that u has mean 0 and variance 1
 * whatever the constellation. An axis that carries nothing has the deviation 0, and drops out. */
#ifndef STBCX_DECODE_LINEAR_H
#define STBCX_DECODE_LINEAR_H

#include "src/code/constellation.h"

/* Of each real part of CN(0,1). */
#define NOISE_VARIANCE 0.5

/* A code's symmetries give several symbols the same mean squared error. So that rounding does not
 * choose among them, sic takes the first of those within this fraction of the least. */
#define EQUALLY_SURE 1e-3

/* Of equally likely points: in phase, then in quadrature. */
typedef struct {
    double mean[2];
    double deviation[2];
} AxisMoments;

AxisMoments linear_moments(const Constellation *constellation);

#endif
