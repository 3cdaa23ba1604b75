#include "src/analysis/bidiagonal.h"

#include <float.h>
#include <math.h>

/* A determinant beyond this moves into the logarithm, well before it could overflow. */
#define LARGE 1e100

/* Householder's reflection I − factor·v·vᵀ. */
typedef struct {
    int length;
    Pair factor;
    Pair v[MAX_REALS];
} Reflection;

/* Finds the reflection that takes x onto its first axis, and appends ‖x‖² to the result. */
static void find_reflection(Reflection *reflection, const Pair *x, int stride, int length,
                            Bidiagonal out[PAIR_LANES])
{
    Pair energy = {0.0, 0.0};
    for (int i = 0; i < length; i++) {
        reflection->v[i] = x[i * stride];
        energy += x[i * stride] * x[i * stride];
    }
    reflection->length = length;
    for (int lane = 0; lane < PAIR_LANES; lane++) {
        const double norm = copysign(sqrt(energy[lane]), x[0][lane]);
        const double head = x[0][lane] + norm;
        reflection->v[0][lane] = head;
        reflection->factor[lane] = energy[lane] >= DBL_MIN ? 1.0 / (norm * head) : 0.0;
        out[lane].squares[out[lane].count++] = energy[lane];
    }
}

/* Reflects `count` vectors that start `gap` apart, and whose entries are `stride` apart. Taking
 * them two at a time halves the loads of v; an odd one out is simply paired with itself. */
static void reflect(const Reflection *reflection, Pair *vectors, int stride, int gap, int count)
{
    const Pair *v = reflection->v;
    const int length = reflection->length;
    for (int k = 0; k < count; k += 2) {
        Pair *x = &vectors[k * gap];
        Pair *y = k + 1 < count ? x + gap : x;
        Pair along_x = {0.0, 0.0};
        Pair along_y = {0.0, 0.0};
        for (int i = 0; i < length; i++) {
            along_x += v[i] * x[i * stride];
            along_y += v[i] * y[i * stride];
        }
        along_x *= reflection->factor;
        along_y *= reflection->factor;
        for (int i = 0; i < length; i++) {
            const Pair new_x = x[i * stride] - along_x * v[i];
            const Pair new_y = y[i * stride] - along_y * v[i];
            x[i * stride] = new_x;
            y[i * stride] = new_y;
        }
    }
}

void bidiagonal_reduce(MatrixPair *a, Bidiagonal out[PAIR_LANES])
{
    for (int lane = 0; lane < PAIR_LANES; lane++) {
        out[lane].count = 0;
    }
    Reflection reflection;
    for (int k = 0; k < a->rows && k < a->cols; k++) {
        Pair *corner = &a->at[k * a->cols + k];
        const int below = a->rows - k - 1;
        const int beside = a->cols - k - 1;
        find_reflection(&reflection, corner, a->cols, below + 1, out);
        if (beside > 0) {
            reflect(&reflection, corner + 1, a->cols, 1, beside);
            find_reflection(&reflection, corner + 1, 1, beside, out);
        }
        if (beside > 0 && below > 0) {
            reflect(&reflection, corner + a->cols + 1, 1, a->cols, below);
        }
    }
}

/* With only the first k entries kept, the determinant is D[k] = D[k−1] + ρ·square[k]·D[k−2]. No
 * term is negative, so nothing cancels. */
double bidiagonal_log_det(const Bidiagonal *b, double rho)
{
    double logarithm = 0.0;
    double previous = 1.0;
    double current = 1.0;
    for (int k = 0; k < b->count; k++) {
        const double next = current + rho * b->squares[k] * previous;
        previous = current;
        current = next;
        if (current > LARGE) {
            logarithm += log(current);
            previous /= current;
            current = 1.0;
        }
    }
    return logarithm + log(current);
}
