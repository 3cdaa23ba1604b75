/* Small operations on single numbers. */
#ifndef STBCX_BASE_SCALAR_H
#define STBCX_BASE_SCALAR_H

#include <complex.h>
#include <math.h>

/* glibc defines CMPLX for gcc alone, and macOS in a form that no other macro can be given. */
#undef CMPLX
#define CMPLX(re, im) __builtin_complex((double)(re), (double)(im))

/* The imaginary unit in double precision; the standard's I is a float. */
#define J CMPLX(0.0, 1.0)

static inline double squared_magnitude(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* e^{j·angle} */
static inline double complex phasor(double angle)
{
    return CMPLX(cos(angle), sin(angle));
}

static inline double from_decibels(double decibels)
{
    return pow(10.0, decibels / 10.0);
}

static inline double to_degrees(double radians)
{
    return radians * 180.0 / M_PI;
}

static inline double to_radians(double degrees)
{
    return degrees * M_PI / 180.0;
}

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

/* The lower limit wins when the two cross. */
static inline int clamp_int(int value, int lowest, int highest)
{
    return max_int(lowest, min_int(value, highest));
}

#endif
