/* Two doubles that arithmetic treats at once: the vector that every 64-bit processor has. */
#ifndef STBCX_ANALYSIS_PAIR_H
#define STBCX_ANALYSIS_PAIR_H

enum { PAIR_LANES = 2 };

typedef double Pair __attribute__((vector_size(PAIR_LANES * sizeof(double))));

#endif
