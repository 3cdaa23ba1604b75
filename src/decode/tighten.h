/* Sharper bounds, for an observation that is far from every codeword.
 *
 * A search prunes when the rows decided so far cost more than a whole codeword. If every row is
 * bound to cost much, as at a very low SNR, that happens only at the leaves. So the cost that no
 * codeword can escape is moved to the offset, where it counts from the start. */
#ifndef STBCX_DECODE_TIGHTEN_H
#define STBCX_DECODE_TIGHTEN_H

#include "src/decode/system.h"

/* Writes an equivalent system with the same R, and tells whether it is enough of a gain to be
 * worth leaving the textbook's bounds for. */
bool tighten_system(System *tight, const System *plain, const Constellation *constellation);

#endif
