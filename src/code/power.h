/* How far an antenna's power rises above its mean, which its amplifier must have room for. */
#ifndef STBCX_CODE_POWER_H
#define STBCX_CODE_POWER_H

#include "src/code/scheme.h"

/* The peak-to-mean power ratio of the worst antenna, as a plain ratio. The peak is over every
 * codeword and time slot, and the mean counts the slots in which the antenna is silent. It is
 * exact, and lists no codewords. */
Status power_peak_to_mean(const Scheme *scheme, double *ratio, Error *error);

#endif
