#include "src/code/scheme.h"

#include <assert.h>

int scheme_real_in_column(const Scheme *scheme, int column)
{
    return 2 * scheme->order[column / 2] + column % 2;
}

/* With s = e^{jθ}·x, the weights of xI and xQ are those of sI and sQ turned by θ. */
static void rotate_weights(Scheme *scheme)
{
    const double c = cos(scheme->theta);
    const double s = sin(scheme->theta);
    for (int column = 0; column < scheme->reals; column += 2) {
        const CMatrix *pair = &scheme->code.weights[scheme_real_in_column(scheme, column)];
        scheme->rotated[column] = cmatrix_scaled(&pair[0], c);
        cmatrix_add_scaled(&scheme->rotated[column], &pair[1], s);
        scheme->rotated[column + 1] = cmatrix_scaled(&pair[0], -s);
        cmatrix_add_scaled(&scheme->rotated[column + 1], &pair[1], c);
    }
}

/* E‖S‖² is the energy of the mean codeword plus each symbol's variance about it. Neither BPSK nor
 * a user's constellation need spread evenly over both axes, so the moments are computed. */
static double mean_energy(const Scheme *scheme)
{
    const Constellation *constellation = &scheme->constellation;
    double complex mean = 0.0;
    for (int k = 0; k < constellation->size; k++) {
        mean += constellation->points[k] / constellation->size;
    }
    double covariance[2][2] = {{0}};
    for (int k = 0; k < constellation->size; k++) {
        const double complex d = constellation->points[k] - mean;
        covariance[0][0] += creal(d) * creal(d) / constellation->size;
        covariance[0][1] += creal(d) * cimag(d) / constellation->size;
        covariance[1][1] += cimag(d) * cimag(d) / constellation->size;
    }

    CMatrix mean_codeword = cmatrix_zero(scheme->code.nt, scheme->code.slots);
    double variance = 0.0;
    for (int column = 0; column < scheme->reals; column += 2) {
        const CMatrix *pair = &scheme->rotated[column];
        cmatrix_add_scaled(&mean_codeword, &pair[0], creal(mean));
        cmatrix_add_scaled(&mean_codeword, &pair[1], cimag(mean));
        variance += covariance[0][0] * cmatrix_inner(&pair[0], &pair[0]) +
                    2.0 * covariance[0][1] * cmatrix_inner(&pair[0], &pair[1]) +
                    covariance[1][1] * cmatrix_inner(&pair[1], &pair[1]);
    }
    return variance + cmatrix_inner(&mean_codeword, &mean_codeword);
}

Status scheme_build(Scheme *scheme, const SchemeRecipe *recipe, Error *error)
{
    Code *code = &scheme->code;
    code_build(code, recipe->family, &recipe->options);
    scheme->constellation = *recipe->constellation;
    scheme->theta = recipe->theta;
    scheme->reals = 2 * code->symbols;
    for (int place = 0; place < code->symbols; place++) {
        scheme->order[place] = recipe->order != NULL ? recipe->order[place] : place;
    }
    rotate_weights(scheme);

    const double scale = sqrt(code->nt * code->slots / mean_energy(scheme));
    if (!isnormal(scale)) {
        return INVALID(error, "the weights of %s are too large or too small to be normalised",
                       code->name);
    }
    for (int k = 0; k < scheme->reals; k++) {
        code->weights[k] = cmatrix_scaled(&code->weights[k], scale);
        scheme->rotated[k] = cmatrix_scaled(&scheme->rotated[k], scale);
    }
    return STATUS_OK;
}

void scheme_reorder(Scheme *out, const Scheme *scheme, const int *places)
{
    assert(out != scheme);
    *out = *scheme;
    for (int column = 0; column < scheme->reals; column++) {
        out->order[column / 2] = scheme->order[places[column / 2]];
        out->rotated[column] = scheme->rotated[2 * places[column / 2] + column % 2];
    }
}

CMatrix scheme_encode(const Scheme *scheme, const double complex *x)
{
    CMatrix codeword = cmatrix_zero(scheme->code.nt, scheme->code.slots);
    for (int place = 0; place < scheme->code.symbols; place++) {
        const double complex symbol = x[scheme->order[place]];
        cmatrix_add_scaled(&codeword, &scheme->rotated[2 * place], creal(symbol));
        cmatrix_add_scaled(&codeword, &scheme->rotated[2 * place + 1], cimag(symbol));
    }
    return codeword;
}

void scheme_symbols_of(const Scheme *scheme, const uint8_t *points, double complex *x)
{
    for (int k = 0; k < scheme->code.symbols; k++) {
        x[k] = scheme->constellation.points[points[k]];
    }
}

CMatrix scheme_encode_points(const Scheme *scheme, const uint8_t *points)
{
    double complex x[MAX_SYMBOLS] = {0};
    scheme_symbols_of(scheme, points, x);
    return scheme_encode(scheme, x);
}

double scheme_bits_per_use(const Scheme *scheme)
{
    return log2(scheme->constellation.size) * scheme->code.symbols / scheme->code.slots;
}
