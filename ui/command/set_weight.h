/* set weight K MATRIX */
#ifndef STBCX_UI_COMMAND_SET_WEIGHT_H
#define STBCX_UI_COMMAND_SET_WEIGHT_H

#include "ui/query/call.h"

/* The text is what follows the word weight. */
Status set_weight(Call *call, const char *text);

#endif
