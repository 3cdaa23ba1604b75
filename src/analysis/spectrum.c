#include "src/analysis/spectrum.h"

#include <assert.h>

/* Part of a matrix, or of its transpose: entry (r, c) is first[r·down + c·across]. */
typedef struct {
    double complex *first;
    int rows;
    int cols;
    int down;
    int across;
} Submatrix;

/* C's own product also looks for infinities, which would take most of the time here. */
static inline double complex times(double complex a, double complex b)
{
    return CMPLX(creal(a) * creal(b) - cimag(a) * cimag(b),
                 creal(a) * cimag(b) + cimag(a) * creal(b));
}

/* Applies to the later columns the Householder reflection that would leave only the top entry of
 * the first. Returns that column's squared length. */
static inline double reflect(Submatrix a)
{
    double complex *normal = a.first;
    const double top = squared_magnitude(normal[0]);
    double below = 0.0;
    for (int row = 1; row < a.rows; row++) {
        below += squared_magnitude(normal[row * a.down]);
    }
    const double square = top + below;
    if (below < 1e-100 || a.cols == 1) {
        return square;
    }
    const double cross = top > 1e-100 ? sqrt(top * square) : 0.0;
    normal[0] = cross > 0.0 ? normal[0] * (1.0 + cross / top) : sqrt(square);
    const double scale = 1.0 / (square + cross);
    for (int col = 1; col < a.cols; col++) {
        double complex *column = &a.first[col * a.across];
        double complex along = 0.0;
        for (int row = 0; row < a.rows; row++) {
            along += times(conj(normal[row * a.down]), column[row * a.down]);
        }
        along *= scale;
        for (int row = 0; row < a.rows; row++) {
            column[row * a.down] -= times(along, normal[row * a.down]);
        }
    }
    return square;
}

/* Golub and Kahan's bidiagonalisation reflects a column and a row in turn. Each entry b that it
 * leaves extends the polynomial by P ← P + x·|b|²·P′, where P′ is the one before P. No term is
 * negative, so nothing cancels. */
Spectrum spectrum_of(CMatrix *d)
{
    assert(d->rows >= 1 && d->cols >= 1);
    Submatrix rest = d->rows >= d->cols ? (Submatrix){d->at[0], d->rows, d->cols, MAX_SIDE, 1}
                                        : (Submatrix){d->at[0], d->cols, d->rows, 1, MAX_SIDE};
    Spectrum spectrum = {.degree = rest.cols};
    double before[MAX_SIDE] = {0};
    for (int entry = 0;; entry++) {
        const double square = reflect(rest);
        for (int k = entry / 2; k >= 0; k--) {
            before[k] = spectrum.coefficients[k];
            spectrum.coefficients[k] += square * (k > 0 ? before[k - 1] : 1.0);
        }
        if (entry == 2 * spectrum.degree - 2) {
            return spectrum;
        }
        rest =
            (Submatrix){rest.first + rest.across, rest.cols - 1, rest.rows, rest.across, rest.down};
    }
}
