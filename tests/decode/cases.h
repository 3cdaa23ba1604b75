/* Schemes, observations and decodings that the tests of decoders and simulations share. */
#ifndef STBCX_TESTS_DECODE_CASES_H
#define STBCX_TESTS_DECODE_CASES_H

#include "src/simulate/simulation.h"
#include "tests/support/suite.h"

/* The built-in constellations, and then "irregular": five points with a mean that is not 0. */
int case_constellation_count(void);
const char *case_constellation(int index);

/* As test_scheme, but it also knows "irregular", and the code "large": an unstructured 8x8 one with
 * 64 symbols. A shuffle other than 0 seeds a random order. The caller frees it. */
Scheme *case_scheme(const char *code, int nr, const char *constellation, uint64_t shuffle);

/* The fewest receive antennas that see as many values as there are symbols. */
int case_enough_antennas(const char *code);

Trial case_trial(const Scheme *scheme, int nr, double snr_db, int number);

/* The trial of a fixed channel. */
Trial case_trial_over(const Scheme *scheme, const CMatrix *channel, double snr_db, int number);

/* These fail the test unless they succeed. */
Decoder *case_decoder(const char *name, const Scheme *scheme, int nr);
Decision case_run(Decoder *decoder, const Observation *observation);
Decision case_decode(const char *name, const Scheme *scheme, const Observation *observation);
Tally case_simulate(const Simulation *simulation);

/* Whether two metrics of this observation differ by rounding alone. */
bool case_metrics_agree(double a, double b, const Observation *observation);

#endif
