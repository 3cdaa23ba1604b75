/* The codewords of the codes that the paper compares with, each up to scale. s[0] is s1. */
#ifndef STBCX_CODE_FORMULAS_H
#define STBCX_CODE_FORMULAS_H

#include "src/code/code.h"

CMatrix alamouti_codeword(const double complex *s, const CodeOptions *options);
CMatrix bhv_codeword(const double complex *s, const CodeOptions *options);
CMatrix cuw_ssd_codeword(const double complex *s, const CodeOptions *options);
CMatrix djabba_codeword(const double complex *s, const CodeOptions *options);
CMatrix east_codeword(const double complex *s, const CodeOptions *options);
CMatrix g3_codeword(const double complex *s, const CodeOptions *options);
CMatrix g4_codeword(const double complex *s, const CodeOptions *options);
CMatrix golden_codeword(const double complex *s, const CodeOptions *options);
CMatrix h3_codeword(const double complex *s, const CodeOptions *options);
CMatrix h4_codeword(const double complex *s, const CodeOptions *options);
CMatrix mdc_qod_codeword(const double complex *s, const CodeOptions *options);
CMatrix perfect_codeword(const double complex *s, const CodeOptions *options);
CMatrix qostbc_codeword(const double complex *s, const CodeOptions *options);
CMatrix silver_codeword(const double complex *s, const CodeOptions *options);
CMatrix srinath_rajan_codeword(const double complex *s, const CodeOptions *options);
CMatrix vblast_codeword(const double complex *s, const CodeOptions *options);

#endif
