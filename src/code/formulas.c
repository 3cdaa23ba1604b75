#include "src/code/formulas.h"

#include <string.h>

#include "src/code/clifford.h"

/* Writes factor·B(a, b) = factor·[a, −b*; b, a*] into one 2x2 block. */
static void put_block(CMatrix *out, int block_row, int block_col, double complex factor,
                      double complex a, double complex b)
{
    const int row = 2 * block_row;
    const int col = 2 * block_col;
    out->at[row][col] += factor * a;
    out->at[row][col + 1] -= factor * conj(b);
    out->at[row + 1][col] += factor * b;
    out->at[row + 1][col + 1] += factor * conj(a);
}

/* sum += diag(1, ..., −1, ...)·term, with the sign changing halfway down. */
static void add_with_lower_half_negated(CMatrix *sum, const CMatrix *term)
{
    for (int row = 0; row < term->rows; row++) {
        for (int col = 0; col < term->cols; col++) {
            sum->at[row][col] += (2 * row < term->rows ? 1.0 : -1.0) * term->at[row][col];
        }
    }
}

/* ⟨a,b⟩ = Re s_a + j·Im s_b, counting from 1. */
static double complex interleave(const double complex *s, int a, int b)
{
    return CMPLX(creal(s[a - 1]), cimag(s[b - 1]));
}

CMatrix alamouti_codeword(const double complex *s, const CodeOptions *options)
{
    (void)options;
    CMatrix out = cmatrix_zero(2, 2);
    put_block(&out, 0, 0, 1.0, s[0], s[1]);
    return out;
}

CMatrix qostbc_codeword(const double complex *s, const CodeOptions *options)
{
    (void)options;
    CMatrix out = cmatrix_zero(4, 4);
    put_block(&out, 0, 0, 1.0, s[0], s[1]);
    put_block(&out, 0, 1, -1.0, conj(s[2]), conj(s[3]));
    put_block(&out, 1, 0, 1.0, s[2], s[3]);
    put_block(&out, 1, 1, 1.0, conj(s[0]), conj(s[1]));
    return out;
}

CMatrix bhv_codeword(const double complex *s, const CodeOptions *options)
{
    static const int SEVENTHS[4] = {1, 2, 5, 6};
    double complex mixed[4] = {0};
    for (int l = 0; l < 4; l++) {
        for (int m = 0; m < 4; m++) {
            mixed[l] += 0.5 * phasor(2.0 * M_PI * (SEVENTHS[l] / 7.0 + l * m / 4.0)) * s[4 + m];
        }
    }
    CMatrix out = qostbc_codeword(s, options);
    const CMatrix second = qostbc_codeword(mixed, options);
    add_with_lower_half_negated(&out, &second);
    return out;
}

CMatrix djabba_codeword(const double complex *s, const CodeOptions *options)
{
    (void)options;
    const double c = 0.8881;
    const double d = sqrt(1.0 - c * c);
    CMatrix out = cmatrix_zero(4, 4);
    put_block(&out, 0, 0, 1.0, c * s[0] + d * s[4], c * s[1] + d * s[5]);
    put_block(&out, 0, 1, 1.0, c * s[2] + d * s[6], c * s[3] + d * s[7]);
    put_block(&out, 1, 0, J, d * s[2] - c * s[6], d * s[3] - c * s[7]);
    put_block(&out, 1, 1, 1.0, d * s[0] - c * s[4], d * s[1] - c * s[5]);
    return out;
}

CMatrix east_codeword(const double complex *s, const CodeOptions *options)
{
    (void)options;
    double complex u[8];
    for (int k = 0; k < 8; k += 2) {
        u[k] = cos(OPTIMAL_ROTATION) * s[k] + sin(OPTIMAL_ROTATION) * s[k + 1];
        u[k + 1] = cos(OPTIMAL_ROTATION) * s[k + 1] - sin(OPTIMAL_ROTATION) * s[k];
    }
    CMatrix out = cmatrix_zero(4, 4);
    put_block(&out, 0, 0, 1.0, u[0], u[2]);
    put_block(&out, 0, 1, 1.0, u[4], u[6]);
    put_block(&out, 1, 0, J, u[5], u[7]);
    put_block(&out, 1, 1, 1.0, u[1], u[3]);
    return out;
}

CMatrix srinath_rajan_codeword(const double complex *s, const CodeOptions *options)
{
    const double complex w = phasor(options->phi);
    CMatrix out = cmatrix_zero(4, 4);
    put_block(&out, 0, 0, 1.0, interleave(s, 1, 3), interleave(s, 2, 4));
    put_block(&out, 0, 1, w, interleave(s, 5, 7), interleave(s, 6, 8));
    put_block(&out, 1, 0, w, interleave(s, 7, 5), interleave(s, 8, 6));
    put_block(&out, 1, 1, 1.0, interleave(s, 3, 1), interleave(s, 4, 2));
    return out;
}

CMatrix golden_codeword(const double complex *s, const CodeOptions *options)
{
    (void)options;
    const double t = (1.0 + sqrt(5.0)) / 2.0;
    const double t_bar = 1.0 - t;
    const double complex a = CMPLX(1.0, 1.0 - t);
    const double complex a_bar = CMPLX(1.0, 1.0 - t_bar);
    CMatrix out = cmatrix_zero(2, 2);
    out.at[0][0] = a * (s[0] + s[1] * t);
    out.at[0][1] = a * (s[2] + s[3] * t);
    out.at[1][0] = J * a_bar * (s[2] + s[3] * t_bar);
    out.at[1][1] = a_bar * (s[0] + s[1] * t_bar);
    return out;
}

CMatrix silver_codeword(const double complex *s, const CodeOptions *options)
{
    const double complex mixed[2] = {
        (CMPLX(1.0, 1.0) * s[2] + CMPLX(-1.0, 2.0) * s[3]) / sqrt(7.0),
        (CMPLX(1.0, 2.0) * s[2] + CMPLX(1.0, -1.0) * s[3]) / sqrt(7.0),
    };
    CMatrix out = alamouti_codeword(s, options);
    const CMatrix second = alamouti_codeword(mixed, options);
    add_with_lower_half_negated(&out, &second);
    return out;
}

CMatrix perfect_codeword(const double complex *s, const CodeOptions *options)
{
    (void)options;
    CMatrix out = cmatrix_zero(4, 4);
    for (int row = 0; row < 4; row++) {
        /* The conjugates of 2·cos(2π/15), at which the ideal's basis is evaluated. */
        const double t = 2.0 * cos(2.0 * M_PI * (1 << row) / 15.0);
        const double complex basis[4] = {
            CMPLX(1.0, -3.0) + J * t * t,
            CMPLX(1.0, -3.0) * t + J * t * t * t,
            -J + CMPLX(-3.0, 4.0) * t + CMPLX(1.0, -1.0) * t * t * t,
            CMPLX(-1.0, 1.0) - 3.0 * t + t * t + t * t * t,
        };
        for (int layer = 0; layer < 4; layer++) {
            const double complex wrap = row + layer > 3 ? J : 1.0;
            for (int k = 0; k < 4; k++) {
                out.at[row][(row + layer) % 4] += wrap * basis[k] * s[4 * layer + k];
            }
        }
    }
    return out;
}

CMatrix vblast_codeword(const double complex *s, const CodeOptions *options)
{
    (void)options;
    CMatrix out = cmatrix_zero(4, 1);
    for (int antenna = 0; antenna < 4; antenna++) {
        out.at[antenna][0] = s[antenna];
    }
    return out;
}

CMatrix mdc_qod_codeword(const double complex *s, const CodeOptions *options)
{
    (void)options;
    CMatrix out = cmatrix_zero(4, 4);
    for (int half = 0; half < 2; half++) {
        put_block(&out, half, half, 1.0, CMPLX(creal(s[0]), creal(s[2])),
                  CMPLX(creal(s[1]), creal(s[3])));
        put_block(&out, half, 1 - half, 1.0, CMPLX(-cimag(s[0]), cimag(s[2])),
                  CMPLX(-cimag(s[1]), cimag(s[3])));
    }
    return out;
}

CMatrix cuw_ssd_codeword(const double complex *s, const CodeOptions *options)
{
    enum { F1F2F3 = 7 };
    (void)options;
    const CMatrix to_quadrature = clifford_product(4, F1F2F3);
    CMatrix out = cmatrix_zero(4, 4);
    for (int k = 0; k < 4; k++) {
        const CMatrix in_phase = k == 0 ? cmatrix_identity(4) : clifford_generator(4, k - 1);
        const CMatrix quadrature = cmatrix_product(&in_phase, &to_quadrature);
        cmatrix_add_scaled(&out, &in_phase, creal(s[k]));
        cmatrix_add_scaled(&out, &quadrature, cimag(s[k]));
    }
    return out;
}

/* An orthogonal design stays orthogonal when an antenna is taken away. */
static CMatrix without_last_antenna(CMatrix codeword)
{
    codeword.rows--;
    memset(codeword.at[codeword.rows], 0, sizeof codeword.at[0]);
    return codeword;
}

CMatrix g4_codeword(const double complex *s, const CodeOptions *options)
{
    (void)options;
    CMatrix out = {4,
                   8,
                   {{s[0], -s[1], -s[2], -s[3]},
                    {s[1], s[0], s[3], -s[2]},
                    {s[2], -s[3], s[0], s[1]},
                    {s[3], s[2], -s[1], s[0]}}};
    for (int row = 0; row < 4; row++) {
        for (int col = 0; col < 4; col++) {
            out.at[row][4 + col] = conj(out.at[row][col]);
        }
    }
    return out;
}

CMatrix g3_codeword(const double complex *s, const CodeOptions *options)
{
    return without_last_antenna(g4_codeword(s, options));
}

CMatrix h4_codeword(const double complex *s, const CodeOptions *options)
{
    (void)options;
    return (CMatrix){4,
                     4,
                     {{s[0], -conj(s[1]), -conj(s[2]), 0},
                      {s[1], conj(s[0]), 0, conj(s[2])},
                      {s[2], 0, conj(s[0]), -conj(s[1])},
                      {0, -s[2], s[1], s[0]}}};
}

CMatrix h3_codeword(const double complex *s, const CodeOptions *options)
{
    return without_last_antenna(h4_codeword(s, options));
}
