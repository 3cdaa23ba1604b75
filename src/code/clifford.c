#include "src/code/clifford.h"

#include <assert.h>
#include <stdio.h>

#include "src/base/rmatrix.h"

/* A product of generators, in increasing order, is the set of its factors. */
enum { ONE = 0, F1 = 1, F2 = 2, F3 = 4, F4 = 8 };

enum { LAYER_WEIGHTS = 8, S1Q = 1 };

typedef struct {
    int first_sign;
    unsigned first;
    int second_sign;
    unsigned second;
} Binomial;

/* The weights of the coordinate-interleaved orthogonal design (CIOD), which is layer 1. */
static const Binomial CIOD[LAYER_WEIGHTS] = {
    {+1, ONE, -1, F1 | F2 | F3}, {+1, F2 | F3, -1, F1}, /* s1I, s1Q */
    {+1, F1 | F3, -1, F2},       {+1, F3, -1, F1 | F2}, /* s2I, s2Q */
    {+1, ONE, +1, F1 | F2 | F3}, {+1, F1, +1, F2 | F3}, /* s3I, s3Q */
    {-1, F2, -1, F1 | F3},       {+1, F3, +1, F1 | F2}, /* s4I, s4Q */
};

static const Binomial PRINTED_S1Q = {+1, F1, -1, F2 | F3};

static const unsigned PRODUCTS_BY_DEGREE[CLIFFORD_PRODUCTS] = {
    ONE,          F1,           F2,           F3,
    F4,           F1 | F2,      F1 | F3,      F1 | F4,
    F2 | F3,      F2 | F4,      F3 | F4,      F1 | F2 | F3,
    F1 | F2 | F4, F1 | F3 | F4, F2 | F3 | F4, F1 | F2 | F3 | F4,
};

int clifford_generator_count(int nt)
{
    int count = 0;
    for (int size = 2; size <= nt; size *= 2) {
        count += 2;
    }
    return nt == 1 << (count / 2) ? count : 0;
}

/* With Z = diag(1, −1), F1 is j·Z⊗…⊗Z. The others are I⊗…⊗I⊗P⊗Z⊗…⊗Z, with 0, 1, … factors Z and
 * each P in turn: the Jordan-Wigner construction. Any two anticommute in exactly one factor. */
CMatrix clifford_generator(int nt, int index)
{
    static const CMatrix Z = {2, 2, {{1, 0}, {0, -1}}};
    static const CMatrix P[2] = {{2, 2, {{0, 1}, {-1, 0}}}, {2, 2, {{0, I}, {I, 0}}}};
    assert(index >= 0 && index < clifford_generator_count(nt));

    CMatrix generator = {1, 1, {{I}}};
    if (index > 0) {
        const CMatrix identity = cmatrix_identity(nt >> ((index + 1) / 2));
        generator = cmatrix_kronecker(&identity, &P[(index - 1) % 2]);
    }
    while (generator.rows < nt) {
        generator = cmatrix_kronecker(&generator, &Z);
    }
    return generator;
}

static CMatrix multiply_out(unsigned factors)
{
    CMatrix product = cmatrix_identity(4);
    for (int i = 0; i < CLIFFORD_GENERATORS; i++) {
        if (factors & (1U << i)) {
            const CMatrix generator = clifford_generator(4, i);
            product = cmatrix_product(&product, &generator);
        }
    }
    return product;
}

typedef struct {
    char text[sizeof "F1F2F3F4"];
} ProductName;

static ProductName product_name(unsigned factors)
{
    ProductName name = {"I"};
    char *end = name.text;
    for (int i = 0; i < CLIFFORD_GENERATORS; i++) {
        if (factors & (1U << i)) {
            *end++ = 'F';
            *end++ = (char)('1' + i);
        }
    }
    return name;
}

CMatrix clifford_basis_element(int index)
{
    const CMatrix product = multiply_out(PRODUCTS_BY_DEGREE[index % CLIFFORD_PRODUCTS]);
    return cmatrix_scaled(&product, index < CLIFFORD_PRODUCTS ? 1.0 : J);
}

void clifford_basis_name(int index, char name[NAME_SIZE])
{
    const ProductName product = product_name(PRODUCTS_BY_DEGREE[index % CLIFFORD_PRODUCTS]);
    snprintf(name, NAME_SIZE, "%s%s", index < CLIFFORD_PRODUCTS ? "" : "j", product.text);
}

int clifford_basis_rank(void)
{
    CMatrix basis[CLIFFORD_BASIS];
    for (int i = 0; i < CLIFFORD_BASIS; i++) {
        basis[i] = clifford_basis_element(i);
    }
    RMatrix columns;
    Triangular factor;
    rmatrix_from_columns(&columns, NULL, basis, CLIFFORD_BASIS);
    rmatrix_triangularise(&columns, NULL, 1e-12, &factor);
    return factor.rank;
}

CMatrix clifford_anticommutator(int i, int k)
{
    const CMatrix a = clifford_generator(4, i);
    const CMatrix b = clifford_generator(4, k);
    CMatrix sum = cmatrix_product(&a, &b);
    const CMatrix reversed = cmatrix_product(&b, &a);
    cmatrix_add_scaled(&sum, &reversed, 1.0);
    return sum;
}

int clifford_anticommuting_pairs(void)
{
    int count = 0;
    for (int i = 0; i < CLIFFORD_GENERATORS; i++) {
        for (int k = 0; k < i; k++) {
            const CMatrix sum = clifford_anticommutator(i, k);
            count += cmatrix_norm(&sum) == 0.0;
        }
    }
    return count;
}

int clifford_roots_of_minus_one(void)
{
    int count = 0;
    for (int i = 0; i < CLIFFORD_GENERATORS; i++) {
        const CMatrix twice_square = clifford_anticommutator(i, i);
        CMatrix sum = cmatrix_identity(4);
        cmatrix_add_scaled(&sum, &twice_square, 0.5);
        count += cmatrix_norm(&sum) == 0.0;
    }
    return count;
}

/* With C the CIOD, the layers are C, e^{jφ}·C·F4, j·C and j·e^{jφ}·C·F4. */
static bool layer_has_f4(int layer)
{
    return layer % 2 == 1;
}

static bool layer_has_j(int layer)
{
    return layer >= 2;
}

void clifford_layer_name(int layer, char name[NAME_SIZE])
{
    snprintf(name, NAME_SIZE, "%s%s", layer_has_j(layer) ? "j·" : "",
             layer_has_f4(layer) ? "e^{jφ}·C·F4" : "C");
}

static const Binomial *binomial_of(int weight, const Binomial *s1q)
{
    return weight % LAYER_WEIGHTS == S1Q ? s1q : &CIOD[weight % LAYER_WEIGHTS];
}

static CMatrix stack_layers(const double complex *s, double phi, const Binomial *s1q)
{
    CMatrix codeword = cmatrix_zero(4, 4);
    for (int weight = 0; weight < MAX_LAYERS * LAYER_WEIGHTS; weight++) {
        const double coordinate = weight % 2 == 0 ? creal(s[weight / 2]) : cimag(s[weight / 2]);
        if (coordinate == 0.0) {
            continue;
        }
        const int layer = weight / LAYER_WEIGHTS;
        const unsigned right = layer_has_f4(layer) ? F4 : ONE;
        const double complex factor =
            coordinate * (layer_has_f4(layer) ? phasor(phi) : 1.0) * (layer_has_j(layer) ? J : 1.0);
        const Binomial *terms = binomial_of(weight, s1q);
        const CMatrix first = multiply_out(terms->first | right);
        const CMatrix second = multiply_out(terms->second | right);
        cmatrix_add_scaled(&codeword, &first, terms->first_sign * factor);
        cmatrix_add_scaled(&codeword, &second, terms->second_sign * factor);
    }
    return codeword;
}

static void express(int weight, const Binomial *s1q, char expression[NAME_SIZE])
{
    const int layer = weight / LAYER_WEIGHTS;
    const Binomial *terms = binomial_of(weight, s1q);
    const ProductName first = product_name(terms->first);
    const ProductName second = product_name(terms->second);
    snprintf(expression, NAME_SIZE, "%s%s%s%s%s %s %s%s%s", layer_has_j(layer) ? "j" : "",
             layer_has_f4(layer) ? "e^{jφ}" : "", layer > 0 ? "(" : "",
             terms->first_sign < 0 ? "−" : "", first.text, terms->second_sign < 0 ? "−" : "+",
             second.text, layer > 0 ? ")" : "", layer_has_f4(layer) ? "F4" : "");
}

CMatrix clifford_codeword(const double complex *s, const CodeOptions *options)
{
    return stack_layers(s, options->phi, &CIOD[S1Q]);
}

void clifford_express(int weight, char expression[NAME_SIZE])
{
    express(weight, &CIOD[S1Q], expression);
}

CMatrix clifford_printed_codeword(const double complex *s, const CodeOptions *options)
{
    return stack_layers(s, options->phi, &PRINTED_S1Q);
}

void clifford_printed_express(int weight, char expression[NAME_SIZE])
{
    express(weight, &PRINTED_S1Q, expression);
}
