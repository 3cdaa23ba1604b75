#include "src/analysis/determinant/packed.h"

#include <float.h>

void packed_from(Packed *out, const CMatrix *a)
{
    for (int row = 0; row < a->rows; row++) {
        for (int col = 0; col < a->cols; col++) {
            out->at[row * a->cols + col] = (Pair){creal(a->at[row][col]), cimag(a->at[row][col])};
        }
    }
}

static inline Pair times_j(Pair z)
{
    return (Pair){-z[1], z[0]};
}

static inline Pair conjugate(Pair z)
{
    return (Pair){z[0], -z[1]};
}

static inline Pair times(Pair a, Pair b)
{
    return a[0] * b + a[1] * times_j(b);
}

static inline void swap_rows(Pair *a, Pair *b, int length)
{
    for (int i = 0; i < length; i++) {
        const Pair kept = a[i];
        a[i] = b[i];
        b[i] = kept;
    }
}

static inline void subtract_multiple(Pair *row, Pair factor, const Pair *other, int length)
{
    const Pair turned = times_j(factor);
    for (int i = 0; i < length; i++) {
        row[i] -= other[i][0] * factor + other[i][1] * turned;
    }
}

/* The minor in columns i and k of two rows of four. */
static inline Pair minor_of(const Pair *rows, int i, int k)
{
    return times(rows[i], rows[4 + k]) - times(rows[k], rows[4 + i]);
}

/* Laplace's expansion along the top two rows, which has no branch and no division. */
static Pair determinant_of_four(const Packed *a)
{
    const Pair *top = &a->at[0];
    const Pair *bottom = &a->at[8];
    return times(minor_of(top, 0, 1), minor_of(bottom, 2, 3)) -
           times(minor_of(top, 0, 2), minor_of(bottom, 1, 3)) +
           times(minor_of(top, 0, 3), minor_of(bottom, 1, 2)) +
           times(minor_of(top, 1, 2), minor_of(bottom, 0, 3)) -
           times(minor_of(top, 1, 3), minor_of(bottom, 0, 2)) +
           times(minor_of(top, 2, 3), minor_of(bottom, 0, 1));
}

static Pair determinant_by_elimination(Packed *a, int side)
{
    Pair determinant = {1.0, 0.0};
    for (int k = 0; k < side; k++) {
        Pair *pivot = &a->at[k * side + k];
        const int left = side - k;
        int largest = 0;
        double energy = 0.0;
        for (int below = 0; below < left; below++) {
            const double candidate = packed_energy(pivot[below * side]);
            largest = candidate > energy ? below : largest;
            energy = candidate > energy ? candidate : energy;
        }
        if (energy < DBL_MIN) {
            return (Pair){0.0, 0.0};
        }
        swap_rows(pivot, &pivot[largest * side], left);
        determinant = times(determinant, largest == 0 ? *pivot : -*pivot);
        const Pair inverse = conjugate(*pivot) / energy;
        for (int below = 1; below < left; below++) {
            Pair *row = &pivot[below * side];
            subtract_multiple(row + 1, times(*row, inverse), pivot + 1, left - 1);
        }
    }
    return determinant;
}

Pair packed_determinant(Packed *a, int side)
{
    return side == 4 ? determinant_of_four(a) : determinant_by_elimination(a, side);
}

double packed_determinant_cost(int side)
{
    return side == 4 ? 30.0 : 10.0 + 1.25 * side * side * side;
}

static inline double row_energy(const Pair *row, int length)
{
    Pair squares = {0.0, 0.0};
    for (int i = 0; i < length; i++) {
        squares += row[i] * row[i];
    }
    return squares[0] + squares[1];
}

/* Σ a·conj b */
static inline Pair inner_product(const Pair *a, const Pair *b, int length)
{
    Pair by_real = {0.0, 0.0};
    Pair by_imaginary = {0.0, 0.0};
    for (int i = 0; i < length; i++) {
        by_real += b[i][0] * a[i];
        by_imaginary += b[i][1] * a[i];
    }
    return by_real - times_j(by_imaginary);
}

int packed_orthogonalise(Packed *a, int rows, int cols, double negligible, double *lengths)
{
    for (int k = 0; k < rows; k++) {
        Pair *pivot = &a->at[k * cols];
        int longest = 0;
        double energy = 0.0;
        for (int below = 0; below < rows - k; below++) {
            const double candidate = row_energy(&pivot[below * cols], cols);
            longest = candidate > energy ? below : longest;
            energy = candidate > energy ? candidate : energy;
        }
        lengths[k] = sqrt(energy);
        if (lengths[k] <= negligible) {
            return k;
        }
        swap_rows(pivot, &pivot[longest * cols], cols);
        for (int below = 1; below < rows - k; below++) {
            Pair *row = &pivot[below * cols];
            subtract_multiple(row, inner_product(row, pivot, cols) / energy, pivot, cols);
        }
    }
    return rows;
}
