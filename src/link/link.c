#include "src/link/link.h"

#include <assert.h>
#include <string.h>

double link_gain(double snr_db, int nt)
{
    return sqrt(from_decibels(snr_db) / nt);
}

/* h[i] = ρ·h[i−1] + √(1−ρ²)·w[i] applies the Cholesky factor of the exponential correlation. */
static void correlate(CMatrix *h, double rho)
{
    const double fresh = sqrt(1.0 - rho * rho);
    for (int row = 1; row < h->rows; row++) {
        for (int col = 0; col < h->cols; col++) {
            h->at[row][col] = rho * h->at[row - 1][col] + fresh * h->at[row][col];
        }
    }
    for (int row = 0; row < h->rows; row++) {
        for (int col = 1; col < h->cols; col++) {
            h->at[row][col] = rho * h->at[row][col - 1] + fresh * h->at[row][col];
        }
    }
}

CMatrix link_draw_channel(const Fading *fading, int nt, DrawAddress address)
{
    if (fading->is_fixed) {
        return fading->fixed;
    }
    CMatrix h = draw_gaussian(address, STREAM_CHANNEL, fading->nr, nt);
    correlate(&h, fading->correlation);
    const double direct = sqrt(fading->rician / (fading->rician + 1.0));
    const double scattered = sqrt(1.0 / (fading->rician + 1.0));
    for (int row = 0; row < h.rows; row++) {
        for (int col = 0; col < h.cols; col++) {
            h.at[row][col] = direct + scattered * h.at[row][col];
        }
    }
    return h;
}

/* sum += factor·H·S */
static void add_signal(CMatrix *sum, const Scheme *scheme, const CMatrix *channel,
                       const uint8_t *points, double factor)
{
    const CMatrix codeword = scheme_encode_points(scheme, points);
    const CMatrix signal = cmatrix_product(channel, &codeword);
    cmatrix_add_scaled(sum, &signal, factor);
}

void link_draw_trial(Trial *trial, const Scheme *scheme, const Fading *fading, double snr_db,
                     DrawAddress address, const uint8_t *sent)
{
    const Code *code = &scheme->code;
    if (sent != NULL) {
        memcpy(trial->sent, sent, (size_t)code->symbols);
    } else {
        draw_points(address, scheme->constellation.size, code->symbols, trial->sent);
    }
    Observation *seen = &trial->observation;
    seen->gain = link_gain(snr_db, code->nt);
    trial->channel = link_draw_channel(fading, code->nt, address);
    seen->received = draw_gaussian(address, STREAM_NOISE, fading->nr, code->slots);
    add_signal(&seen->received, scheme, &trial->channel, trial->sent, seen->gain);
    seen->channel = trial->channel;
    assert(fading->csi_error >= 0.0);
    if (fading->csi_error > 0.0) {
        const CMatrix error = draw_gaussian(address, STREAM_CSI_ERROR, fading->nr, code->nt);
        cmatrix_add_scaled(&seen->channel, &error, sqrt(fading->csi_error));
    }
}

double link_metric(const Scheme *scheme, const Observation *observation, const uint8_t *points)
{
    CMatrix residual = observation->received;
    add_signal(&residual, scheme, &observation->channel, points, -observation->gain);
    return cmatrix_inner(&residual, &residual);
}

void link_equivalent_channel(RMatrix *out, const Scheme *scheme, const CMatrix *channel)
{
    CMatrix ordered[MAX_REALS];
    for (int column = 0; column < scheme->reals; column++) {
        ordered[column] = scheme->code.weights[scheme_real_in_column(scheme, column)];
    }
    rmatrix_from_columns(out, channel, ordered, scheme->reals);
}

void link_factor(Triangular *out, const Scheme *scheme, const CMatrix *channel,
                 const CMatrix *received, double tolerance)
{
    RMatrix rotated;
    rmatrix_from_columns(&rotated, channel, scheme->rotated, scheme->reals);
    double y[MAX_REALS] = {0};
    if (received != NULL) {
        cmatrix_vectorise(received, y);
    }
    rmatrix_triangularise(&rotated, y, tolerance, out);
}
