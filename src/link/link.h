/* The radio link, Y = √(SNR/nt)·H·S + N, and one trial over it. */
#ifndef STBCX_LINK_LINK_H
#define STBCX_LINK_LINK_H

#include "src/base/rmatrix.h"
#include "src/code/scheme.h"
#include "src/link/draw.h"

/* H = √(K/(K+1))·𝟙 + √(1/(K+1))·Lr·W·Ltᵀ, where W is CN(0,1), 𝟙 is all ones, and L·Lᵀ has entries
 * ρ^|i−k|. Every entry has mean energy 1.
 *
 * The receiver's channel state information (CSI) is H + E, where E is i.i.d. CN(0, csi_error). It
 * decodes as if that were the channel. A fixed H gets a fresh E in every trial too. */
typedef struct {
    int nr;
    double rician;      /* K */
    double correlation; /* ρ */
    bool is_fixed;      /* then H is `fixed` in every trial, as it is */
    CMatrix fixed;
    double csi_error; /* a variance; 0 for perfect knowledge */
} Fading;

/* What a receiver knows. */
typedef struct {
    CMatrix channel; /* its estimate of H */
    CMatrix received;
    double gain; /* √(SNR/nt) */
} Observation;

typedef struct {
    uint8_t sent[MAX_SYMBOLS]; /* each symbol's index in the constellation */
    CMatrix channel;           /* the true H, which the signal went through */
    Observation observation;
} Trial;

/* √(SNR/nt), the amplitude that gives each receive antenna this SNR over noise of variance 1. */
double link_gain(double snr_db, int nt);

/* The true H of a trial, nr by nt. */
CMatrix link_draw_channel(const Fading *fading, int nt, DrawAddress address);

/* `sent` replaces the drawn symbols, unless it is NULL. */
void link_draw_trial(Trial *trial, const Scheme *scheme, const Fading *fading, double snr_db,
                     DrawAddress address, const uint8_t *sent);

/* ‖Y − gain·H·S‖², for the codeword of these points. */
double link_metric(const Scheme *scheme, const Observation *observation, const uint8_t *points);

/* (I ⊗ Ȟ)·G, whose columns are the unrotated weights seen through H. G itself if H is NULL. */
void link_equivalent_channel(RMatrix *out, const Scheme *scheme, const CMatrix *channel);

/* The QR decomposition of Heq·F, without the gain, with z = Qᵀ·vec Y. `received` may be NULL. */
void link_factor(Triangular *out, const Scheme *scheme, const CMatrix *channel,
                 const CMatrix *received, double tolerance);

#endif
