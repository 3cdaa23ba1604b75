/* Arrays that belong together by their names. */
#ifndef STBCX_UI_READ_COMBINE_H
#define STBCX_UI_READ_COMBINE_H

#include "ui/read/arrays.h"

/* Adds the arrays that others are parts of, where their shapes agree and the name is free:
 *
 *     H  from the real arrays H_re and H_im, Hr and Hi, realH and imagH, H.I and H.Q, and the like
 *     W  from the matrices W{1}, W{2}, …; and if weights are wanted, from W1, W2, … or W_0, W_1, …
 */
Status arrays_combine(Reader *reader, Arrays *arrays);

#endif
