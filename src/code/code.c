#include "src/code/code.h"

#include <assert.h>
#include <stdio.h>

#include "src/base/rmatrix.h"

int code_most_layers(const CodeFamily *family)
{
    return family->layered ? family->nt : 1;
}

CodeOptions code_default_options(const CodeFamily *family, int nr)
{
    return (CodeOptions){.layers = min_int(nr, code_most_layers(family)), .phi = M_PI_4};
}

/* A weight is the codeword of one real symbol at 1, with the others at 0. */
static CMatrix weight_from_formula(const CodeFamily *family, const CodeOptions *options, int weight)
{
    double complex s[MAX_SYMBOLS] = {0};
    s[weight / 2] = weight % 2 == 0 ? 1.0 : J;
    return family->codeword(s, options);
}

void code_build(Code *code, const CodeFamily *family, const CodeOptions *options)
{
    assert(!family->layered || options->layers <= code_most_layers(family));
    snprintf(code->name, sizeof code->name, "%s", family->name);
    code->nt = family->nt;
    code->slots = family->slots;
    code->symbols = family->symbols * (family->layered ? options->layers : 1);
    code->from_generators = family->from_generators;
    code->phi = options->phi;
    for (int k = 0; k < 2 * code->symbols; k++) {
        code->weights[k] =
            family->weights != NULL ? family->weights[k] : weight_from_formula(family, options, k);
    }
}

int code_layer_of(const Code *code, int symbol)
{
    return symbol / code->slots;
}

int code_layer_count(const Code *code)
{
    return code_layer_of(code, code->symbols - 1) + 1;
}

bool code_has_orthogonal_weights(const Code *code, double tolerance)
{
    const double energy = cmatrix_inner(&code->weights[0], &code->weights[0]);
    for (int a = 0; a < 2 * code->symbols; a++) {
        for (int b = 0; b <= a; b++) {
            const double inner = cmatrix_inner(&code->weights[a], &code->weights[b]);
            if (fabs(inner / energy - (a == b ? 1.0 : 0.0)) > tolerance) {
                return false;
            }
        }
    }
    return true;
}

int code_first_dependent_weight(const CMatrix *weights, int count, double tolerance)
{
    RMatrix generator;
    Triangular factor;
    rmatrix_from_columns(&generator, NULL, weights, count);
    rmatrix_triangularise(&generator, NULL, tolerance, &factor);
    for (int k = 0; k < count; k++) {
        if (factor.r.at[k][k] == 0.0) {
            return k;
        }
    }
    return -1;
}
