/* What `step` and `back` share with `trace`. */
#ifndef STBCX_UI_QUERY_TRACE_STEPS_H
#define STBCX_UI_QUERY_TRACE_STEPS_H

#include "ui/query/call.h"

/* Makes the model's trace if need be, and perhaps counts its steps. */
Status trace_steps_open(Call *call, bool counts);

/* Adds to the result where the trace stands, and the steps by which it came from `from`. */
Status trace_steps_add_move(Call *call, uint64_t from);

#endif
