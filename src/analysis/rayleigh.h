/* The one channel that the closed forms and the rare-error estimator hold for. */
#ifndef STBCX_ANALYSIS_RAYLEIGH_H
#define STBCX_ANALYSIS_RAYLEIGH_H

#include "src/link/link.h"

/* Refuses all but i.i.d. Rayleigh fading that the receiver knows exactly. The message begins with
 * `method`, and names the setting at fault. */
Status rayleigh_require(const Fading *fading, const char *method, Error *error);

#endif
