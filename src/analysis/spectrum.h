/* The eigenvalues of D·Dᴴ, in the form that error rates over Rayleigh fading need: the polynomial
 * det(I + x·D·Dᴴ), whose coefficients are their elementary symmetric functions. */
#ifndef STBCX_ANALYSIS_SPECTRUM_H
#define STBCX_ANALYSIS_SPECTRUM_H

#include "src/base/cmatrix.h"

typedef struct {
    int degree;                    /* the shorter side of D */
    double coefficients[MAX_SIDE]; /* of x, x², ...; the constant is 1 */
} Spectrum;

/* Overwrites d. D·Dᴴ is never formed, so an eigenvalue of 0 comes out near 10⁻³², not 10⁻¹⁶. */
Spectrum spectrum_of(CMatrix *d);

/* det(I + x·D·Dᴴ)^−nr, which is E exp(−x·‖H·D‖²) when H has nr rows of independent CN(0,1)
 * entries: the moment generating function of the squared distance. */
static inline double spectrum_mgf(const double *coefficients, int degree, double x, int nr)
{
    double excess = 0.0;
    for (int k = degree - 1; k >= 0; k--) {
        excess = (excess + coefficients[k]) * x;
    }
    const double for_one_row = 1.0 / (1.0 + excess);
    double mgf = for_one_row;
    for (int row = 1; row < nr; row++) {
        mgf *= for_one_row;
    }
    return mgf;
}

#endif
