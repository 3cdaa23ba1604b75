#include "src/code/clifford_codes.h"

#include <assert.h>
#include <stdio.h>

#include "src/code/clifford.h"
#include "src/code/formulas.h"

enum { ONE = 0, F1 = 1, F2 = 2, F3 = 4, F4 = 8, F6 = 32 };

/* A layer is C·right, times e^{j·halves·φ/2}. */
typedef struct {
    int halves;
    CliffordProduct right;
} LayerFactor;

/* For the first half of the layers. The second half are j times these. */
static LayerFactor layer_factor(int nt, int layer)
{
    static const LayerFactor FOUR[] = {{0, ONE}, {2, F4}};
    static const LayerFactor EIGHT[] = {{0, ONE}, {2, F6}, {1, F4}, {3, F4 | F6}};
    assert((nt == 4 || nt == 8) && layer >= 0 && layer < nt);
    return nt == 4 ? FOUR[layer % COUNT_OF(FOUR)] : EIGHT[layer % COUNT_OF(EIGHT)];
}

double complex clifford_layer_phase(int nt, int layer, double phi)
{
    return phasor(layer_factor(nt, layer).halves * phi / 2.0);
}

const char *clifford_layer_phase_name(int nt, int layer)
{
    static const char *const BY_HALVES[] = {"", "e^{jφ/2}", "e^{jφ}", "e^{j3φ/2}"};
    return BY_HALVES[layer_factor(nt, layer).halves];
}

void clifford_layer_name(int nt, int layer, char name[NAME_SIZE])
{
    const LayerFactor factor = layer_factor(nt, layer);
    const char *unit = 2 * layer >= nt ? "j·" : "";
    if (factor.right == ONE) {
        snprintf(name, NAME_SIZE, "%sC", unit);
        return;
    }
    char right[NAME_SIZE];
    clifford_product_name(factor.right, right);
    snprintf(name, NAME_SIZE, "%s%s·C·%.12s", unit, clifford_layer_phase_name(nt, layer), right);
}

/* Sums the layers, given the weight in C of each of a layer's 2·nt real symbols. */
static CMatrix stack_layers(int nt, CMatrix (*weight_in_c)(int real), const double complex *s,
                            double phi)
{
    CMatrix codeword = cmatrix_zero(nt, nt);
    for (int real = 0; real < 2 * nt * nt; real++) {
        const double coordinate = real % 2 == 0 ? creal(s[real / 2]) : cimag(s[real / 2]);
        if (coordinate == 0.0) {
            continue;
        }
        const int layer = real / (2 * nt);
        const LayerFactor factor = layer_factor(nt, layer);
        const CMatrix left = weight_in_c(real % (2 * nt));
        const CMatrix right = clifford_product(nt, factor.right);
        const CMatrix weight = cmatrix_product(&left, &right);
        cmatrix_add_scaled(&codeword, &weight,
                           coordinate * clifford_layer_phase(nt, layer, phi) *
                               (2 * layer >= nt ? J : 1.0));
    }
    return codeword;
}

/* The weights of the coordinate-interleaved orthogonal design (CIOD), each a sum of two terms. */
static CMatrix ciod_weight(int real)
{
    static const struct {
        int sign;
        CliffordProduct product;
    } TERMS[][2] = {
        {{+1, ONE}, {-1, F1 | F2 | F3}}, {{+1, F2 | F3}, {-1, F1}}, /* s1I, s1Q */
        {{+1, F1 | F3}, {-1, F2}},       {{+1, F3}, {-1, F1 | F2}}, /* s2I, s2Q */
        {{+1, ONE}, {+1, F1 | F2 | F3}}, {{+1, F1}, {+1, F2 | F3}}, /* s3I, s3Q */
        {{-1, F2}, {-1, F1 | F3}},       {{+1, F3}, {+1, F1 | F2}}, /* s4I, s4Q */
    };
    CMatrix weight = cmatrix_zero(4, 4);
    for (int term = 0; term < 2; term++) {
        const CMatrix product = clifford_product(4, TERMS[real][term].product);
        cmatrix_add_scaled(&weight, &product, TERMS[real][term].sign);
    }
    return weight;
}

/* The paper prints F1 − F2F3 for s1Q. */
static CMatrix printed_weight(int real)
{
    enum { S1Q = 1 };
    const CMatrix weight = ciod_weight(real);
    return cmatrix_scaled(&weight, real == S1Q ? -1.0 : 1.0);
}

/* A rotation of Z⁴ with full diversity, from the number field of f = t⁴ − t³ − 3t² + t + 1, whose
 * discriminant is 725. Each row evaluates a basis of the field at one root of f. */
CMatrix clifford_8_rotation(void)
{
    CMatrix u = cmatrix_zero(CLIFFORD_8_GROUP, CLIFFORD_8_GROUP);
    for (int row = 0; row < CLIFFORD_8_GROUP; row++) {
        /* f is the product of t² − g·t − 1 over g = (1 ± √5)/2. These signs order its roots. */
        const double g = (1.0 + (row % 2 == 0 ? -1.0 : 1.0) * sqrt(5.0)) / 2.0;
        const double t = (g + (row < 2 ? -1.0 : 1.0) * sqrt(g * g + 4.0)) / 2.0;
        const double derivative = ((4.0 * t - 3.0) * t - 6.0) * t + 1.0;
        const double scale = sqrt(t * (t * t - t - 2.0) / derivative);
        const double basis[] = {1.0, t, 1.0 - t * t, 1.0 - 2.0 * t - t * t + t * t * t};
        for (int col = 0; col < CLIFFORD_8_GROUP; col++) {
            u.at[row][col] = scale * basis[col];
        }
    }
    return u;
}

/* Real symbol 4g + k has the weight diag(column k of U) ⊗ (Alamouti's weight g). */
static CMatrix spread_alamouti_weight(int real)
{
    const CMatrix u = clifford_8_rotation();
    CMatrix spread = cmatrix_zero(CLIFFORD_8_GROUP, CLIFFORD_8_GROUP);
    for (int block = 0; block < CLIFFORD_8_GROUP; block++) {
        spread.at[block][block] = u.at[block][real % CLIFFORD_8_GROUP];
    }
    const int group = real / CLIFFORD_8_GROUP;
    double complex pair[2] = {0};
    pair[group / 2] = group % 2 == 0 ? 1.0 : J;
    const CMatrix alamouti = alamouti_codeword(pair, NULL);
    return cmatrix_kronecker(&spread, &alamouti);
}

CMatrix clifford_codeword(const double complex *s, const CodeOptions *options)
{
    return stack_layers(4, ciod_weight, s, options->phi);
}

CMatrix clifford_printed_codeword(const double complex *s, const CodeOptions *options)
{
    return stack_layers(4, printed_weight, s, options->phi);
}

CMatrix clifford_8_codeword(const double complex *s, const CodeOptions *options)
{
    return stack_layers(8, spread_alamouti_weight, s, options->phi);
}
