/* Quaternions: (w, x, y, z) is the block [a, −b*; b, a*] with a = w + jx and b = y + jz. */
#ifndef STBCX_ANALYSIS_DETERMINANT_QUATERNION_H
#define STBCX_ANALYSIS_DETERMINANT_QUATERNION_H

enum { QUATERNION_PARTS = 4 };

typedef struct {
    double at[QUATERNION_PARTS];
} Quaternion;

static inline Quaternion quaternion_unit(int part, double sign)
{
    Quaternion unit = {{0.0}};
    unit.at[part] = sign;
    return unit;
}

static inline Quaternion quaternion_conjugate(Quaternion q)
{
    return (Quaternion){{q.at[0], -q.at[1], -q.at[2], -q.at[3]}};
}

/* sum + factor·term */
static inline Quaternion quaternion_add_scaled(Quaternion sum, Quaternion term, double factor)
{
    for (int part = 0; part < QUATERNION_PARTS; part++) {
        sum.at[part] += factor * term.at[part];
    }
    return sum;
}

/* Re(p̄·q), the inner product of the two as real vectors. */
static inline double quaternion_inner(Quaternion p, Quaternion q)
{
    return p.at[0] * q.at[0] + p.at[1] * q.at[1] + p.at[2] * q.at[2] + p.at[3] * q.at[3];
}

/* The product of the two blocks. */
static inline Quaternion quaternion_product(Quaternion left, Quaternion right)
{
    const double *p = left.at;
    const double *q = right.at;
    return (Quaternion){{
        p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3],
        p[0] * q[1] + p[1] * q[0] - p[2] * q[3] + p[3] * q[2],
        p[0] * q[2] + p[1] * q[3] + p[2] * q[0] - p[3] * q[1],
        p[0] * q[3] - p[1] * q[2] + p[2] * q[1] + p[3] * q[0],
    }};
}

#endif
