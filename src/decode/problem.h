/* From an observation to the System that a decoder searches. Many systems have the same minimiser
 * (system.h). This picks one that prunes well and keeps the digits that tell codewords apart. */
#ifndef STBCX_DECODE_PROBLEM_H
#define STBCX_DECODE_PROBLEM_H

#include "src/decode/system.h"

/* What a decoder wants of its system. */
typedef enum {
    NEEDS_NOTHING,
    NEEDS_FACTOR,    /* link_factor's R and z, of any rank */
    NEEDS_FULL_RANK, /* regularised where rank is lost */
    NEEDS_BOUNDS,    /* and tightened where pruning would fail */
} Needs;

typedef struct {
    System plain;
    System tight;
    bool is_tightened; /* then `tight` is the one to search */
    /* R is right as a whole, but the entries that the weights make zero are not small enough to be
     * skipped. */
    bool is_ill_conditioned;
} DecodingProblem;

/* Refuses an amplitude whose square could overflow. */
Status problem_check_amplitude(double amplitude, Error *error);

/* Refuses an observation that double precision cannot decode. */
Status problem_pose(DecodingProblem *problem, Needs needs, const Scheme *scheme,
                    const Observation *observation, Error *error);

static inline const System *problem_system(const DecodingProblem *problem)
{
    return problem->is_tightened ? &problem->tight : &problem->plain;
}

#endif
