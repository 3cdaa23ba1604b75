/* Lists the operations that encode a trial, form its normal equations and factor them. */
#ifndef STBCX_SIMULATE_EQUATIONS_H
#define STBCX_SIMULATE_EQUATIONS_H

#include "src/simulate/plan.h"

/* Each fills in its part of the plan, and returns false if memory runs out. */

/* From the plan's scheme. */
bool equations_list_encoder(KernelPlan *plan);

/* From the plan's scheme, blocks and loading. The equations are for Y less the signal of `known`,
 * the part that all codewords share. */
bool equations_list_normal(KernelPlan *plan, const CMatrix *known);

#endif
