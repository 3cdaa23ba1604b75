#include "src/analysis/rare/forced_trial.h"

#include <assert.h>
#include <gsl/gsl_blas.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_complex_math.h>
#include <gsl/gsl_linalg.h>

/* Two codewords this close are one, but for rounding. */
#define SAME_CODEWORD 1e-12

/* Places in STREAM_FORCING. */
enum { DRAW_OF_NOISE, DRAW_OF_SIGN, DRAW_OF_FIRST_SYMBOL };

static void draw_symbols(ForcedTrial *trial, const DifferenceSpace *space,
                         const SymbolDifference *delta, DrawAddress address)
{
    const Scheme *scheme = space->scheme;
    for (int place = 0; place < scheme->code.symbols; place++) {
        const double u = draw_uniform(address, STREAM_FORCING, DRAW_OF_FIRST_SYMBOL + place);
        const int index = (int)(u * difference_pair_count(space, delta, place));
        const Transition pair = difference_pair(space, delta, place, index);
        trial->sent[scheme->order[place]] = pair.sent;
        trial->rival[scheme->order[place]] = pair.decided;
    }
}

static gsl_matrix_complex_view view_of(CMatrix *a)
{
    return gsl_matrix_complex_view_array_with_tda((double *)a->at, (size_t)a->rows, (size_t)a->cols,
                                                  MAX_SIDE);
}

/* Rows from CN(0, (I + x·D·Dᴴ)⁻¹), which is the Rayleigh density times exp(−x·‖H·D‖²): a channel
 * that fades where D lies. With Cholesky's I + x·D·Dᴴ = L·Lᴴ, it is a white one times L⁻¹. */
static CMatrix draw_faded_channel(const CMatrix *d, double x, int nr, DrawAddress address)
{
    const CMatrix adjoint = cmatrix_adjoint(d);
    const CMatrix gram = cmatrix_product(d, &adjoint);
    CMatrix precision = cmatrix_identity(d->rows);
    cmatrix_add_scaled(&precision, &gram, x);
    gsl_matrix_complex_view factor = view_of(&precision);
    gsl_linalg_complex_cholesky_decomp(&factor.matrix);

    CMatrix channel = draw_gaussian(address, STREAM_CHANNEL, nr, d->rows);
    gsl_matrix_complex_view rows = view_of(&channel);
    gsl_blas_ztrsm(CblasRight, CblasLower, CblasNoTrans, CblasNonUnit, GSL_COMPLEX_ONE,
                   &factor.matrix, &rows.matrix);
    return channel;
}

/* Redraws the noise's component along `gap`, which is N(0, ½), given that it passes the middle of
 * the gap. Returns the probability of that. */
static double force_past_midpoint(CMatrix *noise, const CMatrix *gap, DrawAddress address)
{
    const double distance = cmatrix_norm(gap);
    const double tail = gsl_cdf_ugaussian_Q(distance / M_SQRT2);
    const double forced =
        gsl_cdf_ugaussian_Qinv(tail * draw_uniform(address, STREAM_FORCING, DRAW_OF_NOISE)) /
        M_SQRT2;
    cmatrix_add_scaled(noise, gap, (forced - cmatrix_inner(noise, gap) / distance) / distance);
    return tail;
}

void forced_trial_draw(ForcedTrial *trial, const DifferenceSpace *space,
                       const SymbolDifference *delta, double snr_db, int nr, DrawAddress address)
{
    assert(snr_db <= FORCED_TRIAL_HIGHEST_DB);
    const Scheme *scheme = space->scheme;
    Observation *seen = &trial->observation;
    SymbolDifference either = *delta;
    if (draw_uniform(address, STREAM_FORCING, DRAW_OF_SIGN) < 0.5) {
        difference_negate(space, &either);
    }
    draw_symbols(trial, space, &either, address);
    const CMatrix d = difference_codeword(space, &either);
    seen->gain = link_gain(snr_db, scheme->code.nt);
    seen->channel = draw_faded_channel(&d, seen->gain * seen->gain / 4.0, nr, address);
    seen->received = draw_gaussian(address, STREAM_NOISE, nr, scheme->code.slots);

    /* Where two vectors have one codeword there is nothing to force: the decoder breaks the tie. */
    const CMatrix amplified = cmatrix_scaled(&seen->channel, seen->gain);
    const CMatrix gap = cmatrix_product(&amplified, &d);
    trial->likelihood_ratio = exp(cmatrix_inner(&gap, &gap) / 4.0);
    if (cmatrix_norm(&d) > SAME_CODEWORD) {
        trial->likelihood_ratio *= force_past_midpoint(&seen->received, &gap, address);
    }
    const CMatrix codeword = scheme_encode_points(scheme, trial->sent);
    const CMatrix signal = cmatrix_product(&amplified, &codeword);
    cmatrix_add_scaled(&seen->received, &signal, 1.0);
}
