/* What `draw` shares with `show`. */
#ifndef STBCX_UI_QUERY_TRIAL_PARTS_H
#define STBCX_UI_QUERY_TRIAL_PARTS_H

#include "ui/query/call.h"

/* Adds this trial's channel, sent or received, by that name. NULL for any other name. */
Item *result_add_part_of_trial(Result *result, const Model *model, const char *name);

#endif
