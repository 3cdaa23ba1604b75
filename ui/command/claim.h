/* LEFT OP RIGHT [within TOL]: reading a claim, and comparing numbers by it. */
#ifndef STBCX_UI_COMMAND_CLAIM_H
#define STBCX_UI_COMMAND_CLAIM_H

#include "ui/query/call.h"

/* How the left side stands to the right. */
enum { IS_BELOW = 1, IS_EQUAL = 2, IS_ABOVE = 4, IS_UNEQUAL = IS_BELOW | IS_ABOVE };

typedef struct {
    const char *left;
    const char *right;
    unsigned accepts;
    double tolerance; /* negative where none is given */
    bool is_relative;
} Claim;

/* From the call's operands. */
Status claim_parse(Call *call, Claim *out);

static inline bool claim_is_ordered(const Claim *claim)
{
    return claim->accepts != IS_EQUAL && claim->accepts != IS_UNEQUAL;
}

/* With no tolerance given, counts must agree exactly, and other numbers to rounding. */
unsigned claim_compare(const Claim *claim, double complex actual, double complex wanted,
                       bool is_count);

/* Two values, which must have one shape unless the wanted one is a number. Matrices are equal if
 * every entry is, with rounding measured against the largest. */
Status claim_compare_values(const Claim *claim, const Value *actual, const Value *wanted,
                            unsigned *order, Error *error);

#endif
