/* Srinath and Rajan's recipe for a full-rate code. The first layer, C, is a code of rate 1 that
 * decodes in four groups. Each further layer is C times a phase and a product of generators. */
#ifndef STBCX_CODE_CLIFFORD_CODES_H
#define STBCX_CODE_CLIFFORD_CODES_H

#include "src/code/code.h"

enum { CLIFFORD_8_GROUP = 4 }; /* real symbols that are decoded together, with eight antennas */

/* Their code for four antennas, whose first layer is the CIOD. */
CMatrix clifford_codeword(const double complex *s, const CodeOptions *options);

/* The same with the weight of s1Q as the paper prints it, which loses full diversity. */
CMatrix clifford_printed_codeword(const double complex *s, const CodeOptions *options);

/* The recipe carried to eight antennas. The first layer is four Alamouti blocks on the diagonal. */
CMatrix clifford_8_codeword(const double complex *s, const CodeOptions *options);

/* The orthogonal matrix U that spreads each group of real symbols over those four blocks. */
CMatrix clifford_8_rotation(void);

/* A layer, from 0, of the code for 4 or 8 antennas in terms of the first, such as e^{jφ}·C·F4. */
void clifford_layer_name(int nt, int layer, char name[NAME_SIZE]);

/* The factor of that layer that depends on φ, and how it is written: "" where there is none. */
double complex clifford_layer_phase(int nt, int layer, double phi);
const char *clifford_layer_phase_name(int nt, int layer);

#endif
